import { library } from '../../../kit/rows/libraries.js'

/** The mode is read as written, since its constants are the library's. */
const mode = (position: number) => ({ _mode: ['arg.mode.text', `arg.${position}.text`] })
const isUnread = {
  from: '_mode',
  match: '/^(?!null$|(?:[\\w\\\\]*Input\\w+::\\w+[ |]*)+$)./',
  replace: { '/./': 'has a mode that is not read' },
}

const option = {
  is: 'flag',
  fields: {
    ...mode(2),
    _long: { from: ['arg.name', 'arg.0'], replace: { '/^(?:--)?/': '--' } },
    _short: { from: ['arg.shortcut', 'arg.1'], replace: { '/(?:^|\\||, )-?(?=\\w)/': ' -' } },
    _negated: { from: '${_mode} ${_long}', match: '/NEGATABLE.* --(.+)/', replace: { '/^/': '--no-' } },
    names: '${_short} ${_long} ${_negated}',
    placeholder: { from: '${_mode} ${_long}', match: '/_(?:REQUIRED|OPTIONAL).* --(.+)/', case: 'upper' },
    comment: ['arg.description', 'arg.3'],
    default: ['arg.default', 'arg.4'],
    incomplete: isUnread,
  },
  harmless: 'suggestedValues',
}

const argument = {
  is: 'flag',
  fields: {
    ...mode(1),
    argument: ['arg.name', 'arg.0'],
    required: { from: '_mode', match: '/REQUIRED/' },
    comment: ['arg.description', 'arg.2'],
    default: ['arg.default', 'arg.3'],
    incomplete: isUnread,
  },
  harmless: 'suggestedValues',
}

/** A parameter of `__invoke`. */
const parameter = {
  _name: ['arg.name', 'arg.1', { from: 'target', case: 'kebab' }],
  comment: ['arg.description', 'arg.0'],
  default: 'target.value',
}

export const SYMFONY_CONSOLE = library(
  'Symfony Console',
  ['Symfony\\Component\\Console'],
  [
    {
      is: 'command',
      annotation: 'AsCommand',
      base: 'Console.Command.Command',
      collected: true,
      setup: '__construct, configure',
      holds: 'chain.setDefinition',
      fields: {
        name: ['chain.setName', 'arg.name', 'arg.0', 'member.defaultName', 'chain.__construct'],
        comment: ['chain.setDescription', 'arg.description', 'arg.1', 'member.defaultDescription'],
        hidden: ['chain.setHidden', 'arg.hidden', 'arg.3'],
      },
      ends: 'get*, is*',
      harmless:
        'aliases, help, usages, setAliases, setHelp, setCode, setProcessTitle, addUsage, ignoreValidationErrors, configure, *.*',
    },
    { ...option, method: 'addOption', returns: 'receiver' },
    { ...option, of: 'InputOption' },
    { ...argument, method: 'addArgument', returns: 'receiver' },
    { ...argument, of: 'InputArgument' },
    { is: 'group', of: 'InputDefinition', holds: 'arg.0' },
    {
      is: 'flag',
      annotation: 'Console.Attribute.Option',
      fields: {
        ...parameter,
        names: '--${_name} ${arg.shortcut} ${arg.2}',
        placeholder: { from: '_name', case: 'upper' },
        switch: { from: 'target.type', match: '/^\\??bool$/' },
      },
      harmless: 'suggestedValues',
    },
    {
      is: 'flag',
      annotation: 'Console.Attribute.Argument',
      fields: {
        ...parameter,
        argument: '_name',
        required: [
          { from: 'target.value.text', replace: { '/.+/': 'no' } },
          { from: 'target.type', match: '/^[^?]/' },
        ],
      },
      harmless: 'suggestedValues',
    },
  ],
)
