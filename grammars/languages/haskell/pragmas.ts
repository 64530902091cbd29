import { type Directive, groupsOf } from '../../kit/syntax/branches.js'
import type { Facts, Member, Source } from '../../model/index.js'
import { stringOf } from '../../model/values.js'

const DIRECTIVE = /^#[ \t]*(if|ifdef|ifndef|elif|else|endif|define|undef|include|error|warning)\b((?:.*\\\n)*.*)/gm

/** The grammar skips every `#else` branch, which would lose its rows; as comments, directives hide nothing. */
export const withoutDirectives = (text: string): string =>
  text.replace(DIRECTIVE, (directive) => directive.replace(/^.{2,}/gm, (line) => '--'.padEnd(line.length, 'x')))

function branchesOf({ text }: Source) {
  const directives = [...text.matchAll(DIRECTIVE)].map(({ 0: whole, 1: word = '', 2: rest = '', index }): Directive => {
    const test = rest.replace(/\/\*.*?\*\/|\\\n/g, '').trim()
    const span = { startIndex: index, endIndex: index + whole.length }
    return { word: word.replace(/n?def$/, ''), test: word === 'ifndef' ? `!${test}` : test, ...span }
  })
  return groupsOf(directives)
    .flat()
    .sort((a, b) => a.startIndex - b.startIndex)
}

/** The note of each name in a `{-# DEPRECATED a, b "note" #-}`, which may appear anywhere in the module. */
function deprecationsOf(source: Source): Map<string, string> {
  const notes = new Map<string, string>()
  for (const { text } of source.root.descendantsOfType('pragma')) {
    const [, names = '', note = ''] = /^\{-#\s*DEPRECATED\s([^"[]*)([\s\S]*)#-\}$/i.exec(text) ?? []
    const lines = note.match(/"(?:[^"\\]|\\\s+\\|\\\S)*"/g)?.map((line) => stringOf(source.evaluate(line)) ?? line)
    for (const name of names.split(',')) notes.set(name.replace(/[\s()]/g, ''), lines?.join(' ') ?? '')
  }
  return notes
}

export function describe({ source, name, node }: Member): Facts {
  const around = source
    .memo(branchesOf)
    .filter(({ startIndex, endIndex }) => startIndex <= node.startIndex && node.startIndex < endIndex)
  return {
    deprecated: source.memo(deprecationsOf).get(name),
    conditions: around.flatMap(({ conditions }) => conditions),
  }
}
