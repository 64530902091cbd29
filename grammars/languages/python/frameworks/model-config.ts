// pydantic's configuration, and the keys and variables that follow from it.

import { doubtAt, gapAt } from '../../../kit/rows/vocabulary.js'
import type { Doubt, Gap } from '../../../model/index.js'
import { known, string, stringOf } from '../../../model/values.js'
import { argumentsAt, calledName, returnedBy } from '../calls.js'
import { classesIn, lineageOf } from '../classes.js'
import { entriesOf, itemsOf } from '../collections.js'
import type { Field } from '../fields.js'
import type { Site } from '../names.js'
import { boundOf, classOf, follow, libraryName, meaningAt, siteIn } from '../names.js'
import type { Scope } from '../scopes.js'
import { written } from '../syntax.js'
import { stringAt, truthAt, valueAt } from '../values.js'
import { isNone } from './flags.js'
import { decoratorsOn } from './model-changes.js'
import { CONFIG, FIELD, keywordDoubts } from './vocabularies.js'

export type Config = Map<string, Site>

/** How the names of variables are made at one level of nesting. */
export interface Environment {
  prefix: string
  delimiter?: string
  caseSensitive: boolean
  /** How many more levels a variable can reach, from `env_nested_max_split`. */
  levels?: number
}

/** A field's variable, and the environment of the fields inside it. */
export function variableFor(name: string, environment: Environment | undefined): { env?: string; inner?: Environment } {
  if (!environment) return {}
  const { prefix, delimiter, caseSensitive, levels = Number.POSITIVE_INFINITY } = environment
  const env = prefix + (caseSensitive || name.startsWith('{') ? name : name.toUpperCase())
  return {
    env,
    inner: delimiter && levels > 0 ? { ...environment, prefix: env + delimiter, levels: levels - 1 } : undefined,
  }
}

/** A string; where it is computed, the expression in braces. */
const textAt = (site: Site | undefined) =>
  site && follow(site).node.type !== 'none' ? (stringAt(site) ?? `{${written(site)}}`) : undefined

/** Merges `class Config`, `model_config` and the class keywords. A subclass overrides its bases. */
export function configOf(classes: Scope[], gaps: Gap[]): Config {
  const entries = classes.flatMap((scope) => {
    const passed = decoratorsOn(scope).map(configGivenTo).find(Boolean)
    const inner = scope.names.get('Config')?.at(-1)?.inner ?? (passed && classOf(meaningAt(passed)))
    const listed = (inner ? classesIn(lineageOf(inner)).reverse() : []).flatMap(({ bounds }) =>
      bounds.map((bound) => [bound.name, siteIn(bound.scope, bound.value ?? bound.node)] as const),
    )
    const node = (scope.names.get('model_config') ?? scope.names.get('__pydantic_config__'))?.at(-1)?.value
    const given = node ? siteIn(scope, node) : inner ? undefined : passed
    const site = given && follow(given)
    const call = site && /(?:ConfigDict|with_config)$/.test(calledName(site)) ? argumentsAt(site) : undefined
    const assigned = call && !call.unread && call.positional.length === 0 ? call.named : site && entriesOf(site)
    if (site && !assigned)
      gaps.push(gapAt(site, `"model_config" of "${scope.path.at(-1)}" is computed, and may rename its keys`))
    return [...listed, ...(assigned ?? []), ...argumentsAt(scope).named]
  })
  return new Map(entries)
}

/** The configuration in `@dataclass(config=…)` or `@with_config(…)`. */
function configGivenTo(decorator: Site): Site | undefined {
  const { named, positional } = argumentsAt(decorator)
  if (!calledName(decorator).startsWith('pydantic.')) return undefined
  return (
    named.get('config') ?? (calledName(decorator).endsWith('with_config') ? (positional[0] ?? decorator) : undefined)
  )
}

