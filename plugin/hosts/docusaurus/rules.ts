import type { Compiler, Use } from '../bundler/webpack.js'

interface MdxOptions {
  beforeDefaultRemarkPlugins?: unknown[]
  remarkPlugins?: unknown[]
  processors?: unknown
}

export interface Additions {
  /** Remark plugins for before and after those of Docusaurus. */
  first: unknown
  last: unknown
  loader: Use
}

const isMdxLoader = (use: Use | undefined) => /@docusaurus[\\/]mdx-loader[\\/]/.test(use?.loader ?? '')

/**
 * Each content plugin has an MDX rule and remark plugins of its own; this adds ours to them all, and says how many
 * there were. Rules are copied, since Docusaurus uses some of them for more than one compiler.
 */
export function extendMdxRules({ options: { module } }: Compiler, additions: Additions): number {
  let count = 0
  module.rules = module.rules.map((rule) => {
    const uses = (rule as { use?: Use[] } | undefined)?.use
    if (!Array.isArray(uses) || !uses.some(isMdxLoader)) return rule
    count++
    const use = uses.flatMap((item) => (isMdxLoader(item) ? [additions.loader, extended(item, additions)] : [item]))
    return { ...(rule as object), use }
  })
  return count
}

function extended(use: Use, { first, last }: Additions): Use {
  // Without the processors that were made ahead, the loader makes them again from these lists.
  const { processors: _, beforeDefaultRemarkPlugins = [], remarkPlugins = [], ...rest }: MdxOptions = use.options ?? {}
  const options = {
    ...rest,
    beforeDefaultRemarkPlugins: [first, ...beforeDefaultRemarkPlugins],
    remarkPlugins: [...remarkPlugins, last],
  }
  return { ...use, options }
}
