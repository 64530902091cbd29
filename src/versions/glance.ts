import { Trail } from '../sources/dependencies.js'
import { checkObjects, type Look, look, type Sight } from './look.js'

/** How many requests keep their results, for a dev server that walks through history again after each edit. */
const MOST_REQUESTS = 100

interface Remembered {
  sight: Sight
  /** All that was read for it, each with what it was. */
  files: [string, string | undefined][]
  folders: [string, string][]
}

const rememberedSights = () => new Map<string, Remembered[]>()

/** A cached `look`: it reuses the result of any version in which the files that were read are the same. */
export const glance: Look = (inquiry, version, request) => {
  const { project, commit } = version
  if (!commit) return look(inquiry, version, request)
  const all = inquiry.history.memo(rememberedSights)
  const key = JSON.stringify([project.files.root, inquiry.job.folder, inquiry.member, request], plainData)
  const sights = all.get(key) ?? []
  all.delete(key)
  all.set(key, sights)
  for (const oldest of all.keys()) if (all.size > MOST_REQUESTS) all.delete(oldest)

  const listing = (folder: string) => JSON.stringify(commit.files.list(folder))
  const same = sights.findLast(
    ({ files, folders }) =>
      files.every(([path, id]) => id !== undefined && commit.files.idOf(path) === id) &&
      folders.every(([path, names]) => listing(path) === names),
  )
  checkObjects(inquiry, version)
  if (same) return same.sight

  project.prepare()
  const trail = new Trail()
  const sight = { ...look(inquiry, version, request, trail), live: undefined }
  const read = trail.dependencies()
  const files = read.files.map((path): Remembered['files'][0] => [path, commit.files.idOf(path)])
  if (files.every(([, id]) => id !== undefined))
    sights.push({ sight, files, folders: read.folders.map((path) => [path, listing(path)]) })
  return sight
}

const plainData = (_: string, value: unknown) =>
  value instanceof Map ? [...value] : value instanceof RegExp ? String(value) : value
