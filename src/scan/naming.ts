// Determines how a page spells a request's rows: by which field, in which case, and after which prefix.
import type { DefinitionInput } from '../../directives/definitions.js'
import { joinWords, splitWords } from '../../grammars/kit/names/case.js'
import type { Lead } from '../names/lead.js'
import { NameIndex } from '../names/name-index.js'
import type { Draft } from './draft.js'
import type { Listed, Listing } from './listing.js'
import { keyOf, nameOf, prefixesOf } from './spelling.js'

export interface Naming {
  field: string
  case?: keyof typeof CASES
  prefix?: string
}

export interface Pairing {
  naming: Naming
  /** The rows that have a name in this naming. */
  spelled: Map<Listed, string>
  /** The rows of each lead that names any. */
  pairs: Map<Lead, Listed[]>
  /** The number of pairs, reduced for a loose match, a change of case or a prefix. */
  weight: number
}

/** By the names that the option `fields` has for them. */
const CASES = {
  kebab: 'kebab',
  snake: 'snake',
  screaming: 'SCREAMING_SNAKE',
  camel: 'camel',
  pascal: 'Pascal',
} as const

export function pairWith(leads: Lead[], { rows }: Listing, naming: Naming): Pairing {
  const { field, prefix = '' } = naming
  const change = (text: string) => (naming.case ? joinWords(splitWords(text), CASES[naming.case]) : text)
  const spelled = new Map(rows.flatMap((row) => (row.names[field] ? [[row, prefix + change(row.names[field])]] : [])))
  const index = new NameIndex([...spelled].map(([row, text]) => [row, { text, owners: row.owners }]))
  const pairs = new Map<Lead, Listed[]>()
  let weight = 0
  for (const lead of leads) {
    const matches = index.find(lead)
    if (matches.length === 0) continue
    pairs.set(
      lead,
      matches.flatMap(({ members }) => members),
    )
    weight += matches[0]?.fit === 'loose' && !lead.firstWord ? 0.93 : 1
  }
  return { naming, spelled, pairs, weight: weight * (naming.case ? 0.95 : 1) * (prefix ? 0.98 : 1) }
}

/** The naming under which most leads name a row. */
export function bestPairing(leads: Lead[], listing: Listing): Pairing | undefined {
  const names = leads.map(nameOf)
  const areFlags = names.filter((name) => name.startsWith('--')).length * 2 > names.length
  const prefixes = ['', ...(areFlags ? ['--'] : []), ...prefixesOf(names)]
  let best: Pairing | undefined
  for (const field of new Set(listing.rows.flatMap((row) => Object.keys(row.names)))) {
    const keys = new Set(listing.rows.map((row) => keyOf(row.names[field] ?? '')))
    for (const prefix of prefixes) {
      const most = names.filter((name) => keys.has(keyOf(name.slice(prefix.length)))).length
      for (const style of [undefined, ...(listing.isApi ? [] : (Object.keys(CASES) as Naming['case'][]))]) {
        // Each try indexes all the rows, so one that can't win is not made.
        if (most < 2 || most * (style ? 0.95 : 1) <= (best?.weight ?? 0)) break
        const pairing = pairWith(leads, listing, { field, case: style, prefix: prefix || undefined })
        if (pairing.weight > (best?.weight ?? 0)) best = pairing
      }
    }
  }
  return best
}

/** Whether the request must define `name`, since no field spells the rows as the page does. */
export const isRenamed = (naming: Naming): boolean =>
  Boolean(naming.case || naming.prefix) || !/^(?:name|key|flag|long|env)$/.test(naming.field)

/** The request under a naming, and the field that then names its rows. */
export function withNaming({ draft, rows }: Listing, naming: Naming): { draft: Draft; field: string } {
  if (!isRenamed(naming)) return { draft, field: naming.field }
  const from: DefinitionInput = draft.fields?.[naming.field] ?? naming.field
  const changed = naming.case ? { from, case: naming.case } : from
  const fields = !naming.prefix
    ? { name: changed }
    : typeof changed === 'string'
      ? { name: `${naming.prefix}\${${changed}}` }
      : { _name: changed, name: `${naming.prefix}\${_name}` }
  const where =
    naming.field === 'value' && rows.some(({ names }) => !names.value) ? { value_kind: 'string' } : undefined
  return { draft: { ...draft, where, fields: fields as Draft['fields'] }, field: 'name' }
}
