import type { Gap } from '../../../model/index.js'
import { asWritten, string, stringOf } from '../../../model/values.js'
import { annotationAt, typeName } from '../annotations.js'
import { argumentsAt, calledName, returnedBy } from '../calls.js'
import { classesIn, lineageOf } from '../classes.js'
import { entriesOf, itemsOf } from '../collections.js'
import { attributesOf, type Field, fieldAt } from '../fields.js'
import { boundOf, follow, libraryName, meaningAt, type Site, siteIn } from '../names.js'
import { gapAt } from '../rows.js'
import type { Scope } from '../scopes.js'
import { written } from '../syntax.js'
import { stringAt, truthAt, valueAt } from '../values.js'
import { slotOf } from './dataclasses.js'
import type { Holder, Model, ModelField } from './settings.js'
import { isPinnedBelow } from './versions.js'

const MODEL =
  /^(?:(?:pydantic(?:_settings|\.v1)?|sqlmodel)\.(?:\w+\.)?)?(?:BaseModel|BaseSettings|GenericModel|SQLModel)$/

type Config = Map<string, Site>

/** How the names of variables are made at one level of nesting. */
export interface Environment {
  prefix: string
  delimiter?: string
  caseSensitive: boolean
}

/** A field's variable, and the environment of the fields inside it. */
export function variableFor(name: string, environment: Environment | undefined): { env?: string; inner?: Environment } {
  if (!environment) return {}
  const { prefix, delimiter, caseSensitive } = environment
  const env = prefix + (caseSensitive || name.startsWith('{') ? name : name.toUpperCase())
  return { env, inner: delimiter ? { ...environment, prefix: env + delimiter } : undefined }
}

/** A string; where it is computed, the expression in braces. */
const textAt = (site: Site | undefined) =>
  site && follow(site).node.type !== 'none' ? (stringAt(site) ?? `{${written(site)}}`) : undefined

export function pydanticFields(scope: Scope, holder: Holder): Model | undefined {
  const lineage = lineageOf(scope)
  const bases = lineage.flatMap(({ name = '' }) => (MODEL.test(name) ? name : []))
  if (bases.length === 0) return undefined
  const classes = classesIn(lineage).reverse()
  const older = holder.older ?? followsVersion1(scope, bases)
  const gaps: Gap[] = []
  const config = configOf(classes, gaps)
  const fields = new Map<string, Field>()
  // Version 1 takes only models' fields, and makes fields of attributes without an annotation.
  const owners = classes.filter((one) => !older || lineageOf(one).some(({ name = '' }) => MODEL.test(name)))
  for (const bound of owners.flatMap(attributesOf)) {
    const annotation = bound.annotation ?? fields.get(bound.name)?.bound.annotation
    const isConstant = bound.value && /^(?:\w+\.)?Final\b/.test(annotation?.text ?? '')
    if (!bound.name.startsWith('_') && (annotation || older) && !isConstant) {
      fields.set(slotOf(bound, fields), fieldAt({ ...bound, annotation }))
    }
  }
  const readsOwn = bases.some((name) => name.endsWith('Settings')) && !holder.environment
  const isRoot = Object.keys(holder).length === 0
  const own = readsOwn && (isRoot || holder.constructed) ? environmentOf(config) : undefined
  const read = (field: Field): ModelField => {
    const options = new Map([...field.options, ...(older ? configuredOptions(config, field.row.name) : [])])
    const alias = aliasOf(field.row.name, options, config, gaps)
    const key = alias ?? field.row.name
    const { env, inner } = own
      ? variableOfSetting(field.row.name, older ? firstName(options.get('env')) : alias, own, config)
      : variableFor(key, holder.environment)
    const isImplied = older && !field.options.has('default') && !field.initial && allowsNone(field)
    const fallback = isImplied ? asWritten('None') : field.row.default
    return { ...field, environment: inner, row: { ...field.row, key, env, default: fallback, required: !fallback } }
  }
  return { fields: [...fields.values()].map(read), gaps, older }
}

function followsVersion1({ source }: Scope, bases: string[]): boolean {
  if (bases.some((name) => /^pydantic\.(?:v1\.|.*(?:BaseSettings|GenericModel))/.test(name))) return true
  if (bases.some((name) => name.startsWith('pydantic_settings')) || source.text.includes('model_config')) return false
  return isPinnedBelow(source, 'pydantic', 2)
}

function allowsNone({ bound: { annotation, scope } }: Field): boolean {
  const { optional = false, options = [] } = annotation ? annotationAt(siteIn(scope, annotation)) : {}
  return optional || options.some((option) => typeName(option) === 'Any')
}

