import type { Command } from '../../../kit/rows/commands.js'
import { allDoubts, doubtAt, gapAt } from '../../../kit/rows/vocabulary.js'
import { ancestorsOf, fieldOf } from '../../../kit/syntax/nodes.js'
import type { Condition, Doubt, Gap, Source } from '../../../model/index.js'
import { argumentsAt } from '../calls.js'
import { ancestryAt, attributeOf } from '../classes.js'
import { entriesOf, itemsOf } from '../collections.js'
import { deprecationAt } from '../fields.js'
import { conditionsOf } from '../guards.js'
import { at, boundOf, follow, meaningAt, type Site, siteIn } from '../names.js'
import { type Bound, scopesOf } from '../scopes.js'
import { calleeOf, decoratorsOf } from '../syntax.js'
import { docstringOf, helpAt } from '../texts.js'
import { stringAt, truthAt } from '../values.js'
import { parametersApplied } from './click-decorators.js'
import { clickName } from './click-names.js'
import { commandHelp, isParameter, parameterRow } from './click-parameters.js'
import { contextSettings, NO_SETTINGS, startingKeywords } from './context-settings.js'
import { registrationsOn } from './registrations.js'
import { commandDoubts } from './subclasses.js'
import { isPinnedBelow } from './versions.js'
import { COMMAND, keywordDoubts } from './vocabularies.js'

/** How a command is reached from its group. */
interface Entry {
  bound: Bound
  name?: string
  guards?: Condition[]
}

/** The call that makes a command: `@click.command()`, `@group.command()` or `click.Group()`. */
function makerOf(bound: Bound, depth = 0): Site | undefined {
  const nodes = bound.kind === 'assignment' && bound.value ? [bound.value] : decoratorsOf(bound.node)
  return nodes
    .map((node) => siteIn(bound.scope, node))
    .find((site) => {
      if (bound.kind === 'assignment') return site.node.type === 'call' && /^(?:Group|Command)$/.test(clickName(site))
      if (/^(?:command|group)$/.test(clickName(site))) return true
      const callee = calleeOf(site.node)
      const object = /^(?:command|group)$/.test(fieldOf(callee, 'attribute')?.text ?? '') && fieldOf(callee, 'object')
      if (!object || depth > 16) return false
      const owner = boundOf(meaningAt(at(site, object)))
      // A group that can't be found, such as Flask's `app.cli`, is recognised by the file's use of click.
      const isForeign = !owner && /^\s*(?:import|from) \w*click\b/m.test(site.source.text)
      return isForeign || (owner !== undefined && makerOf(owner, depth + 1) !== undefined)
    })
}

export function clickPrograms(source: Source): Command[] {
  if (!/\.(?:command|group|Group|Command)\b|click/.test(source.text)) return []
  const all = scopesOf(source).flatMap(({ bounds }) => bounds.filter((bound) => makerOf(bound)))
  const held = new Set(all.flatMap((bound) => entriesIn(bound, source, []).map((entry) => entry.bound)))
  return all.filter((bound) => !held.has(bound)).map((bound) => commandOf({ bound }, source))
}

function entriesIn(group: Bound, asked: Source, gaps: Gap[]): Entry[] {
  const maker = makerOf(group)
  if (!maker || (/command$/i.test(calleeOf(maker.node).text) && !argumentsAt(maker).named.has('cls'))) return []
  const entryAt = (site: Site, name?: string): Entry[] => {
    const bound = boundOf(meaningAt(site))
    if (bound && makerOf(bound)) return [{ bound, name }]
    gaps.push(gapAt(site, `The subcommand "${site.node.text}" was not found`))
    return []
  }
  const [listed, own] = ['commands', 'cls'].map((name) => argumentsAt(maker).named.get(name))
  const lister = own && attributeOf(ancestryAt(own), 'list_commands')?.inner
  // `return list(self.commands)` changes only the order of the subcommands.
  const onlyOrders = /return (?:\w+\()?self\.commands(?:\.keys\(\))?\)?\s*$/.test(lister?.body.text ?? '')
  if (own && ((lister && !onlyOrders) || /Lazy|FlaskGroup|Collection/.test(own.node.text))) {
    gaps.push(gapAt(own, `"${own.node.text}" finds its subcommands at run time`))
  }
  const given = listed
    ? [...(entriesOf(listed) ?? (itemsOf(listed) ?? [listed]).map((site) => [undefined, site] as const))]
    : []
  const registered = registrationsOn(group, asked).flatMap(({ method, site, target, guards, looped }): Entry[] => {
    const { positional, named } = argumentsAt(site)
    const added = method === 'add_command' ? (positional[0] ?? named.get('cmd')) : undefined
    const name = added ? (positional[1] ?? named.get('name')) : (positional[0] ?? named.get('name'))
    const isComputed = looped || (name !== undefined && stringAt(name) === undefined)
    if (added && !isComputed) return entryAt(added, stringAt(name)).map((entry) => ({ ...entry, guards }))
    if (target && !isComputed) return [{ bound: target, name: stringAt(name), guards }]
    gaps.push(gapAt(site, 'Subcommands are added in a loop, or under a computed name'))
    return []
  })
  return [...given.flatMap(([name, site]) => entryAt(site, name)), ...registered]
}

