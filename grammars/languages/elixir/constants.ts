import type { Node } from 'web-tree-sitter'
import { codeOf, initialisedBy } from '../../kit/syntax/functional.js'
import { fieldOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Place, Source, Value } from '../../model/index.js'
import { asWritten, either, known } from '../../model/values.js'
import { atomOf, isOperator, type Module, modulesOf, option, perModule, type Statement } from './outline.js'

/** Attributes that instruct the compiler or ExUnit, and hold no program value. */
const RESERVED =
  /^@(?:(?:module|type|short)?doc|spec|typep?|opaque|(?:macro)?callback|optional_callbacks|impl|behaviou?r|derive|enforce_keys|deprecated|compile|dialyzer|external_resource|file|vsn|nifs|on_(?:load|definition)|before_compile|after_(?:compile|verify)|fallback_to_any|(?:module|describe)?tag)$/

/**
 * Each module's attribute assignments by name. An accumulating attribute has none: its value is the list of them all.
 */
function assignmentsOf(source: Source): Map<Module, Map<string, Statement[]>> {
  return new Map(
    source.memo(modulesOf).map((module) => {
      const byName = new Map<string, Statement[]>()
      for (const statement of module.statements) {
        if (statement.word.startsWith('@'))
          byName.set(statement.word, [...(byName.get(statement.word) ?? []), statement])
      }
      for (const { word, args } of module.statements) {
        const changes =
          word === 'Module.register_attribute'
            ? option(args, 'accumulate')
            : /^Module\.(?:put|delete)_attribute$/.test(word)
        if (changes) byName.delete(`@${atomOf(args[1])}`)
      }
      return [module, byName]
    }),
  )
}

/** The assignments that may be in force for `@name` at a node: one, or those in both branches of an `if`. */
function assignmentsAt(source: Source, name: string, node: Node): Statement[] {
  const module = source
    .memo(modulesOf)
    .findLast(({ declaration: { node: own } }) => own.startIndex <= node.startIndex && node.endIndex <= own.endIndex)
  const all = (module && source.memo(assignmentsOf).get(module)?.get(name)) ?? []
  const [last, other] = all.filter((assignment) => assignment.node.endIndex <= node.startIndex).reverse()
  if (!last || last.dynamic) return []
  const outer = last.conditions.length - (module?.conditions.length ?? 0)
  if (outer === 0) return [last]
  const [a, b] = [last, other].map((assignment) => assignment?.conditions.at(-1))
  return other && outer === 1 && a?.test === b?.test && a?.holds !== b?.holds ? [other, last] : []
}

/** The expression that a node refers to, through any `@name`. */
export function follow(source: Source, written: Node | undefined): Node | undefined {
  let node = written
  while (node && isOperator(node, '@')) {
    const [only, other] = assignmentsAt(source, node.text, node)
    node = other ? undefined : only?.args[0]
  }
  return node
}

const rowsOf = (source: Source) =>
  new Map(
    source
      .declarations('constant')
      .flatMap((declaration) =>
        declaration.members.map((member) => [member.node.id, { declaration, member }] as const),
      ),
  )

export function resolve(path: string[], { source, node }: Place): Value | undefined {
  const values = assignmentsAt(source, path.join('.'), node).map((assignment) => {
    const binding = source.memo(rowsOf).get(assignment.node.id)
    return binding && known(source.valueOf(binding))
  })
  return values.length > 0 && values.every((value) => value !== undefined) ? either(values) : undefined
}

export const readConstants = (source: Source): Declaration[] =>
  perModule(source, ({ statements }) => ({
    members: statements.flatMap(({ node, word, args: [value], conditions, dynamic }): Member[] => {
      if (!word.startsWith('@') || RESERVED.test(word) || !value) return []
      const nameAt = fieldOf(node, 'operand')?.startIndex
      const row = { name: word.slice(1), source, node, nameAt, conditions, ...initialisedBy(source, value) }
      return [dynamic ? { ...row, compute: () => asWritten(codeOf(source, value)) } : row]
    }),
  }))
