import { basename, dirname } from 'pathe'
import { optionFacts } from '../../../kit/rows/commands.js'
import type { Facts, Source, Value } from '../../../model/index.js'
import { follow, type Site } from '../names.js'
import { shownAt } from '../resolve.js'

/** `-v` is short; `--verbose` and `-verbose` are long. */
export const spellingFacts = (spellings: string[]): Facts =>
  optionFacts(
    spellings.filter((spelling) => spelling.length <= 2),
    spellings.filter((spelling) => spelling.length > 2),
  )

export const isNone = (site: Site | undefined): boolean => !site || follow(site).node.type === 'none'

/** `None` is how a flag has no default. */
export const defaultAt = (site: Site | undefined): Value | undefined =>
  site && !isNone(site) ? shownAt(site) : undefined

/** The fallback name of a program: its file or package. */
export function scriptName({ path }: Source): string {
  const stem = basename(path).replace(/\.py[iw]?$/, '')
  return /^__(?:main|init)__$/.test(stem) ? basename(dirname(path)) : stem
}
