import type { Env, MarkdownIt, Token } from 'markdown-it'
import type { Root } from 'mdast'
import { findRequests } from '../../../directives/find.js'
import { findIgnored } from '../../../directives/ignored.js'
import { plainFences } from '../../../directives/plain-fences.js'
import { parsePage } from '../../../src/markdown/parse-page.js'
import { mapSurroundings, type Surroundings } from '../../../src/markdown/surroundings.js'
import type { Page } from '../../../src/page/page.js'
import type { Filler, Outcome } from '../filler.js'
import { fitTables } from '../fit/tables.js'
import { withTruePlaces } from '../true-place.js'
import { findStored, showStored } from './stored.js'
import { addRequestSyntax, pageTextOf, requestOf } from './syntax.js'
import { toTokens, withBreaks } from './tokens.js'

/** What hosts pass about the page. With VitePress's `rewrites`, only `realPath` is where the file is. */
export interface PageEnv extends Env {
  path?: string
  realPath?: string
  includes?: string[]
  /** Eleventy. */
  page?: { inputPath?: string; url?: string }
}

interface Host {
  onOutcome(outcome: Outcome, env: PageEnv): void
  /** For a render that names no page. */
  pageOf?(text: string): string | undefined
}

export const isMarkdownIt = (value: unknown): value is MarkdownIt =>
  typeof (value as Partial<MarkdownIt> | undefined)?.renderInline === 'function'

/**
 * Requests are answered just before rendering. By then emoji, typographer, linkify and attribute rules have all run,
 * whatever their order, and none of them sees a source's text.
 */
export function installTables(md: MarkdownIt, filler: Filler, { onOutcome, pageOf }: Host): void {
  addRequestSyntax(md)
  const render = md.renderer.render.bind(md.renderer)

  function answer(page: Page, token: Token, surroundings?: Map<number, Surroundings>): Token[] {
    const written = requestOf(token)
    if (written) {
      const nodes = page.resolve(written, surroundings?.get(written.line))
      fitTables(nodes)
      return toTokens(md, nodes)
    }
    if (!token.children?.some(requestOf)) return [token]
    // A copy, so that tokens which are rendered twice are answered twice.
    const children = token.children.flatMap((child) => answer(page, child))
    return [Object.assign(Object.create(token), { children })]
  }

  md.renderer.render = (tokens, options, env: PageEnv = {}) => {
    const text = pageTextOf(tokens)
    if (text === undefined) return render(tokens, options, env)
    // What is around a request is read as `check` reads it. Plain fences need nothing of that.
    const tree: Root = plainFences(text) ? { type: 'root', children: [] } : parsePage(text)
    const stored = findStored(tokens, tree)
    const requestLines = new Set(tokens.flatMap((token) => requestOf(token)?.line ?? []))
    const ignored = findIgnored(tree, text).filter(({ line }) => !requestLines.has(line))
    if (
      stored.length + ignored.length === 0 &&
      !tokens.some((token) => requestOf(token) || token.children?.some(requestOf))
    )
      return render(tokens, options, env)

    let answers: Token[][] = []
    const path = env.realPath ?? env.path ?? env.page?.inputPath ?? pageOf?.(text)
    const outcome = filler.fill({ path }, (page) => {
      for (const id of tokens.map((token) => token.attrGet('id'))) if (id) page.anchors?.reserve(String(id))
      page.reportIgnored(ignored)
      const surroundingsOf = mapSurroundings(tree)
      const byLine = new Map(findRequests(tree).map(({ written, node }) => [written.line, surroundingsOf(node)]))
      answers = tokens.map((token) => answer(page, token, byLine))
      for (const span of stored) {
        showStored(page, span, { text, depth: surroundingsOf(span.region.opening).depth }, answers, {
          toTokens: (nodes) => toTokens(md, nodes),
          renderCell: (cell) => md.renderer.renderInline(withBreaks(md, cell.children ?? []), options, env),
        })
      }
    })
    onOutcome(withTruePlaces(outcome, text, env.includes), env)
    return render(answers.flat(), options, env)
  }
}
