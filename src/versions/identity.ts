import { groupBy } from '../../grammars/model/group-by.js'
import type { Member } from '../../grammars/model/index.js'
import { lazy } from '../../grammars/model/lazy.js'
import type { Job } from '../table/open-sources.js'
import type { Found, Row } from '../table/row.js'

/** What identifies a row across versions. It is plain data, and outlives the syntax tree. */
export interface Identity {
  /** The name that users type, for a flag or a setting; else the name in the code. */
  key: string
  name: string
  /** Whether `key` is such a name, which stays when the type or function that holds it is renamed. */
  isPublic: boolean
  /** The name of its declaration. */
  holder: string
  /** Its declaration in full. */
  home: string
  /** Whether its declaration has all its members in one place. */
  isSealed: boolean
  file: string
  /** Its conditions and the start of its code, which tell rows of one name apart. */
  code: string
}

/** These list names that mean the same wherever in the program they are used. */
const PROGRAM_WIDE = ['call', 'env_var', 'metric']

/** The field that holds the name that users type, if the rows have one. */
export const typedField = ({ defaultFields }: Found) => ['flag', 'key'].find((field) => defaultFields.includes(field))

/** Gives the identities of a request's rows. `distinctKey` holds the cells that `distinct` names. */
export function identifier({ request, namedQueries }: Job, found: Found, factsOf: (row: Row) => Member) {
  const query = request.query ?? ''
  const isWide = PROGRAM_WIDE.includes(query) || 'pattern' in request || typeof namedQueries?.[query] === 'object'
  const field = typedField(found)

  const homes = new Map<Row['declaration'], string>()
  function homeOf({ declaration }: Row, isSealed: boolean): string {
    const home = homes.get(declaration) ?? `${declaration.path.join('.')} ${isSealed ? declaration.source.path : ''}`
    homes.set(declaration, home)
    return home
  }

  return (row: Row, distinctKey: string): Identity => {
    const { declaration, member } = row
    const { long, flag, key, env, conditions } = factsOf(row)
    const typed = distinctKey || (field === 'flag' ? (long ?? flag) : field && (key ?? env))
    const isLoose = isWide || distinctKey !== '' || member.holder !== undefined
    const isSealed = Boolean(!isLoose && declaration.sealed && declaration.name)
    const start = (member.span ?? member.node).startIndex
    const guards = conditions?.map(({ test, holds }) => `${holds}${test}`).join() ?? ''
    return {
      key: typed ?? (member.holder ? [...member.holder, member.name].join('.') : member.name),
      name: member.name,
      isPublic: isWide || typed !== undefined,
      holder: isLoose ? '' : declaration.name,
      home: isLoose ? '' : homeOf(row, isSealed),
      isSealed,
      file: member.source.path,
      code: guards + member.source.text.slice(start, start + 120),
    }
  }
}

/** For each newer row that the older version has too, that row. The file is not part of a row's identity. */
export function pairRows(newer: Identity[], older: Identity[]): Map<Identity, Identity> {
  const pairs = new Map<Identity, Identity>()
  const renamed = renamedHolders(newer, older)
  const before = groupBy(older, ({ key }) => key)
  const homes = lazy(() => [newer, older].map((rows) => new Set(rows.map(({ home }) => home))))
  // `remote add --force` is not `tag add --force`, where both versions have both commands.
  const mayBeSame = (now: Identity, old: Identity) =>
    (renamed.get(now.holder) ?? now.holder) === old.holder &&
    (now.home === old.home || !homes()[1]?.has(now.home) || !homes()[0]?.has(old.home))

  for (const [key, rows] of groupBy(newer, ({ key }) => key)) {
    const candidates: { now: Identity; old: Identity }[] = []
    for (const now of rows)
      for (const old of before.get(key) ?? []) if (mayBeSame(now, old)) candidates.push({ now, old })
    if (candidates.length > 1) candidates.sort((a, b) => likeness(b.now, b.old) - likeness(a.now, a.old))
    const taken: Identity[] = []
    for (const { now, old } of candidates) {
      if (pairs.has(now) || taken.includes(old)) continue
      pairs.set(now, old)
      taken.push(old)
    }
  }
  return pairs
}

function likeness(a: Identity, b: Identity): number {
  let shared = 0
  while (shared < a.code.length && a.code[shared] === b.code[shared]) shared++
  return (a.home === b.home ? 20_000 : 0) + (a.file === b.file ? 10_000 : 0) + shared
}

/** `struct Args` that became `struct Cli` has the same flags: one name left, one came, and most of their keys agree. */
function renamedHolders(newer: Identity[], older: Identity[]): Map<string, string> {
  const holdersOf = (rows: Identity[]) =>
    groupBy(
      rows.filter(({ isPublic }) => isPublic),
      ({ holder }) => holder,
    )
  const [now, then] = [holdersOf(newer), holdersOf(older)]
  const gone = [...then].filter(([holder]) => !now.has(holder))
  const renamed = new Map<string, string>()
  for (const [holder, rows] of now) {
    if (then.has(holder)) continue
    const keys = new Set(rows.map(({ key }) => key))
    const index = gone.findIndex(
      ([, old]) => old.filter(({ key }) => keys.has(key)).length * 2 > Math.max(old.length, rows.length),
    )
    if (index >= 0) renamed.set(holder, gone.splice(index, 1)[0]?.[0] ?? holder)
  }
  return renamed
}
