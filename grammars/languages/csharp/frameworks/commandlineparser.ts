import { library } from '../../../kit/rows/libraries.js'

const value = {
  comment: 'arg.HelpText',
  default: ['arg.Default', 'target.value'],
  type: 'target.type',
  hidden: 'arg.Hidden',
  // In a group, one of the options is required and none by itself.
  required: [{ from: 'arg.Group', replace: { '/.+/': 'no' } }, 'arg.Required'],
}

export const COMMANDLINEPARSER = library(
  'CommandLineParser',
  ['using CommandLine;', '[CommandLine.'],
  [
    {
      is: 'command',
      annotation: 'Verb, VerbAttribute',
      collected: true,
      fields: { name: ['arg.name', 'arg.0'], comment: 'arg.HelpText', hidden: 'arg.Hidden' },
      harmless: 'isDefault, aliases',
    },
    {
      is: 'flag',
      annotation: 'Option, OptionAttribute',
      fields: {
        ...value,
        names: ['${arg.*} ${arg.shortName} ${arg.longName}', { from: '--${target}', case: 'lower' }],
        placeholder: ['arg.MetaValue', { text: 'value' }],
        switch: ['arg.FlagCounter', { from: 'type', match: '/^(?:bool|Boolean)$/' }],
      },
      harmless: 'Min, Max, Separator, SetName',
    },
    {
      is: 'flag',
      annotation: 'Value, ValueAttribute',
      fields: { ...value, argument: { from: ['arg.MetaName', 'arg.MetaValue', 'target'], replace: { '/\\s/': '_' } } },
      harmless: 'index, Min, Max',
    },
  ],
)
