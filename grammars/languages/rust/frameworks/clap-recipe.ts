import { library } from '../../../kit/rows/libraries.js'

/** `isSwitch` is for a flag that says nothing of its value. `more` are fields that follow the others. */
const argument = (written: Record<string, unknown>, isSwitch: string, more: Record<string, unknown> = {}) => ({
  is: 'flag',
  fields: {
    ...written,
    _short: { from: 'chain.short', replace: { '/^-*/': '-' } },
    _long: { from: 'chain.long', replace: { '/^-*/': '--' } },
    _shorts: {
      from: '${chain.visible_short_alias.*} ${chain.visible_short_aliases}',
      replace: { '/(?:^|,? )(?=\\S)/': ' -' },
    },
    _longs: { from: '${chain.visible_alias.*} ${chain.visible_aliases}', replace: { '/(?:^|,? )(?=\\S)/': ' --' } },
    names: '${_names} ${_short} ${_shorts} ${_long} ${_longs}',
    placeholder: ['chain.value_name', { from: 'chain.value_names', replace: { '/, /': '> <' } }, '_id'],
    argument: ['chain.value_name', '_id'],
    _valued: [
      'chain.takes_value',
      'chain.num_args',
      'chain.number_of_values',
      'chain.value_name',
      'chain.value_names',
      'chain.default_value',
      '_value',
    ],
    _action: { from: 'chain.action', match: '/(\\w+)$/', map: { Set: 'no', Append: 'no' } },
    _switch: ['_action', { from: '_valued', replace: { '/^(?!0$|false$).+/': 'no', '/^(?:0|false)$/': 'yes' } }],
    switch: ['_switch', { text: isSwitch }],
    comment: ['chain.help', 'chain.about', 'chain.long_help', '_help'],
    default: ['chain.default_value', 'chain.default_values', 'chain.default_value_os'],
    _listed: { from: 'chain.value_parser.lines', match: '/^[^`]+$/', replace: { '/\\n/': ', ' } },
    _parsed: {
      from: 'chain.value_parser.0.text',
      match: '/^[\\w:]*PossibleValuesParser::new\\(&?\\[((?:"[^"]*"|[, ])+)\\]\\)$/',
      replace: { '/"/': '' },
    },
    choices: ['_listed', '_parsed', 'chain.possible_values', 'chain.possible_value.*'],
    env: 'chain.env',
    required: ['chain.required', '_required'],
    hidden: ['chain.hide', 'chain.hidden'],
    section: 'chain.help_heading',
    ...more,
  },
  harmless: `clone, index, global, last, raw, alias, aliases, short_alias*, display_order, next_line_help, exclusive, group*, requires*,
    require_*, required_*, conflicts_with*, overrides_with*, default_missing_*, default_value_if*, allow_*, hide_*, hidden_*, ignore_case,
    case_insensitive, multiple*, m{in,ax}_{values,occurrences}, use_*delimiter, value_{delimiter,terminator,hint}, trailing_var_arg,
    validator*, *empty_values, add`,
})

const built = { _id: 'arg.0', _names: { text: '' }, _value: { text: '' }, _help: { text: '' }, _required: { text: '' } }

/** `arg!(-c --config <FILE> "Help.")` */
const macro = (required: string) => ({
  _spec: {
    from: 'code',
    match: '/!\\s*[([{]\\s*(?:[\\w"-]+\\s*:)?(.*?)\\s*(?:"((?:[^"\\\\]|\\\\.)*)")?\\s*,?[)\\]}]$/',
  },
  _names: { from: '_spec', replace: { '/[<[].*|\\.\\.\\.|["\']/': '' } },
  _value: { from: '_spec', match: '/[<[]"?([^>\\]"]+)/' },
  _id: '_value',
  _help: {
    from: 'code',
    match: '/(?<!-)"((?:[^"\\\\]|\\\\.)*)"\\s*,?[)\\]}]$/',
    replace: { '/\\\\n/': ' ', '/\\\\\\s*(.)/': '$1' },
  },
  _required: { from: '_spec', match: required, replace: { '/.+/': 'yes' } },
})

const ARG = 'clap.Arg, clap.builder.Arg'

/** A reason for a doubt, where the first of these fields with content matches. */
const byVersion = (from: string[], match: string) => ({
  from,
  match,
  replace: { '/.+/': "depends on clap's major version, which no Cargo.toml gives" },
})

export const CLAP_BUILDER = library(
  'clap',
  ['clap'],
  [
    {
      is: 'command',
      of: 'clap.{Command,App,command,app_from_crate}, clap.builder.Command, clap.SubCommand.with_name',
      holds: 'chain.arg, chain.args, chain.subcommand, chain.subcommands',
      fields: {
        name: ['chain.name', 'arg.0'],
        comment: ['chain.about', 'chain.long_about'],
        hidden: ['chain.hide', { from: 'chain.setting.*', match: '/::Hidden\\b/' }],
        _usage: ['chain.arg_from_usage', 'chain.args_from_usage'],
        incomplete: {
          from: '_usage',
          match: '/^(.)/',
          replace: { '/./': 'has arguments in a usage string, which is not read' },
        },
      },
      ends: '*get_*, print_*, write_*, render_*, find_*, error, debug_assert, build, gen_completions*',
      harmless: `clone, *version, author, *bin_name, display_*, *alias, *aliases, *_flag, *_help, help*, *_usage, usage, template, color, styles, *term_width,
      *setting, *settings, group, groups, next_*, subcommand_*, arg_required_else_help, args_*, allow_*, disable_*, dont_*, hide_*, infer_*,
      propagate_*, ignore_errors, multicall, no_binary_name, trailing_var_arg, external_subcommand_value_parser, generate, generate_to`,
    },
    // Before clap 4, a flag takes a value only where it says so, and `arg!(--out <FILE>)` is required.
    { ...argument(built, 'yes'), of: ARG, version: '2, 3' },
    { ...argument(built, 'yes'), of: 'clap.Arg.with_name' },
    { ...argument(built, 'no'), of: ARG, version: '4' },
    {
      ...argument(built, 'no', { uncertain_placeholder: byVersion(['_switch', '${_short}${_long}'], '/^-/') }),
      of: ARG,
    },
    { ...argument(macro('/</'), 'yes'), of: 'clap.arg', version: '2, 3' },
    { ...argument(macro('/^\\s*</'), 'yes'), of: 'clap.arg', version: '4' },
    {
      ...argument(macro('/^\\s*</'), 'yes', {
        uncertain_required: byVersion(['chain.required', '_spec'], '/^\\s*-.*</'),
      }),
      of: 'clap.arg',
    },
  ],
)
