import type { RootContent } from 'mdast'
import type { Request } from '../../directives/options.js'
import { attempt, Fault, type Position } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'
import { flagsIn, isFlag } from '../names/lead.js'
import { NameIndex } from '../names/name-index.js'
import { squeeze, wordsOf } from '../names/runs.js'
import { parsed } from '../parse/source.js'
import type { Built } from '../table/build.js'
import { createExtraTest } from '../table/extra.js'
import { ownersOf } from '../table/naming.js'
import { lineOf, type Row } from '../table/row.js'
import { compareProse } from './compare.js'

/** What prose may call a row where the request has no `columns`, the likeliest first. */
const NAMING = ['flag', 'env', 'key', 'name']

/** The faults of `as: prose`. Those without a position are the request's own. */
export function guardProse(
  blocks: RootContent[],
  { basis }: Built,
  request: Request,
): { fault: Fault; name: string; position?: Position }[] {
  const { found, fields, rowOf } = basis
  const rows = [...rowOf.values()]
  const getters = NAMING.map((field) => attempt([], undefined, () => fields.getter(field)))
  const spellingsOf = (row: Row) => getters.map((get) => squeeze(attempt([], undefined, () => get?.(row))?.text ?? ''))
  const indexOf = (texts: [Row, string][]) =>
    new NameIndex(texts.map(([row, text]) => [row, { text, owners: ownersOf(row) }]))

  /** Each way to name the rows. A flag's `name` is its variable in the code, which no user sees. */
  function namings(): Map<Row, string>[] {
    if (request.columns) return [new Map([...rowOf].map(([{ cells }, row]) => [row, wordsOf(cells[0])]))]
    const spellings = new Map(rows.map((row) => [row, spellingsOf(row)]))
    const has = (at: number) => [...spellings.values()].some((texts) => texts[at])
    const usable = [...NAMING.keys()].filter((at) => has(at) && !(NAMING[at] === 'name' && has(0)))
    return usable.map(
      (at) =>
        new Map(
          [...spellings].map(([row, texts]) => [
            row,
            texts[at] || texts.slice(at).find(Boolean) || texts.find(Boolean) || '',
          ]),
        ),
    )
  }

  const tries = namings().map((names) => ({
    names,
    ...compareProse(blocks, indexOf([...names].filter(([, text]) => text))),
  }))
  const [best] = tries.sort((a, b) => b.named.size - a.named.size || b.documented.size - a.documented.size)
  if (!best) return []

  const missing = new Map(
    [...best.names].filter(([row, text]) => text && !best.documented.has(row)).map(([row, text]) => [text, row]),
  )
  const undocumented = [...missing].map(([text, row]) => {
    const source = { file: parsed(row.member.source).label, line: lineOf(row) }
    const message = `"${text}" (${source.file}:${source.line}) is not documented here. Describe it, or list it in "exclude".`
    return { fault: new Fault('undocumented', message, undefined, source), name: text }
  })
  if (best.strays.length === 0) return undocumented

  // An item is not wrong for naming a member that the request filters out, or the branch that holds some keys.
  const known = indexOf(
    found.rows.flatMap((row) =>
      spellingsOf(row)
        .flatMap((text, at, [flag]) => (text && !(flag && NAMING[at] === 'name') ? withBranches(text) : []))
        .map((text): [Row, string] => [row, text]),
    ),
  )
  const isExtra = createExtraTest(request.extra)
  const near = (texts: Iterable<string>) => [...texts].flatMap((text) => flagsIn(text).at(-1) ?? text)
  const strays = best.strays
    .filter(({ lead }) => !isExtra?.(lead) && known.find(lead).length === 0)
    .map(({ item: { line, column }, lead }) => {
      const name = lead.firstWord ?? lead.names.find((one) => !isFlag(one) || one.length > 2) ?? lead.head
      const hint =
        [missing.keys(), best.names.values()]
          .map((texts) => suggest(name, near(texts)))
          .find((text) => text.startsWith(' Did')) ?? ''
      const message = `No "${name}" among the ${found.subject}.${hint} Correct or remove this item, or list it in "extra".`
      return { fault: new Fault('member-not-found', message), name, position: { line, column } }
    })
  return [...undocumented, ...strays]
}

/** `a.b.c`, `a.b` and `a`. */
const withBranches = (key: string): string[] => [
  key,
  ...[...key.matchAll(/[.[]/g)].flatMap(({ index }) => key.slice(0, index) || []),
]
