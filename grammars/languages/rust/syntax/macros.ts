import { blank } from '../../../kit/syntax/repairs.js'
import type { Source, Span } from '../../../model/index.js'
import { type Chunk, Outline } from './outline.js'

const INVOCATION = /(?:::\s*)?(?:\w+\s*::\s*)*(\w+)\s*!\s*(?=[({[])/y
const CONTAINER = /(?:unsafe\s+)?(?:mod|impl|trait|extern)\b[^;{]*\{/y
/** The head of a `cfg_if!` branch: `else if #[cfg(unix)]`, or `else`. */
const BRANCH = /\s*(?:else\b\s*)?(?:if\s*#\s*\[\s*cfg\s*\(([^{}]*)\)\s*\]\s*)?(?=\{)/dy
/** `struct Mode: u8`, inside `bitflags!`. */
const FLAGS = /(struct|impl)\s+\w+(\s*:\s*[\w:]+)\s*(?=\{)/dy
const ITEM = /^(?:(?:enum|struct|union|const|static|type|use|mod|fn|impl|trait|extern|unsafe|async)\b|[\w:]+!|;$)/
const TYPE_WITH_BODY = /^(enum|struct)\s+\w+\s*(?:<[^{]*>\s*)?(?:where\b[^{]*)?\{\}$/
/** A variant or field in plain Rust syntax, as `Outline.shape` gives it: `A() = 1,` or `port: u16,`. */
const PLAIN_ENTRY = {
  enum: /^(?:r#)?[^\W\d]\w*\s*(?:\(\)|\{\})?\s*(?:=[^>;][^;]*)?,?$/,
  struct: /^(?:(?:r#)?\w+\s*:[^=;]+|[^=;]+>\s*,?)$/,
}
const PLAIN_CONSTANT = /^const\s+\w+\s*:[^=]+=[^>]/
const NESTING_LIMIT = 64

/** A macro invocation whose items the repair exposes to the grammar, or one branch of a `cfg_if!`. */
export interface Wrapper extends Span {
  /** The `cfg` predicates that the wrapper adds. */
  predicates: string[]
  /** The macro may rewrite its input in any way, such as by renumbering the variants. */
  opaque?: boolean
}

/** Finds the items inside a file's macro invocations, and collects the edits that let the grammar parse them. */
export class Macros {
  readonly edits: { at: number; text: string }[] = []
  readonly wrappers: Wrapper[] = []
  /** The type of each `bitflags!` struct's bits, by the offset of its body. */
  readonly flagTypes = new Map<number, string>()
  /** Where each flag's `const` appears, by the offset of its name. */
  readonly flagStarts = new Map<number, number>()
  /** Invocations, and parts of them, that stay tokens. */
  readonly unread: (Span & { macro: string })[] = []

  constructor(readonly outline: Outline) {
    if (outline.code.includes('!')) this.visit({ startIndex: 0, endIndex: outline.code.length }, 0)
  }

  private erase(startIndex: number, endIndex: number): void {
    this.edits.push({ at: startIndex, text: blank(this.outline.text.slice(startIndex, endIndex)) })
  }

  private visit(span: Span, depth: number): void {
    const { outline } = this
    for (const chunk of depth < NESTING_LIMIT ? outline.split(span) : []) {
      if (chunk.group === undefined || !outline.isClosed(chunk.group)) continue
      const macro = outline.match(INVOCATION, chunk.head)?.[1]
      const body = outline.inside(chunk.group)
      if (macro) this.unwrap(macro, { startIndex: chunk.head, endIndex: chunk.endIndex }, body, depth + 1)
      else if (outline.match(CONTAINER, chunk.head)) this.visit(body, depth + 1)
    }
  }

  private unwrap(macro: string, whole: Span, body: Span, depth: number): void {
    const chunks = this.outline.split(body)
    const passesItems = macro.startsWith('cfg_') && chunks.every((chunk) => ITEM.test(this.outline.shape(chunk)))
    const opaque = macro !== 'cfg_if' && macro !== 'enum_from_primitive' && !passesItems
    if (passesItems) this.visit(body, depth)
    else if (macro !== 'cfg_if' || !this.readBranches(chunks, depth)) {
      const read = (chunk: Chunk) => this.isPlain(chunk) || (macro.includes('bitflags') && this.readFlags(chunk))
      const rest = chunks.filter((chunk) => !read(chunk))
      if (rest.length === chunks.length) {
        this.unread.push({ macro, ...body })
        return
      }
      for (const { startIndex, endIndex } of rest) {
        this.erase(startIndex, endIndex)
        this.unread.push({ macro, startIndex, endIndex })
      }
    }
    this.wrappers.push({ ...whole, opaque, predicates: passesItems ? [`${macro}!`] : [] })
    this.erase(whole.startIndex, body.startIndex)
    this.erase(body.endIndex, whole.endIndex)
  }

  private readBranches(chunks: Chunk[], depth: number): boolean {
    const { outline } = this
    const heads = chunks.map((chunk) => outline.match(BRANCH, chunk.startIndex))
    if (heads.includes(null)) return false
    const earlier: string[] = []
    for (const [index, { startIndex, endIndex, group = 0 }] of chunks.entries()) {
      const written = heads[index]?.indices?.[1]
      const own = written ? [outline.text.slice(...written)] : []
      this.wrappers.push({ startIndex: group, endIndex, predicates: [...earlier, ...own] })
      earlier.push(...own.map((predicate) => `not(${predicate})`))
      this.erase(startIndex, group + 1)
      this.erase(endIndex - 1, endIndex)
      this.visit(outline.inside(group), depth)
    }
    return true
  }

  private isPlain(chunk: Chunk): boolean {
    const { outline } = this
    const shape = outline.shape(chunk)
    const keyword = TYPE_WITH_BODY.exec(shape)?.[1] as keyof typeof PLAIN_ENTRY | undefined
    if (!keyword || chunk.group === undefined) return PLAIN_CONSTANT.test(shape) && shape.endsWith(';')
    return outline
      .split(outline.inside(chunk.group), ',')
      .map((entry) => outline.shape(entry))
      .every((entry) => PLAIN_ENTRY[keyword].test(entry) && !entry.includes('=>'))
  }

  /** Makes `struct F: u8 { const A = 1; }` read as `enum F { A = 1, }`. */
  private readFlags({ head, group = 0 }: Chunk): boolean {
    const { outline } = this
    const header = outline.match(FLAGS, head)
    const flags = header ? outline.split(outline.inside(group)) : []
    const starts = flags.map((flag) => outline.match(/(const\s+)(\w+)\s*=[^;]*;/y, flag.head))
    if (!header?.indices?.[2] || starts.includes(null)) return false
    this.edits.push({ at: head, text: 'enum'.padEnd(header[1]?.length ?? 0) })
    this.erase(...header.indices[2])
    this.flagTypes.set(group, header[2]?.replace(/^\s*:\s*/, '') ?? '')
    for (const [index, flag] of flags.entries()) {
      const [, keyword = '', name] = starts[index] ?? []
      // `const _ = !0;` names no flag.
      if (name === '_') {
        this.erase(flag.startIndex, flag.endIndex)
        continue
      }
      this.erase(flag.head, flag.head + keyword.length)
      this.edits.push({ at: flag.endIndex - 1, text: ',' })
      this.flagStarts.set(flag.head + keyword.length, flag.head)
    }
    return true
  }
}

export const macrosIn = (source: Source): Macros => new Macros(new Outline(source.text))

export const contains = (outer: Span, inner: Span): boolean =>
  outer.startIndex <= inner.startIndex && inner.endIndex <= outer.endIndex
