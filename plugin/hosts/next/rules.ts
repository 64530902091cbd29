import type { Use } from '../bundler/webpack.js'

export interface Loaders {
  before: Use
  after: Use
}

const MDX_LOADER =
  /(?:^|[\\/])(?:@next[\\/]mdx[\\/]|@mdx-js[\\/]loader|nextra[\\/]loader|fumadocs-mdx[\\/](?:webpack[\\/]mdx|loader-mdx))/

function isMdxLoader(item: unknown): boolean {
  const { loader = '', options = {} }: Use = typeof item === 'string' ? { loader: item } : Object(item)
  // With these options, Nextra's loader writes the list of pages.
  return MDX_LOADER.test(loader) && !('contentDir' in Object(options) || 'locales' in Object(options))
}

/** Copies rules of webpack or Turbopack, with our loaders around each MDX loader. Nothing if there is none. */
export function surroundMdxLoaders(rules: unknown[], { before, after }: Loaders): unknown[] | undefined {
  let count = 0

  function surround(item: unknown): unknown[] {
    if (!isMdxLoader(item)) return [item]
    count++
    return [after, item, before]
  }

  function copy(rule: unknown): unknown {
    if (Array.isArray(rule)) return rule.map(copy)
    if (typeof rule !== 'object' || !rule) return rule
    const entries = Object.entries(rule).map(([key, value]) => {
      if (key === 'oneOf' || key === 'rules') return [key, copy(value)]
      const isList = (key === 'use' || key === 'loaders') && [value].flat().some(isMdxLoader)
      return [key, isList ? [value].flat().flatMap(surround) : value]
    })
    return Object.fromEntries(entries)
  }

  const copies = rules.map(copy)
  return count > 0 ? copies : undefined
}
