import {
  type AbstractValue,
  type Call,
  itemsOf,
  scalar,
  textOf,
  textsOf,
  unknown,
} from '../../../kit/flow/trace/abstract-values.js'
import type { Tracer } from '../../../kit/flow/trace/tracer.js'
import { integer, known, plainText, string } from '../../../model/values.js'

/** A text, with what is not known of it set as code. */
export function proseOf(thing: AbstractValue | undefined): string | undefined {
  if (thing?.kind === 'scalar' && thing.prose !== undefined) return thing.prose
  if (!thing || known(thing.value)) return thing && plainText(thing.value)
  const code = plainText(thing.value)
  return code.includes('`') ? `\`\` ${code} \`\`` : `\`${code}\``
}

/** `append`, and the few library calls with which names and help texts are put together. */
export function builtIn(
  { name, args, at, isOpen }: Call,
  receiver: AbstractValue | undefined,
  tracer: Tracer,
): AbstractValue | undefined {
  const [first, ...rest] = args
  const [text, items] = [textOf(first), itemsOf(first)]
  const code = unknown(at, tracer.language.codeOf(at))
  if (receiver) return undefined
  if (name === 'len' && items) return scalar(at, integer(items.length))
  if (name === 'append' && first?.kind === 'list') {
    const longer = { ...first, at, value: code.value, items: [...first.items] }
    tracer.push(
      longer,
      rest.flatMap((value, index) =>
        isOpen && index === rest.length - 1 ? tracer.itemsIn(value) : { value, guards: [] },
      ),
    )
    return longer
  }
  if (name === 'strings.Join') {
    const [texts, separator] = [textsOf(first), textOf(rest[0])]
    return texts && separator !== undefined ? scalar(at, string(texts.join(separator))) : undefined
  }
  if (text === undefined) return undefined
  if (name === 'strings.TrimSpace') return scalar(at, string(text.trim()))
  // These change only the indentation or the language of a text.
  if (/^(?:heredoc\.Doc|i18n\.[TG]|templates\.LongDesc)$/.test(name) && rest.length === 0)
    return { ...code, prose: text }
  if (name !== 'fmt.Sprintf' || /%[^sdvq%]/.test(text.replaceAll('%%', ''))) return undefined
  let isKnown = true
  const prose = text.replace(/%[sdvq%]/g, (verb) => {
    if (verb === '%%') return '%'
    const thing = rest.shift()
    const value = thing?.value
    // With any other verb, a number may have a `String` method, as a duration has.
    if (value?.kind === 'integer' && (verb === '%d' || !value.type)) return String(value.value)
    if (value?.kind === 'string' && verb !== '%d') return verb === '%q' ? JSON.stringify(value.value) : value.value
    isKnown = false
    return value?.kind === 'expression' ? (proseOf(thing) ?? verb) : `\`${verb}\``
  })
  return isKnown ? scalar(at, string(prose)) : { ...code, prose }
}
