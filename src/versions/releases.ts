import { globTest } from '../sources/patterns.js'
import { compareText } from '../table/order.js'
import type { Revision } from './git/repository.js'

/**
 * `v2`, `1.27`, `v1.2.3+build.5`, `1.2.3.post1`, `5.3.1.RELEASE`. Not a bare number, which may be a date or a build.
 */
const VERSION = /^(?:v\d+|\d+\.\d+)(?:\.\d+)*(?:\.post\d+|\.(?:final|release))?(?:\+[\w.-]+)?$/i
/** What follows the number in `1.0.0-rc.1`, `2.0b3` and `3.0.0.M1`; or, as in semver, anything after a hyphen. */
const PRE_RELEASE =
  /\d[-._]?(?:(?:alpha|beta|rc|pre|preview|dev|next|canary|nightly|snapshot)(?![a-z])|[abm]\d).*$|\d[._]\d+-\w/i

/**
 * The tags that count as releases, the latest first. A glob replaces the rule of what looks like a version. It takes
 * in pre-releases only if it matches nothing else, or names one itself, as `v*-rc*` does.
 */
export function releasesAmong(tags: Revision[], glob: string | undefined): Revision[] {
  const isChosen = glob === undefined ? (name: string) => VERSION.test(name) : globTest(glob)
  const chosen = tags.filter(({ name }) => isChosen(name))
  const final = chosen.filter(({ name }) => !PRE_RELEASE.test(name))
  const takesAll = final.length === 0 || /\b(?:alpha|beta|rc|pre)\b/i.test(glob ?? '')
  return (takesAll ? chosen : final).sort((a, b) => compareVersions(b.name, a.name))
}

/** Compares by the numbers and ignores any prefix. A pre-release comes before its release. */
function compareVersions(a: string, b: string): number {
  const numbersOf = (name: string) =>
    (/\d+(?:[._]\d+)+/.exec(name)?.[0] ?? /\d.*/.exec(name)?.[0] ?? '').replaceAll('_', '.')
  const isFinal = (name: string) => Number(!PRE_RELEASE.test(name))
  return compareText(numbersOf(a), numbersOf(b)) || isFinal(a) - isFinal(b) || compareText(a, b)
}
