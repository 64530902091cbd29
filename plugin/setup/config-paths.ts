import { existsSync } from 'node:fs'
import { dirname, join } from 'pathe'

const NAMES = ['js', 'mjs', 'json'].map((extension) => `sourcetable.config.${extension}`)

/** Every place for a config file at or above a folder, within its repository, nearest first. */
export function configPaths(folder: string): string[] {
  const isLast = dirname(folder) === folder || existsSync(join(folder, '.git'))
  return [...NAMES.map((name) => join(folder, name)), ...(isLast ? [] : configPaths(dirname(folder)))]
}
