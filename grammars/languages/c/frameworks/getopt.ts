import { library } from '../../../kit/rows/libraries.js'

export const GETOPT = library(
  'getopt_long',
  ['getopt_long'],
  [
    {
      is: 'command',
      of: 'getopt_long, getopt_long_only',
      holds: 'arg.3',
      returns: 'other',
      // `+vo:` gives `-v -o=ARG`.
      fields: { usages: { from: 'arg.2', replace: { '/^[-+:]+|W;/': '', '/([^:])(:*)/': ' -$1$2', '/:+/': '=ARG' } } },
    },
    {
      is: 'flag',
      entries: true,
      fields: {
        _name: ['arg.name', 'arg.0'],
        // The table ends with an entry of zeros.
        skip: { from: '_name', match: '/^(?!0$|NULL$|nullptr$)./', replace: { '/./': 'no' }, map: { '': 'yes' } },
        _value: ['arg.val.text', 'arg.3.text'],
        _flag: ['arg.flag.text', 'arg.2.text'],
        // A letter is the short form only where the option string has it too, and no variable takes it.
        _short: { from: '${_flag} ${_value} ${command.arg.2}', match: "/^(?:0|NULL|nullptr)? '([^:])' .*\\1/" },
        names: '--${_name} ${_short}',
        placeholder: {
          from: ['arg.has_arg.text', 'arg.1.text'],
          match: '/required|optional|^[12]$/i',
          replace: { '/.+/': 'ARG' },
        },
      },
      harmless: '*',
    },
  ],
)
