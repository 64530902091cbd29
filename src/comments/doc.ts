import { code } from '../../grammars/kit/markup/inline.js'
import type { Doc, Inline, Markup } from '../../grammars/model/index.js'
import { parseInline } from './inline.js'
import { dedent } from './markers.js'

const CODE_FENCE = /^\s*(?:```+|~~~+)[^`]*$/
const LIST_ITEM = /^\s*(?:[-*+•]|\d{1,3}[.)])\s+\S/
const LINK_DEFINITION = /^ {0,3}\[([^\]\n]+)\]:\s+<?([^\s>]+)>?[ \t]*$/gm

/** Parses a comment, without its markers, into one cell's worth of content and its tags. */
export function readDoc(written: string, markup: Markup = {}, mayBeDocstring = true): Doc {
  const tags = new Map<string, string>()
  if (written === '') return { body: [], text: '', tags }
  const lines = written.split('\n')
  // A docstring's first line starts at its quote, so only the others share an indentation.
  // In a comment, indented lines after a blank one are code.
  const isCodeNext = lines[1]?.trim() === '' && !mayBeDocstring
  const dedented =
    lines.length === 1 || isCodeNext ? written.trim() : [lines[0]?.trim(), ...dedent(lines.slice(1))].join('\n')
  const text = markup.prepare?.(dedented) ?? dedented
  return new LazyDoc(markup.tags ? takeTags(text, tags) : text, tags, markup)
}

/** Every member's tags are read, to learn whether it is hidden; its text only where a cell shows it. */
class LazyDoc implements Doc {
  private read?: Inline[]

  constructor(
    readonly text: string,
    readonly tags: Map<string, string>,
    private readonly markup: Markup,
  ) {}

  get body(): Inline[] {
    this.read ??= readBlocks(this.text, this.markup)
    return this.read
  }
}

/** Returns the text before the first tag. A repeated tag keeps its first text. */
function takeTags(text: string, tags: Map<string, string>): string {
  if (!text.includes('@')) return text.trim()
  const parts: { name?: string; lines: string[] }[] = [{ lines: [] }]
  let inCode = false
  // On one line, `Dark. @since 2.1 @deprecated`, the well-known tags need no line of their own.
  for (const line of text
    .replace(
      /(?<=\S) +(?=@(?:(?:since|deprecated|default|defaultValue|internal|see|example)\b|(?:hidden|hide|ignore|private|nodoc|alpha|beta|experimental|readonly)(?= *$| +@))(?![^`\n]*`(?:[^`\n]*`[^`\n]*`)*[^`\n]*$))/gm,
      '\n',
    )
    .split('\n')) {
    if (CODE_FENCE.test(line)) inCode = !inCode
    const [, name, rest = ''] = (inCode ? undefined : /^\s*@([a-zA-Z][\w-]*)(?::?\s+(.*)|:?)$/.exec(line)) ?? []
    if (name) parts.push({ name, lines: [rest] })
    else parts.at(-1)?.lines.push(line)
  }
  for (const { name, lines } of parts) if (name && !tags.has(name)) tags.set(name, lines.join('\n').trim())
  const body = parts[0]?.lines.join('\n').trim()
  return [body || (tags.get('description') ?? tags.get('summary')), tags.get('remarks')].filter(Boolean).join('\n\n')
}

/** Joins wrapped lines, and parts paragraphs, list items and lines of code with a break. */
export function readBlocks(text: string, markup: Markup = {}): Inline[] {
  const definitions = new Map<string, string>()
  const lines = text
    .replace(LINK_DEFINITION, (_, label: string, target: string) => {
      definitions.set(label.toLowerCase(), target)
      return ''
    })
    .split('\n')
  const blocks: Inline[][] = []
  let paragraph: string[] = []
  let inCode = false
  const close = () => {
    if (paragraph.length > 0)
      blocks.push(parseInline(paragraph.join(' ').replace(/[ \t]+/g, ' '), markup.inline, definitions))
    paragraph = []
  }
  for (const line of lines) {
    const heading = /^#{1,6} +(\S.*)$/.exec(line)?.[1]
    if (CODE_FENCE.test(line)) {
      close()
      inCode = !inCode
    } else if (line.trim() === '') close()
    else if (inCode) blocks.push([code(line.trim())])
    else if (heading && paragraph.length === 0 && lines.length > 1)
      blocks.push([{ type: 'strong', children: parseInline(heading, markup.inline) }])
    else {
      if (LIST_ITEM.test(line)) close()
      paragraph.push(line.trim())
    }
  }
  close()
  return blocks
    .filter((block) => block.length > 0)
    .flatMap((block, index): Inline[] => (index > 0 ? [{ type: 'break' }, ...block] : block))
}
