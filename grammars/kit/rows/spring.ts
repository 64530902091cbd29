import type { Attribute, Facts, Member, Source, Value } from '../../model/index.js'
import { asWritten, boolean, plainText, string, stringOf } from '../../model/values.js'
import type { ClassType } from '../names/class-rules.js'
import { argumentsOf, isNamed, splitList } from '../syntax/arguments.js'
import { childOfType } from '../syntax/nodes.js'
import { type Binder, optionsDeclarations } from './bound-classes.js'

export const hasAnnotation = (attributes: Attribute[], ...names: string[]): boolean =>
  attributes.some((attribute) => names.some((name) => isNamed(attribute, name)))

export const annotationsOf = ({ source, node }: ClassType): Attribute[] =>
  source.attributes(node, (node.childForFieldName('name') ?? childOfType(node, 'type_identifier'))?.startIndex)

/** Every capital starts a word, so `baseURL` is `base-u-r-l`. */
const dashed = (name: string) =>
  name
    .replaceAll('_', '-')
    .replace(/(?<=[^-])\p{Lu}/gu, '-$&')
    .toLowerCase()

/** What Spring's annotations, and those of Bean Validation, say of a property. */
export function springFacts(member: Member, attributes: Attribute[], hasDefault: boolean): Facts {
  const textOf = (annotation: string, parameter: string) => {
    const given = argumentsOf(attributes, annotation).find(({ name = 'value' }) => name === parameter)
    return given && plainText(member.source.evaluate(given.text, member.node))
  }
  const [reason, replacement] = ['reason', 'replacement'].map((name) => textOf('DeprecatedConfigurationProperty', name))
  const note = [reason, replacement && `Use \`${replacement}\`.`].filter(Boolean).join(' ')
  const isDemanded = attributes.some(({ name }) => /(?:^|constraints\.)Not(?:Null|Blank|Empty)$/.test(name))
  return {
    key: dashed(textOf('Name', 'value') ?? member.name),
    deprecated: hasAnnotation(attributes, 'DeprecatedConfigurationProperty', 'Deprecated') ? note : undefined,
    required: !hasDefault && isDemanded && /\.validation\.constraints\./.test(member.source.text),
  }
}

/** The text of `@DefaultValue`; several items are a list. */
export function annotatedDefault({ source, node }: Member, attributes: Attribute[]): Value | undefined {
  const items = argumentsOf(attributes, 'DefaultValue').flatMap(({ text }) =>
    splitList(text.replace(/^[{[]|[}\]]$/g, '')),
  )
  const values = items.map((item) => source.evaluate(item, node))
  if (values.length === 0) return undefined
  return values.every((value) => stringOf(value) !== undefined)
    ? string(values.map(plainText).join(','))
    : asWritten(items.join(', '))
}

const UNITS = new Map(
  Object.entries({
    ...{ 'Duration.ofNanos': 'ns', 'Duration.ofMillis': 'ms', 'Duration.ofSeconds': 's', 'Duration.ofMinutes': 'm' },
    ...{ 'Duration.ofHours': 'h', 'Duration.ofDays': 'd', 'DataSize.ofBytes': 'B', 'DataSize.ofKilobytes': 'KB' },
    ...{ 'DataSize.ofMegabytes': 'MB', 'DataSize.ofGigabytes': 'GB', 'DataSize.ofTerabytes': 'TB' },
  }),
)

/** An initialiser's value, with durations and sizes as users write them: `30s`, `8KB`. */
export function springValue(
  { source, node, type }: Pick<Member, 'source' | 'node' | 'type'>,
  expression: string,
): Value {
  const [, factory = '', amount = ''] = /^(\w+\.of\w+)\((.*)\)$/s.exec(expression) ?? []
  const unit = UNITS.get(factory)
  const count = unit && source.evaluate(amount, node)
  if (count && count.kind === 'integer') return string(`${count.value}${unit}`)
  return source.evaluate(expression, node, type?.replace(/\?$/, ''))
}

export function zeroOfPrimitive({ source, node, type = '' }: Member): Value | undefined {
  if (type === 'boolean') return boolean(false)
  return /^(?:byte|short|int|long|float|double)$/.test(type) ? source.evaluate('0', node, type) : undefined
}

function prefixOf(type: ClassType): string {
  const given = argumentsOf(annotationsOf(type), 'ConfigurationProperties').find(({ name = 'value' }) =>
    /^(?:value|prefix)$/.test(name),
  )
  const prefix = given && plainText(type.source.evaluate(given.text, type.node))
  return prefix ? `${prefix}.` : ''
}

/** The classes with `@ConfigurationProperties`; in a file with none, any class, since a `@Bean` method may bind it. */
export function springDeclarations(source: Source, language: Binder) {
  const all = language.types.all(source).filter(({ node }) => !source.isLocal(node))
  const marked = all.filter((type) => hasAnnotation(annotationsOf(type), 'ConfigurationProperties'))
  const roots = marked.length > 0 ? marked : all.filter((type) => language.properties(type, [type]).length > 0)
  return optionsDeclarations(roots, {
    ...language,
    prefix: prefixOf,
    // Without the prefix, the variable's name is not known.
    env: marked.length > 0 ? (key) => key.replaceAll('.', '_').replaceAll('-', '').toUpperCase() : undefined,
  })
}
