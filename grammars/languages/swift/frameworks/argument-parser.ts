import { library } from '../../../kit/rows/libraries.js'

/** The library's own rule: `maxURLCount` gives `max-url-count`. */
const dashed = (from: string) => ({
  from,
  replace: { '/`/': '', '/(?<=[^A-Z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/': '-' },
  case: 'lower',
})

const value = {
  _name: dashed('target'),
  // The help is a string, `ArgumentHelp("…", valueName: "…")` or `.hidden`.
  _abstract: {
    from: 'arg.help.text',
    match: '/^(?:ArgumentHelp|\\.init)\\(\\s*"((?:[^"\\\\]|\\\\")+)"/',
    replace: { '/\\\\"/': '"' },
  },
  comment: ['_abstract', { from: '${arg.help.text}\n${arg.help}', match: '/^(?!ArgumentHelp\\(|\\.).*\\n([^]+)/' }],
  hidden: {
    from: 'arg.help.text',
    match: '/^\\.(?:hidden|private)$|visibility: ?\\.(?:hidden|private)|shouldDisplay: ?false/',
  },
  _label: { from: 'arg.help.text', match: '/valueName: ?"([^"]+)"/' },
  default: 'target.value',
  type: 'target.type',
  required: [
    { from: 'target.value.text', replace: { '/.+/': 'no' } },
    { from: 'type', match: '/^.*[^?]$/' },
  ],
}

const named = {
  ...value,
  // The property's name appears on the first line while `.short` and `.long` are filled in.
  _names: {
    from: ['arg.name.text', { text: '.long' }],
    replace: {
      '/\\.customLong\\("([^"]+)", ?withSingleDash: ?true\\)/': '-$1',
      '/\\.customLong\\("([^"]+)"[^)]*\\)/': '--$1',
      '/\\.customShort\\("(.)"[^)]*\\)/': '-$1',
      '/\\.shortAndLong/': '.short .long',
      '/[[\\]"]/': '',
    },
  },
  _spelled: {
    from: '${target} ${_name}\n${_names}',
    replace: {
      '/\\.short\\b(?<=^`?(.)[^]*)/': '-$1',
      '/\\.long\\b(?<=^\\S+ (.+)\\n[^]*)/': '--$1',
      '/^.*\\n/': '',
      '/(?<![^\\s,])[^-\\s,]\\S*/': '`$&`',
    },
  },
}

export const ARGUMENT_PARSER = library(
  'ArgumentParser',
  ['ArgumentParser'],
  [
    {
      is: 'command',
      base: 'ParsableCommand, AsyncParsableCommand',
      holds: 'member.configuration.subcommands, member.configuration.groupedSubcommands.*.subcommands',
      fields: {
        name: ['member.configuration.commandName', dashed('class')],
        comment: 'member.configuration.abstract',
        hidden: { from: 'member.configuration.shouldDisplay', map: { false: 'yes', true: 'no' } },
      },
    },
    {
      is: 'flag',
      annotation: 'Option',
      fields: {
        ...named,
        names: '_spelled',
        placeholder: ['_label', { from: 'names', match: '/--([\\w-]+)/' }, '_name'],
      },
      harmless: 'parsing, completion, transform, defaultAsFlag',
    },
    {
      is: 'flag',
      annotation: 'Flag',
      fields: {
        ...named,
        _inverted: { from: '${arg.inversion.text} ${_spelled}', match: '/^\\..*/' },
        _no: { from: '_inverted', match: '/^\\.prefixedNo (.*)/', replace: { '/--([\\w-]+)/': '--$1 --no-$1' } },
        _either: {
          from: '_inverted',
          match: '/^\\.prefixedEnableDisable (.*)/',
          replace: { '/--([\\w-]+)/': '--enable-$1 --disable-$1' },
        },
        names: ['_no', '_either', '_spelled'],
        required: { from: '${_inverted}\n${required}', match: '/^.+\\n(.+)/' },
        incomplete: {
          from: 'type',
          match: '/^(?!(?:Bool|Int)\\??$)./',
          replace: { '/./': 'has a flag for each case of its type, which is not read' },
        },
      },
      harmless: 'exclusivity',
    },
    {
      is: 'flag',
      annotation: 'Argument',
      fields: { ...value, argument: ['_label', '_name'] },
      harmless: 'parsing, completion, transform',
    },
    {
      is: 'group',
      annotation: 'OptionGroup',
      fields: { section: 'arg.title', hidden: { from: 'arg.visibility.text', match: '/hidden|private/' } },
    },
  ],
)
