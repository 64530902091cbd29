import type { Declaration, Facts, Gap, Member } from '../../model/index.js'
import { lazy } from '../../model/lazy.js'

/** Types that share others can multiply without being recursive. */
const MOST_KEYS = 10_000

/** One field of a settings type, with `key` and `env` as they are within that type. */
export interface Setting {
  member: Member
  /** Set where the field holds another settings type, whose keys then stand in its place. */
  holds?: {
    type: Declaration
    /** Gives `mail.host`, `mail[].host`, `mail.<name>.host`, or for `flat` just `host`. */
    as: 'object' | 'list' | 'map' | 'flat'
    /** Put before each `env` inside. `false` where no variable reaches what is inside. */
    envPrefix?: string | false
    /** The user may leave the whole field out, so nothing inside is required. */
    optional?: boolean
  }
}

/** A framework's rules: the settings of one type. `via` lists the fields that led to it, outermost first. */
export type SettingsReader = (type: Declaration, via: Setting[]) => { settings: Setting[]; gaps?: Gap[] }

const STEPS = { object: '.', list: '[].', map: '.<name>.' }

const idOf = ({ source, node }: Declaration) => `${node.id} ${source.path}`

/** The `config_key` declarations for a file's settings types. Each is expanded only when its rows are asked for. */
export function settingsDeclarations(types: Declaration[], read: SettingsReader): Declaration[] {
  const held = new Map(types.map((type) => [type, lazy(() => heldBy(type, read))]))
  const holds = (outer: Declaration, inner: Declaration) => held.get(outer)?.().has(idOf(inner))
  const declare = (type: Declaration, depth: number): Declaration => {
    const expansion = lazy(() => expand(type, read, depth))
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
      get nested() {
        return type.nested || types.some((other) => other !== type && holds(other, type) && !holds(type, other))
      },
      upTo: (levels) => declare(type, levels),
    }
  }
  return types.map((type) => declare(type, Number.POSITIVE_INFINITY))
}

/** The ids of the types below `root`. */
function heldBy(root: Declaration, read: SettingsReader): Set<string> {
  const held = new Set<string>()
  const visited = new Set<string>()
  function visit(type: Declaration, via: Setting[]) {
    for (const setting of read(type, via).settings) {
      const inner = setting.holds?.type
      // `Pool<Disk>` and `Pool<Mail>` are one declaration, and hold different types.
      const use = inner && `${idOf(inner)} ${setting.member.type}`
      if (!use || visited.has(use)) continue
      visited.add(use)
      held.add(idOf(inner))
      visit(inner, [...via, setting])
    }
  }
  visit(root, [])
  return held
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
      }
      const isFlat = holds?.as === 'flat'
      // A type that holds itself stops at one row.
      if (holds && !open.has(idOf(holds.type)) && (isFlat || outside.levels > 1)) {
        const before = members.length
        visit(holds.type, {
          ...inherited,
          deprecated: outside.deprecated ?? own.deprecated,
          via: [...via, setting],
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

  visit(root, { via: [], levels: depth, keyPrefix: '', envPrefix: '', optional: false, conditions: [] })
  if (fields > MOST_KEYS)
    gaps.push({ reason: `"${root.name}" expands to over ${MOST_KEYS} keys`, source: root.source, node: root.node })
  return { members, gaps }
}
