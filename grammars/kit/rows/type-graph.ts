// Records which settings types contain which, once for a whole file. A few dozen types that refer to each other can
// expand to billions of keys, so this graph measures a table before any row is made.

import type { Declaration } from '../../model/index.js'
import { lazy } from '../../model/lazy.js'
import type { Setting, SettingsReader } from './setting.js'
import { idOf } from './setting.js'

interface TypeNode {
  id: string
  /** A field that holds no settings type is `undefined`. */
  fields(): ({ type: TypeNode; isFlat: boolean } | undefined)[]
}

export class TypeGraph {
  private readonly nodes = new Map<string, TypeNode>()

  constructor(private readonly read: SettingsReader) {}

  /** The ids of the types nested in `root`, at any depth; undefined if they have over `limit` fields. */
  typesBelow(root: Declaration, limit: number): Set<string> | undefined {
    let count = 0
    const ids = new Set<string>()
    const reached = new Set([this.nodeFor(root, [])])
    for (const node of reached) {
      count += node.fields().length
      if (count > limit) return undefined
      for (const field of node.fields()) {
        if (!field) continue
        ids.add(field.type.id)
        reached.add(field.type)
      }
    }
    return ids
  }

  /** How many nested fields `root` has within `depth` levels. Counting stops once it is past `limit`. */
  countKeys(root: Declaration, depth: number, limit: number): number {
    const open = new Set<string>()
    let count = 0
    function visit(node: TypeNode, levels: number) {
      const isNested = open.size > 0
      open.add(node.id)
      for (const field of node.fields()) {
        if (isNested && ++count > limit) break
        if (field && !open.has(field.type.id) && (field.isFlat || levels > 1))
          visit(field.type, levels - (field.isFlat ? 0 : 1))
      }
      open.delete(node.id)
    }
    visit(this.nodeFor(root, []), depth)
    return count
  }

  private nodeFor(type: Declaration, via: Setting[]): TypeNode {
    // `Pool<Disk>` and `Pool<Mail>` are one declaration, and hold different types.
    const use = `${idOf(type)} ${via.length === 0 ? `root ${type.name}` : via.at(-1)?.member.type}`
    const fieldFor = (setting: Setting) =>
      setting.holds && {
        type: this.nodeFor(setting.holds.type, [...via, setting]),
        isFlat: setting.holds.as === 'flat',
      }
    const node = this.nodes.get(use) ?? {
      id: idOf(type),
      fields: lazy(() => this.read(type, via).settings.map(fieldFor)),
    }
    this.nodes.set(use, node)
    return node
  }
}
