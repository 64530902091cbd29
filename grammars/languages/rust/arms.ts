import { splitList } from '../../kit/syntax/arguments.js'
import { fieldAt, isSame, textOf } from '../../kit/syntax/places.js'
import type { Arm, Place, Value } from '../../model/index.js'
import { asWritten, known } from '../../model/values.js'
import { declaredIn, implsIn, implsOf, isItem, lastSegment, resolveItem, resolvePath } from './crate/paths.js'
import { shapeOf } from './crate/shapes.js'
import { readRustAttributes } from './syntax/attributes.js'
import { conditionsOn } from './syntax/conditions.js'
import { childrenOf, nameOf, segmentsOf, statementsOf } from './syntax/item.js'
import { bare, formattedText, resultOf } from './values/results.js'

const DISPLAY = ['Display', 'to_string', 'fmt']

/** The arms of the one function called `name` that matches on an enum. */
export function armsOf(name: string, type: Place): Arm[] | undefined {
  const readable = (functions: Place[]) => functions.flatMap((candidate) => readMatch(candidate, type) ?? [])
  const found = [methods, conversions, freeFunctions].map((find) => readable(find(name, type)))
  const [only, ...others] = found.find(({ length }) => length > 0) ?? []
  return others.length === 0 ? only?.arms : undefined
}

function methods(name: string, type: Place): Place[] {
  return implsOf(type).flatMap((impl) => {
    const trait = lastSegment(fieldAt(impl, 'trait'))
    if (trait === 'Display') return DISPLAY.includes(name) ? declaredIn(impl, 'fmt') : []
    if (trait === 'Debug') return name === 'Debug' ? declaredIn(impl, 'fmt') : []
    return declaredIn(impl, name)
  })
}

/** `impl From<Fault> for u16` answers to `u16`, `from` and `into`. */
function conversions(name: string, type: Place): Place[] {
  return type.source
    .memo(implsIn)
    .filter((impl) => lastSegment(fieldAt(impl, 'trait')) === 'From')
    .filter((impl) => {
      const target = fieldAt(impl, 'type')
      return [lastSegment(fieldAt(target, 'type') ?? target), 'from', 'From', 'into'].includes(name)
    })
    .flatMap((impl) => declaredIn(impl, 'from'))
}

function freeFunctions(name: string, type: Place): Place[] {
  return resolvePath([name], type, 'value').filter(isItem)
}

/** The name under which a function takes the enum. */
function subjectOf(definition: Place, type: Place): string | undefined {
  for (const parameter of childrenOf(fieldAt(definition, 'parameters'))) {
    if (parameter.node.type === 'self_parameter') return 'self'
    const [pattern, written] = [fieldAt(parameter, 'pattern'), fieldAt(parameter, 'type')]
    const shape = written && shapeOf(written)
    if (pattern && shape?.layers.length === 0 && isSame(shape.definition, type)) return textOf(pattern)
  }
  return undefined
}

/** What a call of `f.write_str` or `write!` writes, as the arguments of a format. */
function writtenBy(expression: Place): string[] | undefined {
  const text = textOf(expression)
  const macro = /^write!\s*\(([\s\S]*)\)$/.exec(text)?.[1]
  if (macro) return splitList(macro).slice(1)
  const method = /^\w+\s*\.(?:write_str|pad)\(([\s\S]*)\)$/.exec(text)?.[1]
  const receiver = /^(.+)\.fmt\(\w+\)$/s.exec(text)?.[1]
  const written = method ?? receiver
  return written === undefined ? undefined : ['"{}"', ...splitList(written)]
}

