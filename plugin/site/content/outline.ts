import { basename, dirname, join } from 'pathe'
import { attempt } from '../../../directives/problem.js'
import { disk } from '../../../src/node/disk.js'
import { DEFAULT_LIMITS } from '../../../src/settings.js'
import { type Dependencies, Trail } from '../../../src/sources/dependencies.js'
import { createIgnoreTest } from '../../../src/sources/gitignore.js'
import { ProjectFiles } from '../../../src/sources/project-files.js'
import { stampOf } from '../../live/stamp.js'
import { RECORD, readRecord } from './build-record.js'
import { type PageHead, readHead, readMarkdown } from './page-head.js'
import { isMarkdown, isMedia, isPrivate, publicFile } from './site-files.js'

/** A page, or a folder together with its index. */
export interface Entry extends PageHead {
  /** `guide` for guide.md, `api/` for a folder, and empty for the site's own. */
  route: string
  title: string
  /** The markdown file, relative to the site's folder. None for a folder whose index we write. */
  file?: string
  children: Entry[]
}

/** The pages of a site, as the folder holds them. */
export interface Outline {
  folder: string
  /** The site's name. */
  name: string
  home: Entry
  /** In reading order. */
  byRoute: Map<string, Entry>
  byFile: Map<string, Entry>
  icon?: string
  dependencies: Dependencies
  heads: Map<string, { stamp: string; head: PageHead }>
}

const INDEX_NAMES = [/^index\.\w+$/i, /^readme\.\w+$/i]
const ICONS = ['favicon.svg', 'favicon.png', 'favicon.ico']
const stemOf = (name: string) => name.replace(/\.\w+$/, '')

/** `folder` is a real path. `previous` saves reading the pages that have not changed. */
export function readOutline(folder: string, previous?: Outline): Outline {
  // With the site as the root, only its own .gitignore files count: the folder itself may be ignored further up.
  const files = new ProjectFiles(disk, folder, [], DEFAULT_LIMITS)
  const trail = new Trail()
  const isIgnored = createIgnoreTest(files, trail)
  const heads: Outline['heads'] = new Map()
  /** What a build wrote into the site's own folder, as `build .` does. Its markdown must not become pages. */
  const built = new Set<string>()

  function readPage(file: string, route: string, fallback: string): Entry {
    const path = join(folder, file)
    const stamp = stampOf(path, 'files')
    const before = previous?.heads.get(file)
    const head = before?.stamp === stamp ? before.head : readHead(readMarkdown(path) ?? '')
    heads.set(file, { stamp, head })
    trail.files.add(path)
    return { ...head, route, file, title: head.title ?? fallback, children: [] }
  }

  function readFolder(route: string, title: string): Entry {
    const pages = new Map<string, string>()
    const children: Entry[] = []
    const listing = attempt([], undefined, () => files.list(join(folder, route), trail)) ?? []
    if (listing.some(({ name }) => name === RECORD))
      for (const name of readRecord(join(folder, route)).keys()) built.add(join(folder, route, name))
    for (const { name, kind } of listing) {
      const path = join(folder, route, name)
      if (built.has(path) || isPrivate(name) || (kind === 'file' && !isMarkdown(name))) continue
      if (attempt([], undefined, () => isIgnored(path, kind === 'folder'))) continue
      if (kind === 'file') {
        if (publicFile(folder, route + name, isMarkdown)) pages.set(stemOf(name), name)
      } else if (files.realPath(path) === path) children.push(readFolder(`${route}${name}/`, titleFrom(name)))
    }
    const names = [...pages.values()]
    const index = INDEX_NAMES.flatMap((pattern) => names.filter((name) => pattern.test(name)))[0]
    for (const [stem, name] of pages) {
      if (name !== index) children.push(readPage(route + name, route + stem, titleFrom(stem)))
    }
    return {
      ...(index ? readPage(route + index, route, title) : { route, title }),
      children: toldApart(children.filter((child) => child.file || child.children.length > 0)).sort(inReadingOrder),
    }
  }

  const home = readFolder('', titleFrom(basename(/\/(?:docs?|site)$/i.test(folder) ? dirname(folder) : folder)))
  const entries = flatten(home)
  return {
    folder,
    name: home.siteName ?? home.title,
    home,
    byRoute: new Map(entries.map((entry) => [entry.route, entry])),
    byFile: new Map(entries.flatMap((entry) => (entry.file ? [[entry.file, entry]] : []))),
    icon: ICONS.find((name) => publicFile(folder, name, isMedia)),
    dependencies: trail.dependencies(),
    heads,
  }
}

export const labelOf = ({ label, title }: Entry): string => label ?? title

const flatten = (entry: Entry): Entry[] => [entry, ...entry.children.flatMap(flatten)]

/** Some projects head every page with their own name. Siblings that share a title are known by their files' names. */
function toldApart(siblings: Entry[]): Entry[] {
  const counts = new Map<string, number>()
  for (const entry of siblings) counts.set(labelOf(entry), (counts.get(labelOf(entry)) ?? 0) + 1)
  return siblings.map((entry) =>
    counts.get(labelOf(entry)) === 1 ? entry : { ...entry, title: titleFrom(basename(entry.route)) },
  )
}

/** `02-getting_started` reads "Getting started". */
function titleFrom(name: string): string {
  const words = name.replace(/^\d{1,3}[-_ ]+(?=\D)/, '').replace(/[-_]+/g, ' ')
  return words.charAt(0).toUpperCase() + words.slice(1) || 'Home'
}

/** By `order`; then pages before folders; then by name, with `2` before `10` and whatever the locale. */
function inReadingOrder(a: Entry, b: Entry): number {
  const rank = ({ order }: Entry) => order ?? Number.MAX_SAFE_INTEGER
  const isFolder = ({ children }: Entry) => Number(children.length > 0)
  const key = ({ route }: Entry) => route.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'))
  return rank(a) - rank(b) || isFolder(a) - isFolder(b) || (key(a) < key(b) ? -1 : 1)
}
