import { positionalFacts } from '../../../kit/rows/commands.js'
import type { Gap, Member } from '../../../model/index.js'
import { annotationAt, genericOf, typeName } from '../annotations.js'
import { argumentsAt, calledName, isStarred, parametersOf } from '../calls.js'
import { isRequiredMark, madeBy, typeText } from '../fields.js'
import { follow, type Site, siteIn } from '../names.js'
import { gapAt } from '../rows.js'
import type { Bound, Scope } from '../scopes.js'
import { stringAt, truthAt } from '../values.js'
import { choicesOfType } from './choices.js'
import { calledDefault, parameterFacts, spellingsOf } from './click-parameters.js'
import { spellingFacts } from './flags.js'

export const kebab = (name: string): string => name.toLowerCase().replaceAll('_', '-')

const kindOf = (site: Site) =>
  site.node.type === 'call' ? /^typer\.(?:params\.)?(Option|Argument)$/.exec(calledName(site))?.[1] : undefined

/** The options and arguments that typer makes of a function's parameters. */
export function typerFlags(scope: Scope, prefix: string | undefined): { members: Member[]; gaps: Gap[] } {
  const gaps: Gap[] = []
  const parameters = parametersOf(scope).filter((parameter) => !isStarred(parameter) && parameter.name !== 'self')
  return { members: parameters.flatMap((parameter) => flagOf(parameter, prefix, gaps) ?? []), gaps }
}

function flagOf(
  { scope, name, node, value, annotation }: Bound,
  prefix: string | undefined,
  gaps: Gap[],
): Member | undefined {
  const type = annotation && siteIn(scope, annotation)
  const { options: [main] = [], metadata = [] } = type ? annotationAt(type) : {}
  if (main && /^(?:typer|click)\.(?:\w+\.)?Context$/.test(typeName(main))) return undefined
  const assigned = value && siteIn(scope, value)
  const annotated = metadata.find(kindOf)
  const info = annotated ?? (assigned && kindOf(follow(assigned)) ? follow(assigned) : undefined)
  const { positional = [], named = new Map<string, Site>(), unread } = info ? argumentsAt(info) : {}
  // Inside `Annotated`, the default is the parameter's own, and the first argument is already a name.
  const stated = info && !annotated ? (positional[0] ?? named.get('default')) : assigned
  const declarations = positional.slice(annotated ? 0 : 1).map(stringAt)
  const isForeign =
    !info && [main, assigned].some((site) => site && /^\.|\.\w*(?:Option|Opt|Arg|Argument)$/.test(calledName(site)))
  if (unread || isForeign || !declarations.every((text) => text !== undefined)) {
    gaps.push(gapAt(siteIn(scope, node), `The option "${name}" is computed, or defined in a module that was not found`))
    return undefined
  }
  const factory = named.get('default_factory')
  const required = !factory && (!stated || isRequiredMark(stated))
  const isArgument = info ? kindOf(info) === 'Argument' : required
  const isSwitch = main && typeName(main) === 'bool' && truthAt(named.get('is_flag')) !== false
  const automatic = isSwitch ? `--${kebab(name)}/--no-${kebab(name)}` : `--${kebab(name)}`
  const spellings = spellingsOf(declarations.length > 0 ? declarations.filter((text) => /^\W/.test(text)) : [automatic])
  const label = stringAt(named.get('metavar'))?.replace(/^[<[]|[>\]]$/g, '') ?? name.toUpperCase()
  const list = main && genericOf(main)
  const item = list && /^(?:[lL]ist|Sequence)$/.test(list.name) ? list.items[0] : type
  return {
    name,
    source: scope.source,
    node,
    ...parameterFacts(named, prefix && !isArgument ? `${prefix}_${name.toUpperCase()}` : undefined),
    ...(isArgument ? { ...positionalFacts(label, required), key: name } : spellingFacts(spellings)),
    required,
    type: type && typeText(type),
    choices: item && choicesOfType(item),
    default: factory ? madeBy(factory) : required ? undefined : calledDefault(stated),
  }
}