/** The `match` whose outcome is the function's: by itself, or handed on unchanged to a formatter. */
function decidingMatch(definition: Place): Place | undefined {
  const [first, second, ...others] = statementsOf(fieldAt(definition, 'body'))
  if (!first || others.length > 0) return undefined
  if (!second) {
    const inner = bare(first)
    const argument = writtenBy(inner) && childrenOf(fieldAt(inner, 'arguments'))[0]
    return argument ? bare(argument) : inner
  }
  const pattern = first.node.type === 'let_declaration' && fieldAt(first, 'pattern')
  if (!pattern) return undefined
  const variable = textOf(pattern)
  const use = writtenBy(second)?.join() ?? textOf(bare(second))
  return [variable, `"{}",${variable}`, `"{${variable}}"`].includes(use) ? fieldAt(first, 'value') : undefined
}

function readMatch(definition: Place, type: Place): { arms: Arm[] } | undefined {
  const match = decidingMatch(definition)
  const subject = match?.node.type === 'match_expression' && fieldAt(match, 'value')
  if (!subject || textOf(subject).replace(/^[&*\s]+/, '') !== subjectOf(definition, type)) return undefined
  const returned = fieldAt(definition, 'return_type')
  return { arms: childrenOf(fieldAt(match, 'body')).flatMap((arm) => readArm(arm, type, returned)) }
}

function readArm(arm: Place, type: Place, returned: Place | undefined): Arm[] {
  const [pattern, value] = [fieldAt(arm, 'pattern'), fieldAt(arm, 'value')]
  if (!pattern || !value) return [{ covers: 'rest' }]
  const attributes = arm.node.namedChildren
    .filter((node) => node.type === 'attribute_item')
    .flatMap((node) => readRustAttributes(arm.source.slice(node)))
  const needs = attributes.length > 0 ? conditionsOn(arm, attributes) : []
  const isGuarded = fieldAt(pattern, 'condition') !== undefined
  const head = pattern.node.firstChild
  return alternativesOf(head ? { source: arm.source, node: head } : pattern).map((alternative) => {
    const { variant, isCertain } = readPattern(alternative, type)
    // An arm under a `cfg` is certain only for a variant that is under the same one.
    const given = variant && needs.length > 0 ? conditionsOn(variant).map(({ text }) => text) : []
    const applies = isCertain && !isGuarded && needs.every(({ text }) => given.includes(text))
    return {
      covers: variant ? [nameOf(variant)] : 'rest',
      result: applies ? () => outcomeOf(value, returned) : undefined,
    }
  })
}

function alternativesOf(pattern: Place): Place[] {
  const { type, lastChild } = pattern.node
  if (type === 'or_pattern') return childrenOf(pattern).flatMap(alternativesOf)
  const isWrapper = /^(?:reference|captured|ref|mut)_pattern$/.test(type)
  return isWrapper && lastChild ? alternativesOf({ source: pattern.source, node: lastChild }) : [pattern]
}

/** `_`, `..`, or a new variable; a capital would name a constant or a variant. */
const MATCHES_ANYTHING = /^(?:\w+\s*:\s*)?(?:ref\s+)?(?:mut\s+)?(?!true$|false$)(?:[a-z_]\w*|r#\w+|\.\.)$/

function readPattern(pattern: Place, type: Place): { variant?: Place; isCertain: boolean } {
  const text = textOf(pattern)
  const path = textOf(fieldAt(pattern, 'type') ?? pattern)
  const variant = resolveItem(path, pattern, 'value')
  if (!variant || !isSame(variant, declaredIn(type, segmentsOf(path).at(-1) ?? '')[0]))
    return { isCertain: MATCHES_ANYTHING.test(text) }
  const payload = splitList(text.slice(path.length).trim().slice(1, -1))
  return { variant, isCertain: payload.every((part) => MATCHES_ANYTHING.test(part)) }
}

function outcomeOf(value: Place, returned: Place | undefined): Value {
  const inner = bare(value)
  const format = writtenBy(inner)
  if (format) return formattedText(format, inner) ?? asWritten(textOf(inner))
  return known(resultOf(value, returned)) ?? asWritten(textOf(value.node.type === 'block' ? inner : value))
}
