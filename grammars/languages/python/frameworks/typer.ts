import type { Command } from '../../../kit/rows/commands.js'
import { allDoubts, gapAt } from '../../../kit/rows/vocabulary.js'
import type { Condition, Gap, Member, Source } from '../../../model/index.js'
import { argumentsAt, calledName } from '../calls.js'
import { ancestryAt } from '../classes.js'
import { deprecationAt } from '../fields.js'
import { conditionsOf } from '../guards.js'
import { at, boundOf, meaningAt, type Site, siteIn } from '../names.js'
import { type Bound, scopesOf } from '../scopes.js'
import { calleeOf } from '../syntax.js'
import { docstringOf, helpAt } from '../texts.js'
import { stringAt, truthAt } from '../values.js'
import { commandHelp } from './click-parameters.js'
import type { ContextSettings } from './context-settings.js'
import { contextSettings, NO_SETTINGS, startingKeywords } from './context-settings.js'
import { isNone, scriptName } from './flags.js'
import { type Registration, registrationsIn, registrationsOn } from './registrations.js'
import { kebab, typerFlags } from './typer-parameters.js'
import { isPinnedBelow } from './versions.js'
import { COMMAND, keywordDoubts } from './vocabularies.js'

type Options = Map<string, Site>

/** The position of a typer application within a program. */
interface Context {
  asked: Source
  outers: Bound[]
  settings: ContextSettings
}

function constructorOf(bound: Bound | undefined): Site | undefined {
  const site =
    bound?.kind === 'assignment' && bound.value?.type === 'call' ? siteIn(bound.scope, bound.value) : undefined
  const lineage = site ? ancestryAt(at(site, calleeOf(site.node))) : []
  return lineage.some(({ name = '' }) => /^typer\.(?:main\.)?Typer$/.test(name)) ? site : undefined
}

