/**
 * Decides which syntax errors concern a request. Grammars lack some valid forms, so an error counts only where it may
 * have cost a row: inside the declaration, or in text that could start one. A merge conflict counts wherever it is.
 */
import type { Node } from 'web-tree-sitter'
import type { Fault } from '../../directives/problem.js'
import type { Declaration, QueryName, Source, Span } from '../../grammars/model/index.js'
import { byIndentation } from '../comments/extent.js'
import { type Unpaired, unpairedBracket } from './brackets.js'
import { conflictIn } from './conflicts.js'
import { type Damage, damageIn } from './damage.js'
import { bracketFault, conflictFault, faultAt, faultOf } from './syntax-fault.js'

const within = (inner: Span, outer: Span) => inner.startIndex >= outer.startIndex && inner.endIndex <= outer.endIndex

/** An error in a function's body costs no row, unless it leaves the body open. */
const matters = (source: Source, damage: Damage, holder: Node) =>
  damage.shifts || !source.isLocal(damage.node) || source.isLocal(holder)

const opensRow = (source: Source, query: QueryName, { reach }: Damage) =>
  source.language.openers?.[query]?.test(reach) ?? true

const mentions = ({ reach }: Damage, name: string) => reach.split(/[^\p{L}\d_$]+/u).includes(name)

export function conflictError(source: Source, what: string): Fault | undefined {
  const marker = source.memo(conflictIn)
  return marker && conflictFault(source, marker, what)
}

/** For rows that are found all over a file, where both sides of a conflict would be listed. */
export const conflictErrors = (sources: Source[], what: string): Fault[] =>
  sources.flatMap((source) => conflictError(source, what) ?? []).map(ofFile)

/** The same, and the code that a grammar misreads with no error node, which may take a declaration with it. */
export const flawErrors = (sources: Source[], what: string): Fault[] =>
  sources.flatMap((source) => {
    const damage = source.language.flaws && source.memo(damageIn).find(({ flaw }) => flaw)
    const fault = conflictError(source, what) ?? (damage && faultOf(source, damage, what))
    return fault ? ofFile(fault) : []
  })

const ofFile = (fault: Fault) => Object.assign(fault, { option: 'file' })

/** The fault for a syntax error that may have cost this declaration a row, or changed one. */
export function errorInDeclaration(declaration: Declaration, query: QueryName): Fault | undefined {
  const what = declaration.name ? `"${declaration.name}"` : 'a declaration'
  const { source, unreadable } = declaration
  const conflict = conflictError(source, what)
  if (conflict) return conflict
  if (unreadable && !source.isIgnored(unreadable)) return faultAt(source, unreadable, what)
  if (source.language.lexer) {
    const bracket = strayBracket(source)
    const { span } = declaration
    const isInside = bracket && span && within(bracket, { startIndex: span.startIndex, endIndex: endOf(source, span) })
    return isInside ? bracketFault(source, bracket, what) : undefined
  }
  const own = damageOf(declaration, query)
  if (own) return faultOf(source, own, what)
  for (const member of declaration.members) {
    const inMember = member.source
      .memo(damageIn)
      .find((damage) => within(damage, member.span ?? member.node) && matters(member.source, damage, member.node))
    const fault = inMember ? faultOf(member.source, inMember, `"${member.name}"`) : conflictError(member.source, what)
    if (fault) return fault
  }
  return undefined
}

/** A stray bracket or indent ends a declaration early. The lines indented under its head show where it was meant to. */
const endOf = (source: Source, span: Span) => Math.max(span.endIndex, byIndentation(source, span.startIndex).endIndex)

function strayBracket(source: Source): Unpaired | undefined {
  const bracket = source.memo(unpairedBracket)
  const isExplained = !source.language.lexer && source.memo(damageIn).length === 0
  return bracket && !isExplained && !source.isIgnored(bracket) ? bracket : undefined
}

function damageOf({ source, node, sealed }: Declaration, query: QueryName): Damage | undefined {
  const damages = source.memo(damageIn)
  if (damages.length === 0) return undefined
  const isFile = node.id === source.root.id
  const end = isFile ? source.text.length : endOf(source, node)
  const bracket = strayBracket(source)
  const isBroken = !isFile && bracket !== undefined && within(bracket, { startIndex: node.startIndex, endIndex: end })
  return damages.find((damage) => {
    if (isFile || within(damage, node))
      return isBroken || (matters(source, damage, node) && (sealed || opensRow(source, query, damage)))
    return damage.startIndex <= end && damage.endIndex > node.endIndex && end > node.endIndex
  })
}

/** The fault for unreadable text that may hold a whole declaration: any, or the one with this name. */
export function errorHiding(source: Source, query: QueryName, name?: string): Fault | undefined {
  const what = name ? `"${name}"` : 'a declaration'
  const conflict = (name === undefined || source.text.includes(name)) && conflictError(source, what)
  if (conflict) return conflict
  if (source.language.lexer) {
    const unclosed = source.language.lexer.unclosed(source)
    const hides = unclosed && (name === undefined || source.text.includes(name, unclosed.startIndex))
    return hides && !source.isIgnored(unclosed) ? faultAt(source, unclosed, what, 'is never closed') : undefined
  }
  const hiding = source.memo(damageIn).find((damage) => {
    if (name !== undefined) return mentions(damage, name)
    return matters(source, damage, source.root) && opensRow(source, query, damage)
  })
  return hiding && faultOf(source, hiding, what)
}

/**
 * A warning for a file that is certainly broken, though in no place that is known to hold a row. It may have been cut
 * short, and then nothing shows what is missing.
 */
export function breakageWarning(source: Source): Fault | undefined {
  const what = 'all of the file'
  const bracket = strayBracket(source)
  const damages = source.language.lexer ? [] : source.memo(damageIn)
  const last = damages.at(-1)
  // With its brackets in pairs, a file that ends in a brace is whole, and only has a form that the grammar lacks.
  const isCut = last && source.text.slice(last.endIndex).trim() === '' && !/\};?$/.test(source.text.trimEnd().slice(-2))
  const damage = isCut ? last : damages.find(({ flaw, node }) => flaw || (node.isMissing && node.type === 'end'))
  const fault = bracket ? bracketFault(source, bracket, what) : damage && faultOf(source, damage, what)
  return fault && Object.assign(fault, { severity: 'warning' as const })
}

/** Whether nothing outside the declaration's own text adds to it, so that the rest of its file may be broken. */
export function isSelfContained({ source, name, node, span = node, members, sealed, partial }: Declaration): boolean {
  if (partial || !(sealed || source.language.lexer)) return false
  const isInside = members.every((member) => member.source === source && within(member.span ?? member.node, span))
  return isInside && (Boolean(source.language.lexer) || !source.memo(damageIn).some((damage) => mentions(damage, name)))
}

/** The fault for any syntax error inside a span. */
export function errorWithin(source: Source, span: Span): Fault | undefined {
  const inside = source.memo(damageIn).find((damage) => within(damage, span))
  return inside && faultOf(source, inside, 'a match')
}
