import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Arm, Declaration, Place, Source, Value } from '../../model/index.js'
import { known, plainText } from '../../model/values.js'
import type { Definition } from './names/definitions.js'
import { methodsOf } from './names/methods.js'
import { definitionOf, definitionsAt } from './names/resolve.js'
import { changesOf } from './names/uses.js'
import { core, elementsOf, namesOf, statementsOf } from './nodes.js'

/** The members that a `case` or a key stands for; `rest` where it can't be read. */
type Covers = (source: Source, key: Node | string) => Arm['covers']

const UNKNOWN: Arm = { covers: 'rest' }

export function arms(name: string, declaration: Declaration): Arm[] | undefined {
  const { source } = declaration
  const covers = coverage(declaration)
  const methods = declaration.name ? methodsOf(source, declaration.name, name) : []
  const homes = new Set([source, ...declaration.members.map((member) => member.source)])
  const [definitions = []] = [...homes]
    .map((home) => definitionsAt(home, name.split('.'), home.root))
    .filter(({ length }) => length)
  const [first, ...others] = methods.length > 0 ? methods : definitions
  if (!first) return undefined
  const found = first.node.type === 'var_spec' ? tableArms(definitions[0], covers) : functionArms(first, covers)
  return found && others.length > 0 ? [UNKNOWN] : found
}

/** Go compares values, so an arm for `Warn` is also that of `Warning = Warn`. */
function coverage(declaration: Declaration): Covers {
  const byValue = new Map<string, string[]>()
  const names = new Set<string>()
  for (const member of declaration.members) {
    const value = known(member.source.valueOf({ declaration, member }))
    names.add(member.name)
    if (value && !byValue.get(plainText(value))?.push(member.name)) byValue.set(plainText(value), [member.name])
  }
  return (source, key) => {
    const value = known(source.evaluate(key))
    const written = typeof key === 'string' ? key : key.text
    if (value && value.kind !== 'conditional') return byValue.get(plainText(value)) ?? []
    return names.has(written) ? [written] : 'rest'
  }
}

const arm = (covers: Arm['covers'], result?: () => Value): Arm => (covers === 'rest' ? UNKNOWN : { covers, result })

/** A map literal, or an array's, where an element with no key follows the one before. */
function tableArms(table: Definition | undefined, covers: Covers): Arm[] | undefined {
  const literal = table?.value && core(table.value)
  if (!table || literal?.type !== 'composite_literal') return undefined
  const { source } = table
  let [base, offset] = ['0', -1]
  const written = elementsOf(literal).map(({ key, value }) => {
    ;[base, offset] = key ? [source.slice(key), 0] : [base, offset + 1]
    return arm(covers(source, key ?? `(${base}) + ${offset}`), () => source.evaluate(value))
  })
  const changed = changesOf(table).map(({ source, key }) => (key ? arm(covers(source, key)) : UNKNOWN))
  return [...changed, ...written]
}

/** A function that starts by switching on its receiver or a parameter, or by looking that up in a table. */
function functionArms({ source, node }: Place, covers: Covers): Arm[] | undefined {
  const inputs = partsOf(fieldOf(node, 'receiver') ?? fieldOf(node, 'parameters')).flatMap(namesOf)
  const isSubject = (expression: Node | undefined) =>
    inputs.length === 1 && expression && core(expression).text === inputs[0]?.text
  const statements = statementsOf(fieldOf(node, 'body'))
  const at = statements.findIndex(({ type }) => type !== 'var_declaration' && type !== 'short_var_declaration')
  const [first, ...tail] = statements.slice(at)
  if (!first) return undefined
  const outcome = (body: Node[]) => {
    const result = returned(body)
    return result && (() => source.evaluate(result))
  }

  if (
    first.type === 'expression_switch_statement' &&
    isSubject(fieldOf(first, 'value')) &&
    !fieldOf(first, 'initializer')
  ) {
    const cases = partsOf(first).filter(({ type }) => type.endsWith('_case'))
    const bodyOf = (index: number): Node[] => {
      const body = statementsOf(cases[index])
      return body[0]?.type === 'fallthrough_statement' ? bodyOf(index + 1) : [...body, ...tail]
    }
    const listed = cases.flatMap((clause, index) =>
      partsOf(fieldOf(clause, 'value')).map((key) => arm(covers(source, key), outcome(bodyOf(index)))),
    )
    return [
      ...listed,
      { covers: 'rest', result: outcome(bodyOf(cases.findIndex(({ type }) => type === 'default_case'))) },
    ]
  }

  const guarded = checkedLookup(first)
  const lookup = guarded ?? returned([first])
  if (lookup?.type !== 'index_expression' || !isSubject(fieldOf(lookup, 'index'))) return undefined
  const found = tableArms(definitionOf(source, fieldOf(lookup, 'operand')), covers)
  return found && guarded ? [...found, { covers: 'rest', result: outcome(tail) }] : found
}

/** The first result of `return x`, or of `s = x` and then `return s`. */
function returned([first, second]: Node[]): Node | undefined {
  if (first?.type === 'return_statement') return partsOf(partsOf(first)[0])[0]
  if (first?.type !== 'assignment_statement' || fieldOf(first, 'operator')?.type !== '=' || !second) return undefined
  const isReturned = second.type === 'return_statement' && returned([second])?.text === fieldOf(first, 'left')?.text
  return isReturned ? partsOf(fieldOf(first, 'right'))[0] : undefined
}

/** The `names[c]` of `if s, ok := names[c]; ok { return s }`. */
function checkedLookup(statement: Node): Node | undefined {
  const initializer = statement.type === 'if_statement' ? fieldOf(statement, 'initializer') : undefined
  const [value, ok] = partsOf(fieldOf(initializer, 'left'))
  if (!value || !ok || fieldOf(statement, 'alternative') || fieldOf(statement, 'condition')?.text !== ok.text)
    return undefined
  const result = returned(statementsOf(fieldOf(statement, 'consequence')))
  return result?.text === value.text ? partsOf(fieldOf(initializer, 'right'))[0] : undefined
}
