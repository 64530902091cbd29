import { isNamed } from '../../kit/syntax/arguments.js'
import type { Argument, Attribute, Facts, Member } from '../../model/index.js'
import { stringOf } from '../../model/values.js'

/** What `@available`, `@_spi` and `@_documentation` say. */
export function availability({ source }: Member, attributes: Attribute[]): Facts {
  const facts: Facts = {}
  const since: string[] = []
  const notes: string[] = []
  for (const { args } of attributes.filter((attribute) => isNamed(attribute, 'available'))) {
    const find = (word: string) => args.find(({ name, text }) => (name ?? text) === word)
    const words = (argument?: Argument) => argument && stringOf(source.evaluate(argument.text))
    const platform = args[0]?.text ?? '*'
    const [introduced, deprecated, renamed] = [
      find('introduced'),
      find('deprecated') ?? find('obsoleted'),
      words(find('renamed')),
    ]
    since.push(...args.flatMap(({ name, text }) => (!name && /^\w+\s+[\d.]+$/.test(text) ? text : [])))
    if (introduced) since.push(`${platform} ${introduced.text}`)
    if (platform === '*' && find('unavailable')) facts.hidden = true
    if (!deprecated) continue
    const where = platform === '*' ? '' : [platform, deprecated.name && deprecated.text].filter(Boolean).join(' ')
    notes.push([where, words(find('message')) ?? (renamed && `Renamed to \`${renamed}\`.`)].filter(Boolean).join(': '))
  }
  const hides = ({ name, args }: Attribute) =>
    name === '_spi' || (name === '_documentation' && args.some(({ text }) => /^(?:internal|private)$/.test(text)))
  if (attributes.some(hides)) facts.hidden = true
  if (notes.length > 0) facts.deprecated = [...new Set(notes)].filter(Boolean).join('; ')
  return { ...facts, since: since.join(', ') || undefined }
}
