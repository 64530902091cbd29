import type { Node, QueryMatch } from 'web-tree-sitter'
import { splitName } from '../../grammars/kit/names/qualified.js'
import { readArguments, readAttributes } from '../../grammars/kit/syntax/arguments.js'
import type { Declaration, Member, Source } from '../../grammars/model/index.js'
import { oneLine, stringOf } from '../../grammars/model/values.js'
import { above } from '../comments/attach.js'
import { loadGrammar } from '../node/grammars.js'
import { surroundingsOf } from './scopes.js'

/** The matches that found one member or one parent, merged. */
interface Found {
  captures: Record<string, Node>
  attributes: Map<number, Node>
  settings: Record<string, string | null>
}

const TEXT_FIELDS = ['type', 'key', 'env', 'signature', 'parameters', 'modifiers', 'visibility', 'since'] as const

export function runQueryFile(source: Source, file: string, within: Node): QueryMatch[] {
  const text = source.language.queries[file]
  return text === undefined
    ? []
    : loadGrammar(source.language.grammar).query(text, `The ${source.language.title} query "${file}"`).matches(within)
}

export const capturesOf = (match: QueryMatch): Record<string, Node> =>
  Object.fromEntries(match.captures.map(({ name, node }) => [name, node]))

/**
 * Turns matches into declarations. A `@member` belongs to the innermost `@parent` around it; in a query file that
 * captures no `@parent`, it belongs to its scope, and a function's locals are left out.
 */
export function capturedDeclarations(source: Source, file: string, matches: QueryMatch[]): Declaration[] {
  const members = merge(matches, 'member', 'name')
  if (!source.language.queries[file]?.includes('@parent')) return byScope(source, members)

  const declarations = merge(matches, 'parent', 'parent.name').map((found) => toDeclaration(source, found, file))
  const open: { declaration: Declaration; end: number }[] = []
  let next = 0
  for (const found of members) {
    const member = toMember(source, found)
    const start = member.node.startIndex
    for (
      let entered = declarations[next];
      entered && entered.node.startIndex <= start;
      entered = declarations[++next]
    ) {
      open.push({ declaration: entered, end: entered.node.endIndex })
    }
    while ((open.at(-1)?.end ?? Number.POSITIVE_INFINITY) <= start) open.pop()
    const named = found.captures.parent
    const holder = named ? open.findLast(({ declaration }) => declaration.node.id === named.id) : open.at(-1)
    holder?.declaration.members.push(member)
  }
  return declarations
}

/** Several patterns may match one thing, each adding captures; the earliest match of a capture or setting wins. */
function merge(matches: QueryMatch[], main: string, name: string): Found[] {
  const merged = new Map<string, Found & { start: number; nameAt: number }>()
  for (const match of matches) {
    const captures = capturesOf(match)
    const node = captures[main]
    if (!node) continue
    const nameAt = captures[name]?.startIndex ?? node.startIndex
    const key = `${node.id} ${main === 'member' ? nameAt : ''}`
    const found = merged.get(key) ?? { captures, attributes: new Map(), settings: {}, start: node.startIndex, nameAt }
    found.captures = { ...captures, ...found.captures }
    found.settings = { ...match.setProperties, ...found.settings }
    for (const capture of match.captures)
      if (capture.name === 'attribute') found.attributes.set(capture.node.id, capture.node)
    merged.set(key, found)
  }
  return [...merged.values()].sort((a, b) => a.start - b.start || a.nameAt - b.nameAt)
}

function byScope(source: Source, members: Found[]): Declaration[] {
  const declarations = new Map<number, Declaration>()
  for (const found of members) {
    const member = toMember(source, found)
    const { path, scope, local } = surroundingsOf(source, member.node)
    if (local) continue
    const name = scope.id === source.root.id ? '' : (path.at(-1) ?? '')
    const declaration = declarations.get(scope.id) ?? {
      name,
      path,
      source,
      node: scope,
      members: [],
      partial: name === '',
    }
    declaration.members.push(member)
    declarations.set(scope.id, declaration)
  }
  return [...declarations.values()]
}

function toDeclaration(source: Source, { captures, settings }: Found, file: string): Declaration {
  const node = captures.parent as Node
  const written = captures['parent.name']
  const names = written ? splitName(nameOf(source, written)) : []
  const type = captures['parent.type']
  return {
    name: names.at(-1) ?? '',
    path: [...source.scopeOf(node), ...names],
    source,
    node,
    members: [],
    type: type ? source.slice(type) : (settings['parent.type'] ?? undefined),
    implicit: (['successor', 'ordinal', 'name'] as const).find((rule) => rule === settings.implicit),
    open: 'open' in settings,
    partial: 'partial' in settings,
    sealed: file === 'enum_variant',
  }
}

function toMember(source: Source, { captures, attributes, settings }: Found): Member {
  const {
    member: node,
    name = node,
    value,
    doc,
    arguments: args,
    default: fallback,
  } = captures as Found['captures'] & { member: Node }
  const member: Member = { name: nameOf(source, name), nameAt: name.startIndex, source, node, captures }
  for (const field of TEXT_FIELDS) {
    const captured = captures[field]
    const text = captured ? oneLine(source.slice(captured)) : settings[field]
    if (text) member[field] = text
  }
  if (member.parameters) member.parameters = member.parameters.replace(/^\(\s*(.*?),?\s*\)$/s, '$1')
  if (captures.body || 'signature' in settings) member.signature ??= signatureOf(source, node, captures.body)
  if (value) member.expression = source.slice(value)
  if (doc) member.doc = stringOf(source.evaluate(doc)) ?? source.slice(doc)
  if (args) member.args = readArguments(source.slice(args).replace(/^\((.*)\)$/s, '$1'))
  if (fallback) member.default = source.evaluate(fallback, node, member.type)
  if ('hidden' in settings) member.hidden = true
  if ('required' in settings) member.required = true
  if (attributes.size > 0) {
    const read = source.language.attributes?.read ?? readAttributes
    member.attributes = [...attributes.values()].flatMap((attribute) => read(source.slice(attribute)))
  }
  return member
}

/** What is before the body, without the attributes that some grammars count as part of a function. */
function signatureOf(source: Source, node: Node, body: Node | undefined): string {
  const startIndex = Math.max(node.startIndex, above(source, node).run.at(-1)?.endIndex ?? 0)
  const end = { startIndex: body?.startIndex ?? node.endIndex, endIndex: node.endIndex }
  const comment = body && above(source, end).run[0]
  const written = oneLine(source.slice({ startIndex, endIndex: comment?.startIndex ?? end.startIndex }))
  return written
    .replace(/\( /g, '(')
    .replace(/,? \)/g, ')')
    .replace(/\s*(?:[:;=]|=>)$/, '')
}

/** A name may be a string literal, or an identifier in backticks. */
function nameOf(source: Source, node: Node): string {
  const text = source.slice(node)
  if (!/^(["'`]).*\1$/s.test(text)) return oneLine(text)
  return (text.includes('\\') ? stringOf(source.evaluate(node)) : undefined) ?? text.slice(1, -1)
}
