import type { Node } from 'web-tree-sitter'
import type { Declaration, Descriptor, Gap, Member, Source, Span, Value } from '../../model/index.js'
import { known, plainText } from '../../model/values.js'
import { armsBy } from '../flow/arms/arms.js'
import type { Variables } from '../names/script-variables.js'
import { valueAt, written } from '../syntax/scripts.js'

/** An item of a list, or a pair of a map. */
export interface Entry {
  /** Undefined if the name is computed, or if the entry expands to several. */
  name?: string
  node: Node
  span?: Span
  value?: Node
  /** Used instead of evaluating `value`. */
  compute?(): Value
}

/** A literal's text, or the value of a constant, as a name. */
export function nameAt(source: Source, node: Node | undefined): string | undefined {
  const value = node && known(source.evaluate(source.slice(node), node))
  return value?.kind === 'string' || value?.kind === 'integer' ? plainText(value) : undefined
}

export const gapAt = (source: Source, node: Node, why: string): Gap => ({
  reason: `"${written(source, node).slice(0, 60)}" ${why}`,
  source,
  node,
})

function memberOf(source: Source, name: string, { node, span, value, compute }: Entry): Member {
  const expression = value && written(source, value)
  const nameAt = (span ?? node).startIndex
  return { name, source, node, span, nameAt, expression, compute: compute ?? (value && (() => valueAt(source, value))) }
}

/** A list or map as an enum. A list item is its own value. Of two pairs with the same key, the later wins. */
export function enumOf(
  source: Source,
  path: string[],
  node: Node,
  entries: Entry[],
  changes: Node[] = [],
): Declaration {
  const members = new Map<string, Member>()
  const gaps = changes.map((change) => gapAt(source, change, 'changes the members'))
  for (const entry of entries) {
    if (entry.name === undefined) gaps.push(gapAt(source, entry.node, "adds members that can't be read"))
    else members.set(entry.name, memberOf(source, entry.name, entry))
  }
  return {
    name: path.at(-1) ?? '',
    path,
    source,
    node,
    members: [...members.values()],
    gaps,
    implicit: 'name',
    sealed: true,
  }
}

/** The enums among a file's variables. `entriesOf` returns undefined for a value that is not a list or map. */
export function enumsAmong(variables: Variables, entriesOf: (value: Node) => Entry[] | undefined): Declaration[] {
  return variables.writes.flatMap((write) => {
    const entries = write.isChange ? undefined : write.value && entriesOf(write.value)
    if (!entries?.some(({ name }) => name !== undefined)) return []
    const all = variables.writesTo(write.path)
    if (all.find(({ isChange }) => !isChange) !== write) return []
    const changes = all.filter((other) => other !== write).map(({ node }) => node)
    return enumOf(variables.source, write.path, write.node, entries, changes.slice(0, 3))
  })
}

/** The `arms` of a language that reads only maps, whose keys are the members' names, or else their values. */
export const mapArms = (
  entriesNamed: (source: Source, name: string, declaration: Declaration) => Entry[] | undefined,
): NonNullable<Descriptor['arms']> =>
  armsBy({
    mappings(source, name, declaration) {
      const entries = entriesNamed(source, name, declaration)?.map(({ name: text, node, value, compute }) => ({
        key: text === undefined ? undefined : { text, node },
        compute: compute ?? (value && (() => valueAt(source, value))),
      }))
      return entries ? [{ source, node: source.root, entries }] : []
    },
    membersNamed(_, { text }, declaration) {
      const { members } = declaration
      if (members.some(({ name }) => name === text)) return [text]
      const hasValue = (member: Member) => {
        const value = known(member.source.valueOf({ declaration, member }))
        return value && plainText(value) === text
      }
      return members.filter(hasValue).map(({ name }) => name)
    },
  })
