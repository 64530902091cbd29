// How framework readers fail closed. A reader lists the parameters, methods or tags of its framework as a
// `Vocabulary`, and passes each one that it meets through `doubtsAbout`. A name on no list is a doubt.
import type { Doubt, Gap } from '../../model/index.js'

export type Affected = Doubt['fields']

/** Each list is names separated by white space. `*` stands for any run of characters: `cli_*`. */
export interface Lists {
  /** The reader implements these. */
  modelled?: string
  /** These change no cell. */
  harmless?: string
  /** These are known to change only some fields, in a way that is not computed. */
  changes?: Record<string, Affected>
  /** What a name on no list may change. Default: every field. */
  otherwise?: Affected
}

export interface Vocabulary {
  /** What messages call a name of this kind: `click parameter`. */
  noun: string
  /** The fields that a name may change; undefined if the name is modelled or harmless. */
  affectedBy(name: string): Affected | undefined
}

/** One mention of a name. */
export interface Use extends Omit<Gap, 'reason'> {
  name: string
}

function isListed(list: string, name: string): boolean {
  const patterns = list.trim().split(/\s+/)
  return patterns.some((pattern) => {
    const [start = '', end] = pattern.split('*')
    return end === undefined ? pattern === name : name.startsWith(start) && name.slice(start.length).endsWith(end)
  })
}

export function vocabulary(noun: string, lists: Lists): Vocabulary {
  const { modelled = '', harmless = '', changes = {}, otherwise = 'all' } = lists
  // A file repeats a few names many times, and the answer depends on nothing but the lists.
  const answers = new Map<string, Affected | undefined>()
  function lookUp(name: string): Affected | undefined {
    const changing = Object.entries(changes).find(([list]) => isListed(list, name))
    return changing?.[1] ?? (isListed(`${modelled} ${harmless}`, name) ? undefined : otherwise)
  }
  return { noun, affectedBy: (name) => (answers.has(name) ? answers : answers.set(name, lookUp(name))).get(name) }
}

export function doubtsAbout({ noun, affectedBy }: Vocabulary, uses: Use[]): Doubt[] {
  return uses.flatMap(({ name, source, node }) => {
    const fields = affectedBy(name)
    return fields ? { reason: `the ${noun} "${name}" is not read`, source, node, fields } : []
  })
}

export const gapAt = ({ source, node }: Omit<Gap, 'reason'>, reason: string): Gap => ({ reason, source, node })

export const doubtAt = ({ source, node }: Omit<Gap, 'reason'>, reason: string, fields: Affected): Doubt => ({
  reason,
  source,
  node,
  fields,
})

/** For `Member.doubts`, which is left out where there are none. */
export function allDoubts(...groups: (Doubt | Doubt[] | undefined | false)[]): Doubt[] | undefined {
  const all = groups.flatMap((group) => group || [])
  return all.length > 0 ? all : undefined
}
