// What the tags of validators and schema generators say of a field.

import { doubtAt } from '../../../../kit/rows/vocabulary.js'
import type { Doubt, Facts } from '../../../../model/index.js'
import { string } from '../../../../model/values.js'
import type { Field, Struct } from '../../structs/structs.js'
import { listTag, schemaOptions, tag } from '../../structs/tags.js'
import { FORMAT_OPTION, SETTINGS_TAG_KEY, tagDoubts } from '../tags.js'
import { type Format, UNTAGGED } from './formats.js'

export function taggedDefault({ tags }: Field) {
  const text = tag(tags, 'default') ?? schemaOptions(tags, 'default')[0]
  return text ? string(text) : undefined
}

export function schemaChoices({ tags }: Field): string[] | undefined {
  const choices = schemaOptions(tags, 'enum').map((choice) => choice || '""')
  return choices.length > 0 ? choices : undefined
}

const DESCRIPTIONS = ['desc', 'description', 'env-description', 'help', 'usage', 'jsonschema_description']

export const describedBy = ({ tags }: Field) =>
  DESCRIPTIONS.map((key) => tag(tags, key)).find(Boolean) ?? schemaOptions(tags, 'description')[0]

/** Reads go-playground/validator's rules (gin's `binding`) up to `dive`, after which they apply to the elements. */
export function constraintsOf({ tags }: Field): Pick<Facts, 'required' | 'choices'> {
  const all = (tag(tags, 'validate') ?? tag(tags, 'binding') ?? '').split(',')
  const rules = all.includes('dive') ? all.slice(0, all.indexOf('dive')) : all
  const oneOf = rules.find((rule) => /^oneof(?:ci)?=[^|]*$/.test(rule))?.replace(/^\w+=/, '')
  // `omitempty,required` never gets as far as `required` for a value that was left out.
  const first = rules.find((rule) => /^(?:required$|omitempty$|omitzero$|skip_unless=)/.test(rule))
  return {
    required: first === 'required' || /(?:^|,)required(?:,|$)/.test(tag(tags, 'jsonschema') ?? ''),
    choices: oneOf
      ?.match(/'[^']*'|\S+/g)
      ?.map((choice) => choice.replaceAll("'", '').replaceAll('0x2C', ',').replaceAll('0x7C', '|')),
  }
}

/** Tags that are mostly harmless, with the text that shows that one sets a cell: `mod:"default=5"`, `valid:"required"`. */
const HINTS: [keys: RegExp, text: RegExp, field: 'default' | 'required' | 'choices'][] = [
  [/^(?:mod|form|query|uri|header|param|path|schema)$/, /(?:^|,)\s*default[=:]/, 'default'],
  [/^(?:valid|query|header|param|path|schema)$/, /(?:^|,)\s*required\b/, 'required'],
  [/^required$/, /^(?:|1|t|true|yes)$/i, 'required'],
  [/^valid$/, /\bin\(/, 'choices'],
  [/^enum$/, /./, 'choices'],
]

/** Formats that name keys by a tag that we don't read. */
const OTHER_FORMATS = /^(?:hcl|ini|xml|cfg)$/

function hintDoubts(row: Field, format: Format, firstWith: (key: string) => Field): Doubt[] {
  const isOpen = (field: keyof Facts) => !row[field] && !(field === 'required' && row.default)
  return row.tags.flatMap(([key, text]) => {
    const reason = `the tag "${key}" is not read`
    const { name } = listTag(row.tags, key)
    if (format === UNTAGGED && !row.env && OTHER_FORMATS.test(key) && name && name !== row.name)
      return doubtAt(firstWith(key), reason, ['key'])
    const fields = HINTS.flatMap(([keys, hint, field]) =>
      keys.test(key) && hint.test(text) && isOpen(field) ? field : [],
    )
    return fields.length > 0 ? doubtAt(row, reason, fields) : []
  })
}

/**
 * The doubts about a field's tags. A key that we don't know belongs to some other library. That library can't undo
 * what the known tags do, but may fill a cell that they leave empty.
 */
export function unknownTagDoubts(
  row: Field,
  owner: Struct,
  format: Format,
  isHolder: boolean,
  ownTags: string[] = [],
): Doubt[] {
  const keys = row.tags.map(([key]) => key).filter((key) => !ownTags.includes(key))
  const isEmpty = (field: string) => !isHolder && !row[field as keyof Facts]
  // A program puts such a key on most fields, so one warning for each struct is enough.
  const firstWith = (key: string) => owner.members.find(({ tags }) => tag(tags, key) !== undefined) ?? row
  const foreign = keys
    .flatMap((key) => (key.startsWith('env') ? [] : tagDoubts(SETTINGS_TAG_KEY, firstWith(key), [key])))
    .map((doubt) => ({ ...doubt, fields: doubt.fields === 'all' ? doubt.fields : doubt.fields.filter(isEmpty) }))
    .filter(({ fields }) => fields.length > 0)
  return [
    ...foreign,
    ...(isHolder ? [] : hintDoubts(row, format, firstWith)),
    ...tagDoubts(
      SETTINGS_TAG_KEY,
      row,
      keys.filter((key) => key.startsWith('env')),
    ),
    ...tagDoubts(FORMAT_OPTION, row, listTag(row.tags, format.tag).options),
  ]
}
