import { loadGrammar } from '../../src/node/grammars.js'

const NOT_CODE =
  /comment|string|heredoc|nowdoc|text|scalar|quote|^pod|data_section|sigil|char|haddock|regex|^literal$|preproc_(?:arg|def|function_def)|quasi|url|raw/

/** The brackets of a valid source that are code, as its grammar sees them, and the starts of the lines of code. */
function structureOf(text, language) {
  const tree = loadGrammar(language.grammar).parse(language.repair?.(text) ?? text, 10_000, 'example')
  const isCode = (offset) => {
    for (let node = tree.rootNode.descendantForIndex(offset, offset + 1); node; node = node.parent)
      if (NOT_CODE.test(node.type)) return false
    return true
  }
  const isToken = (offset) => tree.rootNode.descendantForIndex(offset, offset + 1).text === text[offset]
  const brackets = [...text.matchAll(/[()[\]{}]/g)].map(({ index }) => index).filter((at) => isToken(at) && isCode(at))
  const lines = [...text.matchAll(/^([ \t]*)\S/gm)]
    .filter(({ index, 1: margin }) => isCode(index + margin.length))
    .map(({ index }) => index)
  // Without its closing quote, a file's last string runs to the end of its line or of the file.
  const quote = text.lastIndexOf('"')
  const string = quote < 0 ? undefined : tree.rootNode.descendantForIndex(quote, quote + 1)
  const quotes = string?.type === '"' && /^[^'`]*$/.test(text.slice(quote)) ? [quote] : []
  const ends = tree.rootNode
    .descendantsOfType('end')
    .filter(() => ['ruby', 'lua', 'elixir'].includes(language.id))
    .map(({ startIndex }) => startIndex)
  const isValid = !tree.rootNode.hasError
  tree.delete()
  return isValid ? { brackets, lines, quotes, ends } : { brackets: [], lines: [], quotes: [], ends: [] }
}

const lineAt = (text, offset) => text.slice(0, offset).split('\n').length

/**
 * Every way to break a source that is tried here. Each leaves code that no compiler takes, whatever the language: a
 * merge conflict, a bracket, quote or `end` without its partner, or a cut inside brackets. Python also gets indents that fit no block.
 */
export function damagesOf(text, language) {
  const { brackets, lines, quotes, ends } = structureOf(text, language)
  const damages = []
  const add = (kind, at, remove, insert) =>
    damages.push({ kind, line: lineAt(text, at), text: text.slice(0, at) + insert + text.slice(at + remove) })
  const depthAt = (offset) =>
    brackets.reduce((depth, at) => (at < offset ? depth + ('([{'.includes(text[at]) ? 1 : -1) : depth), 0)
  for (const at of brackets) {
    // The shell takes a lone bracket for part of a word.
    if (language.id !== 'bash') add('lost bracket', at, 1, ' ')
    if (language.id !== 'bash' && language.id !== 'yaml') add('doubled bracket', at, 0, `${text[at]} `)
    if (depthAt(at + 1) > 0) add('cut', at + 1, text.length, '\n')
  }
  for (const at of quotes) add('lost quote', at, 1, '')
  for (const at of ends) add('lost end', at, 3, '')
  for (const at of lines.slice(1)) {
    const line = `${text.slice(at).split('\n')[0]}\n`
    add('conflict', at, line.length, `<<<<<<< HEAD\n${line}=======\n>>>>>>> other\n`)
    if (depthAt(at) > 0) add('cut', at, text.length, '')
    else if (language.id === 'python' && !/:\s*(?:#.*)?$|\\$/.test(text.slice(0, at).trimEnd().split('\n').at(-1)))
      add('indent', at, line.startsWith('  ') ? 1 : 0, line.startsWith('  ') ? '' : ' ')
  }
  return damages
}
