import { distance } from 'fastest-levenshtein'

const MOST_LISTED = 8

export function quoteAll(names: string[], conjunction = 'and'): string {
  const listed = names.length > MOST_LISTED + 1 ? MOST_LISTED : names.length
  const quoted = names.slice(0, listed).map((name) => `"${name}"`)
  if (names.length > listed) quoted.push(`${names.length - listed} more`)
  return quoted.length < 2 ? quoted.join('') : `${quoted.slice(0, -1).join(', ')} ${conjunction} ${quoted.at(-1)}`
}

/** A sentence, with a space before it, naming what was probably meant, or else what there is. */
export function suggest(wanted: string, candidates: Iterable<string>): string {
  const names = [...new Set(candidates)].filter(Boolean)
  const fold = (name: string) => name.toLowerCase().replace(/[_-]/g, '')
  const target = fold(wanted)
  const near = names
    .map((name) => ({ name, folded: fold(name), apart: distance(target, fold(name)) }))
    .filter(({ folded, apart }) => {
      const overlaps =
        Math.min(folded.length, target.length) > 2 && (folded.includes(target) || target.includes(folded))
      return overlaps || apart <= Math.max(target.length > 3 ? 2 : 1, target.length / 3)
    })
    .sort((a, b) => a.apart - b.apart)
  const best = near.filter(({ apart }) => apart === near[0]?.apart).map(({ name }) => name)
  if (best.length > 0) return ` Did you mean ${quoteAll(best.slice(0, 3), 'or')}?`
  return names.length > 0 ? ` There ${names.length > 1 ? 'are' : 'is'} ${quoteAll(names)}.` : ''
}
