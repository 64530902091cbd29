import type { Source, Span } from '../../grammars/model/index.js'
import { ParsedSource, parsed } from './source.js'

/**
 * The sources to query in a file: itself, or the scripts that it holds, with all else left out and every line where it
 * was.
 */
export const codeIn = (source: ParsedSource): ParsedSource[] =>
  source.language.scripts ? source.memo(scriptsOf) : [source]

function scriptsOf(source: Source): ParsedSource[] {
  const { project, content, trail } = parsed(source)
  return (source.language.scripts?.(source) ?? []).flatMap((script, index) => {
    const found = project.languages.find(script.language)
    if (!found) return []
    const language = project.load(found, trail)
    const text = keepOnly(source.text, script.spans)
    const inner = new ParsedSource(project, {
      ...content,
      key: `${content.key}#${index}:${language.id}`,
      text,
      language,
    })
    trail.used.add(inner.trail)
    return codeIn(inner)
  })
}

/** Of what is between the spans only the line ends stay: a fence's indentation is not part of a string inside it. */
function keepOnly(text: string, spans: Span[]): string {
  let kept = ''
  let from = 0
  for (const { startIndex, endIndex } of spans) {
    const lineEnds = text.slice(from, startIndex).replace(/[^\n]+/g, '')
    const continuesLine = from > 0 && text[from - 1] !== '\n'
    kept += (lineEnds || (continuesLine ? ' ' : '')) + text.slice(startIndex, endIndex)
    from = endIndex
  }
  return `${kept}\n`
}
