import type { Declaration, Gap, Member } from '../model/index.js'
import { lazy } from './lazy.js'

/** Types that share others can multiply without being recursive. */
const MOST_KEYS = 100_000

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

const isSame = (a: Declaration, b: Declaration) => a.source === b.source && a.node.id === b.node.id

/** The `config_key` declarations for a file's settings types. Each is expanded only when its rows are asked for. */
export function settingsDeclarations(types: Declaration[], read: SettingsReader): Declaration[] {
  const expansions = types.map((type) => ({ type, expansion: lazy(() => expand(type, read)) }))
  const holds = (outer: Declaration, inner: Declaration) =>
    expansions.some(({ type, expansion }) => type === outer && expansion().held.some((held) => isSame(held, inner)))
  return expansions.map(({ type, expansion }) => ({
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
  }))
}

function expand(root: Declaration, read: SettingsReader) {
  const members: Member[] = []
  const gaps: Gap[] = []
  const held: Declaration[] = []

  function visit(type: Declaration, via: Setting[], keyPrefix: string, envPrefix: string | false) {
    const found = read(type, via)
    gaps.push(...(found.gaps ?? []))
    if (via.length > 0) held.push(type)
    for (const setting of found.settings) {
      const { member, holds } = setting
      const key = keyPrefix + (member.key ?? member.name)
      const chain = [root, ...via.flatMap((outer) => outer.holds?.type ?? [])]
      if (members.length > MOST_KEYS) return
      // A type that holds itself stops at one row.
      if (holds && !chain.some((outer) => isSame(outer, holds.type))) {
        const before = members.length
        const inner = envPrefix !== false && holds.envPrefix !== false && envPrefix + (holds.envPrefix ?? '')
        visit(holds.type, [...via, setting], holds.as === 'flat' ? keyPrefix : key + STEPS[holds.as], inner)
        if (holds.as === 'flat' || members.length > before) continue
      }
      const outers = via.map((outer) => outer.member.source.describe(outer.member))
      const own = member.source.describe(member)
      members.push({
        ...member,
        // An empty key marks a setting that only its variable reaches.
        key: member.key === '' ? '' : key,
        env: envPrefix !== false && own.env ? envPrefix + own.env : '',
        required: own.required === true && !via.some((outer) => outer.holds?.optional),
        hidden: [own, ...outers].some(({ hidden }) => hidden),
        deprecated: [own, ...outers].find(({ deprecated }) => deprecated !== undefined)?.deprecated,
        conditions: [...outers, own].flatMap(({ conditions = [] }) => conditions),
      })
    }
  }

  visit(root, [], '', '')
  if (members.length > MOST_KEYS)
    gaps.push({ reason: `"${root.name}" expands to over ${MOST_KEYS} keys`, source: root.source, node: root.node })
  return { members, gaps, held }
}
