// Turns a syntax tree into steps. Grammars name most statements alike, so those rules are here, and a language adds
// rules for the rest. A statement with no rule becomes the step `unknown`.
import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../syntax/nodes.js'
import { type Assignment, type Case, type Code, ifStep, type Step, UNKNOWN } from './steps.js'

/** Says what becomes of an expression's value: it is returned, or assigned. */
export type Give = (value: Code) => Step
/** With `give`, the node is an expression, such as a `match` or a block, whose value is wanted. */
export type Lower = (node: Node | null | undefined, give?: Give) => Step[]
/** Gives nothing to pass the node on to the next rule. */
export type Rule = (node: Node, give: Give | undefined) => Step | Step[] | undefined

export const RETURN: Give = (value) => ({ kind: 'return', value })

export const assignTo =
  (target: Code, more: Partial<Assignment> = {}): Give =>
  (value) => ({ kind: 'assign', targets: [target], values: [value], ...more })

/** Calls that never come back. */
const FAILS =
  /^(?:(?:panic|unreachable|todo|unimplemented)!|unreachable$|\?\?\?|throw\b|(?:panic|abort|exit|die|quit|TODO|fatalError|preconditionFailure|assertNever|assert_never|__builtin_unreachable|(?:sys|os|process|System|Environment|std)(?:\.|::)(?:_?exit|Exit|error|abort|unreachable)|k?log\.(?:Fatal|Panic)\w*)\s*\(|assert\s*\(\s*(?:0|false)\b)/

/** An expression, as a value or as a statement. */
export function expressionSteps(code: Code, give?: Give): Step[] {
  if (FAILS.test(code.text)) return [{ kind: 'do', code }, { kind: 'fail' }]
  return [give ? give(code) : { kind: 'do', code }]
}

/** Statements in a row, of which the last gives the value. */
export const sequence = (lower: Lower, nodes: Node[], give?: Give): Step[] =>
  nodes.flatMap((node, index) => lower(node, index === nodes.length - 1 ? give : undefined))

/** `target = value`, or a declaration. */
export function assignment(lower: Lower, target?: Node, value?: Node, more: Partial<Assignment> = {}): Step[] {
  if (!target) return [UNKNOWN]
  return value ? lower(value, assignTo(target, more)) : [{ kind: 'assign', targets: [target], values: [], ...more }]
}

/** The `+` of `a += b` and of `a++`; nothing for `a = b`. */
export function operatorOf(node: Node): string | undefined {
  const { text = '' } = node.children.find(({ isNamed, type }) => !isNamed && /=$|^\+\+|^--/.test(type)) ?? {}
  return text.slice(0, -1).replace(/^:$/, '') || undefined
}

export const declaring = (lower: Lower, target?: Node, value?: Node): Step[] =>
  assignment(lower, target, value, { declares: true })

/** An `if` whose parts have no field names. */
export function ifByPosition(lower: Lower, node: Node, give?: Give): Step {
  const [test, yes, no] = partsOf(node)
  return ifStep(test, lower(yes, give), lower(no, give))
}

/** A branch of an `if`: the `if` itself, an `elif` or `else` clause, or the bare statement after `else`. */
function branchOf(lower: Lower, clause: Node, isFirst: boolean, give?: Give): Case {
  const isClause = isFirst || /^el(?:se_?)?if_|^else_(?:branch|clause)/.test(clause.type)
  const test = isClause && fieldOf(clause, 'condition')
  const body = isClause && (fieldOf(clause, 'consequence') ?? fieldOf(clause, 'body'))
  return { labels: test ? [test] : 'any', steps: lower(body || (isFirst || test ? undefined : clause), give) }
}

function commonRules(lower: Lower): Record<string, Rule> {
  const jump = (kind: 'break' | 'continue') => (node: Node) => ({ kind, label: /^\w+\s+(\w+)/.exec(node.text)?.[1] })
  return {
    [`block statement_block compound_statement colon_block indented_block statement_list statements module program
      control_structure_body else_clause finally_clause`]: (node, give) => sequence(lower, partsOf(node), give),
    expression_statement: (node, give) =>
      partsOf(node).flatMap((part) =>
        lower(part, give).flatMap((step) =>
          step.kind === 'unknown' && step.code?.text === part.text ? expressionSteps(part) : step,
        ),
      ),
    parenthesized_expression: (node, give) =>
      give && partsOf(node).length === 1 ? lower(partsOf(node)[0], give) : undefined,
    'if_statement if_expression if': (node, give) => {
      const clauses = [node, ...node.childrenForFieldName('alternative').filter(({ isNamed }) => isNamed)]
      const cases = clauses.map((clause) => branchOf(lower, clause, clause === node, give))
      return fieldOf(node, 'condition') && [...lower(fieldOf(node, 'initializer')), { kind: 'switch', cases }]
    },
    switch_statement: (node) => {
      const cases = partsOf(fieldOf(node, 'body')).map((clause): Case => {
        const label = fieldOf(clause, 'value')
        const steps = sequence(lower, partsOf(clause).slice(label ? 1 : 0))
        return { labels: label ? [label] : 'default', steps, fallsThrough: true }
      })
      return { kind: 'switch', subject: fieldOf(node, 'value') ?? fieldOf(node, 'condition'), cases, breaks: true }
    },
    'return_statement return_expression': (node) => {
      const value = partsOf(node).at(-1)
      return value ? lower(value, RETURN) : { kind: 'return' }
    },
    break_statement: jump('break'),
    continue_statement: jump('continue'),
    'throw_statement throw_expression raise_statement': () => ({ kind: 'fail' }),
    [`assignment assignment_expression augmented_assignment augmented_assignment_expression
      compound_assignment_expr`]: (node, give) => {
      const [target, value] = [partsOf(node)[0], fieldOf(node, 'right') ?? partsOf(node).slice(1).at(-1)]
      return give ? undefined : assignment(lower, target, value, { operator: operatorOf(node) })
    },
    'update_expression inc_statement dec_statement': (node, give) =>
      give ? undefined : assignment(lower, partsOf(node)[0], undefined, { operator: operatorOf(node) }),
    'local_variable_declaration local_declaration_statement lexical_declaration variable_declaration': (node) =>
      partsOf(node).flatMap((part) => (/declarat(?:or|ion)$/.test(part.type) ? lower(part) : [])),
    'variable_declarator declarator': (node) => {
      const value = node.children.some(({ type }) => type === '=') ? partsOf(node).at(-1) : undefined
      return declaring(lower, partsOf(node)[0], value)
    },
    'call call_expression macro_invocation': expressionSteps,
    'assert_statement discard_statement echo_statement': (code) => ({ kind: 'do', code }),
    'empty_statement pass_statement': () => [],
  }
}

/** A language's lowering. `rulesFor` gives its own rules by node type; a key may list several, separated by spaces. */
export function lowering(rulesFor: (lower: Lower) => Record<string, Rule>): Lower {
  const byType = new Map<string, Rule[]>()
  const lower: Lower = (node, give) => {
    if (!node) return []
    for (const rule of byType.get(node.type) ?? []) {
      const steps = rule(node, give)
      if (steps) return Array.isArray(steps) ? steps : [steps]
    }
    return give && !/_statement$/.test(node.type) ? expressionSteps(node, give) : [{ kind: 'unknown', code: node }]
  }
  for (const [types, rule] of [...Object.entries(rulesFor(lower)), ...Object.entries(commonRules(lower))])
    for (const type of types.split(/\s+/)) byType.set(type, [...(byType.get(type) ?? []), rule])
  return lower
}

/** Gives a label to the loop or switch that ends these steps, so that `break label` finds it. */
export function labelled(label: string | undefined, steps: Step[]): Step[] {
  const last = steps.at(-1)
  if (last?.kind === 'loop' || (last?.kind === 'switch' && last.breaks))
    return [...steps.slice(0, -1), { ...last, label }]
  return [{ kind: 'switch', label, cases: [{ labels: 'any', steps }] }]
}