/** `class Config`, `model_config` and the class's keywords, each class's over its bases'. */
function configOf(classes: Scope[], gaps: Gap[]): Config {
  const entries = classes.flatMap((scope) => {
    const inner = scope.names.get('Config')?.at(-1)?.inner
    const listed = (inner ? classesIn(lineageOf(inner)).reverse() : []).flatMap(({ bounds }) =>
      bounds.map((bound) => [bound.name, siteIn(bound.scope, bound.value ?? bound.node)] as const),
    )
    const node = scope.names.get('model_config')?.at(-1)?.value
    const site = node && follow(siteIn(scope, node))
    const call = site && /ConfigDict$/.test(calledName(site)) ? argumentsAt(site) : undefined
    const assigned = call && !call.unread && call.positional.length === 0 ? call.named : site && entriesOf(site)
    if (site && !assigned)
      gaps.push(gapAt(site, `"model_config" of "${scope.path.at(-1)}" is computed, and may rename its keys`))
    return [...listed, ...(assigned ?? []), ...argumentsAt(scope).named]
  })
  return new Map(entries)
}

/** Version 1's `Config.fields`: an alias, or a dictionary of options, for each field. */
function configuredOptions(config: Config, name: string): Config {
  const all = config.get('fields')
  const own = all && entriesOf(all)?.get(name)
  return own ? (entriesOf(own) ?? new Map([['alias', own]])) : new Map()
}

function environmentOf(config: Config): Environment {
  const caseSensitive = truthAt(config.get('case_sensitive')) === true
  const prefix = variableFor(textAt(config.get('env_prefix')) ?? '', { prefix: '', caseSensitive }).env ?? ''
  return { prefix, delimiter: textAt(config.get('env_nested_delimiter')), caseSensitive }
}

/** The prefix is put before a field's name, but not before its alias, unless `env_prefix_target` says so. */
function variableOfSetting(name: string, alias: string | undefined, environment: Environment, config: Config) {
  const target = stringAt(config.get('env_prefix_target')) ?? 'variable'
  const isPrefixed = target === 'all' || (target === 'alias') === (alias !== undefined)
  return variableFor(
    alias?.replace(/^([^{.]+)\..*/, '$1') ?? name,
    isPrefixed ? environment : { ...environment, prefix: '' },
  )
}

/** Of several names, the first. `AliasPath("a", "b")` is `a.b`. */
function firstName(site: Site | undefined, depth = 0): string | undefined {
  const found = site && follow(site)
  if (!found || depth > 2) return undefined
  const { positional } = argumentsAt(found)
  if (calledName(found).endsWith('AliasPath'))
    return positional.map((part) => stringAt(part) ?? written(part)).join('.')
  const [first] = calledName(found).endsWith('AliasChoices') ? positional : (itemsOf(found) ?? [])
  return first ? firstName(first, depth + 1) : textAt(site)
}

function aliasOf(name: string, options: Config, config: Config, gaps: Gap[]): string | undefined {
  const own = firstName(options.get('validation_alias')) ?? firstName(options.get('alias'))
  let generator = config.get('alias_generator')
  if (generator && calledName(follow(generator)).endsWith('AliasGenerator')) {
    const { named, positional } = argumentsAt(follow(generator))
    generator = named.get('validation_alias') ?? named.get('alias') ?? positional[0]
  }
  if (own !== undefined || !generator || generator.node.type === 'none') return own
  const made = generated(name, generator)
  if (made === undefined) gaps.push(gapAt(generator, 'The keys come from an "alias_generator" that is not read'))
  return made
}

function generated(name: string, generator: Site): string | undefined {
  const library = libraryName(generator)
  // pydantic's functions, for the names on which all their versions agree.
  if (/^pydantic\.alias_generators\./.test(library) && /^[a-z][a-z\d]*(?:_[a-z\d]+)*$/.test(name)) {
    const pascal = name.replace(/(?<![a-z])[a-z]/g, (letter) => letter.toUpperCase()).replaceAll('_', '')
    if (library.endsWith('to_pascal')) return pascal
    if (library.endsWith('to_camel')) return name.charAt(0) + pascal.slice(1)
    return /\d/.test(name) ? undefined : name
  }
  if (/^str\.\w+$/.test(library)) return stringOf(generator.source.evaluate(`"${name}"${library.slice(3)}()`))
  const [, parameter, body] =
    /^lambda (\w+): *(\1(?:\.\w+\((?:[ ,]|"[^"]*"|'[^']*')*\))+)$/.exec(generator.node.text) ?? []
  if (parameter && body) return stringOf(generator.source.evaluate(`"${name}"${body.slice(parameter.length)}`))
  const inner = boundOf(meaningAt(generator))?.inner
  const result = inner && returnedBy(inner, { positional: [string(name)] })
  return result && stringOf(valueAt(result))
}
