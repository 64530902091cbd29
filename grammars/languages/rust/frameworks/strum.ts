import { type Case, joinWords, splitWords } from '../../../kit/names/case.js'
import { allDoubts, doubtAt } from '../../../kit/rows/vocabulary.js'
import type { Member, Place } from '../../../model/index.js'
import { plainText } from '../../../model/values.js'
import { derives, findOption, optionsOn } from '../syntax/attributes.js'
import { nameOf } from '../syntax/item.js'
import { derivedPaths } from './serde-names.js'
import { optionDoubts, STRUM } from './vocabularies.js'

const capitalised = (words: string[]) => words.map((word) => joinWords([word], 'Pascal'))
const cased = (style: Case) => (name: string) => joinWords(splitWords(name), style)

/** The values of `serialize_all`. `camel_case` is an old name of Pascal case. */
const STYLES: [names: string, (name: string) => string][] = [
  ['PascalCase camel_case', cased('Pascal')],
  ['camelCase mixed_case', cased('camel')],
  ['snake_case snek_case', cased('snake')],
  ['kebab-case kebab_case', cased('kebab')],
  ['SCREAMING-KEBAB-CASE', cased('SCREAMING-KEBAB')],
  ['SCREAMING_SNAKE_CASE shouty_snake_case shouty_snek_case', cased('SCREAMING_SNAKE')],
  ['lowercase', (name) => name.toLowerCase()],
  ['UPPERCASE', (name) => name.toUpperCase()],
  ['title_case', (name) => capitalised(splitWords(name)).join(' ')],
  ['Train-Case', (name) => capitalised(splitWords(name)).join('-')],
]

const strumOptions = (item: Place) => optionsOn(item, 'strum')

/** derive_more and parse-display have a `Display` too. */
export function strumWrites(type: Place): boolean {
  if (derives(type, 'AsRefStr', 'IntoStaticStr', 'VariantNames', 'EnumVariantNames')) return true
  return derivedPaths(type, 'Display').some(([crate = '']) => crate.startsWith('strum'))
}

/** The text of each variant: what `EnumString` reads, or what `Display` writes, including its prefix and suffix. */
export function strumVariant(type: Place, direction: 'read' | 'write'): (variant: Place) => Partial<Member> {
  const textsOf = (item: Place, name: string) =>
    strumOptions(item).flatMap((option) => (option.name === name ? plainText(item.source.evaluate(option.text)) : []))
  const [style] = textsOf(type, 'serialize_all')
  const rename = STYLES.find(([names]) => names.split(' ').includes(style ?? ''))?.[1]
  const [prefix, suffix] = ['prefix', 'suffix'].map((name) => (direction === 'write' && textsOf(type, name)[0]) || '')
  const shared = [
    ...optionDoubts(STRUM, type, strumOptions(type)),
    ...(style && !rename ? [doubtAt(type, `the strum case "${style}" is not known`, ['key'])] : []),
  ]
  return (variant) => {
    const options = strumOptions(variant)
    const longest = textsOf(variant, 'serialize')
      .sort((a, b) => a.length - b.length)
      .at(-1)
    const name = textsOf(variant, 'to_string')[0] ?? longest ?? rename?.(nameOf(variant)) ?? nameOf(variant)
    return {
      key: findOption(options, 'disabled', 'default', 'transparent') ? undefined : prefix + name + suffix,
      doubts: allDoubts(shared, optionDoubts(STRUM, variant, options)),
    }
  }
}
