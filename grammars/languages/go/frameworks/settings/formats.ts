import type { Field } from '../../structs/structs.js'
import { listTag, tag } from '../../structs/tags.js'

/** How one library names the keys of a file. */
export interface Format {
  tag: string
  /** The method by which a type reads itself. */
  method?: string
  /** The option that lifts a field's keys into its parent. Without this option, an embedded struct with no key name is lifted. */
  lift?: string
  lowerCase?: boolean
}

export const YAML: Format = { tag: 'yaml', method: 'UnmarshalYAML', lift: 'inline', lowerCase: true }

/** Where a struct has tags for several and as many of each, the first wins: `json` is often there for output only. */
export const FORMATS: Format[] = [
  { tag: 'mapstructure', lift: 'squash' },
  { tag: 'koanf', lift: 'squash' },
  YAML,
  { tag: 'toml', method: 'UnmarshalTOML' },
  { tag: 'json', method: 'UnmarshalJSON' },
]

/** For a struct with no tags, whose keys are its fields' names. */
export const UNTAGGED: Format = { tag: '' }

export const usesOf = (format: Format, fields: Field[]): number =>
  fields.filter(({ tags }) => ![undefined, '-'].includes(tag(tags, format.tag))).length

export function keyOf(format: Format, { name: fieldName, tags, embedded }: Field) {
  const { name, options } = listTag(tags, format.tag)
  const skipped = tag(tags, format.tag) === '-'
  // encoding/json ignores a name that holds a quote, a backslash or a symbol outside ASCII.
  const isInvalid = format.tag === 'json' && /[^\p{L}\p{Nd} !#-&(-+\-./:-@[\]^_{-~]/u.test(name)
  return {
    key: (!skipped && !isInvalid && name) || (format.lowerCase ? fieldName.toLowerCase() : fieldName),
    skipped,
    lifted: format.lift ? options.includes(format.lift) || options.includes('remain') : embedded && (skipped || !name),
  }
}
