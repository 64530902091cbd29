// The values that a clap argument accepts, where its options list them.

import { splitList } from '../../../kit/syntax/arguments.js'
import { fieldAt, textOf } from '../../../kit/syntax/places.js'
import type { Place, Value } from '../../../model/index.js'
import { known, plainText } from '../../../model/values.js'
import { resolveItem } from '../crate/paths.js'
import type { Option } from '../syntax/attributes.js'
import { findOption, unchain } from '../syntax/attributes.js'

export function listedChoices(field: Place, options: Option[]): string[] | undefined {
  const lists = options.flatMap(({ name, text }) => {
    if (name === 'possible_value') return [listIn(`[${text}]`, field)]
    if (name !== 'possible_values' && name !== 'value_parser') return []
    return [listIn(/^[\w:]*PossibleValuesParser::new\((.*?),?\s*\)$/s.exec(unchain(text).start)?.[1] ?? text, field)]
  })
  return lists.length > 0 && lists.every((list) => list !== undefined) ? lists.flat() : undefined
}

/** A plain value, or the name in `PossibleValue::new("a").help(…)`. A hidden value gives an empty list. */
function valuesOf(element: string, { source, node }: Place): (Value | undefined)[] {
  const { start, calls } = unchain(element)
  const name = /^(?:[\w:]+::)?PossibleValue::new\((.*)\)$/s.exec(start)?.[1]
  if (name && findOption(calls, 'hide')?.text === 'true') return []
  return [known(source.evaluate(name ?? element, node))]
}

/** The values of an array literal, given inline or as a constant. */
export function listIn(text: string, place: Place): string[] | undefined {
  const constant = resolveItem(text.replace(/^&/, ''), place, 'value')
  const array = fieldAt(constant, 'value')
  const at = array ?? place
  const inner = /^(?:&|vec!)?\[(.*)\]$/s.exec(array ? textOf(array) : text.trim())?.[1]
  const values = splitList(inner ?? '').flatMap((element) => valuesOf(element, at))
  return inner !== undefined && values.every((value) => value !== undefined) ? values.map(plainText) : undefined
}