export function typerPrograms(source: Source): Command[] {
  if (!/typer|\.command\b/i.test(source.text)) return []
  const context = { asked: source, outers: [], settings: NO_SETTINGS }
  const own = source.memo(registrationsIn)
  const added = new Set(own.flatMap((entry) => (entry.method === 'add_typer' ? appIn(entry) : [])))
  const apps = scopesOf(source).flatMap(({ bounds }) =>
    bounds.filter((bound) => constructorOf(bound) && !added.has(bound)),
  )
  const ofImported = own.filter(
    ({ owner, method }) => method === 'command' && owner?.scope.source !== source && constructorOf(owner),
  )
  const runs = source.root.descendantsOfType('call').filter(({ text }) => /^(?:typer\.)?run\(/.test(text))
  return [
    ...apps.map((app) => programOf(app, apps.length > 1 ? app.name : scriptName(source), context)),
    ...ofImported.flatMap((entry) => registered(entry, context, [])),
    ...runs.flatMap((node) => {
      const [main] = calledName({ source, node }) === 'typer.run' ? argumentsAt({ source, node }).positional : []
      const bound = main && boundOf(meaningAt(main))
      return bound ? commandOf(bound, scriptName(source), new Map()) : []
    }),
  ]
}

function appIn({ site }: Registration): Bound | undefined {
  const { positional, named } = argumentsAt(site)
  const argument = positional[0] ?? named.get('typer_instance')
  const bound = argument && boundOf(meaningAt(argument))
  return constructorOf(bound) && bound
}

/** An application with one command and no callback is that command. */
function programOf(app: Bound, fallback: string, context: Context): Command {
  const { options, callback, entries } = readApp(app, context)
  const key = stringAt(options.get('name')) ?? fallback
  const [only, ...more] = entries
  if (callback || more.length > 0 || only?.method !== 'command' || !only.target || only.looped)
    return groupOf(app, key, context)
  const command = commandOf(only.target, key, new Map([...options, ...argumentsAt(only.site).named]))
  return { ...command, aliases: [...command.aliases, [...app.scope.path, app.name]] }
}

/** `add_typer`'s options win over the callback's, and those over the application's. */
function readApp(app: Bound, { asked }: Context, added: Options = new Map()) {
  const all = registrationsOn(app, asked)
  const decorator = all.findLast(({ method }) => method === 'callback')
  const layers = [constructorOf(app), decorator?.site].flatMap((site) => (site ? [...argumentsAt(site).named] : []))
  const options = new Map([...layers, ...added])
  const named = added.get('callback') ?? (decorator ? undefined : options.get('callback'))
  const callback = named ? boundOf(meaningAt(named)) : decorator?.target
  const entries = ['command', 'add_typer'].flatMap((method) => all.filter((entry) => entry.method === method))
  return { options, callback, entries, lost: named && !isNone(named) && !callback ? named : undefined }
}

function commandRow(bound: Bound, key: string, options: Options, described?: Bound, guards: Condition[] = []): Member {
  const help = helpAt(options.get('help')) ?? (described?.inner && docstringOf(described.inner))
  return {
    name: bound.name,
    key,
    source: bound.scope.source,
    node: bound.node,
    nameAt: bound.nameAt,
    doc: commandHelp(help ?? helpAt(options.get('short_help'))),
    hidden: truthAt(options.get('hidden')),
    deprecated: deprecationAt(options.get('deprecated')),
    section: stringAt(options.get('rich_help_panel')) ?? '',
    conditions: conditionsOf(guards),
    doubts: allDoubts(options.has('cls') ? [] : keywordDoubts(COMMAND, options)),
  }
}

const commandOf = (
  bound: Bound,
  key: string,
  options: Options,
  outer = NO_SETTINGS,
  guards?: Condition[],
): Command => ({
  member: commandRow(bound, key, options, bound, guards),
  aliases: [[...bound.scope.path, bound.name]],
  flags: () => (bound.inner ? typerFlags(bound.inner, contextSettings(options, key, outer), options) : { members: [] }),
  subcommands: () => ({ commands: [] }),
})

function groupOf(app: Bound, key: string, context: Context, added?: Options, guards?: Condition[]): Command {
  const { options, callback, entries, lost } = readApp(app, context, added)
  const settings = contextSettings(options, key, context.settings, startingKeywords(app))
  const missing = lost ? [gapAt(lost, `The callback "${lost.node.text}" was not found`)] : []
  return {
    member: commandRow(app, key, options, callback, guards),
    aliases: [app, ...(callback ? [callback] : [])].map(({ scope, name }) => [...scope.path, name]),
    flags: () => (callback?.inner ? typerFlags(callback.inner, settings, options) : { members: [], gaps: missing }),
    subcommands() {
      const gaps: Gap[] = []
      const inner = { ...context, settings, outers: [...context.outers, app] }
      return { commands: entries.flatMap((entry) => registered(entry, inner, gaps)), gaps }
    },
  }
}

function registered(entry: Registration, context: Context, gaps: Gap[]): Command[] {
  const { site, target, guards, looped, method } = entry
  const { positional, named } = argumentsAt(site)
  const app = method === 'add_typer' ? appIn(entry) : undefined
  const { options = named, callback } = app ? readApp(app, context, named) : {}
  const nameSite = (app ? undefined : positional[0]) ?? options.get('name')
  const name = stringAt(nameSite)
  if (looped || !(app ?? target?.inner) || (name === undefined && !isNone(nameSite))) {
    gaps.push(gapAt(site, 'A subcommand is computed, added in a loop, or in a module that was not found'))
    return []
  }
  if (!app) return target ? [commandOf(target, name ?? kebab(target.name), named, context.settings, guards)] : []
  if (context.outers.includes(app)) return []
  // Before typer 0.14, an unnamed group took its callback's name. Since then, its commands join the outer group.
  const key = name ?? (callback && isPinnedBelow(site.source, 'typer', 0, 14) ? kebab(callback.name) : undefined)
  const group = groupOf(app, key ?? '', key ? context : { ...context, settings: NO_SETTINGS }, named, guards)
  if (key) return [group]
  const merged = group.subcommands()
  gaps.push(...(merged.gaps ?? []))
  return merged.commands
}
