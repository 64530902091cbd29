import { dirname, join, relative } from 'pathe'
import { attempt } from '../../../directives/problem.js'
import { isInside } from '../../../src/sources/access.js'
import type { Trail } from '../../../src/sources/dependencies.js'
import type { ProjectFiles } from '../../../src/sources/project-files.js'
import { createLinker } from '../../../src/sources/source-url.js'
import { type Addresses, decodePath } from './addresses.js'
import type { Entry, Outline } from './outline.js'
import { assetType, LLMS_NAME, publicFile } from './site-files.js'

/** Gives the address to publish for one that a page wrote. `embedded` is for an image or the like, not a link. */
export type Relink = (url: string, embedded: boolean) => string

/** Nothing for an address that names no local file: `https://…`, `mailto:…`, `#part`. */
export function splitLocal(url: string): { path: string; suffix: string } | undefined {
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/|[#?]|$)/i.test(url)) return undefined
  const end = url.search(/[#?]|$/)
  return { path: decodePath(url.slice(0, end)).replaceAll('\\', '/'), suffix: url.slice(end) }
}

/** The page that a name means, however it is spelled: `guide.md`, `guide`, `guide.html`, `api`, `api/README.md`. */
export function findEntry({ byFile, byRoute }: Outline, name: string): Entry | undefined {
  const stem = name.replace(/\.html$/, '')
  const folder = stem.replace(/(^|\/)index$/, '$1')
  const spelled = byRoute.get(name) ?? byFile.get(name) ?? byRoute.get(stem) ?? byFile.get(`${stem}.md`)
  return spelled ?? byRoute.get(folder) ?? byRoute.get(`${stem}/`) ?? byRoute.get(stem.replace(/\/$/, ''))
}

/** Where a path that the page at `from` wrote leads: on the disk, in the site's folder, and among the pages. */
export function locate(outline: Outline, from: string, path: string): { target: string; name: string; entry?: Entry } {
  const target = join(path.startsWith('/') ? outline.folder : dirname(from), path)
  const name = relative(outline.folder, target)
  return { target, name, entry: findEntry(outline, name && target.endsWith('/') ? `${name}/` : name) }
}

interface LinkContext {
  outline: Outline
  addresses: Addresses
  /** The page's path. */
  path: string
  project: ProjectFiles
  sourceUrl?: string
  trail: Trail
  /** Receives the names of the files that the page needs. */
  assets: Set<string>
}

export function createRelink({ outline, addresses, path, project, sourceUrl, trail, assets }: LinkContext): Relink {
  /** The site does not publish `../src/main.rs`, but the repository does. */
  function inRepository(target: string): string | undefined {
    if (!isInside(project.root, target) || !project.system.stat(target)) return undefined
    return attempt([], undefined, () => createLinker(project, sourceUrl, trail)(target, 1).replace(/#.*/, ''))
  }

  return (url, embedded) => {
    const local = splitLocal(url)
    if (!local) return url
    const { target, name, entry } = locate(outline, path, local.path)
    if (entry) return addresses.page(entry.route) + local.suffix
    if (name === LLMS_NAME) return addresses.file(name) + local.suffix
    if (assetType(name) && isInside(outline.folder, target)) trail.files.add(target)
    if (publicFile(outline.folder, name, assetType)) {
      assets.add(name)
      return addresses.file(name) + local.suffix
    }
    const published = embedded ? undefined : inRepository(target)
    return published ? published + local.suffix : url
  }
}

const TAG = /<!--[\s\S]*?-->|<[a-z][^<>]*>/gi
const ADDRESS_ATTRIBUTE = /(\s(href|src|poster|srcset)\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/gi

/** The names that a link to this HTML may give after `#`. */
export function idsIn(html: string): Set<string> {
  const tags = (html.match(TAG) ?? []).filter((tag) => !tag.startsWith('<!'))
  const ids = tags.flatMap((tag) => [...tag.matchAll(/\s(?:id|name)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/gi)])
  return new Set(ids.map(([, double, single, bare]) => double ?? single ?? bare ?? ''))
}

/** Relinks HTML that the author wrote, as in `<img src="logo.png" width="80">`. */
export function relinkHtml(html: string, relink: Relink): string {
  function relinkAttribute(_: string, start: string, name: string, double?: string, single?: string, bare?: string) {
    const value = double ?? single ?? bare ?? ''
    const kind = name.toLowerCase()
    const isList = kind === 'srcset' && !value.includes('data:')
    const relinked = isList
      ? value.replace(/(?<=^\s*|,\s*)[^\s,]+/g, (url) => relink(url, true))
      : relink(value, kind !== 'href')
    return `${start}"${relinked.replaceAll('"', '&quot;')}"`
  }
  return html.replace(TAG, (tag) => (tag.startsWith('<!') ? tag : tag.replace(ADDRESS_ATTRIBUTE, relinkAttribute)))
}
