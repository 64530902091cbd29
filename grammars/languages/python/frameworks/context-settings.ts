import { doubtAt } from '../../../kit/rows/vocabulary.js'
import type { Doubt } from '../../../model/index.js'
import { argumentsAt, calledName } from '../calls.js'
import { entriesOf } from '../collections.js'
import type { Site } from '../names.js'
import { follow } from '../names.js'
import type { Bound } from '../scopes.js'
import { calleeOf } from '../syntax.js'
import { stringAt } from '../values.js'
import { isNone } from './flags.js'
import { CONTEXT, keywordDoubts } from './vocabularies.js'

/** The settings of click's `Context`, which typer uses too. A subcommand inherits the prefix and the defaults. */
export interface ContextSettings {
  /** `auto_envvar_prefix`. */
  prefix?: string
  /** The `default_map`: defaults by parameter, and a dictionary for each subcommand. */
  defaults?: Site
  doubts: Doubt[]
}

export const NO_SETTINGS: ContextSettings = { doubts: [] }

/** `started` holds the keywords of the call that starts the program, which win over `context_settings`. */
export function contextSettings(
  options: Map<string, Site>,
  key: string,
  outer: ContextSettings,
  started: [string, Site][] = [],
): ContextSettings {
  const given = options.get('context_settings')
  const written = given && !isNone(given) ? (entriesOf(given) ?? builtSettings(given)) : new Map<string, Site>()
  const entries = new Map([...(written ?? []), ...started])
  const [prefix, map] = ['auto_envvar_prefix', 'default_map'].map((name) => entries.get(name))
  const defaults = isNone(map) ? outer.defaults && entriesOf(outer.defaults)?.get(key) : map
  const doubts = [...outer.doubts, ...keywordDoubts(CONTEXT, written ?? [])]
  if (given && !written) doubts.push(doubtAt(given, '"context_settings" is computed', ['env', 'default', 'required']))
  if (prefix && !isNone(prefix) && stringAt(prefix) === undefined)
    doubts.push(doubtAt(prefix, '"auto_envvar_prefix" is computed', ['env']))
  if (defaults && !entriesOf(defaults))
    doubts.push(doubtAt(defaults, '"default_map" is computed', ['default', 'required']))
  const inherited = outer.prefix && `${outer.prefix}_${key}`
  return { prefix: (stringAt(prefix) ?? inherited)?.toUpperCase().replaceAll('-', '_'), defaults, doubts }
}

/** cloup's `Context.settings(…)`. */
const builtSettings = (site: Site) =>
  /\bContext\.settings$/.test(calledName(follow(site))) ? argumentsAt(follow(site)).named : undefined

/** The keywords of `cli(…)` or `cli.main(…)`, in the file that defines `cli`. */
export function startingKeywords(bound: Bound): [string, Site][] {
  const { source } = bound.scope
  if (!/auto_envvar_prefix|default_map/.test(source.text)) return []
  return source.root
    .descendantsOfType('call')
    .filter((node) => calleeOf(node).text.replace(/\.main$/, '') === bound.name)
    .flatMap((node) => [...argumentsAt({ source, node }).named])
}

export const mappedDefault = ({ defaults }: ContextSettings, name: string): Site | undefined =>
  defaults && entriesOf(defaults)?.get(name)
