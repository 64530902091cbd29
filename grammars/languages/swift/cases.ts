import type { Node } from 'web-tree-sitter'
import type { Declaration, Member, Source } from '../../model/index.js'
import { float } from '../../model/values.js'
import { declarationOf, plainName } from './properties.js'
import { scalarType, unaliased } from './scalars.js'
import { accessOf, modifiersOf, type Part, partsIn } from './types.js'

function casesIn({ source, node: holder }: Part, node: Node): Member[] {
  const cases: (Member & { endIndex: number })[] = []
  const shared = { source, node, modifiers: modifiersOf(node).join(' '), visibility: accessOf(holder) ?? 'internal' }
  for (const [index, child] of node.children.entries()) {
    const role = node.fieldNameForChild(index)
    if (role === 'name') cases.push({ ...shared, name: plainName(child), nameAt: child.startIndex, endIndex: 0 })
    const last = cases.at(-1)
    if (!last || !role) continue
    last.endIndex = child.endIndex
    if (role === 'raw_value') last.expression = source.slice(child)
    if (role === 'data_contents') last.parameters = source.slice(child).slice(1, -1).trim()
  }
  const isOneLine = source.lineAt(cases[0]?.nameAt ?? 0) === source.lineAt(cases.at(-1)?.nameAt ?? 0)
  // `case a, b` share a comment, but on lines of their own each has its own.
  return cases.map(({ endIndex, ...member }, index) => {
    if (isOneLine) return member
    const startIndex = index === 0 && !/\bcase\s*\n/.test(node.text) ? node.startIndex : (member.nameAt ?? 0)
    return { ...member, span: { startIndex, endIndex }, attributes: source.attributes(node) }
  })
}

/** The raw type appears first among the bases, where a protocol may appear too. */
function declare(part: Part): Declaration {
  const members = part.items.filter(({ type }) => type === 'enum_entry').flatMap((entry) => casesIn(part, entry))
  const [base = ''] = part.bases
  const isProtocol = /^(?:|\w*Error|\w+able|CodingKey|Custom\w+)$/.test(base)
  const type = isProtocol ? '' : unaliased(base, part)
  const scalar = type ? scalarType(type, part) : undefined
  const counts = scalar !== undefined || members.some(({ expression = '' }) => /^-?\d/.test(expression))
  const names =
    type === 'String' || (type !== 'Character' && members.some(({ expression }) => expression?.endsWith('"')))
  const [first] = members
  if (first && !first.expression && scalar?.kind === 'float') first.compute = () => float(0, scalar)
  const implicit = counts ? 'successor' : names ? 'name' : undefined
  return { ...declarationOf(part, members), type: scalar && type, implicit, sealed: true, partial: false }
}

const listEnums = (source: Source) =>
  new Map(partsIn(source).flatMap((part) => (part.kind === 'enum' ? [[part, declare(part)] as const] : [])))

/** The cases of a part that is an `enum`. */
export const enumOf = (part: Part): Declaration | undefined => part.source.memo(listEnums).get(part)
