import type { Tree } from 'web-tree-sitter'
import { Fault } from '../../directives/problem.js'
import { loadGrammar } from '../node/grammars.js'
import { INDENT_LEVELS, indentsTooDeep, nestsDeeperThan } from './nesting.js'
import type { ParsedSource } from './source.js'

/** Characters of source whose trees are kept. A tree takes some 25 bytes of WASM memory for each. */
const BUDGET = { first: 100_000, most: 4_000_000 }

/** Syntax trees, kept for as long as a file's text stays the same. They live in WASM memory, and must be deleted. */
export class Trees {
  /** Changes when trees are deleted: nodes from before are then void. */
  generation = 0
  /** Characters read since the trees were last cleared: for the first time, and again after a clearing. */
  readonly read = { fresh: 0, again: 0 }
  /** Called with each source that is read, and of the end of each request. */
  progress?: { step(): void; end(): void }
  private readonly kept = new Map<string, { text: string; grammar: string; tree: Tree }>()
  private replaced: Tree[] = []
  private size = 0
  /** Keeping little spares the garbage collector. It grows by each dropped source that is wanted again. */
  private budget = BUDGET.first
  private readonly counted = new Set<string>()
  private readonly dropped = new Set<string>()

  parse({ content, label, project }: ParsedSource): Tree {
    const { key, text, language } = content
    const found = this.find(key, content)
    if (found) return found
    const before = this.kept.get(key)
    if (language.indented && indentsTooDeep(text)) {
      const message = `${label} is indented more than ${INDENT_LEVELS} levels deep, which its parser can't hold. Flatten it.`
      throw new Fault('limit-exceeded', message, 'file')
    }
    const { limits } = project.files
    const milliseconds = limits.parseMilliseconds
    // Several grammars want a line end after the last statement, which their languages do not.
    const code = `${language.repair?.(text) ?? text}${text.endsWith('\n') ? '' : '\n'}`
    const tree = loadGrammar(language.grammar).parse(code, milliseconds, label)
    if (!tree) {
      const fix = 'Check its language, or raise the setting "limits.parseMilliseconds".'
      throw new Fault(
        'limit-exceeded',
        `Parsing ${label} as ${language.title} took more than ${milliseconds} ms. ${fix}`,
      )
    }
    if (nestsDeeperThan(limits.expressionDepth, text, tree)) {
      tree.delete()
      const fix = 'Flatten that code, or raise the setting "limits.expressionDepth".'
      throw new Fault('limit-exceeded', `${label} nests more than ${limits.expressionDepth} deep. ${fix}`, 'file')
    }
    if (before) this.replaced.push(before.tree)
    this.count(content)
    this.size -= before?.text.length ?? 0
    this.kept.set(key, { text, grammar: language.grammar, tree })
    return tree
  }

  /** The tree that is kept under a key, if it is of this text. */
  find(key: string, { text, language }: ParsedSource['content']): Tree | undefined {
    const kept = this.kept.get(key)
    return kept?.text === text && kept.grammar === language.grammar ? kept.tree : undefined
  }

  /** Counts a source against the budget. Its tokens, where it has no tree, take about as much memory as one. */
  count({ key, text }: ParsedSource['content']): void {
    const isBack = this.dropped.has(key)
    if (isBack) this.budget = Math.min(this.budget + 4 * text.length, BUDGET.most)
    this.read[isBack ? 'again' : 'fresh'] += text.length
    this.size += text.length
    this.counted.add(key)
    this.progress?.step()
  }

  /** Deletes one tree, none of whose nodes is in use. */
  drop(key: string): void {
    const kept = this.kept.get(key)
    kept?.tree.delete()
    this.size -= kept?.text.length ?? 0
    this.kept.delete(key)
    this.counted.delete(key)
  }

  /** Call between requests, when no node is in use. */
  trim(): void {
    if (this.size > this.budget && this.counted.size > 1) this.clear()
    else if (this.replaced.length > 0) this.deleteReplaced()
  }

  clear(): void {
    for (const { tree } of this.kept.values()) tree.delete()
    for (const key of this.counted) this.dropped.add(key)
    this.counted.clear()
    Object.assign(this.read, { fresh: 0, again: 0 })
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
