// The placeholder that click's and typer's help shows for an option without a `metavar`.

import type { Source, Value } from '../../../model/index.js'
import { annotationAt, genericOf, typeName } from '../annotations.js'
import { argumentsAt } from '../calls.js'
import { ancestryAt, attributeOf } from '../classes.js'
import { itemsOf } from '../collections.js'
import type { Site } from '../names.js'
import { at, boundOf, follow, libraryName, meaningAt, siteIn } from '../names.js'
import { calleeOf, pathOf, written } from '../syntax.js'
import { stringAt, truthAt, valueAt } from '../values.js'
import { choicesOfType } from './choices.js'
import { clickChoices, clickName } from './click-names.js'
import { isNone } from './flags.js'
import { isPinnedBelow } from './versions.js'

/** The `name` of each click type, and of the built-in types that click maps to one. */
const NAMES = new Map(
  Object.entries({
    ...{
      str: 'text',
      STRING: 'text',
      UNPROCESSED: 'text',
      int: 'integer',
      INT: 'integer',
      float: 'float',
      FLOAT: 'float',
    },
    ...{ bool: 'boolean', BOOL: 'boolean', UUID: 'uuid', IntRange: 'integer range', FloatRange: 'float range' },
    File: 'filename',
  }),
)
const OF_VALUES: Partial<Record<Value['kind'], string>> = {
  string: 'text',
  integer: 'integer',
  float: 'float',
  boolean: 'boolean',
}
const DATE_FORMATS = ['%Y-%m-%d', '%Y-%m-%dT%H:%M:%S', '%Y-%m-%d %H:%M:%S']

/** A `metavar` without the brackets around it; as written where it is computed. */
export function metavarIn(named: Map<string, Site>): string | undefined {
  const metavar = named.get('metavar')
  if (!metavar || isNone(metavar)) return undefined
  return stringAt(metavar)?.replace(/^<([^<>]*)>$|^\[([^[\]]*)\]$/, '$1$2') ?? written(metavar)
}

function pathName(named: Map<string, Site>): string {
  const [files, folders] = ['file_okay', 'dir_okay'].map((name) => truthAt(named.get(name)) !== false)
  return files === folders ? 'path' : files ? 'file' : 'directory'
}

function dateFormats(formats: Site | undefined): string | undefined {
  const texts = formats && !isNone(formats) ? itemsOf(formats)?.map(stringAt) : DATE_FORMATS
  return texts?.includes(undefined) ? undefined : texts?.join('|')
}

/** From click 8.2, the help folds the case of choices that ignore it. */
function listed(choices: string[], named: Map<string, Site>, site: Site): string {
  const folds = truthAt(named.get('case_sensitive')) === false && !isPinnedBelow(site.source, 'click', 8, 2)
  return folds ? choices.join('|').toLowerCase() : choices.join('|')
}

/** The `name` of a `ParamType` of the project, or the name of a function or class that converts the text. */
function ownName(type: Site): string | undefined {
  const lineage = ancestryAt(at(type, calleeOf(type.node)))
  if (type.node.type !== 'call') return /(?:^|\.)([A-Z]*[a-z]\w*)$/.exec(pathOf(type.node)?.join('.') ?? '')?.[1]
  const name = attributeOf(lineage, 'get_metavar') ? undefined : attributeOf(lineage, 'name')
  return name?.value && stringAt(siteIn(name.scope, name.value))
}

/** The placeholder for a click option's `type`; undefined if it can't be determined. */
export function typePlaceholder(given: Site, depth = 0): string | undefined {
  const type = follow(given)
  const { positional, named } = argumentsAt(type)
  const name = clickName(type) || libraryName(type)
  const parts = depth === 0 ? itemsOf(name === 'Tuple' && positional[0] ? positional[0] : type) : undefined
  const names = parts?.map((part) => typePlaceholder(part, depth + 1))
  if (names) return names.includes(undefined) ? undefined : names.join(' ')
  if (name === 'DateTime') return dateFormats(positional[0] ?? named.get('formats'))
  if (name !== 'Choice')
    return (name === 'Path' && clickName(type) ? pathName(named) : (NAMES.get(name) ?? ownName(type)))?.toUpperCase()
  const choices = clickChoices(type)
  return choices?.isComputed === false ? listed(choices.texts, named, type) : undefined
}

/** Without a `type`, click infers one from the default, or from the default's first item. */
export function inferredPlaceholder(fallback: Site | undefined): string | undefined {
  const items = fallback && itemsOf(fallback)
  const sample = items ? items[0] : fallback
  const isCalled = sample && (sample.node.type === 'lambda' || boundOf(meaningAt(sample))?.kind === 'function')
  return !sample || isNone(sample) || isCalled ? 'TEXT' : OF_VALUES[valueAt(sample).kind]?.toUpperCase()
}

function annotatedName(type: Site | undefined, named: Map<string, Site>): string | undefined {
  const name = type ? typeName(type).replace(/^(?:uuid|pathlib|typer(?:\.models)?)\./, '') : 'str'
  const isRange = /^(?:int|float)$/.test(name) && ['min', 'max'].some((limit) => !isNone(named.get(limit)))
  if (name === 'Path' || (name === 'str' && (named.has('path_type') || named.has('allow_dash')))) return pathName(named)
  if (/^File(?:Text|Binary)/.test(name)) return 'filename'
  return isRange ? `${NAMES.get(name)} range` : NAMES.get(name)
}

/** For a typer option whose value has this type. From version 0.27, `TEXT` is `<str>` and `INTEGER` is `<int>`. */
export function typerPlaceholder(type: Site | undefined, named: Map<string, Site>, source: Source): string | undefined {
  const [own, parser] = ['click_type', 'parser'].map((name) => named.get(name))
  if (own) return typePlaceholder(own)
  const [main] = type ? annotationAt(type).options : []
  const choices = type && !parser ? choicesOfType(type) : undefined
  if (type && choices) return listed(choices, named, type)
  if (main && !parser && typeName(main) === 'datetime.datetime') return dateFormats(named.get('formats'))
  const tuple = main && genericOf(main)
  const names = parser
    ? [ownName(follow(parser))]
    : (tuple && /^[tT]uple$/.test(tuple.name) ? tuple.items : [main]).map((item) => annotatedName(item, named))
  if (names.includes(undefined)) return undefined
  const text = names.join(' ')
  return isPinnedBelow(source, 'typer', 0, 27)
    ? text.toUpperCase()
    : text.replace(/\btext\b/g, 'str').replace(/\binteger\b/g, 'int')
}
