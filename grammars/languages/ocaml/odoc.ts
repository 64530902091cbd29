import type { Node } from 'web-tree-sitter'
import { code, linkOrReference, reference, text } from '../../kit/markup/inline.js'
import type { Comment, CommentStyle, Markup, Source } from '../../model/index.js'

const DOC = /^\(\*\*(?![*)])/
const OPENER = /(?:[={[(|:]|\[[<>]|\b(?:struct|sig|object|begin|private))$/
export const STOP = '(**/**)'

/**
 * A doc comment belongs to the code that it touches. If it touches code on both sides, it belongs to the code before,
 * as the compiler decides for constructors and fields. The exceptions are a run of lines that began with a comment, and
 * a comment before a `let`.
 */
function arrange(nodes: Node[], source: Source): Comment[] {
  // Where the last comment that appeared above its member ends, by column.
  const runs = { doc: new Map<number, number>(), plain: new Map<number, number>() }
  // The end of the last comment that follows no code. A comment that touches it follows no code either.
  let detachedEnd = -1
  return nodes.map((node): Comment => {
    const { startIndex, endIndex } = node
    const written = source.slice(node)
    if (written === STOP || written === '(**)') return { startIndex, endIndex, kind: 'ignored' }
    if (ODOC.heading?.test(written) || ODOC.ignore?.test(written)) return { startIndex, endIndex }

    const before = source.text.slice(Math.max(0, startIndex - 400), startIndex)
    const after = source.text.slice(endIndex, endIndex + 400)
    const code = before.trimEnd()
    const lineEnds = before.slice(code.length).split('\n').length - 1
    const codeEnd = startIndex - before.length + code.length
    const follows = code !== '' && lineEnds < 2 && !OPENER.test(code) && codeEnd !== detachedEnd
    if (!follows) detachedEnd = endIndex
    const precedes = /^[ \t]*\n?[ \t]*\S/.test(after)
    const { column } = node.startPosition
    const leading = DOC.test(written) ? runs.doc : runs.plain
    const isInRun = leading.has(column) && !/\n\s*\n/.test(source.text.slice(leading.get(column), startIndex))
    if (!DOC.test(written)) {
      if (precedes && !follows) leading.set(column, endIndex)
      const looksBack = follows && lineEnds === 1 && !(isInRun && precedes) && hangsUnder(node, after, precedes)
      return { startIndex, endIndex, kind: looksBack ? 'docAfter' : undefined }
    }
    const leads = precedes && (!follows || (lineEnds === 1 && (isInRun || /^\s*let\b/.test(after))))
    if (leads) leading.set(column, endIndex)
    else leading.delete(column)
    const looksBack = follows && !(lineEnds === 1 && closesType(node))
    return { startIndex, endIndex, kind: leads ? 'doc' : looksBack ? 'docAfter' : 'ignored' }
  })
}

/** Looks past one comment, which may trail on that code's line. */
const codeBefore = ({ previousNamedSibling: previous }: Node) =>
  previous?.type === 'comment' ? previous.previousNamedSibling : previous

/**
 * A plain comment below a member belongs to it if indented deeper than the next member, or if it ends a `val`'s
 * paragraph.
 */
function hangsUnder(node: Node, after: string, precedes: boolean): boolean {
  const previous = codeBefore(node)
  if (previous?.type === 'value_definition' || closesType(node)) return false
  const indent = /^\s*\n([ \t]*)\S/.exec(after)?.[1]?.length ?? 0
  return node.startPosition.column > indent || (!precedes && previous?.type === 'value_specification')
}

/** A comment below `type t = A | B` belongs to `t`, not `B`, if it is not indented deeper or if `B` has its own. */
function closesType(node: Node): boolean {
  const definition = node.nextSibling?.type === 'and' ? node.parent : codeBefore(node)
  if (definition?.type !== 'type_definition') return false
  const isSecond = node.previousNamedSibling?.type === 'comment' && DOC.test(node.previousNamedSibling.text)
  return isSecond || node.startPosition.column <= definition.startPosition.column
}

const BRACKETED = String.raw`(?:[^[\]]|\[(?:[^[\]]|\[[^[\]]*\])*\])`
const BRACED = String.raw`((?:[^{}]|\{[^{}]*\}){1,800})`
const nameIn = (target: string) => target.replace(/(?<=^|\.)[a-z]+(?:-type)?[:-]/g, '')

const markup: Markup = {
  tags: true,
  prepare: (written) =>
    written
      .replace(/\{(?:@\w+)?\[([\s\S]*?)\]\}|\{v\s([\s\S]*?)\sv\}/g, '\n```\n$1$2\n```\n')
      .replace(/\{[uo]l\s((?:\s*\{(?:-|li)\s(?:[^{}]|\{[^{}]*\})*\})+)\s*\}/g, (_, items: string) =>
        items.replace(/\s*\{(?:-|li)\s+((?:[^{}]|\{[^{}]*\})*)\}/g, '\n- $1'),
      ),
  inline: [
    { pattern: /\\([[\]{}@])/g, read: ([, character = '']) => [text(character)] },
    { pattern: new RegExp(String.raw`\[(${BRACKETED}{1,800})\]`, 'g'), read: ([, value = '']) => [code(value)] },
    {
      pattern: new RegExp(String.raw`\{\{[:!]\s*([^{}\s]+)\s*\}\s*${BRACED}\}`, 'g'),
      read: ([, target = '', label = ''], parse) => [
        linkOrReference(target.includes('/') ? target : nameIn(target), parse(label.trim())),
      ],
    },
    { pattern: /\{:\s*(https?:[^{}\s]+)\s*\}/g, read: ([, url = '']) => [linkOrReference(url)] },
    { pattern: /\{!\s*([^{}]{1,200})\}/g, read: ([, target = '']) => [reference(nameIn(target.trim()))] },
    {
      pattern: new RegExp(String.raw`\{([bie]|\d(?::[\w-]+)?)\s+${BRACED}\}`, 'g'),
      read: ([, style = '', inner = ''], parse) => [
        { type: /[ie]/.test(style[0] ?? '') ? 'emphasis' : 'strong', children: parse(inner.trim()) },
      ],
    },
  ],
}

export const ODOC: CommentStyle = {
  nodes: ['comment'],
  arrange,
  block: [['(*', '*)']],
  doc: DOC,
  // A commented-out constructor, field or definition.
  ignore: /^\(\*\s*(?:\| `?[A-Z]|(?:mutable )?[a-z_]\w* : [^\n]*;\s*\*\)|(?:let|val) \S+ [:=])/,
  heading: /^\(\*\*\s*\{\d(?::[\w-]+)?\s+([^{}]*)\}/,
  markup,
}
