import type { Node } from 'web-tree-sitter'
import { childOfType } from '../../kit/syntax/nodes.js'
import type { Arm, Declaration, Member } from '../../model/index.js'
import { known, plainText } from '../../model/values.js'
import { outlineOf } from './outline.js'

const WRAPPER = /^(?:function_body|(?:block|scope|final_switch|with)_statement)$/

/** The statements inside all wrappers, down to the first level that has several. */
function statementsIn(node: Node | undefined): Node[] {
  const inner = node?.namedChildren.filter(({ type }) => /_statement$|_declaration$/.test(type)) ?? []
  return inner.length === 1 && WRAPPER.test(inner[0]?.type ?? '') ? statementsIn(inner[0]) : inner
}

/** The members that a label names. Two members with one value are one case. */
function membersFor(label: Node, declaration: Declaration): string[] | undefined {
  const numberOf = (member: Member) => {
    const value = known(member.source.valueOf({ declaration, member }))
    return value ? plainText(value) : member.name
  }
  const named = declaration.members.find(({ name }) => name === /^(?:\w+\.)*(\w+)$/.exec(label.text)?.[1])
  return named && declaration.members.filter((member) => numberOf(member) === numberOf(named)).map(({ name }) => name)
}

function switchArms(routine: Node, declaration: Declaration): Arm[] | undefined {
  const [first] = statementsIn(childOfType(routine, 'function_body'))
  const statement = first?.type === 'final_switch_statement' ? childOfType(first, 'switch_statement') : first
  const subject = statement?.type === 'switch_statement' && childOfType(statement, 'expression')?.text
  const parameters = childOfType(routine, 'parameters')?.namedChildren ?? []
  if (!parameters.some(({ text }) => ` ${text}`.replaceAll('.', ' ').endsWith(` ${declaration.name} ${subject}`)))
    return undefined
  const cases = statementsIn(statement)
  const arms = cases.map((each, index): Arm => {
    // An empty case falls through.
    const [step] = cases.slice(index).flatMap(statementsIn)
    const returned = step?.type === 'return_statement' ? childOfType(step, 'expression') : undefined
    const result =
      returned && (() => declaration.source.evaluate(returned, returned, childOfType(routine, 'type')?.text))
    if (childOfType(each, 'default')) return { covers: 'rest', result }
    const labels = childOfType(each, 'expression_list')?.namedChildren.map((label) => membersFor(label, declaration))
    return labels?.every((names) => names !== undefined) ? { covers: labels.flat(), result } : { covers: 'rest' }
  })
  // `default` may stand anywhere, and comes last.
  const rank = ({ covers, result }: Arm) => (covers !== 'rest' ? 0 : result ? 2 : 1)
  return arms.sort((a, b) => rank(a) - rank(b))
}

function mapArms(variable: Node, declaration: Declaration): Arm[] | undefined {
  const literal = childOfType(variable, 'array_literal')
  const values = literal?.childrenForFieldName('value') ?? []
  const arms = literal?.childrenForFieldName('key').flatMap((key, index, keys) => {
    const value = keys.length === values.length && values[index]
    const covers = key.text.split('.').at(-2) === declaration.name && membersFor(key, declaration)
    return covers && value ? { covers, result: () => declaration.source.evaluate(value) } : []
  })
  return arms?.length ? arms : undefined
}

/** A function that starts with a `switch` on a parameter of the enum's type, or an array literal keyed by members. */
export function armsOf(name: string, declaration: Declaration): Arm[] | undefined {
  const found = declaration.source.memo(outlineOf).flatMap(({ node }) => {
    const holder = node.namedChildren.find(({ type }) => type.endsWith('declarator')) ?? node
    if (childOfType(holder, 'identifier')?.text !== name) return []
    const arms = node.type === 'function_declaration' ? switchArms(node, declaration) : mapArms(holder, declaration)
    return arms ? [arms] : []
  })
  return found.length === 1 ? found[0] : undefined
}
