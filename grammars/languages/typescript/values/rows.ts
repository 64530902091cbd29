import { textOf } from '../../../kit/syntax/places.js'
import type { Argument, Gap, Member, Place } from '../../../model/index.js'
import { asWritten, known, plainText } from '../../../model/values.js'
import { changes, type Property, propertiesOf } from '../names/collections.js'
import type { Target } from '../names/follow.js'
import { type Item, itemsOf } from '../names/lists.js'
import { codeOf, is, unwrap } from '../syntax.js'
import { valueAt, valueOfItem } from './resolve.js'

export interface Rows {
  members: Member[]
  gaps: Gap[]
}

/** The row for a property of an object literal. */
export function propertyRow({ source, node, name, value, doubtful }: Property): Member {
  const written = value && codeOf(value)
  return {
    source,
    node,
    name,
    expression: written,
    args: value && argumentsIn(unwrap(value)),
    compute: () => (value && !doubtful ? valueAt(value) : asWritten(written ?? codeOf({ source, node }))),
  }
}

/** `arg.NAME` reads into a member that is an object, `arg.0` into one that is an array. */
function argumentsIn(value: Place): Argument[] | undefined {
  const argument = (at: Item, name?: string): Argument => ({
    name,
    text: textOf(at),
    get value() {
      return valueOfItem(at)
    },
  })
  if (is(value, 'array')) return itemsOf(value).gaps.length > 0 ? [] : itemsOf(value).items.map((at) => argument(at))
  if (!is(value, 'object')) return undefined
  const properties = [...propertiesOf(value).properties.values()]
  return properties.flatMap(({ name, value, doubtful }) => (value && !doubtful ? argument(value, name) : []))
}

/** The row for a value that is its own name: an item of an array, a literal type. */
export function literalRow(at: Item): Member {
  const value = valueOfItem(at)
  const name = known(value) ? plainText(value) || textOf(at) : codeOf(at)
  return { source: at.source, node: at.node, name, expression: at.given ? undefined : codeOf(at), compute: () => value }
}

/** The rows of an object or array literal. */
export function collectionRows(target: Target): Rows {
  if (is(target, 'array')) {
    const { items, gaps } = itemsOf(target)
    return { members: items.map(literalRow), gaps: [...gaps, ...changes(target)] }
  }
  const { properties, gaps } = propertiesOf(target)
  return { members: [...properties.values()].map(propertyRow), gaps: [...gaps, ...changes(target)] }
}
