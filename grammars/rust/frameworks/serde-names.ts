import { either, plainText } from '../../kit/values.js'
import type { Facts } from '../../model/index.js'
import { derives, findOption, nestedOptions, type Option, optionsOn } from '../syntax/attributes.js'
import { type Item, nameOf } from '../syntax/item.js'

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

export const isSerde = (type: Item): boolean => derives(type, 'Deserialize', 'Serialize')

export const serdeOptions = (item: Item): Option[] => optionsOn(item, 'serde')

/** Users write what the program reads; a type that is only written out has just its other side. */
const directionOf = (type: Item) => (derives(type, 'Deserialize') ? 'deserialize' : 'serialize')

/** The text of `rename = "a"`, or of the matching side of `rename(serialize = "a", deserialize = "b")`. */
function sidedText(item: Item, name: string, direction: string): string | undefined {
  const texts = serdeOptions(item)
    .filter((option) => option.name === name)
    .flatMap(
      ({ text }) => (/^(?:de)?serialize\b/.test(text) ? findOption(nestedOptions(text), direction)?.text : text) ?? [],
    )
  return texts.length > 0 ? plainText(either(texts.map((text) => item.source.evaluate(text)))) : undefined
}

/** Gives the key of each of a type's fields or variants, and whether serde skips it. */
export function serdeNaming(
  type: Item,
  kind: 'field' | 'variant',
): (member: Item) => { key: string; skipped: boolean } {
  const direction = directionOf(type)
  const rule = RULES[sidedText(type, 'rename_all', direction) ?? '']?.[kind]
  return (member) => ({
    key: sidedText(member, 'rename', direction) ?? rule?.(nameOf(member)) ?? nameOf(member),
    skipped: findOption(serdeOptions(member), 'skip', `skip_${direction.replace(/e$/, 'ing')}`) !== undefined,
  })
}

/** The option that has serde convert through another type, so that this one's own shape says nothing. */
export const conversionOf = (type: Item): Option | undefined =>
  findOption(serdeOptions(type), ...(directionOf(type) === 'deserialize' ? ['from', 'try_from'] : ['into']))

export const isConverted = (type: Item): boolean => conversionOf(type) !== undefined

export function serdeVariant(type: Item): (variant: Item) => Facts {
  const naming = serdeNaming(type, 'variant')
  const isUntagged = (item: Item) => findOption(serdeOptions(item), 'untagged') !== undefined
  const hasNoNames = isUntagged(type) || isConverted(type)
  return (variant) => {
    const { key, skipped } = naming(variant)
    return { key: hasNoNames || isUntagged(variant) ? undefined : key, hidden: skipped || undefined }
  }
}
