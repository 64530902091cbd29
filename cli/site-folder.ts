import { resolve } from 'pathe'
import { SettingsError } from '../plugin/setup/config.js'
import { realPath } from '../plugin/site/content/site-files.js'
import { disk } from '../src/node/disk.js'

/** The real path of the folder that `serve` or `build` was given. */
export function siteFolder(dir: string): string {
  const folder = realPath(resolve(dir))
  const kind = disk.stat(folder)?.kind
  if (kind === 'folder') return folder
  throw new SettingsError(`${kind ? `${dir} is a file` : `No folder ${dir}`}. Name the folder that holds the pages.`)
}
