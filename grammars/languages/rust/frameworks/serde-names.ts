import { allDoubts, doubtAt } from '../../../kit/rows/vocabulary.js'
import { argumentsOf } from '../../../kit/syntax/arguments.js'
import { fieldAt } from '../../../kit/syntax/places.js'
import type { Doubt, Member, Place } from '../../../model/index.js'
import { either, plainText } from '../../../model/values.js'
import { moduleAround } from '../crate/modules.js'
import { implsOf, lastSegment } from '../crate/paths.js'
import { scopeOf } from '../crate/scope.js'
import { attributesOn, derives, findOption, nestedOptions, type Option, optionsOn } from '../syntax/attributes.js'
import { nameOf, segmentsOf } from '../syntax/item.js'
import { OUTER_ATTRIBUTE, optionDoubts, SERDE } from './vocabularies.js'

const upper = (name: string) => name.replace(/[a-z]/g, (letter) => letter.toUpperCase())
const lower = (name: string) => name.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
const lowerFirst = (name: string) => lower(name.slice(0, 1)) + name.slice(1)
const dashed = (name: string) => name.replaceAll('_', '-')
const pascal = (field: string) => field.replace(/(?:^_*|_+)(.?)/g, (_, letter: string) => upper(letter))
/** serde starts a word at every capital: `HTTPOnly` is `h_t_t_p_only`. */
const snake = (variant: string) => lower(variant.replace(/(?!^)\p{Lu}/gu, '_$&'))

/** serde takes fields to be in snake case and variants in Pascal case, so a rule may leave one of them alone. */
const RULES: Record<string, Partial<Record<'field' | 'variant', (name: string) => string>>> = {
  lowercase: { variant: lower },
  UPPERCASE: { field: upper, variant: upper },
  PascalCase: { field: pascal },
  camelCase: { field: (name) => lowerFirst(pascal(name)), variant: lowerFirst },
  snake_case: { variant: snake },
  SCREAMING_SNAKE_CASE: { field: upper, variant: (name) => upper(snake(name)) },
  'kebab-case': { field: dashed, variant: (name) => dashed(snake(name)) },
  'SCREAMING-KEBAB-CASE': { field: (name) => dashed(upper(name)), variant: (name) => dashed(upper(snake(name))) },
}

/** The path of each derive of this name, through the module's imports. */
export function derivedPaths(type: Place, trait: string): string[][] {
  if (!derives(type, trait)) return []
  const imported = scopeOf(moduleAround(type)).imports.get(trait)?.[0]?.path
  return argumentsOf(attributesOn(type), 'derive')
    .map(({ text }) => (text === trait && imported) || segmentsOf(text))
    .filter((path) => path.at(-1) === trait)
}

/** rkyv has derives of the same names. */
const derivesSerde = (type: Place, trait: string) => derivedPaths(type, trait).some((path) => !path.includes('rkyv'))

export const isDeserialized = (type: Place): boolean => derivesSerde(type, 'Deserialize')

/** A derived `Serialize` says nothing of what a hand-written `Deserialize` accepts. */
export const isSerde = (type: Place): boolean =>
  derivesSerde(type, 'Deserialize') ||
  (derivesSerde(type, 'Serialize') &&
    !implsOf(type).some((impl) => lastSegment(fieldAt(impl, 'trait')) === 'Deserialize'))

export const serdeOptions = (item: Place): Option[] => optionsOn(item, 'serde')

/** Keys are what the program reads, so `deserialize` names apply, unless the type is only serialised. */
const directionOf = (type: Place) => (derivesSerde(type, 'Deserialize') ? 'deserialize' : 'serialize')

/** The text of `rename = "a"`, or of the matching side of `rename(serialize = "a", deserialize = "b")`. */
function sidedText(item: Place, name: string, direction: string): string | undefined {
  const texts = serdeOptions(item)
    .filter((option) => option.name === name)
    .flatMap(
      ({ text }) => (/^(?:de)?serialize\b/.test(text) ? findOption(nestedOptions(text), direction)?.text : text) ?? [],
    )
  return texts.length > 0 ? plainText(either(texts.map((text) => item.source.evaluate(text)))) : undefined
}

/** Returns a function that gives each field's or variant's key, and whether serde skips it. */
export function serdeNaming(
  type: Place,
  kind: 'field' | 'variant',
): (member: Place) => { key: string; skipped: boolean } {
  const direction = directionOf(type)
  const rule = RULES[sidedText(type, 'rename_all', direction) ?? '']?.[kind]
  return (member) => ({
    key: sidedText(member, 'rename', direction) ?? rule?.(nameOf(member)) ?? nameOf(member),
    skipped: findOption(serdeOptions(member), 'skip', `skip_${direction.replace(/e$/, 'ing')}`) !== undefined,
  })
}

/**
 * The `from`, `try_from` or `into` option. With one, serde converts through another type and ignores this type's
 * fields.
 */
export const conversionOf = (type: Place): Option | undefined =>
  findOption(serdeOptions(type), ...(directionOf(type) === 'deserialize' ? ['from', 'try_from'] : ['into']))

export const isConverted = (type: Place): boolean => conversionOf(type) !== undefined

/** The doubts that hold for each field or variant of a type. */
export function typeDoubts(type: Place): Doubt[] {
  const attributes = attributesOn(type)
  const derive = attributes.findIndex(
    ({ name, args }) => name === 'derive' && args.some(({ text }) => /erialize$/.test(text)),
  )
  const outer = attributes.slice(0, derive).map(({ name }) => ({ name: name.replace(/^.*::/, '') }))
  const rule = sidedText(type, 'rename_all', directionOf(type))
  return [
    ...optionDoubts(SERDE, type, serdeOptions(type)),
    ...optionDoubts(OUTER_ATTRIBUTE, type, outer),
    ...(rule && !Object.hasOwn(RULES, rule) ? [doubtAt(type, `the serde rule "${rule}" is not known`, ['key'])] : []),
  ]
}

export function serdeVariant(type: Place): (variant: Place) => Partial<Member> {
  const naming = serdeNaming(type, 'variant')
  const isUntagged = (item: Place) => findOption(serdeOptions(item), 'untagged') !== undefined
  const shared = typeDoubts(type)
  const hasNoNames = isUntagged(type) || isConverted(type)
  return (variant) => {
    const { key, skipped } = naming(variant)
    const doubts = allDoubts(shared, optionDoubts(SERDE, variant, serdeOptions(variant)))
    return { key: hasNoNames || isUntagged(variant) ? undefined : key, hidden: skipped || undefined, doubts }
  }
}
