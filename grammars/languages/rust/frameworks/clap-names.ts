import { type Case, joinWords, splitWords } from '../../../kit/names/case.js'
import { allDoubts } from '../../../kit/rows/vocabulary.js'
import type { Member, Place, Value } from '../../../model/index.js'
import { either, plainText } from '../../../model/values.js'
import { findOption, type Option, optionsOn } from '../syntax/attributes.js'
import { nameOf } from '../syntax/item.js'
import { CLAP_VALUE, optionDoubts } from './vocabularies.js'

export type Casing = Case | 'verbatim'

const CASINGS: Record<string, Casing> = {
  camel: 'camel',
  kebab: 'kebab',
  pascal: 'Pascal',
  screamingsnake: 'SCREAMING_SNAKE',
  snake: 'snake',
  lower: 'lower',
  upper: 'UPPER',
  verbatim: 'verbatim',
}

export const clapOptions = (item: Place): Option[] => optionsOn(item, 'arg', 'command', 'value', 'clap', 'structopt')

export const recase = (name: string, casing: Casing): string =>
  casing === 'verbatim' ? name : joinWords(splitWords(name), casing)

/** `kebab`, `kebab-case` and `KebabCase` are all accepted. */
export function casingIn(options: Option[], name: string, inherited: Casing): Casing {
  const written = findOption(options, name)?.text.toLowerCase() ?? ''
  return CASINGS[written.replace(/[^a-z]/g, '').replace(/case$/, '')] ?? inherited
}

/** The options in force: the last unconditional one, and any later ones under a `cfg_attr`. */
export function applying(options: Option[], ...names: string[]): Option[] {
  const given = options.filter(({ name }) => names.includes(name))
  return given.slice(
    Math.max(
      0,
      given.findLastIndex(({ when }) => !when),
    ),
  )
}

/** The values that an option may have. `None` unsets it, and `Some(x)` is `x`. */
export const givenValues = (item: Place, options: Option[], ...names: string[]): Value[] =>
  applying(options, ...names)
    .filter(({ text }) => text !== '' && text !== 'None')
    .map(({ text }) => item.source.evaluate(text.replace(/^Some\((.*)\)$/s, '$1'), item.node))

export function optionText(item: Place, options: Option[], ...names: string[]): string | undefined {
  const values = givenValues(item, options, ...names)
  return values.length > 0 ? plainText(either(values)) : undefined
}

/** Whether a switch such as `hide = true` is on; undefined if it is not given in every build. */
export function switchIn(item: Place, options: Option[], ...names: string[]): boolean | undefined {
  const given = findOption(options, ...names)
  return given && !given.when ? given.text === '' || optionText(item, [given], ...names) === 'true' : undefined
}

/** The name that users type for each variant of a `ValueEnum`. */
export function clapValue(type: Place): (variant: Place) => Partial<Member> {
  const casing = casingIn(clapOptions(type), 'rename_all', 'kebab')
  return (variant) => {
    const options = clapOptions(variant)
    const key = optionText(variant, options, 'name') ?? recase(nameOf(variant), casingIn(options, 'rename_all', casing))
    const hidden = switchIn(variant, options, 'skip') || switchIn(variant, options, 'hide') || undefined
    const doubts = allDoubts(
      optionDoubts(CLAP_VALUE, type, clapOptions(type)),
      optionDoubts(CLAP_VALUE, variant, options),
    )
    return { key, hidden, doubts }
  }
}
