import { dirname } from 'pathe'
import type { Node } from 'web-tree-sitter'
import type { Arm, Condition, Declaration, Member, Source } from '../../model/index.js'
import { NONE } from '../../model/values.js'
import { typePath } from '../names/class-rules.js'
import { filesMatching, wordPattern } from '../names/packages.js'
import { firstOf } from '../names/types.js'
import { outcomeOf, type Step } from './outcomes.js'

/** A function or a map that takes an enum's members. */
export interface Mapping {
  subjects: string[]
  steps: Step[]
  /** The declared type of its results. */
  type?: string
  /** Set for a method of the enum itself: a member's own version of it. */
  override?(member: Member): Step[] | undefined
}

export interface ArmRules {
  /** The functions and maps of a file that have this name and are about this enum. */
  mappings(source: Source, name: string, declaration: Declaration): { node: Node; mapping: Mapping }[]
  conditionsAt?(source: Source, offset: number): Condition[]
  /** What a member is compared by, where two may be equal. Default: its name. */
  identity?(member: Member, declaration: Declaration): string | undefined
}

/** Whether a written type, or a label's qualifier, names the enum. */
export const namesEnum = (written: string | undefined, { name }: Declaration): boolean =>
  typePath(written ?? '').at(-1) === name

/** `from.NAME`, looked for in the enum's file and then in its folder. `NAME` may be qualified by its class. */
export function armsOf(rules: ArmRules, qualified: string, declaration: Declaration): Arm[] | undefined {
  const path = qualified.split('.')
  const name = path.pop() ?? ''
  const inFile = (source: Source) =>
    rules
      .mappings(source, name, declaration)
      .filter(({ node }) => path.length === 0 || `.${source.scopeOf(node).join('.')}`.endsWith(`.${path.join('.')}`))
      .filter(({ mapping }) => isPlain(mapping, declaration))
      .map((found) => ({ source, ...found }))
  const { source: home } = declaration
  const others = () =>
    filesMatching(home, dirname(home.path), wordPattern(name))
      .filter(({ text }) => text.includes(declaration.name))
      .flatMap(inFile)
  const found = firstOf([() => inFile(home), others], (search) => {
    const mappings = search()
    return mappings.length > 0 ? mappings : undefined
  })
  // Of two with one name, either would be a guess.
  const [only] = found?.length === 1 ? found : []
  return only && toArms(rules, only, declaration)
}

const isPlain = ({ steps, subjects, override }: Mapping, { members }: Declaration) =>
  steps.some((step) => step.kind === 'switch' && subjects.includes(step.subject)) ||
  (override !== undefined && members.some((member) => override(member)))

function toArms(rules: ArmRules, found: { source: Source; node: Node; mapping: Mapping }, declaration: Declaration) {
  const { source, mapping } = found
  /** An arm under an `#if` of its own is the result in some builds only, unless the member shares that `#if`. */
  const isCertain = (result: Node, member: Member) => {
    const given = [
      ...(rules.conditionsAt?.(source, found.node.startIndex) ?? []),
      ...(member.source.describe(member).conditions ?? []),
    ]
    const needed = rules.conditionsAt?.(source, result.startIndex) ?? []
    return needed.every(({ test, holds }) => given.some((other) => other.test === test && other.holds === holds))
  }
  const identity = (member: Member) => (rules.identity ? rules.identity(member, declaration) : member.name)
  const byName = new Map(declaration.members.map((member) => [member.name, member]))
  const labelled = new Map<string, Member | undefined>()
  const memberLabelled = (label: string) => {
    if (!labelled.has(label)) {
      const path = /^[\w$@`.\p{L}]+$/u.test(label) ? typePath(label) : []
      const isOurs = path.length === 1 || path.at(-2) === declaration.name
      labelled.set(label, isOurs ? byName.get(path.at(-1) ?? '') : undefined)
    }
    return labelled.get(label)
  }
  return declaration.members.map(
    (member): Arm => ({
      covers: [member.name],
      result() {
        const own = identity(member)
        const matches = (label: string) => {
          const other = memberLabelled(label)
          if (label === 'null' || other === member) return other === member
          const theirs = other && identity(other)
          return own === undefined || theirs === undefined ? undefined : own === theirs
        }
        const overridden = mapping.override?.(member)
        const code = outcomeOf(overridden ?? mapping.steps, { subjects: mapping.subjects, matches })
        const type = mapping.type?.replace(/\?$/, '')
        const scalar = type && source.language.dialect?.types?.[type] ? type : undefined
        if (!code || !isCertain(code.node, member)) return NONE
        const file = overridden ? member.source : source
        return file.evaluate(file.slice(code.span ?? code.node), code.node, scalar)
      },
    }),
  )
}

/** The type arguments of `Map<Key, Value>`, where the value's has none of its own. */
export function mapTypes(written: string): { key?: string; value?: string } {
  const [, key, value] = /<\s*([\w.]+)\s*,\s*(?:([\w.?]+)\s*>)?/.exec(written) ?? []
  return { key, value }
}
