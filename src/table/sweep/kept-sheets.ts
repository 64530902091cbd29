import { attempt } from '../../../directives/problem.js'
import { Trail } from '../../sources/dependencies.js'
import type { ProjectFiles } from '../../sources/project-files.js'
import type { Sheet } from './sheet.js'

/** How many kinds of request keep their sheets. */
const MOST_KEPT = 8

interface Kept {
  /** By the path of the file. */
  sheets: Map<string, Sheet>
  /** The content of each file and folder that a sheet was made from. */
  contents: Map<string, string | undefined>
}

/** Where an engine keeps sheets between renders, by the kind of request. */
export type SheetStore = Map<string, Kept>

/** The sheets of the last such request whose files and folders all read as they did. */
export function recallSheets(store: SheetStore, key: string, files: ProjectFiles): Map<string, Sheet> {
  const kept = store.get(key)
  store.delete(key)
  if (!kept) return new Map()
  const trails = trailsOf(kept.sheets)
  const now = contentsOf(trails, files)
  const hasChanged = (path: string) => now.get(path) !== kept.contents.get(path) || !kept.contents.has(path)
  const stale = new Set([...trails].filter((trail) => pathsOf(trail).some(hasChanged)))
  const users = new Map<Trail, Trail[]>()
  for (const trail of trails) for (const used of trail.used) if (!users.get(used)?.push(trail)) users.set(used, [trail])
  for (const trail of stale) for (const user of users.get(trail) ?? []) stale.add(user)
  return new Map([...kept.sheets].filter(([, { trail }]) => !stale.has(trail)))
}

export function keepSheets(store: SheetStore, key: string, files: ProjectFiles, sheets: Map<string, Sheet>): void {
  store.set(key, { sheets, contents: contentsOf(trailsOf(sheets), files) })
  for (const oldest of [...store.keys()].slice(0, -MOST_KEPT)) store.delete(oldest)
}

function trailsOf(sheets: Map<string, Sheet>): Set<Trail> {
  const trails = new Set([...sheets.values()].map(({ trail }) => trail))
  for (const trail of trails) for (const used of trail.used) trails.add(used)
  return trails
}

/** A folder's path ends with a slash. */
const pathsOf = ({ files, folders }: Trail) => [...files, ...[...folders].map((folder) => `${folder}/`)]

function contentsOf(trails: Set<Trail>, files: ProjectFiles): Map<string, string | undefined> {
  const unused = new Trail()
  const contentOf = (path: string) =>
    path.endsWith('/')
      ? attempt([], undefined, () => JSON.stringify(files.list(path.slice(0, -1), unused)))
      : files.readIfThere(path, unused)?.text
  const paths = new Set([...trails].flatMap(pathsOf))
  return new Map([...paths].map((path) => [path, contentOf(path)]))
}
