import type { Command } from '../../../kit/rows/commands.js'
import { positionalFacts } from '../../../kit/rows/commands.js'
import { allDoubts, doubtAt, gapAt } from '../../../kit/rows/vocabulary.js'
import type { Doubt, Gap, Member } from '../../../model/index.js'
import { annotationAt, genericOf, typeName } from '../annotations.js'
import { argumentsAt, calledName, isStarred, parametersOf } from '../calls.js'
import { factoryDefault, isRequiredMark, typeText } from '../fields.js'
import { at, boundOf, follow, meaningAt, type Site, siteIn } from '../names.js'
import type { Bound, Scope } from '../scopes.js'
import { calleeOf } from '../syntax.js'
import { stringAt, truthAt } from '../values.js'
import { choicesOfType } from './choices.js'
import { ADDS_NOTHING } from './click-decorators.js'
import { clickChoices } from './click-names.js'
import { calledDefault, parameterFacts, shownDefault, spellingsOf, unknownPlaceholder } from './click-parameters.js'
import type { ContextSettings } from './context-settings.js'
import { mappedDefault } from './context-settings.js'
import { isNone, spellingFacts } from './flags.js'
import { decoratorsOn } from './model-changes.js'
import { metavarIn, typerPlaceholder } from './placeholders.js'
import { commandDoubts } from './subclasses.js'
import { keywordDoubts, TYPER_PARAMETER } from './vocabularies.js'

export const kebab = (name: string): string => name.toLowerCase().replaceAll('_', '-')

const kindOf = (site: Site) =>
  site.node.type === 'call' ? /^typer\.(?:params\.)?(Option|Argument)$/.exec(calledName(site))?.[1] : undefined

/** The options and arguments that typer makes of a function's parameters. */
export function typerFlags(
  scope: Scope,
  settings: ContextSettings,
  options: Map<string, Site>,
): ReturnType<Command['flags']> {
  const gaps: Gap[] = []
  const parameters = parametersOf(scope).filter((parameter) => !isStarred(parameter) && parameter.name !== 'self')
  const members = parameters.flatMap((parameter) => flagOf(parameter, settings, gaps) ?? [])
  return { members, gaps, doubts: allDoubts(settings.doubts, commandDoubts(options), wrapperDoubts(scope)) }
}

/** typer reads the signature of the function that it is given, which a decorator below `@app.command()` may replace. */
function wrapperDoubts(scope: Scope): Doubt[] {
  const decorators = decoratorsOn(scope)
  const registers = ({ node }: Site) => /\.(?:command|callback)$/.test(calleeOf(node).text)
  return decorators.slice(decorators.findLastIndex(registers) + 1).flatMap((site) => {
    const own = boundOf(meaningAt(at(site, calleeOf(site.node))))?.inner
    const isPlain = own ? !/__signature__|__annotations__/.test(own.body.text) : ADDS_NOTHING.test(calledName(site))
    return isPlain ? [] : doubtAt(site, `the decorator "${calleeOf(site.node).text}" may change the options`, [])
  })
}

function flagOf(
  { scope, name, node, value, annotation }: Bound,
  settings: ContextSettings,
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
  const lacksDefault = !factory && (!stated || isRequiredMark(stated))
  const isArgument = info ? kindOf(info) === 'Argument' : lacksDefault
  const mapped = mappedDefault(settings, name)
  const required = lacksDefault && isNone(mapped)
  const { prefix } = settings
  const isSwitch = main && typeName(main) === 'bool' && truthAt(named.get('is_flag')) !== false
  const automatic = isSwitch ? `--${kebab(name)}/--no-${kebab(name)}` : `--${kebab(name)}`
  const spellings = spellingsOf(declarations.length > 0 ? declarations.filter((text) => /^\W/.test(text)) : [automatic])
  const label = stringAt(named.get('metavar'))?.replace(/^[<[]|[>\]]$/g, '') ?? name.toUpperCase()
  const list = main && genericOf(main)
  const item = list && /^(?:[lL]ist|Sequence)$/.test(list.name) ? list.items[0] : type
  const own = named.get('click_type')
  const takesValue = !isSwitch && !truthAt(named.get('count'))
  const placeholder = isArgument
    ? label
    : takesValue
      ? (metavarIn(named) ?? typerPlaceholder(item, named, scope.source))
      : undefined
  const fallback = factory && !mapped ? factoryDefault(factory) : required ? undefined : calledDefault(mapped ?? stated)
  return {
    name,
    source: scope.source,
    node,
    ...parameterFacts(named, prefix && !isArgument ? `${prefix}_${name.toUpperCase()}` : undefined),
    ...(isArgument ? { ...positionalFacts(label, required), key: name } : spellingFacts(spellings)),
    required,
    type: type && typeText(type),
    placeholder,
    choices: own ? clickChoices(follow(own))?.texts : item && choicesOfType(item),
    default: required ? undefined : shownDefault(fallback, named),
    doubts: allDoubts(
      keywordDoubts(TYPER_PARAMETER, named),
      takesValue && !placeholder && unknownPlaceholder(siteIn(scope, node)),
    ),
  }
}
