import { dirname, join } from 'pathe'
import type { Source } from '../../../model/index.js'

/** The strings and booleans of a Cargo.toml, by dotted key. */
interface Manifest {
  folder: string
  entries: Map<string, string>
}

/** `dependencies.serde`, `dev-dependencies.serde.version`, `target.cfg(unix).dependencies.libc`. */
const DEPENDENCY = /^((?:target\..+\.)?(?:dev-|build-)?dependencies\.([\w-]+))(?:\.|$)/

function readManifest(source: Source, folder: string): Manifest | undefined {
  const text = source.read(join(folder, 'Cargo.toml'))
  if (text === undefined) return undefined
  const entries = new Map<string, string>()
  // `[table]`, `key = { inline }` or `key = "value"`.
  const lines = /^[ \t]*(?:\[+([^\]\n]+)\]|([\w."-]+)[ \t]*=[ \t]*(?:\{([^}]*)\}|["']?([^"'\s]*)))/gm
  let table = ''
  for (const [, header, key = '', inline, value = ''] of text.matchAll(lines)) {
    const dotted = `${table}${key.replaceAll('"', '')}`
    if (header) table = `${header.trim()}.`
    else if (inline === undefined) entries.set(dotted, value)
    else
      for (const [, name, inner = ''] of inline.matchAll(/([\w-]+)\s*=\s*["']?([^"'\s,]*)/g))
        entries.set(`${dotted}.${name}`, inner)
  }
  return { folder, entries }
}

function findManifest(source: Source, start: string, table: string): Manifest | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    const manifest = readManifest(source, folder)
    if (manifest && [...manifest.entries.keys()].some((key) => key.startsWith(table))) return manifest
    if (dirname(folder) === folder) return undefined
  }
}

export const packageOf = (source: Source): Manifest | undefined =>
  findManifest(source, dirname(source.path), 'package.')

function workspaceOf(source: Source): Manifest | undefined {
  const own = source.memo(packageOf)
  return own && findManifest(source, own.folder, 'workspace.')
}

/** Where a dependency is described: in the package's manifest, or in the workspace's. */
function findDependency(source: Source, crate: string): { manifest: Manifest; key: string } | undefined {
  const manifest = source.memo(packageOf)
  for (const entry of manifest?.entries.keys() ?? []) {
    const [, key = '', name] = DEPENDENCY.exec(entry) ?? []
    if (!manifest || name?.replaceAll('-', '_') !== crate) continue
    if (!manifest.entries.has(`${key}.workspace`)) return { manifest, key }
    const workspace = source.memo(workspaceOf)
    return workspace && { manifest: workspace, key: `workspace.dependencies.${name}` }
  }
  return undefined
}

export function dependencyVersion(source: Source, crate: string): string | undefined {
  const { manifest, key = '' } = findDependency(source, crate) ?? {}
  return manifest?.entries.get(key) ?? manifest?.entries.get(`${key}.version`)
}

export const libraryOf = ({ folder, entries }: Manifest): string =>
  join(folder, entries.get('lib.path') ?? 'src/lib.rs')

const crates = () => new Map<string, Source | undefined>()

/** The root file of the package's own library, or of a path dependency. */
export function openCrate(source: Source, crate: string): Source | undefined {
  const kept = source.memo(crates)
  if (!kept.has(crate)) kept.set(crate, findCrate(source, crate))
  return kept.get(crate)
}

function findCrate(source: Source, crate: string): Source | undefined {
  const own = source.memo(packageOf)
  const ownName = own?.entries.get('lib.name') ?? own?.entries.get('package.name')?.replaceAll('-', '_')
  if (own && ownName === crate) return source.open(libraryOf(own))
  const dependency = findDependency(source, crate)
  const path = dependency?.manifest.entries.get(`${dependency.key}.path`)
  const manifest = dependency && path ? readManifest(source, join(dependency.manifest.folder, path)) : undefined
  return manifest && source.open(libraryOf(manifest))
}
