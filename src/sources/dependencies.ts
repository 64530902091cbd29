/** What a result was made from, as absolute paths. It is stale once any of them changes. */
export interface Dependencies {
  /** Files that were read or looked for: some may not exist. */
  files: string[]
  /** Folders whose list of entries was read, as for a glob. Not their subfolders, which are listed themselves. */
  folders: string[]
}

/**
 * Records what one page or one parsed source reads. A source works a value out once and many pages use it, so a
 * page depends on all that the sources it used have read, whoever asked first.
 */
export class Trail {
  readonly files = new Set<string>()
  readonly folders = new Set<string>()
  readonly used = new Set<Trail>()

  dependencies(): Dependencies {
    const trails = new Set<Trail>([this])
    for (const trail of trails) for (const next of trail.used) trails.add(next)
    const all = (kind: 'files' | 'folders') => [...new Set([...trails].flatMap((trail) => [...trail[kind]]))].sort()
    return { files: all('files'), folders: all('folders') }
  }
}
