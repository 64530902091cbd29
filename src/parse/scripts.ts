import type { Source, Span } from '../../grammars/model/index.js'
import { ParsedSource, parsed } from './source.js'

/** The sources to query in a file: itself, or the scripts that it holds, with all else blanked so that lines stay. */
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

function keepOnly(text: string, spans: Span[]): string {
  let kept = ''
  for (const { startIndex, endIndex } of spans) {
    kept += text.slice(kept.length, startIndex).replace(/[^\n]/g, ' ') + text.slice(startIndex, endIndex)
  }
  return `${kept}\n`
}
