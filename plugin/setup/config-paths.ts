import { existsSync } from 'node:fs'
import { dirname, join } from 'pathe'
import { withImports } from './config-imports.js'

const NAMES = ['js', 'mjs', 'json', 'cjs'].map((extension) => `sourcetable.config.${extension}`)

/** Every place for a config file at or above a folder, within its repository, nearest first. */
function configPaths(folder: string): string[] {
  const isLast = dirname(folder) === folder || existsSync(join(folder, '.git'))
  return [...NAMES.map((name) => join(folder, name)), ...(isLast ? [] : configPaths(dirname(folder)))]
}

/** The nearest config file at or above a folder, within its repository. */
export const findConfig = (folder: string): string | undefined => configPaths(folder).find(existsSync)

/** What to watch for a change of the settings: each place for a config file, and all that the present one imports. */
export function configFiles(folder: string): string[] {
  const config = findConfig(folder)
  return [...new Set([...configPaths(folder), ...(config ? withImports(config) : [])])]
}
