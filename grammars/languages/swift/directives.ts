import { branchesIn, conditionsIn, type Directive, isDead } from '../../kit/syntax/branches.js'
import type { Condition, Source } from '../../model/index.js'

/** Comments and strings are matched only to be skipped: a line of one may start with `#if`. */
const TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|(#*)"""[\s\S]*?"""\1|(#+)".*?"\2|"(?:[^"\\\n]|\\.)*"|(?<=^[ \t]*)#(if|elseif|else|endif|warning|error|sourceLocation)\b((?:.*(?:&&|\|\|)[ \t]*\n|.*\n(?=[ \t]*(?:&&|\|\|)))*.*)/gm

const directivesIn = (text: string): Directive[] =>
  /^[ \t]*#/m.test(text)
    ? [...text.matchAll(TOKEN)].flatMap(({ 0: whole, 3: word, 4: rest = '', index }) => {
        const test = rest
          .replace(/\/\/.*|\/\*.*?\*\//g, '')
          .replace(/\s+/g, ' ')
          .trim()
        return word
          ? { word: word === 'elseif' ? 'elif' : word, test, startIndex: index, endIndex: index + whole.length }
          : []
      })
    : []

const branchesOf = ({ text }: Source) => branchesIn(directivesIn(text))

export const conditionsAt = (source: Source, offset: number): Condition[] =>
  conditionsIn(source.memo(branchesOf), offset)

/** The grammar has no place for `#if` among members, so directives become comments and every branch is read. */
export function withoutDirectives(text: string): string {
  const directives = directivesIn(text)
  if (directives.length === 0) return text
  const characters = text.split('')
  const blank = (from: number, to: number) => {
    for (let at = from; at < to; at++) if (characters[at] !== '\n') characters[at] = ' '
  }
  for (const { startIndex, endIndex } of directives) {
    blank(text.indexOf('\n', startIndex) >>> 0, endIndex)
    characters.splice(startIndex, 2, '/', '/')
  }
  for (const { startIndex, endIndex } of branchesIn(directives).filter(isDead)) blank(startIndex, endIndex)
  return characters.join('')
}
