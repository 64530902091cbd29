import type { Tree } from 'web-tree-sitter'
import type { ParsedSource } from '../parse/source.js'
import { Trees } from '../parse/trees.js'

/** Characters of source whose trees are kept, beyond those of the version just read. */
const BUDGET = 1_000_000

/**
 * The trees of a walk through history. They are apart from the request's own trees, which must stay until its table is
 * built, and they are dropped one by one, least recently used first: a file that many versions share is then parsed once.
 */
export class PassingTrees extends Trees {
  private readonly byUse = new Map<string, { holder: Trees; size: number; round: number }>()
  private round = 0

  /** `lasting` are the engine's own trees, among which a source that has not changed since is found. */
  constructor(private readonly lasting: Trees) {
    super()
  }

  override parse(source: ParsedSource): Tree {
    const { key, text } = source.content
    const todaysKey = key.replace(/\0.*\0/s, '')
    const tree = this.lasting.find(key, source.content) ?? this.lasting.find(todaysKey, source.content)
    if (tree) return tree
    const holder = this.byUse.get(key)?.holder ?? new Trees()
    this.byUse.delete(key)
    this.byUse.set(key, { holder, size: text.length, round: this.round })
    return holder.parse(source)
  }

  override trim(): void {
    const idle = [...this.byUse].filter(([, { round }]) => round < this.round)
    let total = idle.reduce((sum, [, { size }]) => sum + size, 0)
    for (const [key, { holder, size }] of idle) {
      if (total <= BUDGET) break
      holder.clear()
      this.byUse.delete(key)
      total -= size
    }
    this.round++
  }

  override clear(): void {
    for (const { holder } of this.byUse.values()) holder.clear()
    this.byUse.clear()
  }
}
