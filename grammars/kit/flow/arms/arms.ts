import { dirname } from 'pathe'
import type { Arm, Declaration, Descriptor, Member, Source, Value } from '../../../model/index.js'
import { NONE } from '../../../model/values.js'
import { filesMatching, wordPattern } from '../../names/packages.js'
import { type Code, nodeOf, type Step } from '../steps.js'
import { withChains } from './cases.js'
import { contextFor } from './context.js'
import type { Aspect } from './forms.js'
import { evaluateCode } from './labels.js'
import { entryFor, LookUp, type Outcome } from './look-up.js'
import type { ArmRules, Mapping } from './rules.js'

/** A descriptor's `arms`. `NAME` is looked for in the enum's file, then its neighbours, then the request's files. */
export const armsBy =
  (rules: ArmRules): NonNullable<Descriptor['arms']> =>
  (name, declaration, listed = []) => {
    const word = name.split(/\W+/).at(-1) ?? ''
    const { source: home } = declaration
    const isKin = ({ language }: Source) => language.arms === home.language.arms
    const groups = [
      () => [home],
      () => rules.neighbours?.(word, declaration) ?? [],
      () => listed.filter((file) => file !== home && isKin(file) && file.text.includes(word)),
    ]
    for (const files of groups) {
      const mappings = files().flatMap((file) => rules.mappings(file, name, declaration))
      const found = mappings.map((one) => armsOf(rules, one, declaration)).filter((arms) => arms !== undefined)
      // Choosing between two definitions, such as those for two builds, would be a guess.
      if (found.length > 0) return found.length === 1 ? found[0] : rules.hasBuilds ? [] : undefined
    }
    return undefined
  }

/** For a language whose functions live in classes: `NAME` may be qualified, and may be anywhere in the enum's folder. */
export const classArms = (rules: ArmRules): NonNullable<Descriptor['arms']> =>
  armsBy({
    ...rules,
    mappings(source, qualified, declaration) {
      const path = qualified.split('.')
      const found = rules.mappings(source, path.pop() ?? '', declaration)
      return found.filter(({ node }) =>
        `.${source.scopeOf(node).join('.')}`.endsWith(path.length ? `.${path.join('.')}` : ''),
      )
    },
    neighbours: (name, { source, name: own }) =>
      filesMatching(source, dirname(source.path), wordPattern(name)).filter(({ text }) => text.includes(own)),
  })

function armsOf(rules: ArmRules, mapping: Mapping, declaration: Declaration): Arm[] | undefined {
  if ('entries' in mapping ? mapping.aspect === 'none' : mapping.subjects.length !== 1) return undefined
  const context = contextFor(rules, mapping, declaration)
  const steps = 'steps' in mapping ? withChains(mapping.steps) : []
  let isOverridden = false
  const outcomeFor = (member: Member): Outcome | undefined => {
    if ('entries' in mapping) return entryFor(mapping, member, (mapping.aspect as Aspect) ?? 'self', context)
    const own = mapping.override?.(member)
    isOverridden ||= own !== undefined
    return new LookUp(own ? { ...mapping, source: member.source } : mapping, member, context).resultOf(own ?? steps)
  }

  /** Code under an `#if` of its own is the result in some builds only, unless the member shares that `#if`. */
  function isCertain(source: Source, code: Code, member: Member): boolean {
    const needed = rules.conditionsAt?.(source, nodeOf(code).startIndex) ?? []
    if (needed.length === 0) return true
    const given = [
      ...(rules.conditionsAt?.(mapping.source, mapping.node.startIndex) ?? []),
      ...(member.source.describe(member).conditions ?? []),
    ]
    return needed.every(({ test, holds }) => given.some((other) => other.test === test && other.holds === holds))
  }

  function resultOf(outcome: Outcome | undefined, member: Member): Value {
    if (!outcome || outcome.kind === 'missing') return NONE
    if (outcome.kind === 'value') return outcome.value()
    const { source = mapping.source, table = undefined } = outcome.kind === 'code' ? outcome : {}
    const { evaluate, type } = table ?? mapping
    if (!isCertain(source, outcome.code, member)) return NONE
    return evaluate?.(outcome.code) ?? (rules.evaluate ?? evaluateCode)(source, outcome.code, type ?? mapping.type)
  }

  const outcomes = declaration.members.map(outcomeFor)
  const [subject] = 'subjects' in mapping ? mapping.subjects : []
  // A switch with only a default compares nothing.
  const switches = (step?: Step) =>
    step?.kind === 'switch' && step.subject && context.bare(step.subject).text === subject
  if (!isOverridden && !(context.labels.wereRelevant ?? steps.some(switches))) return undefined
  if (rules.needsResult && steps.length > 0 && !switches(steps[0]) && !outcomes.some(Boolean)) return undefined
  return declaration.members.map((member, index) => ({
    covers: [member.name],
    result: () => resultOf(outcomes[index], member),
  }))
}
