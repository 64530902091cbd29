import type { Lead } from '../names/lead.js'
import { nameMatcher } from './symbols.js'

/** Decides whether `extra` lists a row or an item, by its words or by any name in its lead. A flag's dashes are optional. */
export function createExtraTest(extra: string[] | undefined): ((lead: Lead) => boolean) | undefined {
  const matchers = extra?.map(nameMatcher)
  return (
    matchers &&
    (({ text, head, names, firstWord }) =>
      [text, head, ...names, ...names.map((name) => name.replace(/^--?(?=\w\w)/, '')), firstWord].some(
        (name) => name && matchers.some((matches) => matches(name)),
      ))
  )
}
