import type { Tree } from 'web-tree-sitter'
import type { Language } from '../../grammars/model/index.js'
import { loadGrammar } from './grammars.js'

/** Characters of source whose trees are kept. A tree takes some 25 bytes of WASM memory for each. */
const BUDGET = 4_000_000

/** Syntax trees, kept for as long as a file's text stays the same. They live in WASM memory, and must be deleted. */
export class Trees {
  /** Changes when trees are deleted: nodes from before are then void. */
  generation = 0
  private readonly kept = new Map<string, { text: string; tree: Tree }>()
  private replaced: Tree[] = []
  private size = 0

  /** `key` names the file and the way in which it is read. */
  parse(key: string, text: string, language: Language): Tree {
    const before = this.kept.get(key)
    if (before?.text === text) return before.tree
    const tree = loadGrammar(language.grammar).parser.parse(language.repair?.(text) ?? text)
    if (!tree) throw new Error(`The ${language.title} parser gave no tree.`)
    if (before) this.replaced.push(before.tree)
    this.size += text.length - (before?.text.length ?? 0)
    this.kept.set(key, { text, tree })
    return tree
  }

  /** Call between requests, when no node is in use. */
  trim(): void {
    if (this.size > BUDGET && this.kept.size > 1) this.clear()
    else if (this.replaced.length > 0) this.deleteReplaced()
  }

  clear(): void {
    for (const { tree } of this.kept.values()) tree.delete()
    this.kept.clear()
    this.size = 0
    this.deleteReplaced()
  }

  private deleteReplaced(): void {
    for (const tree of this.replaced) tree.delete()
    this.replaced = []
    this.generation++
  }
}
