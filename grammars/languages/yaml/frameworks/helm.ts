import type { Facts, Source, Span } from '../../../model/index.js'
import { asWritten } from '../../../model/values.js'

/** `# image.tag -- Text` of helm-docs, and `## @param image.tag [string] Text` of Bitnami's generator. */
const BY_KEY = /^[ \t]*(?:# ([^\s@#]\S*) -- |## @(param|extra|skip|section) +(\S+) *)(.*)$/gm

/** What the comments of a Helm chart say of each key. */
export function helmNotes(source: Source): (key: string, span: Span) => Facts {
  const byKey = new Map<string, Facts>()
  let section: string | undefined
  for (const [, dashed, tag, word = '', rest = ''] of source.text.matchAll(BY_KEY)) {
    if (dashed) byKey.set(dashed, described(rest))
    else if (tag === 'section') section = `${word} ${rest}`.trim()
    else if (tag === 'skip') byKey.set(word, { hidden: true })
    else byKey.set(word, { section, doc: rest.replace(/^\[[^\]]*\]\s+/, '') })
  }
  return (key, span) => {
    const named = byKey.get(key) ?? byKey.get(key.replaceAll('"', ''))
    return { ...named, ...fromLines(linesAbove(source.text, span.startIndex), key) }
  }
}

/** The comment lines straight above a key that starts its line, without `#`. */
function linesAbove(text: string, offset: number): string[] {
  let start = offset
  while (text[start - 1] === ' ') start--
  const lines: string[] = []
  while (start > 1 && text[start - 1] === '\n') {
    const from = text.lastIndexOf('\n', start - 2) + 1
    const line = /^[ \t]*#(.*)/.exec(text.slice(from, start))?.[1]
    if (line === undefined) break
    lines.push(line)
    start = from
  }
  return lines.reverse()
}

function described(text: string): Facts {
  const [, type, doc = text] = /^\(([\w/[\]-]+)\)\s*([\s\S]*)$/.exec(text) ?? []
  return type ? { type, doc } : { doc }
}

function fromLines(all: string[], key: string): Facts {
  const facts: Facts = {}
  const start = all.findLastIndex((line) => /^ ?--(?: |$)/.test(line) || line.startsWith(` ${key} -- `))
  const prose: string[] = []
  let inSchema = false
  for (const [index, line] of all.entries()) {
    const [, tag, text = ''] =
      /^ ?@(default|section|ignored?|raw|notationType|schema)\b(?: -- ?)?(.*)$/.exec(line) ?? []
    if (tag === 'schema' && text.trim() === '') inSchema = !inSchema
    else if (tag?.startsWith('ignore')) facts.hidden = true
    else if (index < start) continue
    else if (tag === 'default' && text.trim()) facts.default = asWritten(text.replaceAll('`', ''))
    else if (tag === 'section' && text.trim()) facts.section = text.trim()
    // Charts write `##` for notes that are not for the README.
    else if (!tag && !inSchema && !line.startsWith('#')) prose.push(line.replace(/^ /, ''))
  }
  return start < 0 ? facts : { ...facts, ...described(prose.join('\n').replace(/^(?:\S+ )?-- ?/, '')) }
}
