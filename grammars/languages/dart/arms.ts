import type { Node } from 'web-tree-sitter'
import {
  type ArmRules,
  at,
  type Found,
  keyedByMembers,
  mapTypes,
  namesEnum,
  subjectsAmong,
} from '../../kit/flow/arms/rules.js'
import { assignTo, expressionSteps, type Give, lowering, RETURN, sequence } from '../../kit/flow/lower.js'
import { type Case, type Code, ifStep, type Step, UNKNOWN } from '../../kit/flow/steps.js'
import { changesTo } from '../../kit/names/changes.js'
import { childOfType, childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Source } from '../../model/index.js'
import { isConstant, nameNodesOf, returnTypeOf } from './members.js'
import { type Item, itemsOf, variablesIn } from './outline.js'
import { parametersOf, tokensOf } from './syntax.js'

const upTo = (run: Node[], mark: string) =>
  run.slice(0, (run.findIndex(({ type }) => type === mark) + 1 || run.length + 1) - 1)
const past = (run: Node[], mark: string) => run.slice(upTo(run, mark).length + 1)

/** The grammar has no node for a whole expression, so it is a run of siblings. */
function snippetOf(run: Node[]): Code | undefined {
  const [node, last] = [run[0], run.at(-1)]
  const { parent } = node ?? {}
  if (!node || !last || !parent) return undefined
  return { node, text: parent.text.slice(node.startIndex - parent.startIndex, last.endIndex - parent.startIndex) }
}

function valueSteps(run: Node[], give: Give | undefined): Step[] {
  const [tokens, code] = [upTo(run, ';'), snippetOf(upTo(run, ';'))]
  if (tokens.length === 1 && tokens[0]?.type === 'switch_expression') return stepsOf(tokens[0], give)
  return code ? expressionSteps(code, give) : [UNKNOWN]
}

/** `a || Heat.b || .c when x` */
function patternOf(run: Node[], node: Node): Pick<Case, 'labels' | 'guard'> {
  const written = snippetOf(upTo(run, 'when'))?.text ?? ''
  const labels = written.split('||').map((label) => ({ text: label.replace(/^[\s(]*|[\s)]*$/g, ''), node }))
  const fitsAny = labels.some(({ text }) => /^(?:(?:[\w?]+ )?_|(?:var|final) \w+)$/.test(text))
  return { labels: fitsAny ? 'any' : labels, guard: snippetOf(past(run, 'when')) }
}

function caseOf(node: Node, give: Give | undefined): Case {
  const tokens = tokensOf(node)
  if (node.type === 'switch_expression_case')
    return { ...patternOf(upTo(tokens, '=>'), node), steps: valueSteps(past(tokens, '=>'), give) }
  const statements = past(tokens, ':')
  const isDefault = node.type === 'switch_statement_default'
  const head = isDefault ? { labels: 'default' as const } : patternOf(upTo(tokens, ':').slice(1), node)
  // Only an empty case falls through.
  return { ...head, steps: sequence(stepsOf, statements), fallsThrough: statements.length === 0 }
}

const stepsOf = lowering((lower) => ({
  function_body: (node) =>
    node.firstChild?.type === '=>' ? valueSteps(tokensOf(node).slice(1), RETURN) : sequence(lower, partsOf(node)),
  return_statement: (node) => valueSteps(tokensOf(node).slice(1), RETURN),
  expression_statement: (node) => {
    const [only] = partsOf(node)
    const tokens = only?.type === 'assignment_expression' ? tokensOf(only) : []
    const [target, operator] = tokens
    return target && operator?.text === '='
      ? valueSteps(tokens.slice(2), assignTo(target))
      : valueSteps(tokensOf(node), undefined)
  },
  local_variable_declaration: (node) => {
    const [definition] = partsOf(node)
    const [name, value] = [fieldOf(definition, 'name'), past(tokensOf(definition), '=')]
    if (!name || value.some(({ type }) => type === ',')) return UNKNOWN
    return value.length > 0 ? valueSteps(value, assignTo(name)) : []
  },
  if_statement: (node) => {
    const test = snippetOf(upTo(past(tokensOf(node), '('), ')'))
    return ifStep(test, lower(fieldOf(node, 'consequence')), lower(fieldOf(node, 'alternative')))
  },
  'switch_expression switch_statement': (node, give) => {
    const holder = childOfType(node, 'switch_block') ?? node
    const cases = childrenOfType(holder, 'switch_expression_case', 'switch_statement_case', 'switch_statement_default')
    const subject = fieldOf(node, 'condition') ?? node
    return { kind: 'switch', subject, cases: cases.map((one) => caseOf(one, give)), breaks: true }
  },
}))

function functionMapping(source: Source, item: Item, declaration: Declaration): Found | undefined {
  const { holder, main, tail } = item
  const isOwn = holder.id === declaration.node.id || namesEnum(fieldOf(holder, 'class')?.text, declaration)
  const subjects = subjectsAmong(parametersOf(source, main), declaration, isOwn && 'this')
  const steps = tail.filter(({ type }) => type === 'function_body').flatMap((body) => stepsOf(body))
  return { subjects, steps, type: returnTypeOf(source, item) }
}

/** `const {Heat.cold: 1}`, or a final map that its file does not change. */
function mapMapping(source: Source, item: Item, name: string, declaration: Declaration): Found | undefined {
  const variable = variablesIn(source, item).find((member) => member.name === name)
  const literal = childOfType(variable?.node, 'set_or_map_literal')
  if (!variable || !literal || !isConstant(variable) || literal.endIndex !== variable.node.endIndex) return undefined
  const isFrozen = /\bconst\b/.test(`${variable.modifiers} ${literal.firstChild?.text}`)
  if (changesTo({ source, name, literal, isFrozen }).length > 0) return undefined
  const entries = partsOf(literal)
    .filter(({ type }) => !/^(?:type_arguments|const_builtin)$/.test(type))
    .map((entry) => (entry.type === 'pair' ? tokensOf(entry) : []))
    .map((tokens) => ({ key: snippetOf(upTo(tokens, ':')), value: snippetOf(past(tokens, ':')) }))
  const { key, value } = mapTypes(variable.type ?? childOfType(literal, 'type_arguments')?.text ?? '')
  if (!key) return keyedByMembers(entries, declaration, value)
  return namesEnum(key, declaration) ? { entries, type: value } : undefined
}

export const ARM_RULES: ArmRules = {
  mappings: (source, wanted, declaration) =>
    source.memo(itemsOf).flatMap((item) => {
      if ([item.main, ...item.tail].some(({ hasError }) => hasError)) return []
      const isFunction = /^(?:function|getter)_signature$/.test(item.main.type) && nameNodesOf(item)[0]?.text === wanted
      if (isFunction) return at(source, item.main, functionMapping(source, item, declaration))
      return at(source, item.main, mapMapping(source, item, wanted, declaration))
    }),
}
