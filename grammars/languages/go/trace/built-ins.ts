import {
  type AbstractValue,
  type Call,
  itemsOf,
  proseIn,
  scalar,
  text,
  textOf,
} from '../../../kit/flow/trace/abstract-values.js'
import { joinedBy } from '../../../kit/flow/trace/collections.js'
import type { Tracer } from '../../../kit/flow/trace/tracer.js'
import { integer, known, plainText } from '../../../model/values.js'

export const slot = (code: string): string => (code.includes('`') ? `\`\` ${code} \`\`` : `\`${code}\``)

/** A text, with its unknown parts formatted as code. */
export const proseOf = (thing: AbstractValue | undefined): string | undefined =>
  thing && (proseIn(thing) ?? (known(thing.value) ? plainText(thing.value) : slot(plainText(thing.value))))

/** `append`, and the few library calls with which names and help texts are put together. */
export function builtIn({ name, args, at, isOpen }: Call, receiver: AbstractValue | undefined, tracer: Tracer) {
  const [first, ...rest] = args
  const [written, items] = [textOf(first), itemsOf(first)]
  if (receiver) return undefined
  if (name === 'len' && items) return scalar(at, integer(items.length))
  if (name === 'append' && first?.kind === 'list') {
    const copy = { ...first, at, value: tracer.code(at).value, items: [...first.items] }
    return tracer.push(copy, tracer.itemsPassed({ args: rest, isOpen }))
  }
  if (name === 'strings.Join') return joinedBy(textOf(rest[0]), first, at)
  if (written === undefined) return undefined
  if (name === 'strings.TrimSpace') return text(at, written.trim())
  // These change only the indentation or the language of a text.
  if (/^(?:heredoc\.Doc|i18n\.[TG]|templates\.LongDesc)$/.test(name) && rest.length === 0)
    return { ...tracer.code(at), prose: written }
  if (name !== 'fmt.Sprintf' || /%[^sdvq%]/.test(written.replaceAll('%%', ''))) return undefined
  let isKnown = true
  const prose = written.replace(/%[sdvq%]/g, (verb) => {
    if (verb === '%%') return '%'
    const thing = rest.shift()
    const value = thing?.value
    // With any other verb, a number may have a `String` method, as a duration has.
    if (value?.kind === 'integer' && (verb === '%d' || !value.type)) return String(value.value)
    if (value?.kind === 'string' && verb !== '%d') return verb === '%q' ? JSON.stringify(value.value) : value.value
    isKnown = false
    return value?.kind === 'expression' ? (proseOf(thing) ?? verb) : `\`${verb}\``
  })
  return isKnown ? text(at, prose) : { ...tracer.code(at), prose }
}
