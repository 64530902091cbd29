import { library } from '../../../kit/rows/libraries.js'

/** Without styles such as `@|bold text|@` and the escapes of a format string. */
const PLAIN = { '/@\\|\\S+ (.*?)\\|@/': '$1', '/%n|\\n/': ' ', '/%%/': '%' }

const value = {
  default: ['arg.defaultValue', 'target.value'],
  // The default stands on the first line while it is filled in.
  comment: {
    from: '${default}\n${arg.description.lines}',
    replace: { '/\\$\\{DEFAULT-VALUE\\}(?<=^(.+)\\n[^]*)/': '$1', '/^.*\\n/': '', ...PLAIN },
  },
  type: ['target.type', 'parameter.type'],
  hidden: 'arg.hidden',
  _setter: { from: '${target.type}:${target}', match: '/^:set([A-Z].*)/', case: 'camel' },
  _label: ['arg.paramLabel', '_setter', 'target'],
}

const harmless = `order, split*, converter, type, completionCandidates, showDefaultValue, hideParamSyntax, *allbackValue, scope, interactive, echo,
  prompt, parameterConsumer, preprocessor, index, usageHelp, versionHelp, help`

export const PICOCLI = library(
  'picocli',
  ['picocli'],
  [
    {
      is: 'command',
      annotation: 'Command',
      holds: 'arg.subcommands',
      unread: 'addSubcommand',
      fields: {
        name: ['arg.name', 'target'],
        comment: { from: ['arg.header.lines', 'arg.description.lines'], replace: PLAIN },
        hidden: 'arg.hidden',
      },
      harmless: `aliases, version*, mixinStandardHelpOptions, helpCommand, *Heading, footer, *Synopsis, synopsis*, sort*, show*, usageHelp*, exitCode*,
      separator, requiredOptionMarker, subcommandsRepeatable, scope, HelpCommand, GenerateCompletion`,
    },
    {
      is: 'flag',
      annotation: 'Option',
      fields: {
        ...value,
        _negated: {
          from: '${arg.negatable} ${arg.names}',
          match: '/^true .*?(--[\\w-]+)/',
          replace: { '/^--/': '--no-', '/no-no-/': '' },
        },
        names: '${arg.names} ${_negated}',
        placeholder: '_label',
        switch: [
          { from: 'arg.arity', replace: { '/^(?!0$).+/': 'no' }, map: { 0: 'yes' } },
          { from: ['type', 'default'], match: '/^(?:\\w+<)?[bB]oolean|^(?:true|false)$/', map: { false: 'yes' } },
        ],
        required: { from: '${arg.required}${arg.defaultValue}', replace: { '/^true.+|^(?!true).*/': '' } },
      },
      harmless,
    },
    {
      is: 'flag',
      annotation: 'Parameters',
      fields: {
        ...value,
        argument: { from: '_label', replace: { '/^<|>$/': '', '/\\s/': '_' } },
        // A list takes any number of values, and anything else one.
        _least: [
          { from: 'arg.arity', match: '/^\\d+/' },
          { from: 'type', replace: { '/^.*(?:\\]|(?:List|Set|Map|Collection|Array)<.*)$/': '0' } },
        ],
        required: [{ from: 'arg.defaultValue', replace: { '/^.*$/': 'no' } }, '_least'],
      },
      harmless,
    },
    { is: 'group', annotation: 'Mixin', harmless: 'name' },
    // What is required in a group is required only once the group is used.
    {
      is: 'group',
      annotation: 'ArgGroup',
      fields: {
        required: { text: 'no' },
        section: { from: 'arg.heading', replace: { ...PLAIN, '/^\\s+|[\\s:]+$/': '' } },
      },
      harmless: 'exclusive, multiplicity, validate, order',
    },
  ],
)
