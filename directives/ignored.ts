// Finds text that looks like a request but is not read as one. Left alone, it would guard nothing, and `check` would
// pass. A request that is shown on purpose, in a code block or in backticks, is not reported.
import { distance } from 'fastest-levenshtein'
import type { Code, Nodes, Paragraph, Parents, RootContent } from 'mdast'
import { isMistyped, mayHoldRequest, sliceOf } from './find.js'
import { isMarker, markupOf } from './marker.js'
import type { Position } from './problem.js'

export interface Ignored extends Position {
  /** Why it is not read, and the fix. */
  message: string
}

/** Our name, and the ways to misspell it. */
const NAME = String.raw`source[-_]?tab(?:le|el)s?(?![\w-]|\.\w)`
const pattern = (source: string) => new RegExp(source.replace('NAME', NAME), 'im')

/** `{sourcetable}`, `source-table`, `yaml sourcetable`, `{code-block} sourcetable`; not `md title="sourcetable"`. */
const INFO = pattern(String.raw`^(?:\S+[\s:,]+)?[{.=\s]*NAME`)
const FENCE = pattern(String.raw`^[ \t>]*(?:\x60{3,}|~{3,})[ \t]*\{?NAME`)
/** A table's directive in mid-sentence is only being talked about. */
const DIRECTIVE = pattern(
  String.raw`(?:(?<=(?:^|>)[ \t]*):{1,3} ?NAME|(?<![\w:\\\x60]):{1,2}source[-_]?value) ?(?:\[[^\]\n]*\] ?)?\{[^}]*\bfile\b`,
)
const CONTAINER = pattern(String.raw`^:{2,} ?\{?NAME\}?[ \t]*\n\s*:?file:`)
/** `<!--- sourcetable`, `<!-- source-table`, `<!-- sourcetable:`, `<!-- BEGIN sourcetable`, each with a `file` after it. */
const COMMENT = pattern(
  String.raw`(?:<!-+|\{\s*/\*+)\s*(?:(?:begin|start)[\s:_-]+)?@?NAME[\s:{]+(?=[\w-]+ ?[:=])[\s\S]{0,2000}?\bfile ?[:=]`,
)
/** The first line of a MkDocs admonition or tab, whose content is indented. */
const ADMONITION = /^(?:!!!|\?\?\?\+?|===) /
/** HTML whose content is shown or run as it is. */
const VERBATIM = /^\s*<(?:pre|script|style|textarea)\b/i

const AS_FENCE = 'Start the fence with "```sourcetable", and put the options on the lines below.'
const AS_DIRECTIVE = 'Write "::sourcetable{…}" alone on one line, or ":sourcevalue[NAME]{…}" in a sentence.'
const AS_MARKER = 'Write "<!-- sourcetable" or, in MDX, "{/* sourcetable", with the options on the lines below.'

export function findIgnored(parent: Parents, markdown = '', found: Ignored[] = []): Ignored[] {
  const siblings: RootContent[] = parent.children
  for (const [index, node] of siblings.entries()) {
    const { linesDown = 0, fix } = mistakeIn(node, siblings[index - 1], markdown) ?? {}
    const { line = 1, column = 1 } = node.position?.start ?? {}
    const message = `This looks like a request, but is not read as one. ${fix}`
    if (fix) found.push({ line: line + linesDown, column: linesDown > 0 ? 1 : column, message })
    else if ('children' in node) findIgnored(node, markdown, found)
  }
  return found
}

interface Mistake {
  fix: string
  /** From the node's first line. */
  linesDown?: number
}

function at(text: string, wanted: RegExp, fix: string): Mistake | undefined {
  const match = mayHoldRequest(text) ? wanted.exec(text) : null
  return match ? { fix, linesDown: text.slice(0, match.index).split(/\r\n?|\n/).length - 1 } : undefined
}

function mistakeIn(node: RootContent, previous: RootContent | undefined, markdown: string): Mistake | undefined {
  if (node.type === 'code') return inCode(node, previous)
  if (node.type === 'paragraph') return inParagraph(node, markdown)
  if (node.type === 'containerDirective' || node.type === 'leafDirective' || node.type === 'textDirective') {
    const ours = { containerDirective: '', leafDirective: 'sourcetable', textDirective: 'sourcevalue' }[node.type]
    const isMeant = node.type !== 'textDirective' || node.attributes?.file !== undefined
    return node.name !== ours && isMeant && /^source[-_]?(?:table|value)s?$/i.test(node.name)
      ? { fix: AS_DIRECTIVE }
      : undefined
  }
  const markup = markupOf(node)
  if (!markup || isMarker(markup) || VERBATIM.test(markup)) return undefined
  // A request inside an ordinary comment has been commented out.
  if (/^\s*(?:<!--|\{)/.test(markup)) return at(markup, new RegExp(String.raw`^\s*${COMMENT.source}`, 'i'), AS_MARKER)
  const shown = markup.replace(/<!--[\s\S]*?-->|<(code|pre)\b[\s\S]*?<\/\1>/g, (hidden) =>
    hidden.replace(/[^\r\n]/g, ' '),
  )
  const fix = 'It is part of the HTML above it: put a blank line before it.'
  return at(shown, FENCE, fix) ?? at(shown, DIRECTIVE, fix)
}

function inCode({ lang, meta, value }: Code, previous: RootContent | undefined): Mistake | undefined {
  if (lang) {
    const typos = distance(lang.toLowerCase(), 'sourcetable')
    const isMeant = INFO.test(`${lang} ${meta ?? ''}`) || (typos <= 2 && /^file:/m.test(value))
    return typos > 0 && isMeant ? { fix: AS_FENCE } : undefined
  }
  if (previous?.type !== 'paragraph' || !ADMONITION.test(plainTextOf(previous))) return undefined
  const fix = 'To CommonMark, indented text is code: move it out of the admonition, to the margin.'
  return at(value, FENCE, fix) ?? at(value, COMMENT, fix)
}

function inParagraph(paragraph: Paragraph, markdown: string): Mistake | undefined {
  const text = plainTextOf(paragraph)
  const isFence = (node: RootContent) =>
    node.type === 'inlineCode' &&
    /^sourcetable\s+\w+[:=]/i.test(node.value) &&
    /^(?:```|$)/.test(sliceOf(node, markdown))
  if (paragraph.children.some(isFence)) return { fix: `${AS_FENCE} It must not be indented by four spaces or more.` }
  // With an escape, the author shows a request on purpose.
  if (!mayHoldRequest(text) || isMistyped(paragraph, markdown) || /\\[:<{]|&#?\w+;/.test(sliceOf(paragraph, markdown)))
    return undefined
  return at(text, CONTAINER, AS_FENCE) ?? at(text, DIRECTIVE, AS_DIRECTIVE) ?? at(text, COMMENT, AS_MARKER)
}

const plainTextOf = (node: Nodes): string =>
  node.type === 'text'
    ? node.value
    : 'children' in node && node.type !== 'textDirective'
      ? node.children.map(plainTextOf).join('')
      : ' '
