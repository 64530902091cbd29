import { string } from '../../../../model/values.js'
import { proseOf, type Thing, textOf, unknown, valueIn } from './things.js'

/** The few library calls with which names and help texts are put together. */
export function formatted(name: string, [first, ...rest]: Thing[], written: string): Thing | undefined {
  const text = textOf(first)
  if (name === 'strings.Join' && first?.kind === 'list' && !first.open) {
    const [items, separator] = [first.items.map(textOf), textOf(rest[0])]
    const isKnown = separator !== undefined && !items.includes(undefined)
    return isKnown ? { kind: 'scalar', value: string(items.join(separator)) } : undefined
  }
  if (text === undefined) return undefined
  if (name === 'strings.TrimSpace') return { kind: 'scalar', value: string(text.trim()) }
  // These change only the indentation or the language of a text.
  if (/^(?:heredoc\.Doc|i18n\.[TG]|templates\.LongDesc)$/.test(name) && rest.length === 0)
    return { ...unknown(written), prose: text }
  if (name !== 'fmt.Sprintf' || /%[^sdvq%]/.test(text.replaceAll('%%', ''))) return undefined
  let isKnown = true
  const prose = text.replace(/%[sdvq%]/g, (verb) => {
    if (verb === '%%') return '%'
    const thing = rest.shift()
    const value = valueIn(thing)
    // With any other verb, a number may have a `String` method, as a duration has.
    if (value?.kind === 'integer' && (verb === '%d' || !value.type)) return String(value.value)
    if (value?.kind === 'string' && verb !== '%d') return verb === '%q' ? JSON.stringify(value.value) : value.value
    isKnown = false
    return value?.kind === 'expression' ? (proseOf(thing) ?? verb) : `\`${verb}\``
  })
  return isKnown ? { kind: 'scalar', value: string(prose) } : { ...unknown(written), prose }
}
