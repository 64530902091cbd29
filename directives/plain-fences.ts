import type { Written } from './written.js'

/** A fence at the left margin, by offsets into the page. */
export interface PlainFence {
  written: Written & { kind: 'fence' }
  start: number
  end: number
}

const OTHER_SPELLINGS =
  /:[ {]*source[-_]?(?:tab|value)|(?:<!--|\{\s*\/\*)[^>]{0,40}source[-_]?tab|[`~]{3} ?(?!sourcetable\b)s[a-z]{8,11}\s+[\w-]+:|\0/i
const OPENING = /^(`{3,}(?!.*`)|~{3,})[ \t]*(.*?)[ \t]*$/
const FRONT_MATTER = /^(---|\+\+\+)[ \t]*(?:\r\n?|\n)(?:[\s\S]*?[\r\n])??\1[ \t]*(?=[\r\n]|$)/
/** Outside a fence, what could start an HTML block or an indented fence; either changes what later lines mean. */
const NEEDS_PARSER = /^ {0,3}<|^ {1,3}(?:```|~~~)|(?:```|~~~).*(?:source[-_]?tab|[&\\])/i
/** A request that depends on the text around it. */
const NEEDS_SURROUNDINGS = /prose|sections/

/**
 * The requests of a page whose fences all appear at the left margin, found without parsing its markdown; nothing for
 * any other page. A fence at the margin ends every list and quote, so only HTML and other fences can hide it.
 */
export function plainFences(markdown: string, path?: string): PlainFence[] | undefined {
  if (path?.endsWith('.mdx') || OTHER_SPELLINGS.test(markdown) || markdown.startsWith('\ufeff')) return undefined
  const bodyStart = FRONT_MATTER.exec(markdown)?.[0].length ?? 0
  if (bodyStart === 0 && /^(?:---|\+\+\+)/.test(markdown)) return undefined
  const fences: PlainFence[] = []
  let open: { closing: RegExp; isOurs: boolean; line: number; start: number; body: string[] } | undefined
  let line = 0

  for (const { 1: text = '', index } of markdown.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    line++
    if (index < bodyStart) continue
    if (open?.closing.test(text)) {
      const written = { kind: 'fence', body: open.body.join('\n'), line: open.line, column: 1 } as const
      if (open.isOurs && NEEDS_SURROUNDINGS.test(written.body)) return undefined
      if (open.isOurs) fences.push({ written, start: open.start, end: index + text.length })
      open = undefined
    } else if (open) open.body.push(text)
    else {
      const [, marks, info = ''] = OPENING.exec(text) ?? []
      const isOurs = info.toLowerCase() === 'sourcetable'
      if (!isOurs && (marks ? /[&\\]|source[-_]?tab/i.test(info) : NEEDS_PARSER.test(text))) return undefined
      if (marks)
        open = {
          closing: new RegExp(`^ {0,3}${marks}+[ \\t]*$`),
          isOurs,
          line,
          start: index,
          body: [],
        }
    }
  }
  return open ? undefined : fences
}
