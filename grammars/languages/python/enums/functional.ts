import { gapAt } from '../../../kit/rows/vocabulary.js'
import { fieldOf } from '../../../kit/syntax/nodes.js'
import type { Declaration, Member } from '../../../model/index.js'
import { argumentsAt } from '../calls.js'
import { ancestryAt } from '../classes.js'
import { itemsOf, pairsOf } from '../collections.js'
import { at, type Site } from '../names.js'
import { calleeOf, pathOf, written } from '../syntax.js'
import { stringAt, valueAt } from '../values.js'
import { enumMembers, type Written } from './members.js'
import { rulesOf } from './rules.js'

type Content = Pick<Declaration, 'members' | 'gaps'>

/** `Enum("Tide", "LOW HIGH")`, and the same with a list of names, a list of pairs or a dictionary. */
export function functionalEnum(call: Site): Content | undefined {
  const callee = at(call, calleeOf(call.node))
  if (call.node.type !== 'call' || !pathOf(callee.node)) return undefined
  const { positional, named } = argumentsAt(call)
  const names = positional[1] ?? named.get('names')
  const mixin = named.get('type')
  const rules = names && rulesOf([...(mixin ? ancestryAt(mixin) : []), ...ancestryAt(callee)])
  const name = stringAt(positional[0] ?? named.get('value'))
  if (!names || !rules || name === undefined || (!rules.counts && !rules.generator)) return undefined
  const all = writtenMembers(names)
  const first = named.get('start')
  const start = first && valueAt(first)
  if (!all) return { members: [], gaps: [gapAt(names, `The members of "${name}" are computed`)] }
  const counted = start && start.kind !== 'integer' ? { ...rules, counts: undefined, generator: undefined } : rules
  return { members: enumMembers(all, counted, start?.kind === 'integer' ? start.value : 1n).map(({ row }) => row) }
}

function writtenMembers(names: Site): Written[] | undefined {
  const member = (name: string | undefined, place: Site, site?: Site): Written | undefined => {
    if (name === undefined) return undefined
    const row: Member = { name, source: place.source, node: place.node, expression: site && written(site) }
    return { row, site, guards: [], looped: false }
  }
  const words = stringAt(names)?.match(/[^\s,]+/g)
  const all =
    // The names share one string, so a comment next to it describes none of them.
    words?.map((word) => member(word, names)).map((entry) => entry && { ...entry, row: { ...entry.row, doc: '' } }) ??
    pairsOf(names)?.map(({ key, value }) => member(stringAt(key), at(key, key.node.parent ?? key.node), value)) ??
    itemsOf(names)?.map((item) => {
      const [name = item, value] = itemsOf(item) ?? []
      return member(stringAt(name), item, value)
    })
  return all?.every((entry) => entry !== undefined) ? all : undefined
}

/** `IntEnum._convert_("Signals", …)` takes its members from a module at run time. */
export function convertedEnum(call: Site): (Content & { name: string }) | undefined {
  if (fieldOf(calleeOf(call.node), 'attribute')?.text !== '_convert_') return undefined
  const name = stringAt(argumentsAt(call).positional[0])
  return name
    ? { name, members: [], gaps: [gapAt(call, `"${name}" takes its members from a module at run time`)] }
    : undefined
}
