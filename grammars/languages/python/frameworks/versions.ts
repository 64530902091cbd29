import { dirname, join } from 'pathe'
import type { Source } from '../../../model/index.js'

const MANIFESTS = ['pyproject.toml', 'requirements.txt', 'setup.cfg', 'setup.py']

/** The manifests in the nearest folder that has any. */
function manifestsOf(source: Source): string[] {
  for (let folder = dirname(source.path); folder !== dirname(folder); folder = dirname(folder)) {
    const found = source.list(folder).filter(({ name }) => MANIFESTS.includes(name))
    if (found.length > 0) return found.map(({ name }) => source.read(join(folder, name)) ?? '')
  }
  return []
}

/** Whether the project's manifest pins a library below a version. If not, the latest version's rules apply. */
export function isPinnedBelow(source: Source, library: string, major: number, minor = 0): boolean {
  // Captures the range in `click[extra]>=8,<8.2`, `click = "^8.1"` and `click = { version = "8.1" }`.
  const requirement = new RegExp(
    String.raw`(?:^|["'\s])${library}(?:\[[\w,]*\])?(?: *= *(?:\{.*?version *= *)?["'])?([ (<>=!~^\d.,*]+)`,
    'gim',
  )
  const clauses = source
    .memo(manifestsOf)
    .flatMap((text) => Array.from(text.matchAll(requirement), ([, ranges = '']) => ranges.split(',')).flat())
  return clauses.some((clause) => {
    const [, operator, first, second, third] =
      /^[ (]*(<=?|==|~=?|\^|) *(\d+)(?:\.(\d+))?(?:\.(\d+))?/.exec(clause) ?? []
    if (first === undefined) return false
    const order = Number(first) - major || Number(second ?? 0) - minor
    if (operator === '<') return order < 0 || (order === 0 && !Number(third))
    const fixesMinor = operator === '^' ? first === '0' : operator === '~=' ? third !== undefined : second !== undefined
    return fixesMinor ? order < 0 : Number(first) < major
  })
}