/** From version 8.2, click drops a last word such as `_command`. */
function nameOfFunction({ name, scope }: Bound): string {
  const whole = name.toLowerCase().replaceAll('_', '-')
  const short = whole.replace(/-(?:command|cmd|group|grp)$/, '')
  return short !== whole && isPinnedBelow(scope.source, 'click', 8, 2) ? whole : short
}

/**
 * Statements that modify a command after its creation: `cli.params.append(…)` is a gap, and `cli.params[0].default = 1`
 * a doubt.
 */
function changesTo({ name, scope }: Bound, list: 'params' | 'commands', gaps: Gap[]): Doubt[] {
  const { source } = scope
  if (!source.text.includes(`${name}.${list}`)) return []
  // `del cli.params[0]`, `cli.params.append(…)`, `cli.params += […]`.
  const resizes = new RegExp(
    String.raw`^del |\.${list}(?:\.(?:append|extend|insert|remove|pop|clear|update)\(|(?:\[[^\]]*\])? *\+?=(?!=))`,
  )
  const uses = source.root.descendantsOfType('attribute').filter(({ text }) => text === `${name}.${list}`)
  return uses.flatMap((use) => {
    const node = [...ancestorsOf(use)].find(({ type }) => type.endsWith('_statement')) ?? use
    const gap = gapAt({ source, node }, `"${use.text}" is changed after the command is created`)
    if (resizes.test(node.text)) gaps.push(gap)
    return /\.\w+ *\+?=(?!=)|\bsetattr\(/.test(node.text) ? { ...gap, fields: 'all' as const } : []
  })
}

function commandOf({ bound, name, guards = [] }: Entry, asked: Source, outer = NO_SETTINGS): Command {
  const maker = makerOf(bound)
  const { positional = [], named = new Map<string, Site>(), unread } = maker ? argumentsAt(maker) : {}
  const key = name ?? stringAt(positional[0] ?? named.get('name')) ?? nameOfFunction(bound)
  const settings = contextSettings(named, key, outer, startingKeywords(bound))
  const help = helpAt(named.get('help')) ?? (bound.inner && docstringOf(bound.inner)) ?? helpAt(named.get('short_help'))
  return {
    member: {
      name: bound.name,
      key,
      source: bound.scope.source,
      node: bound.node,
      nameAt: bound.nameAt,
      doc: commandHelp(help),
      hidden: truthAt(named.get('hidden')),
      deprecated: deprecationAt(named.get('deprecated')),
      conditions: conditionsOf(guards),
      doubts: allDoubts(named.has('cls') ? [] : keywordDoubts(COMMAND, named)),
    },
    aliases: [[...bound.scope.path, bound.name]],
    flags() {
      const gaps: Gap[] = []
      const params = named.get('params')
      const listed = params ? (itemsOf(params)?.map(follow) ?? [params]) : []
      const decorators = decoratorsOf(bound.node).filter(({ id }) => id !== maker?.node.id)
      const applied = decorators.flatMap((node) => parametersApplied(siteIn(bound.scope, node), gaps))
      const members = [...listed, ...applied].flatMap((site) => {
        const row = isParameter(site) ? parameterRow(site, settings) : undefined
        if (!row) gaps.push(gapAt(site, `An option of "${key}" is computed`))
        return row ?? []
      })
      const doubts = allDoubts(
        settings.doubts,
        commandDoubts(named),
        unread && doubtAt(unread, `the parameters of "${key}" are computed`, []),
        changesTo(bound, 'params', gaps),
      )
      return { members, gaps, doubts }
    },
    subcommands() {
      const gaps: Gap[] = []
      const changes = changesTo(bound, 'commands', gaps)
      const commands = entriesIn(bound, asked, gaps).map((entry) => commandOf(entry, asked, settings))
      for (const { member } of commands) member.doubts = allDoubts(member.doubts, changes)
      return { commands, gaps }
    },
  }
}
