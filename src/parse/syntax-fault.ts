/** Words a syntax error, and finds the line at fault: an error node may start far above it, even at line 1. */
import { Fault } from '../../directives/problem.js'
import { lineEnd, lineStart } from '../../grammars/kit/syntax/lines.js'
import type { Source, Span } from '../../grammars/model/index.js'
import { loadGrammar } from '../node/grammars.js'
import { type Unpaired, unpairedBracket } from './brackets.js'
import type { Damage } from './damage.js'
import { parsed } from './source.js'

/** Following the parser step by step is slow, so a longer stretch is reported where it starts. */
const LONGEST_RETRACED = 200_000

export function faultOf(source: Source, damage: Damage, what: string): Fault {
  const { node, flaw } = damage
  if (flaw) return faultAt(source, damage, what, flaw)
  const { text } = source
  const start = damage.startIndex + (node.isMissing ? 0 : text.slice(damage.startIndex).search(/\S|$/))
  const stop = node.isMissing ? start : (stopIn(source, damage) ?? start)
  const bracket = source.memo(unpairedBracket)
  const line = (offset: number) => ({ startIndex: offset, endIndex: lineEnd(text, offset) })
  // The parser stops long after a bracket that is left open, or a block that is closed early.
  if (bracket && bracket.startIndex <= stop && !source.isIgnored(bracket) && isNear(source, damage, bracket))
    return bracketFault(source, bracket, what)
  if (node.isMissing) return syntaxFault(source, damage, what, `"${node.type}" is missing`)
  if (text.slice(stop).trim() !== '') return faultAt(source, line(stop), what)
  return syntaxFault(source, line(text.trimEnd().length), what, 'the file ends too early')
}

/** Whether no other top-level statement that parsed lies between the bracket and the damage. */
function isNear({ root }: Source, damage: Damage, bracket: Unpaired): boolean {
  return (
    !bracket.isOpen ||
    !root.namedChildren.some(
      ({ startIndex, endIndex, hasError }) =>
        !hasError && startIndex > bracket.endIndex && endIndex < damage.startIndex,
    )
  )
}

/** The offset of the first token that the parser could not take, for an error node of several lines. */
function stopIn(source: Source, { node, startIndex, endIndex }: Damage): number | undefined {
  const { text, language, root } = source
  if (!text.slice(startIndex, endIndex).trim().includes('\n')) return undefined
  let statement = node
  while (statement.parent && statement.parent.id !== root.id) statement = statement.parent
  const from = lineStart(text, statement.startIndex)
  if (endIndex - from > LONGEST_RETRACED) return undefined
  const code = (language.repair?.(text) ?? text).slice(from)
  const stop = loadGrammar(language.grammar).firstError(code)
  if (stop === undefined || from + stop < startIndex) return undefined
  return from + stop + code.slice(stop).search(/\S|$/)
}

/** `flaw` says what is wrong with the text of the span. */
export const faultAt = (source: Source, span: Span, what: string, flaw = 'is unexpected'): Fault =>
  syntaxFault(source, span, what, `"${source.slice(span).split('\n')[0]?.slice(0, 40)}" ${flaw}`)

function syntaxFault(
  source: Source,
  { startIndex }: Span,
  what: string,
  cause: string,
  fix = `Fix the ${source.language.title} syntax there. If it does compile, the grammar lacks that form: put a "sourcetable-ignore" comment on it.`,
): Fault {
  const place = { file: parsed(source).label, line: source.lineAt(startIndex) }
  return new Fault(
    'syntax-error',
    `Can't read ${what} at ${place.file}:${place.line}: ${cause}. ${fix}`,
    undefined,
    place,
  )
}

export const bracketFault = (source: Source, bracket: Unpaired, what: string): Fault =>
  faultAt(source, bracket, what, bracket.isOpen ? 'is never closed' : 'closes nothing')

export const conflictFault = (source: Source, marker: Span, what: string): Fault =>
  syntaxFault(source, marker, what, `"${source.slice(marker).slice(0, 7)}" marks a merge conflict`, 'Resolve it.')
