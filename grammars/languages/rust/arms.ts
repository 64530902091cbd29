import { armsBy } from '../../kit/flow/arms/arms.js'
import { type Entry, type Mapping, positioned, type Table } from '../../kit/flow/arms/rules.js'
import { type Code, nodeOf } from '../../kit/flow/steps.js'
import { splitList } from '../../kit/syntax/arguments.js'
import { fieldAt, isSame, textOf } from '../../kit/syntax/places.js'
import type { Place, Source, Value } from '../../model/index.js'
import { asWritten, known } from '../../model/values.js'
import { declaredIn, implsIn, implsOf, isItem, lastSegment, resolveItem, resolvePath } from './crate/paths.js'
import { shapeOf } from './crate/shapes.js'
import { readPattern, stepsOf } from './steps.js'
import { childrenOf, nameOf, segmentsOf } from './syntax/item.js'
import { bare, formattedText, resultOf } from './values/results.js'

const DISPLAY = ['Display', 'to_string', 'fmt']

export const armsOf = armsBy({
  mappings(source, name, type) {
    const found = [methods, conversions, items].map((find) =>
      find(source, name, type).flatMap((item) => routineOf(item, type) ?? tableOf(item) ?? []),
    )
    return found.find(({ length }) => length > 0) ?? []
  },
  needsResult: true,
  tableAt(source, code) {
    const place = { source, node: nodeOf(code) }
    return tableOf(resolveItem(code.text, place, 'value') ?? (place.node === code ? place : undefined))
  },
  membersNamed(source, label, type) {
    const { path, isTotal } = readPattern(label.text)
    const variant = isTotal ? resolveItem(path, { source, node: nodeOf(label) }, 'value') : undefined
    const name = segmentsOf(path).at(-1) ?? ''
    return variant && isSame(variant, declaredIn(type, name)[0]) ? nameOf(variant) : undefined
  },
})

function methods(source: Source, name: string, type: Place): Place[] {
  return implsOf(type, source)
    .filter((impl) => impl.source === source)
    .flatMap((impl) => {
      const trait = lastSegment(fieldAt(impl, 'trait'))
      if (trait === 'Display') return DISPLAY.includes(name) ? declaredIn(impl, 'fmt') : []
      if (trait === 'Debug') return name === 'Debug' ? declaredIn(impl, 'fmt') : []
      return declaredIn(impl, name)
    })
}

/** `impl From<Fault> for u16` answers to `u16`, `from` and `into`. */
function conversions(source: Source, name: string): Place[] {
  return source
    .memo(implsIn)
    .filter((impl) => lastSegment(fieldAt(impl, 'trait')) === 'From')
    .filter((impl) => {
      const target = fieldAt(impl, 'type')
      return [lastSegment(fieldAt(target, 'type') ?? target), 'from', 'From', 'into'].includes(name)
    })
    .flatMap((impl) => declaredIn(impl, 'from'))
}

function items(source: Source, name: string, type: Place): Place[] {
  const isHome = source === type.source
  const found = resolvePath([name], isHome ? type : { source, node: source.root }, 'value').filter(isItem)
  return found.filter((item) => isHome || item.source === source)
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

function routineOf(definition: Place, type: Place): Mapping | undefined {
  const subject = subjectOf(definition, type)
  if (!subject) return undefined
  const { source } = definition
  const formatter = /(\w+)\s*:[^,]*\bFormatter\b/.exec(textOf(fieldAt(definition, 'parameters')))?.[1]
  const isOutput = ({ text }: Code) => formatter !== undefined && new RegExp(String.raw`\b${formatter}\b`).test(text)
  return {
    ...definition,
    subjects: [subject],
    steps: stepsOf(source, fieldAt(definition, 'body')?.node, isOutput),
    isBorrowed: true,
    evaluate: (code) => resultAt(source, code, fieldAt(definition, 'return_type')),
  }
}

const MAKES_MAP = /^(?:(?:\w+::)*(?:\w*Map(?:::<.*>)?::from(?:_iter)?|Lazy(?:Lock)?::new))$/s

/** An array, or a map made from an array of pairs, perhaps on first use. A `const` or `static` can't be changed. */
function tableOf(item: Place | undefined): Table | undefined {
  if (!item || item.node.children.some(({ type }) => type === 'mutable_specifier')) return undefined
  let value = bare(/^(?:const|static)_item$/.test(item.node.type) ? (fieldAt(item, 'value') ?? item) : item)
  let isMap = false
  while (MAKES_MAP.test(textOf(fieldAt(value, 'function')))) {
    const argument: Place | undefined = childrenOf(fieldAt(value, 'arguments'))[0]
    if (!argument) return undefined
    isMap ||= textOf(fieldAt(value, 'function')).includes('Map')
    value = bare(fieldAt(argument, 'body') ?? argument)
  }
  if (value.node.type !== 'array_expression' || fieldAt(value, 'length') || /#\[cfg/.test(textOf(value)))
    return undefined
  const elements = childrenOf(value)
  const evaluate = (code: Code) => resultAt(item.source, code, undefined)
  if (!isMap) return { ...item, ...positioned(elements.map(({ node }) => node)), evaluate }
  const entries = elements
    .map(childrenOf)
    .map(([key, entry]): Entry => (entry ? { key: key?.node, value: entry.node } : {}))
  return { ...item, entries, evaluate }
}

function resultAt(source: Source, code: Code, type: Place | undefined): Value {
  const value = { source, node: nodeOf(code) }
  // The steps return the `x` of `x.fmt(f)` in case it is a variable. Here it is not, so the whole call is read.
  if ('node' in code && !writtenBy(value)) return source.evaluate(code.text, code.node)
  const format = writtenBy(bare(value))
  if (format) return formattedText(format, bare(value)) ?? asWritten(textOf(bare(value)))
  return known(resultOf(value, type)) ?? asWritten(textOf(value))
}
