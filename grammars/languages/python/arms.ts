import { armsBy } from '../../kit/flow/arms/arms.js'
import { type Mapping, positioned, type Table } from '../../kit/flow/arms/rules.js'
import type { Declaration, Source } from '../../model/index.js'
import { NONE } from '../../model/values.js'
import { argumentsAt, parametersOf } from './calls.js'
import { attributeOf, lineageOf } from './classes.js'
import { itemsOf, pairsOf, unchanged } from './collections.js'
import { enumOf } from './enums/classes.js'
import { boundOf, follow, meaningOf, type Site, siteIn } from './names.js'
import { shownAt } from './resolve.js'
import { type Bound, type Scope, scopesOf } from './scopes.js'
import { stepsOf } from './steps.js'
import { calleeOf } from './syntax.js'

const onlyOne = <T>(all: T[]) => (all.length === 1 ? all[0] : undefined)
const classOf = ({ source, node }: Declaration) => scopesOf(source).find((scope) => scope.node.id === node.id)

function tableAt(written: Site): Table | undefined {
  const found = unchanged(written)
  const isWrapped = found && /(?:nonmember|MappingProxyType)$/.test(calleeOf(found.node).text)
  const site = (isWrapped && argumentsAt(found).positional[0]) || written
  const entries = pairsOf(site)?.map(({ key, value }) => ({ ...key, key: key.node, compute: () => shownAt(value) }))
  if (entries) return { ...site, entries }
  const items = itemsOf(site)
  const isLocal = items?.every(({ source }) => source === site.source)
  return items && isLocal ? { ...site, ...positioned(items.map(({ node }) => node)) } : undefined
}

function routineOf(bound: Bound, inner: Scope, declaration: Declaration): Mapping | undefined {
  const [own, parameters] = [classOf(declaration), parametersOf(inner)]
  const isMethod = own && lineageOf(own).some(({ scope }) => scope === bound.scope) && parameters[0]?.name === 'self'
  const others = parameters.filter((parameter) => !/^(?:self|cls)$/.test(parameter.name))
  const typed = others.filter(({ annotation }) => annotation?.text.split(/\W+/).includes(declaration.name))
  const subject = (isMethod ? parameters[0] : (onlyOne(typed) ?? onlyOne(others)))?.name
  if (!subject) return undefined
  return {
    ...siteIn(inner, inner.node),
    subjects: [subject],
    steps: stepsOf(inner.body),
    evaluate(code) {
      if ('node' in code) return NONE
      const site = siteIn(inner, code)
      // What depends on the member, such as `self.name.lower()`, is not a plain result.
      const names = (code.type === 'string' ? site : follow(site)).node.descendantsOfType('identifier')
      return names.some(({ text }) => text === subject) ? NONE : shownAt(site)
    },
  }
}

function mappings(source: Source, name: string, declaration: Declaration): Mapping[] {
  const own = source === declaration.source ? classOf(declaration) : undefined
  const bound =
    (own && attributeOf(lineageOf(own), name)) ??
    boundOf(meaningOf(name.split('.'), { source, node: source.root })) ??
    onlyOne(scopesOf(source).flatMap(({ kind, names }) => (kind === 'class' && names.get(name)) || []))
  if (!bound || (source !== declaration.source && bound.scope.source !== source)) return []
  const isFunction = bound.kind === 'function' && bound.inner
  const found = isFunction
    ? routineOf(bound, isFunction, declaration)
    : bound.value && tableAt(siteIn(bound.scope, bound.value))
  return found ? [found] : []
}

export const readArms = armsBy({
  mappings,
  tableAt: (source, code) => ('node' in code ? undefined : tableAt({ source, node: code })),
  // Only the members of a `Literal`, and of an enum with a mixed-in type, equal their values.
  isValue(declaration) {
    const own = classOf(declaration)
    const type = own && enumOf(own)?.rules.type
    return own ? type !== undefined && type !== 'unknown' : declaration.node.text.includes('Literal')
  },
  hasAliases: true,
  evaluate: (source, code) =>
    'node' in code ? source.evaluate(code.text, code.node) : shownAt({ source, node: code }),
})
