import { relative } from 'pathe'
import type { DefinitionInput } from '../../directives/definitions.js'
import type { RequestOptions } from '../../directives/options.js'

/** A request as an author would write it, but with paths from the project root. */
export type Draft = Omit<RequestOptions, 'file' | 'fields' | 'symbol' | 'include' | 'exclude' | 'extra'> & {
  file: string[]
  symbol?: string | string[]
  fields?: Record<string, DefinitionInput>
  include?: string[]
  exclude?: string[]
  extra?: string[]
}

const ORDER = 'file query symbol of depth where fields as columns sort include exclude extra'.split(' ')

/** The request for a page in `folder`, which is relative to the root too. Without one, its paths start with `@/`. */
export function requestOf(draft: Draft, folder?: string): RequestOptions {
  const written = draft.file.map((pattern) => {
    const [, not, path = ''] = /^(!?)(.*)$/s.exec(pattern) ?? []
    return not + (folder === undefined ? `@/${path}` : relative(`/${folder}`, `/${path}`))
  })
  const all = {
    ...draft,
    file: written.length === 1 ? written[0] : written,
    query: draft.query === 'enum_variant' ? undefined : draft.query,
  }
  const rank = (key: string) => (ORDER.includes(key) ? ORDER.indexOf(key) : ORDER.length)
  const entries = Object.entries(all).filter(([, value]) => value && !(Array.isArray(value) && value.length === 0))
  return Object.fromEntries(entries.sort(([a], [b]) => rank(a) - rank(b))) as RequestOptions
}
