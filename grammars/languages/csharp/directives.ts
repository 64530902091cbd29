import { type Branch, branchesIn, conditionsIn, type Directive, groupsOf, isDead } from '../../kit/syntax/branches.js'
import type { Condition, Source, Span } from '../../model/index.js'

/** Matches a directive. Comments and strings are matched only to skip them, since their lines may start with `#`. */
const TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|("{3,})[\s\S]*?\1|@\$?"(?:[^"]|"")*"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'|(?<=^[ \t]*)#[ \t]*([a-z]+)(.*)/gm

const directivesIn = (text: string): Directive[] =>
  /^[ \t]*#/m.test(text)
    ? [...text.matchAll(TOKEN)].flatMap(({ 0: whole, 2: word, 3: rest = '', index }) =>
        word
          ? { word, test: rest.replace(/\/\/.*/, '').trim(), startIndex: index, endIndex: index + whole.length }
          : [],
      )
    : []

const branchesOf = ({ text }: Source) => branchesIn(directivesIn(text))

export const conditionsAt = (source: Source, offset: number): Condition[] =>
  conditionsIn(source.memo(branchesOf), offset)

/** From the first `#if` that opens inside a span to the end of its `#endif`. */
export function choiceWithin(source: Source, span: Span): Span | undefined {
  const branches = source.memo(branchesOf)
  const first = branches.find(({ opener }) => opener.startIndex >= span.startIndex && opener.endIndex <= span.endIndex)
  if (first?.opener.word !== 'if') return undefined
  let last = first
  for (const branch of branches) if (branch.opener.startIndex === last.endIndex) last = branch
  return { startIndex: first.opener.startIndex, endIndex: source.text.indexOf('endif', last.endIndex) + 'endif'.length }
}

const count = (code: string, pattern: RegExp) => code.match(pattern)?.length ?? 0

/** Whether the branches hold whole members or statements, and so can be read one after the other. */
function standsAlone(group: Branch[], code: string): boolean {
  const before = code.slice(0, group[0]?.startIndex).trimEnd().at(-1) ?? ';'
  const after = /\S.{0,5}/.exec(code.slice(group.at(-1)?.endIndex))?.[0] ?? ''
  const balanced = (text: string) => count(text, /[{(]/g) === count(text, /[})]/g)
  return (
    '{};,]'.includes(before) &&
    !/^(?:[{:)]|=>|where\b)/.test(after) &&
    group.every(({ startIndex, endIndex }) => balanced(code.slice(startIndex, endIndex)))
  )
}

/**
 * The grammar has no place for `#if` between enum members, or inside a declaration. So directives become comments,
 * and where the branches are versions of one fragment (two headers for one body) only the first is kept.
 */
export function withoutDirectives(text: string): string {
  const directives = directivesIn(text)
  if (directives.length === 0) return text
  const characters = text.split('')
  const put = (at: number, replacement: string) => characters.splice(at, replacement.length, ...replacement)
  const blank = ({ startIndex, endIndex }: Span) => {
    for (let at = startIndex; at < endIndex; at++) if (characters[at] !== '\n') characters[at] = ' '
  }
  for (const { startIndex } of directives) put(startIndex, '//')
  const code = text.replace(TOKEN, (found) => (/^[#/]/.test(found) ? ' ' : '0').repeat(found.length))
  for (const group of groupsOf(directives).filter(({ length }) => length > 0)) {
    const live = group.filter((branch) => !isDead(branch))
    const kept = standsAlone(group, code) ? live : live.slice(0, 1)
    for (const branch of group) if (!kept.includes(branch)) blank(branch)
    const endsList = /^\s*\}/.test(code.slice(group.at(-1)?.endIndex))
    for (const [index, { opener }] of kept.entries()) {
      // The last member of an enum needs no comma, but one that another branch follows does.
      const lacksComma = index > 0 && endsList && /[^\s,;{}]$/.test(code.slice(0, opener.startIndex).trimEnd())
      if (lacksComma) put(opener.startIndex, ',//')
    }
  }
  return characters.join('')
}
