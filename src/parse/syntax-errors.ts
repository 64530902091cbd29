import type { Node } from 'web-tree-sitter'
import { Fault } from '../../directives/problem.js'
import type { Declaration, QueryName, Source, Span } from '../../grammars/model/index.js'
import { parsed } from './source.js'

interface Damage extends Span {
  node: Node
  /** The text that the parser may have misread because of it. */
  reach: string
  /** A bracket is left open, so what follows was taken to be inside it. */
  unclosed: boolean
}

function damageIn(source: Source): Damage[] {
  const found: Damage[] = []
  const pending = source.root.hasError ? [source.root] : []
  for (let node = pending.pop(); node; node = pending.pop()) {
    const inner = node.isError ? [] : node.children.filter(({ hasError }) => hasError)
    for (const child of inner) pending.push(child)
    if (inner.length > 0) continue
    const unclosed = node.isMissing && /^(?:[)\]}]|end)$/.test(node.type)
    const from = unclosed ? (node.parent?.startIndex ?? 0) : source.text.lastIndexOf('\n', node.startIndex - 1) + 1
    const { startIndex, endIndex } = node
    found.push({ node, startIndex, endIndex, unclosed, reach: source.text.slice(from, endIndex) })
  }
  return found.sort((a, b) => a.startIndex - b.startIndex)
}

const within = (inner: Span, outer: Span) => inner.startIndex >= outer.startIndex && inner.endIndex <= outer.endIndex

/** An error in a function's body costs no row, unless it leaves the body open. */
const matters = (source: Source, damage: Damage, holder: Node) =>
  damage.unclosed || !source.isLocal(damage.node) || source.isLocal(holder)

const opensRow = (source: Source, query: QueryName, { reach }: Damage) =>
  source.language.openers?.[query]?.test(reach) ?? true

/** The fault for a syntax error that may have cost this declaration a row, or changed one. */
export function errorInDeclaration(declaration: Declaration, query: QueryName): Fault | undefined {
  const what = declaration.name ? `"${declaration.name}"` : 'a declaration'
  const { source, node } = declaration
  if (declaration.unreadable) return unreadableAt(source, declaration.unreadable, what)
  if (source.language.lexer) return undefined
  const own = source.memo(damageIn).find((damage) => {
    if (!within(damage, node) || !matters(source, damage, node)) return false
    return declaration.sealed || opensRow(source, query, damage)
  })
  if (own) return toFault(source, own, what)
  for (const member of declaration.members) {
    const damages = member.source.memo(damageIn)
    const inMember = damages.find(
      (damage) => within(damage, member.span ?? member.node) && matters(member.source, damage, member.node),
    )
    if (inMember) return toFault(member.source, inMember, `"${member.name}"`)
  }
  return undefined
}

/** The fault for unreadable text that may hold a whole declaration: any, or the one with this name. */
export function errorHiding(source: Source, query: QueryName, name?: string): Fault | undefined {
  if (source.language.lexer) {
    const unclosed = source.language.lexer.unclosed(source)
    const hides = unclosed && (name === undefined || source.text.includes(name, unclosed.startIndex))
    return hides ? unreadableAt(source, unclosed, name ? `"${name}"` : 'a declaration', 'is never closed') : undefined
  }
  const hiding = source.memo(damageIn).find((damage) => {
    if (name !== undefined) return damage.reach.split(/[^\p{L}\d_$]+/u).includes(name)
    return matters(source, damage, source.root) && opensRow(source, query, damage)
  })
  return hiding && toFault(source, hiding, name ? `"${name}"` : 'a declaration')
}

/** The fault for any syntax error inside a span. */
export function errorWithin(source: Source, span: Span): Fault | undefined {
  const inside = source.memo(damageIn).find((damage) => within(damage, span))
  return inside && toFault(source, inside, 'a match')
}

const toFault = (source: Source, { node }: Damage, what: string): Fault =>
  node.isMissing ? faultAt(source, node, what, `"${node.type}" is missing`) : unreadableAt(source, node, what)

const unreadableAt = (source: Source, span: Span, what: string, flaw = 'is unexpected'): Fault =>
  faultAt(source, span, what, `"${source.slice(span).split('\n')[0]?.slice(0, 40)}" ${flaw}`)

function faultAt(source: Source, { startIndex }: Span, what: string, cause: string): Fault {
  const place = { file: parsed(source).label, line: source.lineAt(startIndex) }
  const fix = `Mend the ${source.language.title} there; if it does compile, the grammar lacks that form.`
  return new Fault(
    'syntax-error',
    `Can't read ${what} at ${place.file}:${place.line}: ${cause}. ${fix}`,
    undefined,
    place,
  )
}
