import type { Node } from 'web-tree-sitter'
import { partsOf } from '../../kit/syntax/nodes.js'
import type { Arm, Declaration, Member } from '../../model/index.js'

/** What a block gives, where it is one expression, one `return` or one assignment to `result`. */
function outcomeOf(node: Node | null | undefined): Node | undefined {
  if (node?.type === 'assignment') {
    return node.childForFieldName('left')?.text === 'result' ? outcomeOf(node.childForFieldName('right')) : undefined
  }
  if (node?.type !== 'statement_list' && node?.type !== 'return_statement') {
    return node && !node.type.endsWith('_statement') ? node : undefined
  }
  const [only, second] = partsOf(node)
  return second ? undefined : outcomeOf(only)
}

/** The members that `a`, `Color.a` or `a..c` names. */
function membersFor(label: Node, { members }: Declaration): string[] | undefined {
  const ends = label.text
    .split('..')
    .map((end) => members.findIndex(({ name }) => name === end.trim().replace(/^\w+\./, '')))
  const [from = -1, to = from] = ends
  return from < 0 || to < 0 ? undefined : members.slice(from, to + 1).map(({ name }) => name)
}

function caseArms({ source, node, parameters = '', type }: Member, declaration: Declaration): Arm[] | undefined {
  const body = outcomeOf(node.childForFieldName('body'))
  const subject = body?.type === 'case' && body.childForFieldName('value')?.text
  if (!body || !parameters.split(/[,;]/).some((each) => each.replace(/\s/g, '') === `${subject}:${declaration.name}`))
    return undefined
  return body.childrenForFieldName('alternative').map((arm): Arm => {
    const outcome = outcomeOf(arm.childForFieldName('consequence'))
    const result = outcome && (() => source.evaluate(outcome, outcome, type))
    if (arm.type === 'else_branch') return { covers: 'rest', result }
    const labels = partsOf(arm.childForFieldName('values')).map((label) => membersFor(label, declaration))
    return labels.length > 0 && labels.every((names) => names !== undefined)
      ? { covers: labels.flat(), result }
      : { covers: 'rest' }
  })
}

/** `[a: 1]`, `{a: 1}.toTable`, or a plain list whose type is `array[TheEnum, …]`. */
function tableArms({ source, captures, type }: Member, declaration: Declaration): Arm[] | undefined {
  const value = captures?.value
  const literal = value?.type === 'dot_expression' ? value.childForFieldName('left') : value
  if (!/^(?:array|curly)_construction$/.test(literal?.type ?? '')) return undefined
  const isIndexed = type?.replace(/\s/g, '').startsWith(`array[${declaration.name},`)
  const arms = partsOf(literal).flatMap((element, index) => {
    const [key, entry = element] = element.type === 'colon_expression' ? partsOf(element) : []
    const member = isIndexed ? declaration.members[index] : undefined
    const covers = key ? membersFor(key, declaration) : member && [member.name]
    return covers ? { covers, result: () => source.evaluate(entry) } : []
  })
  return arms.length > 0 ? arms : undefined
}

export function armsOf(name: string, declaration: Declaration): Arm[] | undefined {
  const named = (query: 'function' | 'constant') =>
    declaration.source.declarations(query).flatMap(({ members }) => members.filter((member) => member.name === name))
  const found = [
    ...named('function').map((routine) => caseArms(routine, declaration)),
    ...named('constant').map((table) => tableArms(table, declaration)),
  ].filter((arms) => arms !== undefined)
  return found.length === 1 ? found[0] : undefined
}
