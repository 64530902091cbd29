import type { Root } from 'mdast'
import remarkFrontmatter from 'remark-frontmatter'
import remarkGfm from 'remark-gfm'
import remarkParse from 'remark-parse'
import { unified } from 'unified'
import { remarkMdxBlocks, remarkRequestSyntax } from '../../directives/syntax.js'

/** Markdown as our own commands and site read it: GFM, front matter and our two directives. */
export function parsePage(markdown: string, path?: string): Root {
  return unified()
    .use(remarkParse)
    .use(remarkFrontmatter, ['yaml', 'toml'])
    .use(remarkGfm)
    .use(remarkRequestSyntax)
    .use(path?.endsWith('.mdx') ? [remarkMdxBlocks] : [])
    .parse(markdown)
}
