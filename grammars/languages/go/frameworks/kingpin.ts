import { library } from '../../../kit/rows/libraries.js'

const command = {
  is: 'command',
  fields: { name: 'arg.0', comment: 'arg.1', hidden: 'chain.Hidden' },
  ends: 'Parse*, MustParse, FullCommand, Model, Get*, New, Fatal*, Errorf, Usage',
  harmless: `Version, Author, Alias, Default, Help*, HelpFlag.*, VersionFlag.*, CommandLine.*, *Action, Validate, Terminate,
    *Writer, Usage*, Interspersed, Name`,
}

const value = {
  comment: 'arg.1',
  default: 'chain.Default.*',
  env: ['chain.Envar', 'chain.OverrideDefaultFromEnvar'],
  required: 'chain.Required',
  hidden: 'chain.Hidden',
  // `EnumVar` takes the variable first.
  _bound: { from: ['chain.EnumVar.*.lines', 'chain.EnumsVar.*.lines'], replace: { '/^.*\\n/': '', '/\\n/': ', ' } },
  choices: ['chain.Enum.*', 'chain.Enums.*', '_bound'],
}

const typed = {
  is: 'flag',
  ends: `String*, Bool*, Counter*, Int*, Uint*, Float*, Duration*, Bytes*, HexBytes*, IP*, ResolvedIP*, TCP*, URL*, Regexp*,
    Enum*, Existing*, File*, OpenFile*, SetValue`,
  harmless: 'Action, PreAction, Hint*, IsSetByUser, NoEnvar',
}

export const KINGPIN = library(
  'kingpin',
  ['alecthomas/kingpin'],
  [
    {
      ...command,
      of: 'kingpin.New',
      global: 'kingpin, kingpin.CommandLine',
      type: 'kingpin.Application, kingpin.CmdClause',
    },
    { ...command, method: 'Command' },
    {
      ...typed,
      method: 'Flag',
      fields: {
        // The evaluator gives a rune as its number, so it is read as written. Backticks mark what is not computed.
        _short: { from: 'chain.Short.0.text', replace: { "/^'(.)'$/": '-$1', '/^[^-].*/': '`$&`' } },
        names: '--${arg.0} ${_short}',
        placeholder: ['chain.PlaceHolder', { from: 'arg.0', case: 'upper' }],
        switch: ['chain.Bool', 'chain.BoolVar', 'chain.BoolList', 'chain.Counter', 'chain.CounterVar'],
        ...value,
      },
    },
    { ...typed, method: 'Arg', fields: { argument: ['chain.PlaceHolder', 'arg.0'], ...value } },
  ],
)
