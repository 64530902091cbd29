import type { Argument, Attribute } from '../../model/index.js'

// Matches a string, comment, bracket or comma. A lone `'` is skipped: it may be a Rust lifetime.
const TOKEN =
  /r(#+)"[\s\S]*?"\1|(?:\br|@)"[^"]*"|"""[\s\S]*?"""|"[^"\\]*(?:\\[\s\S][^"\\]*)*"|(?<![&<])'[^'\\\n]*(?:\\.[^'\\\n]*)*'|\/\/.*|\/\*[\s\S]*?\*\/|::<|->|[()[\]{},>]/g

/** Splits at the commas that are outside brackets and strings, and drops comments. */
export function splitList(text: string): string[] {
  const items = ['']
  const open: string[] = []
  let from = 0
  for (const { 0: found, index } of text.matchAll(TOKEN)) {
    const splits = found === ',' && open.length === 0
    items[items.length - 1] += text.slice(from, index) + (splits || found.startsWith('/') ? '' : found)
    from = index + found.length
    if (splits) items.push('')
    else if (['(', '[', '{', '::<'].includes(found)) open.push(found)
    else if (found === '>' ? open.at(-1) === '::<' : [')', ']', '}'].includes(found)) open.pop()
  }
  items[items.length - 1] += text.slice(from)
  return items.map((item) => item.trim()).filter(Boolean)
}

/** The arguments between a call's parentheses, named where they are written `name = x` or `name: x`. */
export function readArguments(text: string): Argument[] {
  return splitList(text).map((item) => {
    const [, name, rest] = /^([\p{L}_][\p{L}\d_]*)\s*(?:=(?![=>])|:(?!:))\s*([\s\S]*)$/u.exec(item) ?? []
    return rest === undefined ? { text: item } : { name, text: rest }
  })
}

/** Reads `#[a(b)]`, `[A(b), C]`, `[[a]]`, `@a(b)` and a bare `a = b` or `a(b)`. */
export function readAttributes(text: string): Attribute[] {
  const inner = /^(?:#!?)?\[\[?([\s\S]*?)\]$/.exec(text)?.[1] ?? text.replace(/^@/, '')
  return splitList(text.startsWith('[[') ? inner.slice(0, -1) : inner).flatMap((item) => {
    const [, name, list, value] = /^([\w.:\\]+)\s*(?:\(([\s\S]*)\)|=\s*([\s\S]*))?$/.exec(item) ?? []
    return name ? { name, args: value ? [{ text: value }] : readArguments(list ?? '') } : []
  })
}

/** Whether an attribute has this name, with or without its qualifiers. */
export const isNamed = (attribute: Attribute, name: string): boolean =>
  attribute.name === name || attribute.name.split(/[.:\\]/).at(-1) === name

/** The arguments of every attribute with this name. */
export const argumentsOf = (attributes: Attribute[], name: string): Argument[] =>
  attributes.filter((attribute) => isNamed(attribute, name)).flatMap(({ args }) => args)
