// Decides whether an anchor was a row's, on a page that may be published by any host. Each host makes the ids of
// headings by its own rule and adds ids of its own, so all that could be such an id is given the benefit of the doubt.
import type { Request } from '../../directives/options.js'
import { Anchors } from '../../src/table/anchors.js'
import type { Row } from '../../src/table/row.js'

/** Text from elsewhere, with headings that we can't see: VitePress, mdBook, MkDocs, Jekyll, Hugo, MyST and MDX. */
const INCLUDE =
  /<!--\s*@include|\{\{#\w*include|--8<--|\{%-?\s*include|\{\{[<%]\s*(?:include|readfile)|\{include\}|^::: \w+\.\w|^import .*\.mdx?["']/m
/** A component, shortcode or directive, which may make ids. */
const COMPONENT = /<[A-Z]\w*[\s/>]|\{\{[<%]|^(?:`{3,}|:{3,})\{/m
const HOST_ID =
  /^(?:top|toc|(?:main-)?content|overview|comments|id\d+|(?:user-content|fn|fnref|footnotes?|tab|tabs)(?:[-\d].*)?)$/
const HEADING = /^[\s>]*#{1,6}[ \t]+(.+)|^(\S.*)\r?\n {0,3}(?:=+|-+)[ \t]*\r?$|<h[1-6]\b[^>]*>(.*?)<\/h[1-6]>/gm
/** `{#id}`, `{: #id}`, `[#id]`, `id="id"`, `name=id`, `(id)=`. */
const OWN_ID = /[{[][^{}[\]\n]*?#([\w.:-]+)|\b(?:id|name)=\{?["']?([^\s"'>}]+)|^\(([\w.:-]+)\)=/gm

/** What all hosts' ids for some words have in common. */
const gist = (words: string) =>
  words
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')

/** With a link's address, a tag, a leading number or all that is not ASCII left out, as some hosts do. */
function gistsOf(heading: string): string[] {
  const shown = heading.replace(/\]\(.*?\)|\]\[.*?\]|\{.*?\}/g, '')
  const forms = [heading, shown, shown.replace(/<.*?>|&\w+;|:\w+:/g, ''), shown.replaceAll('&', 'and')].map(gist)
  return [...new Set(forms.flatMap((form) => [form, form.replace(/^\d+/, ''), form.replace(/[^a-z\d]/g, '')]))]
}

export class PageAnchors {
  readonly rows = new Set<string>()
  private readonly taken = new Anchors()
  /** Of `fault-jam`: `fault-` and `jam`. The rows of some tables have no prefix. */
  private readonly prefixes = new Set<string>()
  private readonly names = new Set<string>()
  private others?: { ids: Set<string>; headings: string[]; openEnded: string[] }

  constructor(private readonly text: string) {}

  add(rows: Row[], request: Request): void {
    if (request.as === 'prose') return
    let prefix = ''
    for (const row of rows) {
      const anchor = this.taken.take(row, request.id)
      // Computed again only where it changes, which is seldom.
      if (!prefix || !anchor.startsWith(prefix))
        prefix = new Anchors().take(row, request.id).slice(0, -new Anchors().take(row, '').length)
      this.rows.add(anchor)
      this.prefixes.add(prefix)
      this.names.add(anchor.slice(prefix.length))
    }
  }

  hasLost(anchor: string): boolean {
    return !this.rows.has(anchor) && this.looksLikeRow(anchor) && !INCLUDE.test(this.text) && !this.mayBeOther(anchor)
  }

  private looksLikeRow(anchor: string): boolean {
    if (!/^[\p{Ll}\p{Lo}\d][\p{Ll}\p{Lo}\d_-]*$/u.test(anchor) || HOST_ID.test(anchor)) return false
    if ([...this.prefixes].some((prefix) => prefix && anchor.startsWith(prefix))) return true
    // The name is still there after its enum was renamed.
    const isMoved = [...this.names].some((name) => anchor.endsWith(`-${name}`))
    return (isMoved || this.prefixes.has('')) && !COMPONENT.test(this.text)
  }

  private mayBeOther(anchor: string): boolean {
    const groups = (pattern: RegExp) => [...this.text.matchAll(pattern)].map((match) => match.slice(1).join(''))
    this.others ??= {
      ids: new Set(groups(OWN_ID)),
      headings: groups(HEADING).flatMap(gistsOf),
      // What a value or an expression adds to a heading is not known here.
      openEnded: groups(HEADING)
        .flatMap((heading) => /^(.*?)(?::sourcevalue|\{\{)/.exec(heading)?.[1] ?? [])
        .map(gist),
    }
    const { ids, headings, openEnded } = this.others
    if (ids.has(anchor) || headings.includes(gist(anchor))) return true
    if (openEnded.some((start) => gist(anchor).startsWith(start))) return true
    // The second heading or row of a name gets a number.
    const first = anchor.replace(/[-_]\d{1,2}$/, '')
    const count =
      headings.filter((heading) => heading === gist(first)).length +
      Number(ids.has(first)) +
      Number(this.rows.has(first))
    return first !== anchor && count > 1
  }
}
