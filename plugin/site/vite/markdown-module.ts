import { randomUUID } from 'node:crypto'
import { dirname, join } from 'pathe'
import { disk } from '../../../src/node/disk.js'
import type { Page } from '../../../src/page/page.js'
import { renderArticle } from '../content/article.js'
import { splitLocal } from '../content/links.js'
import { isMedia } from '../content/site-files.js'

/** A module whose default export is the page as HTML. Its images are imports, so that Vite bundles them. */
export async function markdownModule(page: Page, path: string): Promise<string> {
  const imports: string[] = []
  // No text of a page or a source can pass for this.
  const slot = randomUUID()

  function relink(url: string): string {
    const local = splitLocal(url)
    if (!local || local.path.startsWith('/') || !isMedia(local.path)) return url
    const target = join(dirname(path), local.path)
    if (!disk.stat(target)) return url
    imports.push(`import asset${imports.length} from ${JSON.stringify(`${target}?url`)}\n`)
    return `${slot}${imports.length - 1}${slot}${local.suffix.replace(/^[^#]*/, '')}`
  }

  const { html } = await renderArticle(page, path, relink, false)
  const parts = html.split(slot).map((part, index) => (index % 2 === 0 ? stringLiteral(part) : `asset${part}`))
  return `${imports.join('')}export default ${parts.join(' + ')}\n`
}

/** Some plugins replace `import.meta.env` and `process.env` as text, and Vite its own `__VITE_ASSET__`. */
const stringLiteral = (text: string) =>
  JSON.stringify(text)
    .replace(/(?<=import|process)\./g, '\\x2e')
    .replaceAll('__VITE', '\\x5f_VITE')
