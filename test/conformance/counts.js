// The committed counts of each corpus, which may only improve.
import { readFileSync, writeFileSync } from 'node:fs'

const FILE = new URL('counts.json', import.meta.url)
const ITEMS = ['exact', 'written', 'undecided', 'missing', 'wrong']
/** A newer package may bring items of a kind that we show as written. */
const SLACK = 0.005

export const sizeOf = (counts) => ITEMS.reduce((sum, kind) => sum + (counts[kind] ?? 0), 0)
const shareOf = (counts) => (counts.exact ?? 0) / (sizeOf(counts) || 1)

export const readCounts = () => JSON.parse(readFileSync(FILE, 'utf8'))

/** One corpus a line, so that a change is easy to review. */
export function recordCounts(key, counts) {
  const all = { ...readCounts(), [key]: Object.fromEntries(Object.entries(counts).filter(([, count]) => count > 0)) }
  const cells = (entry) => Object.entries(entry).map(([kind, count]) => `"${kind}": ${count}`)
  const lines = Object.keys(all)
    .sort()
    .map((name) => `  ${JSON.stringify(name)}: { ${cells(all[name]).join(', ')} }`)
  writeFileSync(FILE, `{\n${lines.join(',\n')}\n}\n`)
}

/**
 * What is worse than before. A corpus of another size comes from another version of its package, or has grown, so only
 * its share of exact items can be compared.
 */
export function regressions(before, now) {
  if (sizeOf(before) !== sizeOf(now)) {
    if (sizeOf(now) < sizeOf(before) / 2) return [`it has shrunk from ${sizeOf(before)} items to ${sizeOf(now)}`]
    return shareOf(now) < shareOf(before) - SLACK ? ['a smaller share of it is exact'] : []
  }
  const risen = ['missing', 'extra', 'problems'].filter((kind) => (now[kind] ?? 0) > (before[kind] ?? 0))
  const worse = now.exact < before.exact ? ['exact', ...risen] : risen
  return worse.map((kind) => `${kind} was ${before[kind] ?? 0}, and is ${now[kind] ?? 0}`)
}
