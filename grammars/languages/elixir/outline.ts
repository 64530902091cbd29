import type { Node } from 'web-tree-sitter'
import { codeOf } from '../../kit/syntax/functional.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Condition, Declaration, Source } from '../../model/index.js'

/** A call or an attribute in a module's body. To the grammar, `def`, `defstruct` and `@doc` are all just calls. */
export interface Statement {
  node: Node
  /** `def`, or `@doc`. */
  word: string
  args: Node[]
  conditions: Condition[]
  /** Inside a `for` or `case`, so the statement may run any number of times. */
  dynamic: boolean
}

export interface Module {
  declaration: Declaration
  statements: Statement[]
  /** The conditions that enclose the whole module. */
  conditions: Condition[]
}

const CONTROL = /^(?:if|unless|for|case|cond|with)$/

export const wordOf = (node: Node | undefined): string | undefined =>
  node?.type === 'call' ? fieldOf(node, 'target')?.text : undefined
export const argsOf = (call: Node | undefined): Node[] =>
  partsOf(partsOf(call).find(({ type }) => type === 'arguments'))
export const blockOf = (call: Node): Node | undefined => partsOf(call).find(({ type }) => type === 'do_block')
export const isOperator = (node: Node | undefined, operator: string): boolean =>
  fieldOf(node, 'operator')?.type === operator

/** The name of `:a`, `:"a b"`, `a:` or `nil`. */
export function atomOf(node: Node | undefined): string | undefined {
  if (!node || !/^(?:(?:quoted_)?(?:atom|keyword)|nil|boolean)$/.test(node.type) || /#\{|\\/.test(node.text))
    return undefined
  return node.text.replace(node.type.endsWith('keyword') ? /:\s*$/ : /^:/, '').replace(/^(["'])(.*)\1$/, '$2')
}

/** The value for a key of the keyword list that ends these arguments. */
export function option(args: Node[], key: string): Node | undefined {
  const last = args.at(-1)
  const pairs = partsOf(last?.type === 'list' ? partsOf(last).at(-1) : last)
  return fieldOf(
    pairs.find((pair) => atomOf(fieldOf(pair, 'key')) === key),
    'value',
  )
}

/** The name that a `defmodule`, `defprotocol` or `defimpl` gives to what is inside. */
export function moduleName(node: Node): string[] | undefined {
  if (!/^def(?:module|protocol|impl)$/.test(wordOf(node) ?? '')) return undefined
  const args = argsOf(node)
  const names = [args[0], option(args, 'for')].flatMap((name) => name?.text.split('.') ?? [])
  return names.filter((name) => name !== '__MODULE__')
}

export function statementOf(node: Node, conditions: Condition[] = [], dynamic = false): Statement | undefined {
  const isAttribute = isOperator(node, '@')
  const call = isAttribute ? fieldOf(node, 'operand') : node
  const word = wordOf(call)
  return word ? { node, word: isAttribute ? `@${word}` : word, args: argsOf(call), conditions, dynamic } : undefined
}

export function modulesOf(source: Source): Module[] {
  const modules: Module[] = []
  const pending: { node: Node; into: Statement[]; conditions: Condition[]; dynamic: boolean }[] = []
  const enter = (nodes: Node[], into: Statement[], conditions: Condition[], dynamic: boolean) => {
    for (const node of nodes.toReversed()) pending.push({ node, into, conditions, dynamic })
  }
  enter(partsOf(source.root), [], [], false)
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { node, into, conditions, dynamic } = next
    const statement = statementOf(node, conditions, dynamic)
    const names = moduleName(node)
    if (names) {
      const path = [...source.scopeOf(node), ...names]
      const module = {
        declaration: { name: path.at(-1) ?? '', path, source, node, members: [] },
        statements: [],
        conditions,
      }
      modules.push(module)
      enter(partsOf(blockOf(node)), module.statements, conditions, false)
    } else if (statement?.word === 'if' || statement?.word === 'unless') {
      const test = codeOf(source, statement.args[0])
      const given = (taken: boolean): Condition[] => {
        const holds = taken === (statement.word === 'if')
        return [...conditions, { test, holds }]
      }
      const body = partsOf(blockOf(node))
      const [yes, no] = ['do', 'else'].map((key) => option(statement.args, key) ?? [])
      enter([no ?? [], partsOf(body.find(({ type }) => type === 'else_block'))].flat(), into, given(false), dynamic)
      enter([yes ?? [], body.filter(({ type }) => type !== 'else_block')].flat(), into, given(true), dynamic)
    } else if (statement && !CONTROL.test(statement.word) && !/^Enum\.\w+$/.test(statement.word)) into.push(statement)
    else
      enter(
        partsOf(node).filter((part) => !isOperator(part, '@') || partsOf(part)[0]?.type === 'call'),
        into,
        conditions,
        true,
      )
  }
  return modules
}

/** A declaration for each module that `read` finds rows in. */
export const perModule = (source: Source, read: (module: Module) => Partial<Declaration>): Declaration[] =>
  source
    .memo(modulesOf)
    .map((module) => ({ ...module.declaration, ...read(module) }))
    .filter(({ members, gaps = [] }) => members.length + gaps.length > 0)
