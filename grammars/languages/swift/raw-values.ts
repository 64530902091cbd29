import { readArguments, splitList } from '../../kit/syntax/arguments.js'
import { childOfType, childrenOfType, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source, Value } from '../../model/index.js'
import { asWritten, integer, known } from '../../model/values.js'
import { declarationOf, getterStatements, isStatic, type Property, propertiesOf, typedValue } from './properties.js'
import { allParts, type Part } from './types.js'

/** The labels (`_` for none) of the initialisers that only store their single argument as the raw value. */
function plainLabels(parts: Part[]): Set<string> {
  const labels = new Set(['rawValue'])
  for (const node of parts.flatMap(({ items }) => items).filter(({ type }) => type === 'init_declaration')) {
    const [parameter, ...others] = childrenOfType(node, 'parameter')
    const names = childrenOfType(parameter, 'simple_identifier').map(({ text }) => text)
    const [label] = others.length === 0 ? names : []
    if (!label) continue
    const body = partsOf(childOfType(childOfType(node, 'function_body'), 'statements')).map(({ text }) => text)
    const name = names.at(-1)
    const forms = [`self.rawValue = ${name}`, `rawValue = ${name}`, `self.init(rawValue: ${name})`]
    if (body.length === 1 && forms.includes(body[0] ?? '')) labels.add(label)
    else labels.delete(label)
  }
  return labels.has('rawValue') ? labels : new Set()
}

/** The initialiser, or the one expression of a getter. */
function writtenValue({ source, expression, getter }: Property): string | undefined {
  const [only, ...others] = getterStatements(getter)
  return only && others.length === 0 ? source.slice(only).replace(/^return\s+/, '') : expression
}

function declare(home: Part, parts: Part[]): Declaration {
  const own = String.raw`(?:(?:\w+\.)*${home.path.at(-1)?.replace(/\W/g, '.')}|Self)`
  const isOwnType = new RegExp(`^${own}$`)
  const made = new RegExp(String.raw`^(?:${own}(?:\.init)?|\.init)\(([\s\S]*)\)$`)
  const sibling = new RegExp(String.raw`^(?:${own}?\.)?\x60?(\w+)\x60?$`)
  const properties = parts.flatMap(propertiesOf)
  const type = properties.find(({ name }) => name === 'rawValue')?.type
  const labels = plainLabels(parts)
  const isSet = parts.some(({ bases }) => bases.includes('OptionSet'))

  function rawValue(text: string, member: Member): Value | undefined {
    const [passed, ...others] = readArguments(made.exec(text)?.[1] ?? '')
    if (passed?.text.startsWith('[') && !passed.name && others.length === 0) return rawValue(passed.text, member)
    if (passed) {
      const isPlain = type && others.length === 0 && labels.has(passed.name ?? '_')
      return isPlain ? known(typedValue({ ...member, type }, passed.text)) : undefined
    }
    if (isSet && /^\[[\s\S]*\]$/.test(text)) {
      const flags = splitList(text.slice(1, -1)).map((item) => rawValue(item, member))
      const isKnown = flags.every((flag) => flag?.kind === 'integer')
      return isKnown
        ? integer(
            flags.reduce((all, { value }) => all | value, 0n),
            flags[0]?.type,
          )
        : undefined
    }
    const [named, ...namesakes] = byName.get(sibling.exec(text)?.[1] ?? '') ?? []
    return named && namesakes.length === 0 ? known(named.source.valueOf({ declaration, member: named })) : undefined
  }

  const byName = new Map<string, Member[]>()
  const members = properties.filter(isStatic).flatMap((property) => {
    const expression = writtenValue(property)
    const alias = sibling.exec(expression ?? '')?.[1] ?? ''
    const isMember = property.type ? isOwnType.test(property.type) : made.test(expression ?? '') || byName.has(alias)
    if (!expression || !isMember) return []
    const member: Member = {
      ...property,
      expression,
      compute: () => rawValue(expression, member) ?? asWritten(expression),
    }
    byName.set(member.name, [...(byName.get(member.name) ?? []), member])
    return member
  })
  const declaration = declarationOf(home, members)
  return declaration
}

const keptStructs = () => new Map<Part, Declaration>()

/** An `OptionSet`, or another struct around a `rawValue`: its members are its static values, in any extension. */
export function rawStructOf(part: Part): Declaration | undefined {
  const mayBe = part.kind === 'struct' && propertiesOf(part).some(({ name, getter }) => name === 'rawValue' && !getter)
  if (!mayBe) return undefined
  const kept = part.source.memo(keptStructs)
  if (!kept.has(part)) kept.set(part, declare(part, allParts(part.source, part.path)))
  return kept.get(part)
}

/** Like `rawStructOf`, for a file that only extends the struct. */
export function extendedStruct(source: Source, part: Part): Declaration | undefined {
  const mayAdd = part.kind === 'extension' && propertiesOf(part).some(isStatic)
  return (mayAdd ? allParts(source, part.path) : []).map(rawStructOf).find(Boolean)
}
