import type { Node } from 'web-tree-sitter'
import { type ArmRules, type Mapping, mapTypes, namesEnum } from '../../kit/flow/class-arms.js'
import { ANY, type Case, type Step, UNKNOWN } from '../../kit/flow/outcomes.js'
import { changesTo } from '../../kit/names/changes.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Source } from '../../model/index.js'
import { isConstant, nameNodesOf, returnTypeOf } from './members.js'
import { type Item, itemsOf, variablesIn } from './outline.js'
import { codeOf, parametersOf, tokensOf } from './syntax.js'

/** Stands for a pattern that may or may not fit a member. */
const UNREADABLE = '?'

const upTo = (run: Node[], mark: string) =>
  run.slice(0, (run.findIndex(({ type }) => type === mark) + 1 || run.length + 1) - 1)
const past = (run: Node[], mark: string) => run.slice(upTo(run, mark).length + 1)

function resultSteps(run: Node[]): Step[] {
  const code = codeOf(upTo(run, ';'))
  if (!code || code.node.type.startsWith('throw_')) return [UNKNOWN]
  const isSwitch = code.node.type === 'switch_expression' && code.node.endIndex === code.span.endIndex
  return [isSwitch ? switchStep(code.node) : { kind: 'result', ...code }]
}

/** `a || Heat.b || .c when x` */
function patternOf(run: Node[]): Pick<Case, 'labels' | 'guarded'> {
  const pattern = upTo(run, 'when')
  const guarded = pattern.length < run.length
  const written = pattern.map(({ text }) => text).join(' ')
  const labels = written.split('||').map((label) => label.replace(/^[\s(]*\.?|[\s)]*$/g, ''))
  const isAny = (label: string) => /^(?:(?:[\w?]+ )?_|(?:var|final) \w+)$/.test(label)
  return { labels: labels.map((label) => (isAny(label) ? (guarded ? UNREADABLE : ANY) : label)), guarded }
}

function caseOf(node: Node): Case {
  const tokens = tokensOf(node)
  if (node.type === 'switch_expression_case')
    return { ...patternOf(upTo(tokens, '=>')), steps: resultSteps(past(tokens, '=>')) }
  const statements = past(tokens, ':')
  const head = node.type === 'switch_statement_default' ? { labels: [ANY] } : patternOf(upTo(tokens, ':').slice(1))
  // Only an empty case falls through.
  return { ...head, steps: statements.flatMap(stepsOf), fallsThrough: statements.length === 0 }
}

function switchStep(node: Node): Step {
  const holder = childOfType(node, 'switch_block') ?? node
  const cases = childrenOfType(holder, 'switch_expression_case', 'switch_statement_case', 'switch_statement_default')
  const subject = node.childForFieldName('condition')?.text.slice(1, -1).trim() ?? ''
  return { kind: 'switch', subject, cases: cases.map(caseOf) }
}

function stepsOf(node: Node): Step[] {
  const tokens = tokensOf(node)
  if (node.type === 'function_body' && tokens[0]?.type === '=>') return resultSteps(tokens.slice(1))
  if (/^(?:function_body|block)$/.test(node.type)) return partsOf(node).flatMap(stepsOf)
  if (node.type === 'return_statement') return resultSteps(tokens.slice(1))
  if (node.type === 'switch_statement') return [switchStep(node)]
  if (/^break\s*;$/.test(node.text)) return [{ kind: 'break' }]
  const isHarmless = /^(?:local_variable_declaration|assert_statement)$/.test(node.type)
  return isHarmless ? [] : [UNKNOWN]
}

function functionMapping(source: Source, item: Item, declaration: Declaration): Mapping | undefined {
  const { holder, main, tail } = item
  const subjects = parametersOf(source, main)
    .filter(({ type }) => namesEnum(type, declaration))
    .map(({ name }) => name)
  const isOwn = holder.id === declaration.node.id || namesEnum(holder.childForFieldName('class')?.text, declaration)
  if (subjects.length > 1 || (subjects.length === 0 && !isOwn)) return undefined
  const steps = tail.filter(({ type }) => type === 'function_body').flatMap(stepsOf)
  return { subjects: subjects.length > 0 ? subjects : ['this'], steps, type: returnTypeOf(source, item) }
}

/** `const {Heat.cold: 1}`. A map that is not constant may hold anything by the time it is read. */
function mapMapping(source: Source, item: Item, name: string, declaration: Declaration): Mapping | undefined {
  const variable = variablesIn(source, item).find((member) => member.name === name)
  const literal = childOfType(variable?.node, 'set_or_map_literal')
  if (!variable || !literal || !isConstant(variable) || literal.endIndex !== variable.node.endIndex) return undefined
  const isFrozen = /\bconst\b/.test(`${variable.modifiers} ${literal.firstChild?.text}`)
  if (changesTo({ source, name, literal, isFrozen }).length > 0) return undefined
  const cases: Case[] = []
  for (const entry of partsOf(literal).filter(({ type }) => !/^(?:type_arguments|const_builtin)$/.test(type))) {
    const key = entry.type === 'pair' ? codeOf(upTo(tokensOf(entry), ':')) : undefined
    const label = key ? source.slice(key.span).replace(/^\./, '') : UNREADABLE
    cases.unshift({ labels: [label], steps: key ? resultSteps(past(tokensOf(entry), ':')) : [UNKNOWN] })
  }
  const { key, value } = mapTypes(variable.type ?? childOfType(literal, 'type_arguments')?.text ?? '')
  const isOurs = key
    ? namesEnum(key, declaration)
    : cases.some(({ labels }) => declaration.members.some(({ name }) => labels[0]?.split('.').at(-1) === name))
  return isOurs ? { subjects: ['key'], steps: [{ kind: 'switch', subject: 'key', cases }], type: value } : undefined
}

export const ARM_RULES: ArmRules = {
  mappings: (source, wanted, declaration) =>
    source.memo(itemsOf).flatMap((item) => {
      if ([item.main, ...item.tail].some(({ hasError }) => hasError)) return []
      const isFunction = /^(?:function|getter)_signature$/.test(item.main.type) && nameNodesOf(item)[0]?.text === wanted
      const mapping = isFunction
        ? functionMapping(source, item, declaration)
        : mapMapping(source, item, wanted, declaration)
      return mapping ? { node: item.main, mapping } : []
    }),
}
