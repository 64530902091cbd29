import type { Node } from 'web-tree-sitter'
import { partsOf } from '../../kit/syntax/nodes.js'
import type { Arm, Declaration, Source } from '../../model/index.js'
import { nameOf, unquoted } from './names.js'

/** What a block or statement comes to, where that is one expression; `returns` says whether it passed a `return`. */
function soleExpression(node: Node | null | undefined, returns = false): { node: Node; returns: boolean } | undefined {
  if (!node || !/^(?:block|block_expression|labeled_statement|expression_statement|return_expression)$/.test(node.type))
    return node ? { node, returns } : undefined
  const [only, second] = partsOf(node)
  return second ? undefined : soleExpression(only, returns || node.type === 'return_expression')
}

/** A method of the enum, or a function of its file, whose whole body is one `switch` on a parameter of the enum's type. */
export function armsOf(name: string, { source, node, name: enumName }: Declaration): Arm[] | undefined {
  const functions = source.root.descendantsOfType('function_declaration').filter((each) => nameOf(each) === name)
  const found = functions.flatMap((candidate) => {
    const body = soleExpression(candidate.childForFieldName('body'))
    if (body?.node.type !== 'switch_expression') return []
    const [subject, ...cases] = partsOf(body.node)
    const parameter = candidate
      .descendantsOfType('parameter')
      .find((each) => nameOf(each) === subject?.text.replace(/\.\*$/, ''))
    const type = /[\w@()]+$/.exec(parameter?.childForFieldName('type')?.text ?? '')?.[0]
    const isMethod = candidate.parent?.id === node.id && (type === '@This()' || type === 'Self')
    const returned = candidate.childForFieldName('type')?.text
    return isMethod || type === enumName ? [cases.map((each) => toArm(source, each, body.returns, returned))] : []
  })
  return found.length === 1 ? found[0] : undefined
}

function toArm(source: Source, prong: Node, isReturned: boolean, type: string | undefined): Arm {
  const arrow = prong.children.find((child) => child.type === '=>')?.startIndex ?? 0
  const parts = partsOf(prong)
  const labels = parts.filter(({ startIndex }) => startIndex < arrow)
  const names = labels.flatMap(({ text }) => /\.(\w+|@"[^"]*")$/.exec(text)?.[1] ?? []).map(unquoted)
  if (names.length < labels.length) return { covers: 'rest' }
  const covers = labels.length > 0 ? names : 'rest'
  const outcome = parts.some((part) => part.type === 'payload') ? undefined : soleExpression(parts.at(-1), isReturned)
  if (!outcome?.returns || outcome.node.text === 'unreachable') return { covers }
  return { covers, result: () => source.evaluate(outcome.node, outcome.node, type) }
}
