// The struct tags of Go's settings and command-line libraries. Many libraries share one tag, each with keys of its own.
import type { Vocabulary } from '../../../kit/rows/vocabulary.js'
import { doubtsAbout, vocabulary } from '../../../kit/rows/vocabulary.js'
import type { Doubt, Place } from '../../../model/index.js'

/** Keys of encoders, databases, validators and documentation tools. `hintDoubts` covers the few that can change a cell. */
const OTHER_LIBRARIES = `json yaml toml xml mapstructure koanf bson hcl hclx ini db sql gorm bun pg form query url uri header
  param path schema msgpack codec cbor csv protobuf* patchMergeKey patchStrategy datapolicy validate valid binding
  jsonschema* desc description doc docs help usage comment example examples label title category group export loggable
  log secret sensitive redact* mask hash copier structs swagger* faker fake diff deprecated hidden predictor completion*
  mod conform file reload cfg`

const KONG = `kong cmd arg required optional default name help type env short hidden group prefix envprefix embed negatable
  aliases set placeholder enum xor and -`

export const KONG_TAG_KEY = vocabulary('kong tag', {
  modelled: KONG,
  harmless: `format sep mapsep xorprefix passthrough ${OTHER_LIBRARIES}`,
})

export const SETTINGS_TAG_KEY = vocabulary('tag', {
  modelled: `env envDefault envPrefix env-default env-required env-prefix env-description envconfig split_words default
    required ignored`,
  harmless: `envSeparator envKeyValSeparator envExpand env-separator env-layout env-upd short long flag name ${KONG}
    ${OTHER_LIBRARIES}`,
  otherwise: ['env', 'default', 'required', 'choices'],
})

/** What follows the name in `json:"name,omitempty"` and the like. */
export const FORMAT_OPTION = vocabulary('tag option', {
  modelled: 'inline squash remain',
  harmless:
    'omitempty omitzero omitnil string flow multiline commented deep flatten nocase case:* format:* unknown anchor* alias*',
  otherwise: ['key', 'default', 'required'],
})

/** What follows the name in `env:"NAME,required"`, for caarlos0/env and sethvargo/go-envconfig. */
export const ENV_OPTION = vocabulary('tag option', {
  modelled: 'required notEmpty init - default=* prefix=*',
  harmless: 'file unset expand overwrite noinit decodeunset delimiter=* separator=* omitempty',
  otherwise: ['env', 'default', 'required'],
})

/** The fields of caarlos0/env's `Options` and go-envconfig's `Config`. */
export const ENV_SETTING = vocabulary('env option', {
  modelled: 'TagName PrefixTagName DefaultValueTagName RequiredIfNoDef Prefix UseFieldNameByDefault Target',
  harmless: `Environment OnSet SetDefaultsForZeroValuesOnly FuncMap DefaultDelimiter DefaultSeparator DefaultNoInit
    DefaultOverwrite DefaultDecodeUnset Mutators`,
  changes: { Lookuper: ['env'], DefaultRequired: ['required'] },
  otherwise: ['env', 'default', 'required'],
})

export const tagDoubts = (known: Vocabulary, { source, node }: Place, names: string[]): Doubt[] =>
  doubtsAbout(
    known,
    names.filter(Boolean).map((name) => ({ name, source, node })),
  )

/** kong's options, and its other functions and types that a program may call. */
export const KONG_OPTION = vocabulary('kong option', {
  modelled: 'Parse New Must Name DefaultEnvars Vars Groups Embed DynamicCommand FlagNamer IgnoreFields',
  harmless: `Description Exit Writers Bind* With* *Mapper *MapperFunc NoDefaultHelp Help* ShortHelp ConfigureHelp
    ValueFormatter UsageOnError ShortUsageOnError Resolvers ResolverFunc ClearResolvers Configuration JSON ExpandPath Trace
    ApplyDefaults Visit Default*Printer DefaultHelpValueFormatter *Indenter HasInterpolatedVar NewRegistry *Escaped Scan*
    Option *Flag`,
  changes: { 'AutoGroup ExplicitGroups': ['section'], 'PostBuild OptionFunc': [] },
})
