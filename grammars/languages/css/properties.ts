import { splitList } from '../../kit/syntax/arguments.js'
import type { Condition, Declaration, Member, Source, Span } from '../../model/index.js'
import { asWritten, string } from '../../model/values.js'
import { type Rule, sheetOf } from './scan.js'

const CONDITIONAL = /^@(?:media|supports|container|scope|starting-style|variant)\b/i
/** Each level of `& &` doubles a selector. */
const LONGEST_SELECTOR = 2000

interface Context {
  selector: string
  conditions: Condition[]
  /** A property set inside `@keyframes` is an animation step, not a setting. */
  isAnimation?: boolean
}

function contextOf({ prelude }: Rule, outer: Context): Context {
  if (CONDITIONAL.test(prelude))
    return { ...outer, conditions: [...outer.conditions, { test: prelude, holds: true }].slice(-100) }
  if (/^@layer\b/i.test(prelude)) return outer
  if (/^@(?:-\w+-)?keyframes\b/i.test(prelude)) return { ...outer, isAnimation: true }
  const isNested = /^[^@]/.test(outer.selector) && !prelude.startsWith('@')
  if (!isNested || outer.selector.length > LONGEST_SELECTOR) return { ...outer, selector: prelude }
  const parent = splitList(outer.selector).length > 1 ? `:is(${outer.selector})` : outer.selector
  const parts = splitList(prelude).map((part) =>
    part.includes('&') ? part.split('&').join(parent) : `${parent} ${part}`,
  )
  return { ...outer, selector: parts.join(', ') }
}

function member(source: Source, span: Span, name: string, text: string | undefined): Member {
  const value = text === undefined ? undefined : text === '' ? string('') : asWritten(text)
  return {
    name,
    key: name,
    source,
    node: source.root,
    span,
    expression: text,
    default: value,
    compute: value && (() => value),
  }
}

function registered(source: Source, rule: Rule, name: string): Member {
  const [syntax, initial] = ['syntax', 'initial-value'].map(
    (wanted) => rule.properties.findLast((property) => property.name === wanted)?.value,
  )
  const type = syntax?.replace(/^["']|["']$/g, '')
  const choices = type && /^[\w\s|-]+$/.test(type) ? type.split('|').map((word) => word.trim()) : undefined
  return { ...member(source, rule, name, initial), type, choices }
}

function membersOf(source: Source, rule: Rule): Member[] {
  const name = /^@property (--\S+)$/i.exec(rule.prelude)?.[1]
  if (name) return [registered(source, rule, name)]
  return rule.properties.flatMap((property) => {
    if (!property.name.startsWith('--')) return []
    const text = property.value.replace(/ ?! ?important$/i, '')
    return { ...member(source, property, property.name, text), modifiers: text === property.value ? '' : '!important' }
  })
}

/** A declaration for each rule that sets custom properties, plus one for each selector, for `symbol` to pick. */
export function readProperties(source: Source): Declaration[] {
  const { rules, unclosed } = source.memo(sheetOf)
  const contexts = new Map<Rule | undefined, Context>()
  const bySelector = new Map<string, Declaration>()
  const declare = (name: string, span: Span, members: Member[]): Declaration => ({
    name,
    path: [name],
    source,
    node: source.root,
    span,
    members,
    branch: true,
    partial: true,
    unreadable: unclosed,
  })

  const declarations = rules.flatMap((rule) => {
    const context = contextOf(rule, contexts.get(rule.outer) ?? { selector: '', conditions: [] })
    contexts.set(rule, context)
    const selector = context.selector.replace(/^(@property) .*/i, '$1')
    const members = (context.isAnimation ? [] : membersOf(source, rule)).map(
      (found): Member => ({ ...found, holder: [selector], conditions: context.conditions }),
    )
    if (members.length === 0) return []
    for (const part of new Set(splitList(selector))) {
      const gathered = bySelector.get(part) ?? { ...declare(part, rule, []), nested: true }
      for (const found of members) gathered.members.push(found)
      bySelector.set(part, gathered)
    }
    return declare(selector, rule, members)
  })
  return [...bySelector.values(), ...declarations]
}
