import type { Declaration, Doubt, Facts, Gap, Member } from '../../model/index.js'
import { lazy } from '../../model/lazy.js'
import type { Setting, SettingsReader } from './setting.js'
import { idOf } from './setting.js'
import { TypeGraph } from './type-graph.js'
import { allDoubts } from './vocabulary.js'

/** Types that share nested types can multiply keys without being recursive. */
const MOST_KEYS = 10_000

const STEPS = { object: '.', list: '[].', map: '.<name>.' }

/** The `config_key` declarations for a file's settings types. Each is expanded only when its rows are asked for. */
export function settingsDeclarations(types: Declaration[], read: SettingsReader): Declaration[] {
  const graph = new TypeGraph(read)
  const held = new Map(types.map((type) => [type, lazy(() => graph.typesBelow(type, MOST_KEYS))]))
  const holds = (outer: Declaration, inner: Declaration) => held.get(outer)?.()?.has(idOf(inner))
  const declare = (type: Declaration, depth: number): Declaration => {
    const size = lazy(() => graph.countKeys(type, depth, MOST_KEYS))
    const expansion = lazy(() => {
      if (size() <= MOST_KEYS) return expand(type, read, depth)
      return { members: expand(type, read, 1).members, gaps: [tooMany(type)] }
    })
    return {
      name: type.name,
      path: type.path,
      aliases: type.aliases,
      source: type.source,
      node: type.node,
      sealed: type.sealed,
      get members() {
        return expansion().members
      },
      get gaps() {
        return expansion().gaps
      },
      get size() {
        return size() <= MOST_KEYS ? size() : graph.countKeys(type, 1, MOST_KEYS)
      },
      get nested() {
        return type.nested || types.some((other) => other !== type && holds(other, type) && !holds(type, other))
      },
      upTo: (levels) => declare(type, levels),
    }
  }
  return types.map((type) => declare(type, Number.POSITIVE_INFINITY))
}

const tooMany = ({ name, source, node }: Declaration): Gap => ({
  reason: `"${name}" expands to over ${MOST_KEYS} keys, which "depth" can limit`,
  source,
  node,
})

/** What a doubt about a field may change in the keys inside it. */
const INHERITED = ['key', 'env', 'default', 'required'] as const

function doubtsInside(doubts: Doubt[] = []): Doubt[] {
  return doubts.flatMap((doubt) => {
    if (doubt.fields.length === 0) return doubt
    const fields = INHERITED.filter((field) =>
      doubt.fields === 'all' ? field !== 'key' : doubt.fields.includes(field),
    )
    return fields.length > 0 ? { ...doubt, fields } : []
  })
}

/** What a field passes on to the keys inside it. */
interface Outside extends Pick<Facts, 'hidden' | 'deprecated'> {
  via: Setting[]
  outer?: Member
  /** How many more levels of keys to expand. */
  levels: number
  keyPrefix: string
  envPrefix: string | false
  optional: boolean
  doubts: Doubt[]
  conditions: NonNullable<Facts['conditions']>
}

function expand(root: Declaration, read: SettingsReader, depth: number) {
  const members: Member[] = []
  const gaps: Gap[] = []
  const open = new Set<string>()
  let fields = 0

  function visit(type: Declaration, outside: Outside) {
    const { via, keyPrefix, envPrefix } = outside
    const found = read(type, via)
    gaps.push(...(found.gaps ?? []))
    open.add(idOf(type))
    for (const setting of found.settings) {
      if (via.length > 0 && ++fields > MOST_KEYS) return
      const { member, holds } = setting
      const key = keyPrefix + (member.key ?? member.name)
      const own = member.source.describe(member)
      const inherited = {
        hidden: Boolean(own.hidden || outside.hidden),
        deprecated: own.deprecated ?? outside.deprecated,
        conditions: [...outside.conditions, ...(own.conditions ?? [])],
      }
      const row: Member = {
        ...member,
        ...inherited,
        outer: outside.outer,
        // An empty key marks a setting that only its variable reaches.
        key: member.key === '' ? '' : key,
        env: envPrefix !== false && own.env ? envPrefix + own.env : '',
        required: own.required === true && !outside.optional,
        doubts: allDoubts(outside.doubts, member.doubts),
      }
      const isFlat = holds?.as === 'flat'
      // A recursive type stops at one row.
      if (holds && !open.has(idOf(holds.type)) && (isFlat || outside.levels > 1)) {
        const before = members.length
        if (holds.orElse) members.push(row)
        visit(holds.type, {
          ...inherited,
          deprecated: outside.deprecated ?? own.deprecated,
          via: [...via, setting],
          doubts: doubtsInside(row.doubts),
          outer: isFlat ? outside.outer : row,
          levels: outside.levels - (isFlat ? 0 : 1),
          keyPrefix: holds.as === 'flat' ? keyPrefix : key + STEPS[holds.as],
          envPrefix: envPrefix !== false && holds.envPrefix !== false && envPrefix + (holds.envPrefix ?? ''),
          optional: outside.optional || Boolean(holds.optional),
        })
        if (isFlat || members.length > before) continue
      }
      members.push(row)
    }
    open.delete(idOf(type))
  }

  visit(root, { via: [], levels: depth, keyPrefix: '', envPrefix: '', optional: false, doubts: [], conditions: [] })
  // `countKeys` assumes that a type has the same keys wherever it appears, which need not hold for a generic type.
  if (fields > MOST_KEYS) gaps.push(tooMany(root))
  return { members, gaps }
}