export function configDoubts(config: Config): Doubt[] {
  // A `class Config` may hold helpers of its own.
  const settings = [...config].filter(([name]) => !name.startsWith('_'))
  const computed = settings.filter(
    ([name, site]) =>
      /^(?:case_sensitive|env_nested_max_split|env_prefix_target|validate_by_alias)$/.test(name) &&
      !isNone(site) &&
      !known(valueAt(site)),
  )
  return [
    ...keywordDoubts(CONFIG, settings),
    ...computed.map(([name, site]) => doubtAt(site, `"${name}" is computed`, ['env'])),
  ]
}

/** Version 1's `Config.fields`: an alias, or a dictionary of options, for each field. */
export function configuredOptions(config: Config, name: string): Config {
  const all = config.get('fields')
  const own = all && entriesOf(all)?.get(name)
  return own ? (entriesOf(own) ?? new Map([['alias', own]])) : new Map()
}

export function environmentOf(config: Config): Environment {
  const caseSensitive = truthAt(config.get('case_sensitive')) === true
  const prefix = variableFor(textAt(config.get('env_prefix')) ?? '', { prefix: '', caseSensitive }).env ?? ''
  const limit = config.get('env_nested_max_split')
  const splits = limit && valueAt(limit)
  const levels = splits?.kind === 'integer' && splits.value > 0n ? Number(splits.value) : undefined
  return { prefix, delimiter: textAt(config.get('env_nested_delimiter')), caseSensitive, levels }
}

/** The prefix applies to a field's name but not to its alias, unless `env_prefix_target` says otherwise. */
export function variableOfSetting(name: string, alias: string | undefined, environment: Environment, config: Config) {
  const target = stringAt(config.get('env_prefix_target')) ?? 'variable'
  const isPrefixed = target === 'all' || (target === 'alias') === (alias !== undefined)
  return variableFor(
    alias?.replace(/^([^{.]+)\..*/, '$1') ?? name,
    isPrefixed ? environment : { ...environment, prefix: '' },
  )
}

/** The first name of an `AliasChoices` or list. `AliasPath("a", "b")` is `a.b`. */
export function firstName(site: Site | undefined, depth = 0): string | undefined {
  const found = site && follow(site)
  if (!found || depth > 2) return undefined
  const { positional } = argumentsAt(found)
  if (calledName(found).endsWith('AliasPath'))
    return positional.map((part) => stringAt(part) ?? written(part)).join('.')
  const [first] = calledName(found).endsWith('AliasChoices') ? positional : (itemsOf(found) ?? [])
  return first ? firstName(first, depth + 1) : textAt(site)
}

export function aliasOf(name: string, options: Config, config: Config, gaps: Gap[]): string | undefined {
  if (truthAt(config.get('validate_by_alias')) === false) return undefined
  const own = firstName(options.get('validation_alias')) ?? firstName(options.get('alias'))
  let generator = config.get('alias_generator')
  if (generator && calledName(follow(generator)).endsWith('AliasGenerator')) {
    const { named, positional } = argumentsAt(follow(generator))
    generator = named.get('validation_alias') ?? named.get('alias') ?? positional[0]
  }
  const yields = options.get('alias_priority')?.node.text === '1'
  if ((own !== undefined && !yields) || !generator || generator.node.type === 'none') return own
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
  // A lambda that only calls string methods with literals: `lambda name: name.replace("_", "-")`.
  const [, parameter, body] =
    /^lambda (\w+): *(\1(?:\.\w+\((?:[ ,]|"[^"]*"|'[^']*')*\))+)$/.exec(generator.node.text) ?? []
  if (parameter && body) return stringOf(generator.source.evaluate(`"${name}"${body.slice(parameter.length)}`))
  const inner = boundOf(meaningAt(generator))?.inner
  const result = inner && returnedBy(inner, { positional: [string(name)] })
  return result && stringOf(valueAt(result))
}

export function fieldDoubts({ options, unread }: Field): Doubt[] {
  const computed = unread
    ? [doubtAt(unread, 'the parameters of the field are computed', ['key', 'env', 'required'])]
    : []
  return [...keywordDoubts(FIELD, options), ...computed]
}
