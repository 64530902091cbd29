import { armsBy } from '../../kit/flow/arms/arms.js'
import { at, type Found, positioned } from '../../kit/flow/arms/rules.js'
import { assignment, assignTo, declaring, lowering, RETURN } from '../../kit/flow/lower.js'
import { type Case, nodeOf } from '../../kit/flow/steps.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member } from '../../model/index.js'

const stepsOf = lowering((lower) => ({
  // Where the last statement is an assignment, the routine's value is in `result`.
  assignment: (node) => assignment(lower, fieldOf(node, 'left'), fieldOf(node, 'right')),
  'var_section let_section': (node) =>
    partsOf(node).flatMap((one) => declaring(lower, partsOf(one)[0], fieldOf(one, 'value'))),
  case: (node, give) => {
    const cases = node.childrenForFieldName('alternative').map((arm): Case => {
      const [labels, steps] = [partsOf(fieldOf(arm, 'values')), lower(fieldOf(arm, 'consequence'), give)]
      return labels.length > 0 ? { labels, steps } : { labels: 'any', guard: fieldOf(arm, 'condition'), steps }
    })
    return { kind: 'switch', subject: fieldOf(node, 'value'), cases }
  },
}))

function routineOf({ node, parameters = '', type }: Member, { name }: Declaration): Found | undefined {
  const subjects = parameters.split(/[,;]/).flatMap((one) => {
    const [subject = '', type] = one.trim().split(/\s*:\s*/)
    return type === name ? subject : []
  })
  const result = { text: 'result', node }
  const body = stepsOf(fieldOf(node, 'body'), assignTo(result))
  return { subjects, steps: [{ kind: 'assign', targets: [result], values: [] }, ...body, RETURN(result)], type }
}

/** `[a: 1]`, `{a: 1}.toTable`, or a plain list whose type is `array[TheEnum, …]`. */
function tableOf({ captures, type = '' }: Member, { name, members }: Declaration): Found | undefined {
  const value = captures?.value
  const literal = value?.type === 'dot_expression' ? fieldOf(value, 'left') : value
  if (!literal || !/^(?:array|curly)_construction$/.test(literal.type)) return undefined
  const isIndexed = type.replace(/\s/g, '').startsWith(`array[${name},`)
  const entries = partsOf(literal).map((element, index) => {
    const [key, value] = element.type === 'colon_expression' ? partsOf(element) : []
    const member = isIndexed ? members[index] : undefined
    return { key: key ?? (member && { text: member.name, node: element }), value: value ?? element }
  })
  return entries.some(({ key }) => key) ? { entries } : positioned(partsOf(literal))
}

export const armsOf = armsBy({
  mappings: (source, name, declaration) =>
    (['function', 'constant'] as const).flatMap((query) =>
      source
        .declarations(query)
        .flatMap(({ members }) => members.filter((member) => member.name === name))
        .flatMap((member) =>
          at(source, member.node, (query === 'function' ? routineOf : tableOf)(member, declaration)),
        ),
    ),
  /** `a`, `Color.a` or `a..c`. */
  membersNamed(_, { text }, { members }) {
    if (!text.includes('..')) return text.replace(/^\w+\./, '')
    const ends = text
      .split('..')
      .map((end) => members.findIndex(({ name }) => name === end.trim().replace(/^\w+\./, '')))
    const [from = -1, to = from] = ends
    return from < 0 || to < 0 ? undefined : members.slice(from, to + 1).map(({ name }) => name)
  },
  hasReferences: true,
  evaluate: (source, code, type) => source.evaluate(code.text, nodeOf(code), type),
})
