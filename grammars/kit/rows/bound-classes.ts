import type { Declaration, Doubt, Gap, Member, Place, Value } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import type { ClassType } from '../names/class-rules.js'
import type { TypeFinder } from '../names/types.js'
import type { Setting } from './setting.js'
import { settingsDeclarations } from './settings.js'
import { allDoubts, doubtAt } from './vocabulary.js'

/** A property that a binder can fill, as one type declares it. */
export interface Property {
  /** Has its `key`, and its initialiser as `expression`. */
  member: Member
  /** The property has no setter, so only a collection or object that it already holds can be filled. */
  readOnly?: boolean
  /** The property is declared to hold nested settings. */
  nests?: boolean
  /** The value when nothing is bound. `made` is the expression that created the enclosing object, if any. */
  initial(made: Place | undefined): Value | undefined
  /** The expression that creates the nested object, given the expression that created the enclosing object. */
  creation(made: Place | undefined): Creation | undefined
  /** What users write for a member of the property's enum. Default: the member's name. */
  choiceFor?(member: Member): string
}

/** The expression that creates an object. */
export interface Creation extends Place {
  /** The code creates or changes the object in a way that can't be read. */
  isOpaque?: boolean
}

export const opaque = ({ source, node }: Place): Creation => ({ source, node, isOpaque: true })

/** The doubt for a property whose default is set by unreadable `code`. */
export const unreadDefault = (code: Place, name: string): Doubt =>
  doubtAt(code, `the default of "${name}" comes from code that is not read`, ['default'])

/** The initialiser of a field or property. */
export const initialiserOf = ({ source, captures }: Member): Place | undefined =>
  captures?.value && { source, node: captures.value }

/** How a framework binds settings to the properties of classes. */
export interface Binder {
  types: TypeFinder
  /** `lineage` starts with the most derived type, whose constructor decides the defaults. */
  properties(type: ClassType, lineage: ClassType[]): Property[]
  /** Whether a base type that can't be found may have had properties. */
  mayHoldProperties(base: string, of: ClassType): boolean
  prefix?(type: ClassType): string
  env?(key: string): string
}

/** `List`, `IReadOnlyCollection`, `LinkedHashSet` and the like. */
const LIST =
  /^I?(?:ReadOnly|Immutable|Mutable|Array|Linked|LinkedHash|Hash|Sorted|Tree|Enum)?(?:List|Set|Collection|Enumerable|Array)$/
const MAP = /(?:Map|Dictionary)$/

/** Splits `List<Mail>` or `Map<String, Mail>` into the kind of container and the element type. */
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
  const creations = new WeakMap<Setting, Creation | undefined>()

  function declare(type: ClassType): Declaration {
    const declaration = { ...type, name: type.path.at(-1) ?? '', members: [] }
    declared.set(declaration, type)
    return declaration
  }

  /** Inherited properties come first. A redeclared property keeps its position and takes the later declaration. */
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
    const made = outer && creations.get(outer)
    const initial = made?.isOpaque ? undefined : property.initial(made)
    const isUnknown =
      made && !initial && !expands && (made.isOpaque || (isCustomised(made) && property.creation(made)?.isOpaque))
    const { choiceFor = (choice: Member) => choice.name } = property
    const key = prefix + (property.member.key ?? name)
    const env = binder.env?.(key)
    const member: Member = {
      ...property.member,
      key,
      env,
      compute: () => ({ kind: 'none' }),
      default: choices && initial ? asChoice(initial, choices, choiceFor) : initial,
      choices:
        property.member.choices ?? choices?.filter((choice) => !choice.source.describe(choice).hidden).map(choiceFor),
      doubts: allDoubts(
        property.member.doubts,
        isUnknown &&
          doubtAt(made, `the defaults of "${outer?.member.name}" come from code that is not read`, ['default']),
      ),
    }
    const optional = as !== 'object' || (type.endsWith('?') && !member.required)
    const envPrefix = env !== undefined && as === 'object' && `${env}_`
    const setting = { member, holds: expands ? { type: declare(held), as, envPrefix, optional } : undefined }
    if (expands && as === 'object')
      creations.set(setting, made?.isOpaque ? made : ofType(held, property.creation(made)))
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

/** Only the type's own constructor has known defaults: a subclass or a factory may have others. */
function ofType(type: ClassType, made: Creation | undefined): Creation | undefined {
  if (!made || /^(?:(?:null|default)!?$|new\s*\()/.test(made.node.text)) return made
  const call = made.source.language.id === 'kotlin' ? /^(?:\w+\.)*(\w+)/ : /^new\s+(?:\w+\.)*(\w+)/
  return call.exec(made.node.text)?.[1] === type.path.at(-1) ? made : opaque(made)
}

/** `new T { Port = 1 }` and `T(port = 1)` change only the properties that they name. */
export const NAMES_ITS_VALUES = /^new\s*[\w.<>]*\s*(?:\(\s*\))?\s*\{(?!\s*\{)|^(?:\w+\.)*[A-Z]\w*\(\s*\w+\s*=(?!=)/

/** Whether an object is made in a way that may change its defaults: anything but `new T()`, `T()` or `null`. */
export const isCustomised = (made: Place | undefined): boolean =>
  made !== undefined && !/^(?:(?:null|default)!?|new\s*[\w.<>]*\(\s*\)|(?:\w+\.)*[A-Z]\w*\(\s*\))$/.test(made.node.text)

/** Users write `Fast`, not `Pace.Fast`. */
function asChoice(value: Value, choices: Member[], choiceFor: (member: Member) => string): Value {
  const name = value.kind === 'expression' ? /^(?:\w+\.)*(\w+)$/.exec(value.text)?.[1] : undefined
  const member = choices.find((choice) => choice.name === name)
  return member ? asWritten(choiceFor(member)) : value
}
