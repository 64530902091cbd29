import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Arm, Declaration, Value } from '../../model/index.js'
import { known, plainText, string } from '../../model/values.js'
import { argumentsAt, parametersOf } from './calls.js'
import { attributeOf, lineageOf } from './classes.js'
import { itemsOf, pairsOf } from './collections.js'
import { enumOf } from './enums/classes.js'
import { at, boundOf, follow, meaningOf, type Site, siteIn } from './names.js'
import { shownAt } from './resolve.js'
import { type Bound, type Scope, scopesOf } from './scopes.js'
import { bare, calleeOf, pathOf, subscriptOf } from './syntax.js'
import { valueAt } from './values.js'

/** The names of the members that a key or pattern equals; nothing where that is not known. */
type Matcher = (key: Site, by?: string) => string[] | undefined

interface Lookup extends Site {
  /** The parameter that holds the member. */
  subject: string
  match: Matcher
}

const UNKNOWN: Arm = { covers: 'rest' }

export function readArms(name: string, declaration: Declaration): Arm[] | undefined {
  const scopes = scopesOf(declaration.source)
  const own = scopes.find(({ node }) => node.id === declaration.node.id)
  const path = name.split('.')
  const bound =
    (own && attributeOf(lineageOf(own), name)) ??
    boundOf(meaningOf(path, { source: declaration.source, node: declaration.source.root })) ??
    onlyOne(scopes.flatMap(({ kind, names }) => (kind === 'class' && names.get(name)) || []))
  if (!bound) return undefined
  const match = matcherFor(declaration, own)
  if (bound.value) {
    const site = siteIn(bound.scope, bound.value)
    const isWrapped = /(?:nonmember|MappingProxyType)$/.test(calleeOf(site.node).text)
    return mapArms((isWrapped && argumentsAt(site).positional[0]) || site, match)
  }
  const subject = bound.kind === 'function' && bound.inner && subjectOf(bound, bound.inner, declaration, own)
  if (!subject || !bound.inner) return undefined
  const arms = blockArms(bound.inner.body, { ...siteIn(bound.inner, bound.inner.body), subject, match })
  return arms.some(({ covers, result }) => covers !== 'rest' || result) ? arms : undefined
}

const onlyOne = <T>(all: T[]) => (all.length === 1 ? all[0] : undefined)

function subjectOf(bound: Bound, inner: Scope, { name }: Declaration, own: Scope | undefined): string | undefined {
  const parameters = parametersOf(inner)
  const isMethod = own && lineageOf(own).some(({ scope }) => scope === bound.scope) && parameters[0]?.name === 'self'
  const others = parameters.filter((parameter) => !/^(?:self|cls)$/.test(parameter.name))
  const typed = others.filter(({ annotation }) => annotation?.text.split(/\W+/).includes(name))
  const subject = isMethod ? parameters[0] : (onlyOne(typed) ?? onlyOne(others))
  return subject && inner.names.get(subject.name)?.length === 1 ? subject.name : undefined
}

const keyOf = (value: Value) => `${value.kind === 'string' ? '"' : ''}${plainText(value)}`

function matcherFor(declaration: Declaration, own: Scope | undefined): Matcher {
  const byValue = new Map<string, string[]>()
  const aliases = new Map<string, string[]>()
  for (const member of declaration.members) {
    const value = known(member.source.valueOf({ declaration, member }))
    const same = (value && byValue.get(keyOf(value))) ?? []
    same.push(member.name)
    if (value) byValue.set(keyOf(value), same)
    aliases.set(member.name, same)
  }
  const rules = own && enumOf(own)?.rules
  const isLiteral = !own && declaration.node.text.includes('Literal')
  const equalsValue = isLiteral || (rules?.type !== undefined && rules.type !== 'unknown')
  return (key, by) => {
    const path = pathOf(key.node) ?? []
    const [member = '', holder = ''] = path.toReversed()
    const isOwn = [declaration.name, 'self', 'cls', '__class__'].includes(holder)
    if (isOwn && aliases.has(member)) return !by || (by === 'value' && equalsValue) ? aliases.get(member) : undefined
    const value = known(valueAt(key))
    if (!value || value.kind === 'conditional') return undefined
    if (by === 'name') return [...aliases.values()].find(([first = '']) => keyOf(string(first)) === keyOf(value)) ?? []
    return by === 'value' || equalsValue ? (byValue.get(keyOf(value)) ?? []) : undefined
  }
}

/** Of two entries with one key, the later counts. */
const mapArms = (site: Site, match: Matcher, by?: string): Arm[] | undefined =>
  pairsOf(site)
    ?.map(({ key, value }): Arm => {
      const covers = match(key, by)
      return covers ? { covers, result: () => shownAt(value) } : UNKNOWN
    })
    .reverse()

