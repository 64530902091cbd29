// The annotations of Spring Boot, Bean Validation and Lombok, by their simple names.

import type { Attribute, Doubt, Place } from '../../model/index.js'
import { doubtsAbout, vocabulary } from './vocabulary.js'

const TOOLING = `Deprecated SuppressWarnings SuppressFBWarnings Suppress Override Generated Jvm* Serial* Transient Json* Xml*
  Schema ApiModel* VisibleForTesting Nullable NonNull Nonnull CheckForNull ToString EqualsAndHashCode Exclude Include
  Getter Setter With WithBy Wither NonNls Nls NlsSafe Language Contract NullMarked NullUnmarked OptIn PublishedApi`

const ON_PROPERTY = vocabulary('annotation', {
  modelled:
    'Name DefaultValue DeprecatedConfigurationProperty NestedConfigurationProperty NotNull NotBlank NotEmpty Accessors',
  harmless: `${TOOLING} DurationUnit DurationFormat DurationM* PeriodUnit PeriodFormat DataSizeUnit Delimiter DateTimeFormat
    NumberFormat Valid Min Max DecimalM* Size Length Range Digits Positive* Negative* Past* Future* Pattern Email URL Null
    Assert* Default Singular Volatile NonFinal PackagePrivate Tolerate Synchronized Locked SneakyThrows`,
  changes: { 'Value Autowired Inject': ['key', 'env', 'default', 'required'] },
  otherwise: ['default', 'required', 'choices'],
})

const ON_CLASS = vocabulary('annotation', {
  modelled: 'ConfigurationProperties ConstructorBinding Data Value *ArgsConstructor Accessors',
  harmless: `${TOOLING} Component Service *Configuration Enable* Import* Conditional* Profile PropertySource* Primary Lazy
    Order Scope RefreshScope DependsOn Role Validated ConfigurationPropertiesS* Builder SuperBuilder Jacksonized
    FieldNameConstants Slf4j XSlf4j Log* CommonsLog CustomLog JBossLog Flogger ExtensionMethod NonFinal`,
  changes: { FieldDefaults: [] },
  otherwise: ['key'],
})

const PARAMETER = vocabulary('annotation parameter', {
  modelled: 'ConfigurationProperties.value ConfigurationProperties.prefix',
  harmless: 'ConfigurationProperties.ignore*Fields Accessors.chain Accessors.makeFinal',
  changes: { 'Accessors.prefix': ['key', 'env'], 'Accessors.fluent': [] },
  otherwise: ['key', 'env', 'default', 'required'],
})

export function annotationDoubts(on: 'class' | 'property', { source, node }: Place, attributes: Attribute[]): Doubt[] {
  const simple = attributes.map(({ name, args }) => ({ name: name.replace(/^.*[.:]/, ''), args }))
  const parameters = simple
    .filter(({ name }) => name === 'ConfigurationProperties' || name === 'Accessors')
    .flatMap(({ name, args }) =>
      args.filter(({ text }) => text !== 'false').map((given) => `${name}.${given.name ?? 'value'}`),
    )
  return [
    ...doubtsAbout(
      on === 'class' ? ON_CLASS : ON_PROPERTY,
      simple.map(({ name }) => ({ name, source, node })),
    ),
    ...doubtsAbout(
      PARAMETER,
      parameters.map((name) => ({ name, source, node })),
    ),
  ]
}
