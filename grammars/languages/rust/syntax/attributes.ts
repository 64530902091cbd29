import { argumentsOf, readArguments, readAttributes, splitList } from '../../../kit/syntax/arguments.js'
import type { Argument, Attribute, Place } from '../../../model/index.js'

/** An attribute or one of its arguments, with the predicate of the `cfg_attr` that it appears in. */
export type Guarded<T> = T & { when?: string }

/** Reads `#[…]`. The attributes inside a `cfg_attr` are returned with its predicate. */
export function readRustAttributes(text: string): Guarded<Attribute>[] {
  return expand(text.replace(/^#\s*!?\s*\[|\]$/g, '').trim())
}

function expand(text: string, when?: string): Guarded<Attribute>[] {
  const [predicate = '', ...held] = splitList(/^cfg_attr\s*\(([\s\S]*)\)$/.exec(text)?.[1] ?? '')
  if (held.length === 0) return readAttributes(`#[${text}]`).map((attribute) => ({ ...attribute, when }))
  return held.flatMap((inner) => expand(inner, when ? `all(${when}, ${predicate})` : predicate))
}

const attributeLists = () => new Map<number, Attribute[]>()

export function attributesOn({ source, node }: Place): Guarded<Attribute>[] {
  const kept = source.memo(attributeLists)
  if (!kept.has(node.id)) kept.set(node.id, source.attributes(node))
  return kept.get(node.id) ?? []
}

export const derives = (item: Place, ...traits: string[]): boolean =>
  argumentsOf(attributesOn(item), 'derive').some(({ text }) => traits.includes(text.replace(/^.*::\s*/s, '')))

/** `long`, `long = "x"` and `long("x")` are all named `long`; the first has empty text. */
export type Option = Guarded<Required<Pick<Argument, 'name' | 'text'>>>

/** The arguments of a framework's attributes on an item, in their order. */
export function optionsOn(item: Place, ...attributeNames: string[]): Option[] {
  return attributesOn(item)
    .filter(({ name }) => attributeNames.includes(name))
    .flatMap(({ args, when }) => args.map((argument) => ({ ...toOption(argument), when })))
}

export const nestedOptions = (text: string): Option[] => readArguments(text).map(toOption)

function toOption({ name, text }: Argument): Option {
  if (name) return { name, text }
  const [, word = text, inner = ''] = /^(\w+)\s*\(([\s\S]*?),?\s*\)$/.exec(text) ?? []
  return { name: word, text: inner.trim() }
}

export const findOption = (options: Option[], ...names: string[]): Option | undefined =>
  options.findLast(({ name }) => names.includes(name))

/** `a.b(c).d()` is `a`, and the options `b` and `d`. */
export function unchain(expression: string): { start: string; calls: Option[] } {
  // Each dot before a call becomes a marked comma, so that only those outside brackets and strings split.
  const marked = splitList(expression.replace(/\.(?=\w+\s*\()/g, ',\0'))
  const [start = '', ...calls] = marked.map((part) => part.replaceAll(',\0', '.').replace('\0', ''))
  return { start, calls: calls.map((text) => toOption({ text })) }
}
