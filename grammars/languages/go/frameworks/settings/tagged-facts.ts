// What the tags of validators and schema generators say of a field.

import type { Doubt, Facts } from '../../../../model/index.js'
import { string } from '../../../../model/values.js'
import type { Field, Struct } from '../../structs/structs.js'
import { listTag, schemaOptions, tag } from '../../structs/tags.js'
import { FORMAT_OPTION, SETTINGS_TAG_KEY, tagDoubts } from '../tags.js'
import type { Format } from './formats.js'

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

/** go-playground/validator's rules, which gin calls `binding`, for the field itself; those after `dive` are for its elements. */
export function constraintsOf({ tags }: Field): Pick<Facts, 'required' | 'choices'> {
  const rules = (tag(tags, 'validate') ?? tag(tags, 'binding') ?? '').split(/\bdive\b/)[0]?.split(',') ?? []
  const oneOf = rules.find((rule) => /^oneof(?:ci)?=[^|]*$/.test(rule))?.replace(/^\w+=/, '')
  return {
    required: rules.includes('required'),
    choices: oneOf?.match(/'[^']*'|\S+/g)?.map((choice) => choice.replaceAll("'", '')),
  }
}

/**
 * The doubts about a field's tags. A key that we don't know belongs to some other library. That can't undo what the known
 * ones do, but may fill a cell that they leave empty.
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
    ...tagDoubts(
      SETTINGS_TAG_KEY,
      row,
      keys.filter((key) => key.startsWith('env')),
    ),
    ...tagDoubts(FORMAT_OPTION, row, listTag(row.tags, format.tag).options),
  ]
}
