import type { Node } from 'web-tree-sitter'
import type { ClassType } from '../../kit/names/class-rules.js'
import { constructorArguments, type Passed } from '../../kit/rows/constructors.js'
import { childOfType } from '../../kit/syntax/nodes.js'
import { INT } from '../../kit/values/arithmetic.js'
import type { Argument, Declaration, Member, Source, Value } from '../../model/index.js'
import { asWritten, integer, stringOf } from '../../model/values.js'
import { bodyOf, constructorsOf, nameOf, passedIn, supertypesOf, TYPES } from './classes.js'
import { variablesOf } from './members.js'

/**
 * One value of an `Enumeration`. `given` holds the arguments that reach `Value(…)` or `Val(…)`, if they can be
 * determined.
 */
interface Made {
  given?: Value[]
  args?: Argument[]
}

const isValueClass = (name = '') => /^(?:super\.)?Val(?:ue)?$/.test(name)

/** `A(1)` and `new A(1)`, as the name and its arguments. */
function callOf(node: Node): { name?: string; passed: Passed[] } {
  if (node.type === 'instance_expression') {
    const { names, passed } = supertypesOf(node)
    return { name: names[0], passed }
  }
  const callee = node.type === 'call_expression' ? node.childForFieldName('function') : node
  return { name: callee?.text, passed: passedIn(childOfType(node, 'arguments')) }
}

function madeBy(value: Node, { source, node }: ClassType): Made | undefined {
  const { name, passed } = callOf(value)
  if (isValueClass(name)) {
    const ordered = passed.toSorted((a, b) => Number(b.name === 'i') - Number(a.name === 'i'))
    return { given: ordered.map((argument) => source.evaluate(argument.node)) }
  }
  const definitions = bodyOf(node)
  const classes = definitions.filter((found) => isValueClass(supertypesOf(found).names[0]))
  const own = classes.find((found) => nameOf(found) === name)
  if (own) {
    const args = constructorArguments(constructorsOf(source, own), source, passed)
    const given = supertypesOf(own).passed.map(
      (argument) => args.find(({ name }) => name === argument.node.text)?.value ?? source.evaluate(argument.node),
    )
    return { given, args }
  }
  const makers = ['Value', 'Val', ...classes.map(nameOf)]
  const makes = (found: Node) =>
    (found.childForFieldName('body')?.text.split(/\W+/) ?? []).some((word) => makers.includes(word))
  const isMaker = (found: Node) => found.type === 'function_definition' && nameOf(found) === name && makes(found)
  return definitions.some(isMaker) ? {} : undefined
}

function valuesOf(type: ClassType): Member[] {
  const { source, node } = type
  const [initial] = supertypesOf(node).passed
  const members: Member[] = []
  let base = initial ? source.evaluate(initial.node) : integer(0, INT)
  let offset = 0
  const isCounted = !/\bnextId\s*[-+]?=(?!=)/.test(node.text)
  const variables = source.memo(variablesOf).filter((found) => found.node.id === node.id)
  for (const member of variables.flatMap((found) => found.members)) {
    const initialiser = member.node.type === 'val_definition' && member.node.childForFieldName('value')
    const made = initialiser && madeBy(initialiser, type)
    if (!made) continue
    const [first, second] = made.given ?? []
    const follows =
      made.given && (!first || first.kind === 'string' || (first.kind === 'expression' && first.text === 'nextId'))
    let value = asWritten(member.expression ?? '')
    if (first?.kind === 'integer') [base, offset] = [integer(first.value, INT), 0]
    if (base.kind === 'integer' && (follows ? isCounted : first?.kind === 'integer'))
      value = integer(base.value + BigInt(offset), INT)
    else if (follows && isCounted && base.kind === 'expression') value = asWritten(`${base.text} + ${offset}`)
    else [base, offset] = [asWritten(`${member.name}.id`), 0]
    offset++
    // Without an explicit name, a value prints as the name of its `val`.
    const isNamed = !made.given || second || (first && first.kind !== 'integer')
    const key = isNamed ? stringOf(second ?? first) : undefined
    members.push({ ...member, type: undefined, args: made.args, key, compute: () => value })
  }
  return members
}

/** The objects and classes that extend `Enumeration`. A value's `value` is its `id`. */
export const enumerationsOf = (source: Source): Declaration[] =>
  (source.text.includes('Enumeration') ? TYPES.all(source) : [])
    .filter(({ node }) => /^(?:scala\.)?Enumeration$/.test(supertypesOf(node).names[0] ?? ''))
    .map((type) => ({ ...type, name: type.path.at(-1) ?? '', sealed: true, members: valuesOf(type) }))
