import { dirname, join } from 'pathe'
import type { Attribute, Member, Source, Value } from '../../model/index.js'
import { lazy } from '../../model/lazy.js'
import { asWritten, boolean, plainText, string, stringOf } from '../../model/values.js'
import type { ClassType } from '../names/class-rules.js'
import { wordPattern } from '../names/packages.js'
import { argumentsOf, isNamed, splitList } from '../syntax/arguments.js'
import { childOfType } from '../syntax/nodes.js'
import { type Binder, optionsDeclarations } from './bound-classes.js'
import { annotationDoubts } from './spring-annotations.js'
import { allDoubts, doubtAt } from './vocabulary.js'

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

/** A property's facts from the annotations of Spring and Bean Validation. */
export function springFacts(member: Member, attributes: Attribute[], hasDefault: boolean): Partial<Member> {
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
    doubts: annotationDoubts('property', member, attributes),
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

/** Whether the file uses Spring, or a sibling file with `@ConfigurationProperties` names one of its classes. */
function showsSpring(source: Source, types: ClassType[]): boolean {
  if (/\borg\.springframework\./.test(source.text)) return true
  const folder = dirname(source.path)
  return source
    .list(folder)
    .filter(({ name, kind }) => kind === 'file' && /\.(?:java|kt)$/.test(name))
    .map(({ name }) => source.read(join(folder, name)) ?? '')
    .some(
      (text) =>
        text.includes('@ConfigurationProperties') &&
        types.some(({ path }) => wordPattern(path.at(-1) ?? '').test(text)),
    )
}

/**
 * The classes with `@ConfigurationProperties`; in a file with none, any class, since a `@Bean` method may bind it. With no
 * sign of Spring at all they are plain beans, whose keys are their properties' names.
 */
export function springDeclarations(source: Source, language: Binder) {
  const all = language.types.all(source).filter(({ node }) => !source.isLocal(node))
  const marked = all.filter((type) => hasAnnotation(annotationsOf(type), 'ConfigurationProperties'))
  const roots = marked.length > 0 ? marked : all.filter((type) => language.properties(type, [type]).length > 0)
  const isSpring = lazy(() => marked.length > 0 || showsSpring(source, roots))
  // Micronaut and Quarkus have an annotation of the same name, and rules of their own for keys.
  const other = /^import +((?!org\.springframework\.)[\w.]+)\.ConfigurationProperties\b/m.exec(source.text)?.[1]
  const foreign = (other ? marked : []).map((type) =>
    doubtAt(type, `"ConfigurationProperties" is from ${other}, and only Spring's rules are known`, ['key', 'env']),
  )
  const unbound = roots
    .slice(0, 1)
    .map((root) =>
      doubtAt(root, 'nothing shows what binds this class, so the keys are the names of its properties', []),
    )
  return optionsDeclarations(roots, {
    ...language,
    properties(type, lineage) {
      const shared = isSpring() ? [...foreign, ...annotationDoubts('class', type, annotationsOf(type))] : unbound
      return language.properties(type, lineage).map((property) => {
        const { name, key, doubts } = property.member
        return {
          ...property,
          member: { ...property.member, key: isSpring() ? key : name, doubts: allDoubts(shared, doubts) },
        }
      })
    },
    prefix: prefixOf,
    // Without the prefix, the variable's name is not known.
    env: marked.length > 0 ? (key) => key.replaceAll('.', '_').replaceAll('-', '').toUpperCase() : undefined,
  })
}

/** `latched`, for a field `isLatched` whose generated setter is `setLatched`. */
export function withoutIs(name: string): string {
  const rest = /^is(\P{Ll}.*)$/u.exec(name)?.[1]
  return rest ? decapitalised(rest) : name
}

/** As `Introspector.decapitalize`: `getURL` is `URL`. */
export const decapitalised = (name: string): string =>
  /^\p{Lu}{2}/u.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1)
