import type { CommentStyle, Source } from '../../grammars/model/index.js'
import { PRAGMA } from './pragmas.js'
import type { Trivium } from './trivia.js'

/** A rule drawn with one character, alone or on both sides of a title. */
const RULE = /^\s*([-=*#~_/+─━═])\1{2,}\s*|\s*([-=*#~_/+─━═])\2{2,}\s*$/g
const ASSIGNMENT =
  /^\s*(?:(?:(?:pub(?:\(\w+\))?|export|public|private|static|final|readonly|const|case|val) )+[\w$][\w$:&<>[\] ]*=\s*\S+(?: \S+){0,6}|#\s*define \w+.*|[\w$]+(?:: ?[\w&[\]]+| [A-Z]\w*)?\s*=\s*(?:[^\s,]+(?: (?:[-+*/|&]|<<) \S+)*|".*"|'.*')(?:[,;].*)?|case \w+)\s*(?:(?:\/\/|#).*)?$/
const BARE_MEMBER =
  /^\s*(?:#\[.*\]|\|\s*(["']).*\1|[\w$]+(?:\(.*\)|\s*\{.*\}|: \S+)?,|[A-Z]\w*(?:\(.*\))?;)\s*(?:\/\/.*)?$/

/** The lines of a run of comments, without markers, gutters, pragmas and common indentation. */
export function commentLines(source: Source, comments: Trivium[]): string[] {
  const lines: string[] = []
  for (const comment of comments) {
    for (const line of strip(source.slice(comment), source.language.comments)) {
      const kept = source.language.comments.pragma?.test(line) ? '' : line.replace(PRAGMA, '')
      if (kept || !line) lines.push(kept)
    }
  }
  // Go starts text with a space and code with a tab, which must outlast the removal of that space.
  const hasSpaces = lines.some((line) => line.startsWith(' '))
  return dedent(hasSpaces ? lines.map((line) => line.replace(/^\t/, ' \t')) : lines)
}

/** What a plain comment says of the member below it: not a commented-out member, nor the text above one. */
export function withoutCode(all: string[], { commentedOut }: CommentStyle): string[] {
  const lines = commentedOut ? all.slice(pastCommentedOut(all, commentedOut)) : all
  // "Otherwise," may be a wrapped line of prose, so a bare name is code only as the last line, or beside other code.
  const isCode = (line: string, index: number): boolean =>
    ASSIGNMENT.test(line)
      ? !isProseAround(lines, index)
      : BARE_MEMBER.test(line) && (index === lines.length - 1 || index === 0 ? !isProseAround(lines, index) : false)
  return lines.slice(lines.findLastIndex(isCode) + 1).map((line) => line.replace(RULE, ''))
}

/** The index of the line after the last commented-out member and the lines that it holds. */
function pastCommentedOut(lines: string[], opener: RegExp): number {
  let past = 0
  let isExample = false
  for (const [index, line] of lines.entries()) {
    const goesOn = past > 0 && past === index && /^[\s\]})-]/.test(line)
    if (goesOn || (!isExample && opener.test(line))) past = index + 1
    else isExample ||= /(?::|\be\.g\.|```\w*)\s*$/i.test(line)
  }
  return past
}

/** An indented example, a line that a colon introduces, and a line whose sentence goes on, are part of the text. */
const isProseAround = (lines: string[], index: number): boolean =>
  /^\s/.test(lines[index] ?? '') || /:\s*$/.test(lines[index - 1] ?? '') || /^[a-z]+ [a-z]/.test(lines[index + 1] ?? '')

function strip(written: string, style: CommentStyle): string[] {
  const special = (style.docAfter?.exec(written) ?? style.doc?.exec(written))?.[0].length ?? 0
  const block = style.block?.find(([open]) => written.startsWith(open))
  if (!block) {
    return written.split('\n').map((indented, index) => {
      const line = indented.trimStart()
      const marker = style.line?.find((candidate) => line.startsWith(candidate)) ?? ''
      let end = marker.length
      while (marker && line[end] === marker.at(-1)) end++
      return line.slice(index === 0 ? Math.max(end, special) : end).trimEnd()
    })
  }
  const [open, close] = block
  const inner = written.slice(Math.max(open.length, special), written.endsWith(close) ? -close.length : undefined)
  const starred = open.endsWith('*')
  const [first = '', ...rest] = (starred ? inner.replace(/^\*+(?!\S)|(?<!\S)\*+$/g, '') : inner)
    .split('\n')
    .map((line) => line.trimEnd())
  const hasGutter = starred && rest.every((line) => /^\s*(?:\*|$)/.test(line))
  return [first.trim(), ...dedent(hasGutter ? rest.map((line) => line.replace(/^\s*\*(?:\*(?!\S))?/, '')) : rest)]
}

export function dedent(lines: string[]): string[] {
  let indent = Number.POSITIVE_INFINITY
  for (const line of lines) if (line.trim()) indent = Math.min(indent, line.search(/\S/))
  return lines.map((line) => line.slice(indent))
}
