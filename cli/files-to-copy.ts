import { readdirSync } from 'node:fs'
import { join, relative } from 'pathe'
import { SettingsError } from '../plugin/setup/config.js'
import { RECORD, readRecord } from '../plugin/site/content/build-record.js'
import { realPath } from '../plugin/site/content/site-files.js'
import { disk } from '../src/node/disk.js'
import { isInside, isSecret } from '../src/sources/access.js'

const NEVER = new Set(['.git', 'node_modules', RECORD])

/**
 * Every file below `folder` by its name there, with its real path. A generator publishes what it is given, so secrets
 * and links that lead out of the project are `leftOut`, each with the reason. Our own earlier output is not input.
 */
export function filesToCopy(folder: string, out: string, root: string) {
  const files = new Map<string, string>()
  const folders: string[] = []
  const leftOut = new Map<string, string>()
  const ours = new Set([out])

  function walk(real: string, prefix: string, enclosing: string[]): void {
    folders.push(real)
    for (const name of readRecord(real).keys()) ours.add(join(real, name))
    for (const entry of namesIn(real)) {
      const name = join(prefix, entry)
      const path = realPath(join(real, entry))
      if (NEVER.has(entry) || ours.has(path)) continue
      const kind = disk.stat(path)?.kind
      const home = [folder, root].find((known) => isInside(known, path))
      if (!home) leftOut.set(name, 'links to a place outside the project')
      else if (isSecret(name) || isSecret(relative(home, path))) leftOut.set(name, 'may hold a secret')
      else if (enclosing.includes(path)) leftOut.set(name, 'links to a folder that holds it')
      else if (kind === 'folder') walk(path, name, [...enclosing, path])
      else if (kind === 'file') files.set(name, path)
      else leftOut.set(name, 'is not a regular file or a link to one')
    }
  }
  walk(folder, '', [folder])
  return { files, folders, leftOut }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort()
  } catch (error) {
    throw new SettingsError(`Can't read ${folder} (${(error as NodeJS.ErrnoException).code}). Check its permissions.`)
  }
}
