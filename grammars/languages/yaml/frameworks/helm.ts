import type { Facts, Source, Span } from '../../../model/index.js'
import { asWritten } from '../../../model/values.js'

/** `# image.tag -- Text` of helm-docs, and `## @param image.tag [string] Text` of Bitnami's generator. */
const BY_KEY = /^[ \t]*(?:- +)?(?:# ([^\s@#]\S*) -- |## @(param|extra|skip|section) +(\S+) *)(.*)$/gm

/** What the comments of a Helm chart say of each key. */
export function helmNotes(source: Source): (key: string, span: Span) => Facts {
  const byKey = new Map<string, Facts>()
  let section: string | undefined
  // `# Careful -- this is slow` names no key.
  const isKey = (word: string) => /[.[]./.test(word) || source.text.includes(`${word}:`)
  for (const { 1: dashed, 2: tag, 3: word = '', 4: rest = '', index } of source.text.matchAll(BY_KEY)) {
    if (dashed) byKey.set(dashed, fromLines(linesFrom(source.text, index), dashed, isKey))
    else if (tag === 'section') section = `${word} ${rest}`.trim()
    else if (tag === 'skip') byKey.set(word, { hidden: true })
    else byKey.set(word, { section, doc: rest.replace(/^\[[^\]]*\]\s+/, '') })
  }
  return (key, span) => {
    const named = byKey.get(key) ?? byKey.get(key.replaceAll('"', ''))
    const above = fromLines(linesAbove(source.text, span.startIndex), key, isKey)
    return { ...named, ...above, doc: above.doc || (named?.doc ?? above.doc) }
  }
}

/** The comment lines from this offset on, up to the next description, without `#`. */
function linesFrom(text: string, offset: number): string[] {
  const comment = /[ \t]*(?:- +)?#(.*)\n?/y
  comment.lastIndex = offset
  const lines: string[] = []
  for (let line = comment.exec(text)?.[1]; line !== undefined; line = comment.exec(text)?.[1]) {
    if (lines.length > 0 && (/^ ?(?:[^\s@]\S* )?--(?: |$)/.test(line) || line.startsWith('#'))) break
    lines.push(line)
  }
  return lines
}

/** The comment lines straight above a key that starts its line, without `#`. */
function linesAbove(text: string, offset: number): string[] {
  let start = offset
  while (text[start - 1] === ' ') start--
  const lines: string[] = []
  while (start > 1 && text[start - 1] === '\n') {
    const from = text.lastIndexOf('\n', start - 2) + 1
    const [, dash, line] = /^[ \t]*(- +)?#(.*)/.exec(text.slice(from, start)) ?? []
    if (line === undefined) break
    lines.push(line)
    // A comment above the dash describes the whole item.
    if (dash) break
    start = from
  }
  return lines.reverse()
}

function described(text: string): Facts {
  const [, type, doc = text] = /^\(([\w/[\]-]+)\)\s*([\s\S]*)$/.exec(text) ?? []
  return type ? { type, doc } : { doc }
}

/** The lines of a comment, without the descriptions that name other keys, each of which runs up to the next one. */
function linesAbout(key: string, lines: string[], isKey: (word: string) => boolean): string[] {
  let isOthers = false
  return lines.filter((line) => {
    const [opens, name] = /^ ?(?:([^\s@#]\S*) )?--(?: |$)/.exec(line) ?? []
    if (opens && (!name || isKey(name))) isOthers = name !== undefined && name !== key && !key.endsWith(`.${name}`)
    return !isOthers
  })
}

function fromLines(written: string[], key: string, isKey: (word: string) => boolean): Facts {
  const all = linesAbout(key, written, isKey)
  const facts: Facts = all.length < written.length ? { doc: '' } : {}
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
