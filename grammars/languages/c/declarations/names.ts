import type { IntegerType, Place, ScalarType, Source, Value } from '../../../model/index.js'
import { fits, integer, known, signed, unsigned } from '../../../model/values.js'
import { spell } from '../preprocessor/tokens.js'
import { outlineOf } from '../syntax/outline.js'
import { type Enumeration, pathOf } from '../syntax/scope.js'
import { QUALIFIERS } from '../syntax/words.js'
import { type CInteger, INT, keywordType, LIBRARY_TYPES, UNSIGNED } from '../values/types.js'
import { type BuildPlace, isInBuild, type Site } from '../values/value-at.js'
import { enumsIn } from './enums.js'
import { type Meaning, meaningsOf } from './symbols.js'

const LONGEST_ALIAS_CHAIN = 32

/** The declaration that this build has, among several. Conditions in other files are ignored. */
function inThisBuild(meanings: Meaning[], { build, source }: BuildPlace): Meaning | undefined {
  if (meanings.length === 1) return meanings[0]
  const present = meanings.filter((meaning) => meaning.source !== source || build.has(meaning.guards))
  return present.length === 1 ? present[0] : undefined
}

export function resolveName(path: string[], place: Place): Value | undefined {
  if (!isInBuild(place)) return undefined
  const meaning = inThisBuild(meaningsOf(path, place.site), place)
  const value = meaning?.value && known(meaning.value.member.source.valueOf(meaning.value))
  if (!value || !meaning.enumeration) return value
  const { enumeration, source } = meaning
  const retype = (option: Value) =>
    option.kind === 'integer' ? integer(option.value, enumeratorType(option, enumeration, source, place.site)) : option
  return value.kind === 'conditional' ? { ...value, options: value.options.map(retype) } : retype(value)
}

const smallestHolding = (values: bigint[], types: IntegerType[]) =>
  types.find((type) => values.every((value) => fits(value, type))) ?? unsigned(64)

/** In C an enumerator is an `int` if it can be. In C++ it has its initialiser's type until the `}`, and then its enum's. */
function enumeratorType(
  { value, type }: Value & { kind: 'integer' },
  enumeration: Enumeration,
  source: Source,
  site: Site,
): IntegerType | undefined {
  const fixed = underlyingType(enumeration, source)
  if (fixed?.kind === 'integer') return fixed
  const { isCpp } = site.source.memo(outlineOf)
  if (!isCpp && fits(value, INT)) return INT
  if (site.enumeration === enumeration) return type ?? smallestHolding([value], [INT, UNSIGNED, signed(64)])
  const values = extremesOf(enumeration, source)
  if (isCpp && values.every((each) => fits(each, INT))) return INT
  return smallestHolding(values, values.some((each) => each < 0n) ? [signed(64)] : [UNSIGNED])
}

const extremes = () => new Map<Enumeration, bigint[]>()

function extremesOf(enumeration: Enumeration, source: Source): bigint[] {
  const kept = source.memo(extremes)
  const earlier = kept.get(enumeration)
  if (earlier) return earlier
  const declaration = source.memo(enumsIn).find((entry) => entry.enumeration === enumeration)?.declaration
  let [low, high] = [0n, 0n]
  for (const member of declaration?.members ?? []) {
    const value = declaration && member.source.valueOf({ declaration, member })
    for (const option of value?.kind === 'conditional' ? value.options : [value]) {
      if (option?.kind === 'integer' && option.value < low) low = option.value
      if (option?.kind === 'integer' && option.value > high) high = option.value
    }
  }
  kept.set(enumeration, [low, high])
  return [low, high]
}

function underlyingType({ underlying, scoped, scope, open }: Enumeration, source: Source, depth = 0) {
  if (!underlying) return scoped ? INT : undefined
  return typeAt(spell(underlying), { source, at: open.at, guards: open.guards, scope: pathOf(scope) }, depth)
}

function typeAt(name: string, site: Site | undefined, depth: number): ScalarType | undefined {
  const words = name.split(/\s+/).filter((word) => word !== '' && word !== 'enum' && !QUALIFIERS.has(word))
  const builtIn = keywordType(words)
  const [word = ''] = words
  if (builtIn || words.length !== 1 || depth > LONGEST_ALIAS_CHAIN) return builtIn
  const library = LIBRARY_TYPES.get(word.replace(/^(?:::)?std::/, ''))
  if (library || !site) return library
  const types = meaningsOf(word.split('::'), site).map((meaning) => typeMeant(meaning, depth + 1))
  // A typedef may differ from one build to another.
  return types.every((type) => JSON.stringify(type) === JSON.stringify(types[0])) ? types[0] : undefined
}

function typeMeant(
  { source, at, guards, value, enumeration, typedef }: Meaning,
  depth: number,
): ScalarType | undefined {
  if (typedef)
    return typeAt(typedef.type, { source, at: at - 1, guards, scope: pathOf(typedef.statement.scope) }, depth)
  if (!enumeration || value) return undefined
  if (enumeration.underlying || enumeration.scoped) return underlyingType(enumeration, source, depth)
  const values = extremesOf(enumeration, source)
  const type: CInteger = { ...smallestHolding(values, [INT, UNSIGNED, signed(64)]), eitherSign: values[0] === 0n }
  return type
}

export const scalarTypeNamed = (name: string, place: Place): ScalarType | undefined =>
  typeAt(name, isInBuild(place) ? place.site : undefined, 0)

export const scalarTypeAt = (name: string, site: Site): ScalarType | undefined => typeAt(name, site, 0)
