import type { Env, MarkdownIt, Token } from 'markdown-it'
import type { Page } from '../../../src/page/page.js'
import type { Filler, Outcome } from '../filler.js'
import { fitTables } from '../fit/tables.js'
import { withTruePlaces } from '../true-place.js'
import { findStored, showStored } from './stored.js'
import { addRequestSyntax, pageTextOf, requestOf } from './syntax.js'
import { toTokens, withBreaks } from './tokens.js'

/** What hosts tell of the page. With VitePress's `rewrites`, only `realPath` is where the file is. */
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

  function answer(page: Page, token: Token): Token[] {
    const written = requestOf(token)
    if (written) {
      const nodes = page.resolve(written)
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
    const stored = findStored(tokens, text)
    if (stored.length === 0 && !tokens.some((token) => requestOf(token) || token.children?.some(requestOf)))
      return render(tokens, options, env)

    let answers: Token[][] = []
    const path = env.realPath ?? env.path ?? env.page?.inputPath ?? pageOf?.(text)
    const outcome = filler.fill({ path }, (page) => {
      for (const id of tokens.map((token) => token.attrGet('id'))) if (id) page.anchors?.reserve(String(id))
      answers = tokens.map((token) => answer(page, token))
      for (const { region, first, last } of stored) {
        const between = { region, text, tokens: answers.slice(first, last).flat() }
        const nodes = showStored(page, between, (cell) =>
          md.renderer.renderInline(withBreaks(md, cell.children ?? []), options, env),
        )
        answers.fill([], first, last + 1)[first] = toTokens(md, nodes)
      }
    })
    onOutcome(withTruePlaces(outcome, text, env.includes), env)
    return render(answers.flat(), options, env)
  }
}