/** Empty for the subject itself, `value` or `name` for those of it, and nothing for anything else. */
function aspectOf(node: Node | undefined, { subject }: Lookup): string | undefined {
  const [first, aspect = '', ...more] = pathOf(node) ?? []
  return first === subject && more.length === 0 && /^(?:value|name|)$/.test(aspect) ? aspect : undefined
}

function blockArms(block: Node | undefined, lookup: Lookup): Arm[] {
  return partsOf(block).flatMap((statement) => {
    if (statement.type === 'match_statement') return caseArms(statement, lookup)
    if (statement.type === 'if_statement') return ifArms(statement, lookup)
    if (statement.type === 'return_statement') return returnArms(partsOf(statement)[0], lookup)
    return /^(?:expression|import|import_from|pass)_statement$/.test(statement.type) ? [] : UNKNOWN
  })
}

function returnArms(node: Node | undefined, lookup: Lookup): Arm[] {
  if (!node) return [UNKNOWN]
  const site = at(lookup, bare(node))
  const subscript = subscriptOf(site.node)
  const isGet = fieldOf(calleeOf(site.node), 'attribute')?.text === 'get'
  const [key, fallback] = isGet
    ? argumentsAt(site).positional.map((argument) => argument.node)
    : (subscript?.items ?? [])
  const map = isGet ? fieldOf(calleeOf(site.node), 'object') : subscript?.head
  const by = aspectOf(key, lookup)
  if (!map || by === undefined) return [{ covers: 'rest', result: resultAt(site, lookup) }]
  const rest: Arm = { covers: 'rest', result: fallback && resultAt(at(site, fallback), lookup) }
  const arms = mapArms(at(site, map), lookup.match, by)
  return arms ? [...arms, rest] : [UNKNOWN]
}

/** What depends on the subject, such as `self.name.lower()`, is no plain result. */
function resultAt(site: Site, { subject }: Lookup): Arm['result'] {
  const uses = follow(site).node.descendantsOfType('identifier')
  return uses.some(({ text }) => text === subject) ? undefined : () => shownAt(site)
}

/** The arm of a block that does nothing but return. */
function armOf(covers: Arm['covers'] | undefined, block: Node | undefined, lookup: Lookup): Arm {
  const statement = onlyOne(partsOf(block))
  const node = statement?.type === 'return_statement' ? partsOf(statement)[0] : undefined
  return covers ? { covers, result: node && resultAt(at(lookup, node), lookup) } : UNKNOWN
}

function union(parts: (string[] | undefined)[] | undefined): string[] | undefined {
  return parts?.every((part) => part !== undefined) ? parts.flat() : undefined
}

function caseArms(statement: Node, lookup: Lookup): Arm[] {
  const by = aspectOf(onlyOne(statement.childrenForFieldName('subject')), lookup)
  if (by === undefined) return [UNKNOWN]
  const covered = (pattern: Node): string[] | undefined => {
    const isLeaf = !/_pattern$/.test(pattern.type) || pattern.text.startsWith('-')
    if (isLeaf) return pathOf(pattern)?.length === 1 ? undefined : lookup.match(at(lookup, pattern), by)
    const isGroup = pattern.type === 'tuple_pattern' && !pattern.text.includes(',')
    const isReadable = isGroup || (/^(?:case|union)_pattern$/.test(pattern.type) && !/\|\s*[-_]/.test(pattern.text))
    return isReadable ? union(partsOf(pattern).map(covered)) : undefined
  }
  return partsOf(fieldOf(statement, 'body')).map((clause) => {
    const pattern = onlyOne(partsOf(clause).filter(({ type }) => type === 'case_pattern'))
    const covers = pattern && (pattern.text === '_' ? 'rest' : covered(pattern))
    return armOf(covers, fieldOf(clause, 'guard') ? undefined : fieldOf(clause, 'consequence'), lookup)
  })
}

function ifArms(statement: Node, lookup: Lookup): Arm[] {
  return [statement, ...statement.childrenForFieldName('alternative')].flatMap((clause) => {
    const test = fieldOf(clause, 'condition')
    if (!test) return blockArms(fieldOf(clause, 'body'), lookup)
    return armOf(tested(bare(test), lookup), fieldOf(clause, 'consequence'), lookup)
  })
}

/** `x is A`, `x == A`, `x in (A, B)`, and `or` between them. */
function tested(test: Node, lookup: Lookup): string[] | undefined {
  const [left, right, ...more] = partsOf(test).map(bare)
  if (!left || !right || more.length > 0) return undefined
  const operator = (fieldOf(test, 'operator') ?? fieldOf(test, 'operators'))?.text
  if (operator === 'or') return union([tested(left, lookup), tested(right, lookup)])
  const by = aspectOf(left, lookup)
  if (by === undefined) return undefined
  if (operator === 'in') return union(itemsOf(at(lookup, right))?.map((item) => lookup.match(item, by)))
  return operator === 'is' || operator === '==' ? lookup.match(at(lookup, right), by) : undefined
}
