import { dirname, isAbsolute, join, relative, resolve } from 'pathe'
import type { Request } from '../../directives/options.js'
import { attempt, type Fault, warning } from '../../directives/problem.js'
import { isInside } from '../sources/access.js'
import type { Trail } from '../sources/dependencies.js'
import { globTest, splitGlob } from '../sources/patterns.js'
import type { ProjectFiles } from '../sources/project-files.js'

/** Where `docusaurus docs:version` copies pages: `SITE/[PLUGIN_]versioned_docs/version-NAME/PAGE`. */
const COPY = /^((.*)\/(?:([^/]+)_)?versioned_docs\/version-([^/]+))\/(.+)$/
/** It copies a translation to a folder beside the original, so the paths still hold. */
const TRANSLATION = /^((.*)\/i18n\/[^/]+\/docusaurus-plugin-content-docs(-[^/]+)?\/version-([^/]+))\/(.+)$/
const CONFIGS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `docusaurus.config.${extension}`)

export interface PagePlace {
  files: ProjectFiles
  /** With its folder's symlinks resolved. */
  path: string
  trail: Trail
}

export interface Versioning {
  /** What the request's paths are relative to. */
  folder: string
  ref?: string
  /** For a copy that would show today's source. */
  warning?: Fault
}

/** How a request is read on a page that `refs` names, or that is a versioned copy. `check` and the hosts share this. */
export function versioningOf(page: PagePlace, request: Request, refs: Record<string, string> = {}): Versioning {
  const { files, path } = page
  const copy = COPY.exec(path)
  const [, copies = '', site, plugin, version, rest = ''] = copy ?? TRANSLATION.exec(path) ?? []
  const names = [relative(files.root, path), ...(site === undefined ? [] : [relative(site, path)])]
  const matches = (glob: string) => {
    const plain = glob.replace(/^(?:\.|@)\//, '').replace(/\/$/, '')
    return names.some((name) => isInside(plain, name) || globTest([plain, `${plain}/**`], { dot: true })(name))
  }
  const ref = request.ref ?? Object.entries(refs).find(([glob]) => matches(glob))?.[1]
  const here = dirname(path)
  if (site === undefined || !isInside(files.root, copies)) return { folder: here, ref }

  const written = request.file.find((pattern) => !/^(?:!|@\/)/.test(pattern) && !isAbsolute(pattern))
  const targetFrom = (folder: string) => resolve(folder, splitGlob(written ?? '').base)
  const isFoundFrom = (folder: string) => {
    attempt([], undefined, () => files.admit(targetFrom(folder), 'file', page.trail))
    return written !== undefined && files.isThere(targetFrom(folder))
  }
  // A source beside the page was copied with it, and is already as it was.
  if (isInside(copies, targetFrom(here)) && isFoundFrom(here)) return { folder: here, ref: request.ref }

  const original = copy ? dirname(join(originalFolder(page, { site, copies, plugin }), rest)) : here
  // The paths of a copy may have been corrected for where it now is.
  const folder = !isFoundFrom(original) && isFoundFrom(here) ? here : original
  if (ref !== undefined) return { folder, ref }
  const entry = `"${relative(files.root, copies)}/**": "v${version}"`
  const message = `This page is for version ${version}, but shows today's source. Give it a ref in the setting "refs", such as { ${entry} }.`
  return { folder, warning: warning('unknown-ref', message) }
}

/**
 * The folder that was copied. The site's config names it, but is code that we don't run. So of the default and every
 * `path: '…'` in its text, this takes the folder that shares the most entries with the copy.
 */
function originalFolder({ files, trail }: PagePlace, copy: { site: string; copies: string; plugin?: string }): string {
  const quietly = <T>(work: () => T) => attempt([], undefined, work)
  const config = CONFIGS.map((name) => quietly(() => files.read(join(copy.site, name), trail).text)).find(Boolean) ?? ''
  const named = [...config.matchAll(/\bpath["']?\s*:\s*(?:[\w.]+\([\w.]+,\s*)?["'`]([^"'`]+)["'`]/g)].map(
    ([, path]) => path,
  )
  const namesIn = (folder: string) => quietly(() => files.list(folder, trail).map(({ name }) => name)) ?? []
  const copied = new Set(namesIn(copy.copies))
  const scored = [copy.plugin ?? 'docs', ...named, 'docs'].map((path = '') => {
    const folder = files.realPath(resolve(copy.site, path))
    const names = namesIn(folder)
    const shared = names.filter((name) => copied.has(name)).length
    return { folder, score: shared / (names.length + copied.size - shared || 1) }
  })
  return scored.reduce((best, next) => (next.score > best.score ? next : best)).folder
}
