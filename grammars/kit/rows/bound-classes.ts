import type { Declaration, Gap, Member, Place, Value } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import type { ClassType } from '../names/class-rules.js'
import type { TypeFinder } from '../names/types.js'
import type { Setting } from './setting.js'
import { settingsDeclarations } from './settings.js'

/** A property that a binder can fill, as one type declares it. */
export interface Property {
  /** With its `key`, and with its initialiser as `expression`. */
  member: Member
  /** It has no setter, so only a collection or an object that it already holds can be filled. */
  readOnly?: boolean
  /** It is declared to hold further settings. */
  nests?: boolean
  /** What it holds when nothing is bound. `made` is the expression that created its object, if any. */
  initial(made: Place | undefined): Value | undefined
}

/** How a framework binds settings to the properties of classes. */
export interface Binder {
  types: TypeFinder
  /** `lineage` starts with the most derived type, whose constructor has the last word on defaults. */
  properties(type: ClassType, lineage: ClassType[]): Property[]
  /** Whether a base type that can't be found may have had properties. */
  mayHoldProperties(base: string, of: ClassType): boolean
  prefix?(type: ClassType): string
  env?(key: string): string
}

const LIST =
  /^I?(?:ReadOnly|Immutable|Mutable|Array|Linked|LinkedHash|Hash|Sorted|Tree|Enum)?(?:List|Set|Collection|Enumerable|Array)$/
const MAP = /(?:Map|Dictionary)$/

/** How a type holds its values, and their type. */
function shapeOf(written: string): { as: 'object' | 'list' | 'map'; inner: string } {
  const type = written.replace(/@[\w.]+(?:\([^()]*\))?\s*/g, '').replace(/\?$/, '')
  if (type.endsWith('[]')) return { as: 'list', inner: type.slice(0, -'[]'.length) }
  const [, name = '', args = ''] = /(\w+)\s*<([\s\S]*)>$/.exec(type) ?? []
  if (LIST.test(name)) return { as: 'list', inner: args }
  return MAP.test(name) ? { as: 'map', inner: args.replace(/^[^,]*,\s*/, '') } : { as: 'object', inner: type }
}

const isCollection = (type: string) => shapeOf(type).as !== 'object' || /^(?:java\.util\.)?Properties$/.test(type)

/** The `config_key` declarations for classes whose properties a framework fills. */
export function optionsDeclarations(roots: ClassType[], binder: Binder): Declaration[] {
  const { types } = binder
  const declared = new Map<Declaration, ClassType>()
  const creations = new Map<Setting, Place | undefined>()

  function declare(type: ClassType): Declaration {
    const declaration = { ...type, name: type.path.at(-1) ?? '', members: [] }
    declared.set(declaration, type)
    return declaration
  }

  /** Inherited ones first; one that is declared again keeps its place, and takes the later declaration. */
  function propertiesOf(type: ClassType): Property[] {
    const lineage = types.lineage(type).types
    const identity = ({ path, node }: ClassType) => [...path, types.rules.arity?.(node)].join()
    const rank = (part: ClassType) => lineage.findIndex((other) => identity(other) === identity(part))
    const all = lineage.toSorted((a, b) => rank(b) - rank(a)).flatMap((part) => binder.properties(part, lineage))
    return [...new Map(all.map((property) => [property.member.name, property])).values()]
  }

  function toSetting(property: Property, prefix: string, via: Setting[], gaps: Gap[]): Setting[] {
    const { source, node, name, type = '' } = property.member
    const { as, inner } = shapeOf(type)
    const isNamedType = /(?:^|\.)\p{Lu}[^.]*$/u.test(inner) && !isCollection(inner)
    const held = isNamedType ? types.written(inner, source, node) : undefined
    const choices = held && types.rules.enums(held.source).find((found) => found.node.id === held.node.id)?.members
    const expands = held && !choices && propertiesOf(held).length > 0
    if (property.nests && !held)
      gaps.push({ reason: `"${name}" holds settings of "${inner}", which can't be found`, source, node })
    if (property.readOnly && !expands && !isCollection(type)) return []

    const outer = via.at(-1)
    const initial = property.initial(outer && creations.get(outer))
    const isReshaped = via.slice(0, -1).some((further) => isCustomised(creations.get(further)))
    const key = prefix + (property.member.key ?? name)
    const env = binder.env?.(key)
    const member: Member = {
      ...property.member,
      key,
      env,
      compute: () => ({ kind: 'none' }),
      default: isReshaped ? undefined : choices && initial ? asChoice(initial, choices) : initial,
      choices: choices?.filter((choice) => !choice.source.describe(choice).hidden).map((choice) => choice.name),
    }
    const optional = as !== 'object' || (type.endsWith('?') && !member.required)
    const envPrefix = env !== undefined && as === 'object' && `${env}_`
    const setting = { member, holds: expands ? { type: declare(held), as, envPrefix, optional } : undefined }
    const value = property.member.captures?.value
    creations.set(setting, as === 'object' && value ? { source, node: value } : undefined)
    return [setting]
  }

  return settingsDeclarations(roots.map(declare), (declaration, via) => {
    const type = declared.get(declaration) as ClassType
    const prefix = via.length === 0 ? (binder.prefix?.(type) ?? '') : ''
    const gaps = types
      .lineage(type)
      .lost.filter(({ base, of }) => binder.mayHoldProperties(base, of))
      .map(({ base, of }): Gap => ({ reason: `"${of.path.at(-1)}" extends "${base}", which can't be found`, ...of }))
    return { settings: propertiesOf(type).flatMap((property) => toSetting(property, prefix, via, gaps)), gaps }
  })
}

/** Whether an object is made in a way that may change its defaults: anything but `new T()`, `T()` or `null`. */
export const isCustomised = (made: Place | undefined): boolean =>
  made !== undefined && !/^(?:(?:null|default)!?|new\s*[\w.<>]*\(\s*\)|(?:\w+\.)*[A-Z]\w*\(\s*\))$/.test(made.node.text)

/** Users write `Fast`, not `Pace.Fast`. */
function asChoice(value: Value, choices: Member[]): Value {
  const name = value.kind === 'expression' ? /^(?:\w+\.)+(\w+)$/.exec(value.text)?.[1] : undefined
  return name && choices.some((choice) => choice.name === name) ? asWritten(name) : value
}
