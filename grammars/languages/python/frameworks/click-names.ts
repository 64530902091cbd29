import { fieldOf } from '../../../kit/syntax/nodes.js'
import { argumentsAt, calledName } from '../calls.js'
import { itemsOf } from '../collections.js'
import { enumOf } from '../enums/classes.js'
import type { Site } from '../names.js'
import { at, classOf, follow, meaningAt, trailOf } from '../names.js'
import { written } from '../syntax.js'
import { choicesAt, distinctMembers } from './choices.js'
/** The name of one of click's functions, without its module; else empty. */
export const clickName = (site: Site): string =>
  /^(?:(?:rich_|async)?click|cloup)\.(?:\w+\.)?(\w+)$/.exec(calledName(site))?.[1] ?? ''

/** What a `click.Choice(…)` accepts. It takes an enum's members by their names. */
export function clickChoices(type: Site): { texts: string[]; isComputed: boolean } | undefined {
  const { positional, named } = argumentsAt(type)
  const given = clickName(type) === 'Choice' ? (positional[0] ?? named.get('choices')) : undefined
  const texts = given && (memberNames(given) ?? choicesAt(given))
  return given && texts && { texts, isComputed: texts.length === 1 && texts[0] === written(given) }
}

function memberNames(choices: Site): string[] | undefined {
  const found = follow(choices)
  const [inner = found] = /^(?:list|tuple)$/.test(calledName(found)) ? argumentsAt(found).positional : []
  const names = distinctMembers(inner)?.map(({ name }) => name) ?? itemsOf(found)?.map(memberName)
  return names?.every((name) => name !== undefined) ? names : undefined
}

/** `OAK`, for `Timber.OAK`. */
export function memberName(site: Site): string | undefined {
  const member = trailOf(site).find(({ node }) => node.type === 'attribute')
  const owner = member && fieldOf(member.node, 'object')
  const scope = owner && classOf(meaningAt(at(member, owner)))
  return scope && enumOf(scope) ? fieldOf(member.node, 'attribute')?.text : undefined
}
