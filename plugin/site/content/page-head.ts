import { readFileSync } from 'node:fs'
import { parse } from 'yaml'
import { isMap } from '../../../directives/shapes.js'
import { parsePage } from '../../../src/markdown/parse-page.js'
import { decode } from '../../../src/node/decode.js'
import { plainText } from '../../hosts/plain-text.js'

/** What the navigation needs of a page. */
export interface PageHead {
  title?: string
  /** Its name in the navigation, where that is not its title. */
  label?: string
  /** A heading above its entry in the navigation. */
  navHeading?: string
  /** Counts on the home page only. */
  siteName?: string
  description?: string
  order?: number
}

const FRONT_MATTER = /^(---|\+\+\+)[ \t]*\n((?:.*\n)*?)\1[ \t]*(?:\n|$)/
const FENCE_OR_COMMENT = /^ {0,3}(`{3,}|~{3,})[\s\S]*?^ {0,3}\1|<!--[\s\S]*?-->/gm
const TOP_HEADING = /^ {0,3}#[ \t]+(.+)|^(\S.*)\n {0,3}=+[ \t]*$|<h1\b[^>]*>([\s\S]*?)<\/h1>/m
export const CUSTOM_ID = /\s*\{#([\w.:-]+)\}\s*$/

/** Nothing for a binary file, or one that has just gone. */
export function readMarkdown(path: string): string | undefined {
  try {
    return decode(readFileSync(path))?.text
  } catch {
    return undefined
  }
}

/** Reads no more than it must: the first answer of a site waits for the heads of all its pages. */
export function readHead(markdown: string): PageHead {
  const text = markdown.replace(/\r\n?/g, '\n')
  const [whole = '', marker, body = ''] = FRONT_MATTER.exec(text) ?? []
  const matter = readMatter(marker === '+++' ? body.replace(/^(\w+)\s*=\s*/gm, '$1: ').split(/^\[/m)[0] : body)
  const order = Number(matter.order ?? matter.sidebar_position ?? matter.nav_order ?? matter.weight)
  return {
    title: wordsIn(matter.title) ?? topHeading(text.slice(whole.length)),
    label: wordsIn(matter.nav_title ?? matter.sidebar_label ?? matter.linkTitle),
    navHeading: wordsIn(matter.nav_heading),
    siteName: wordsIn(matter.site_name),
    description: wordsIn(matter.description),
    order: Number.isFinite(order) ? order : undefined,
  }
}

const wordsIn = (value: unknown) => (typeof value === 'string' && value.trim()) || undefined

function readMatter(yaml = ''): Record<string, unknown> {
  try {
    // The failsafe schema keeps `title: 1.10` as it was typed.
    const matter: unknown = yaml && parse(yaml, { schema: 'failsafe', logLevel: 'error' })
    return isMap(matter) ? matter : {}
  } catch {
    // Not YAML, as `title: Errors: a list` is not. The title is plain enough all the same.
    return { title: /^title:(.*)/m.exec(yaml)?.[1] }
  }
}

function topHeading(markdown: string): string | undefined {
  const [, hashed, underlined, tagged] = TOP_HEADING.exec(markdown.replace(FENCE_OR_COMMENT, '')) ?? []
  const written = (hashed ?? underlined ?? tagged ?? '').replace(CUSTOM_ID, '').replace(/\s+/g, ' ')
  // A badge, `[![CI][image]][target]`, is not part of the title.
  const line = written.replace(/\[!\[.*?\]\[.*?\]\]\[.*?\]/g, '')
  return wordsIn(/[`*_[<&\\~#]/.test(line) ? plainText(parsePage(`# ${line}`)) : line)
}
