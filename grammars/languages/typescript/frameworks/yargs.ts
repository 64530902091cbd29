import { library } from '../../../kit/rows/libraries.js'

const command = {
  is: 'command',
  ends: 'parse, parseSync, parseAsync, getHelp, getCompletion, terminalWidth, then, catch',
  harmless: `scriptName, env, help, version, strict*, demandCommand, recommendCommands, epilog*, example, wrap, fail, check, middleware,
    completion, config, conflicts, implies, coerce, normalize, global, group, nargs, requiresArg, skipValidation, exitProcess, show*,
    locale, detectLocale, update*, parserConfiguration, usageConfiguration, pkgConf, addHelpOpt, onFinishCommand, hideBin`,
}
const unread = {
  from: 'chain.commandDir.0.text',
  replace: { '/.+/': 'loads commands with commandDir, which is not read' },
}
/** `serve <port> [hosts..]` has two positionals. */
const usages = (from: unknown) => ({ from, replace: { '/(?:^|\\s)[^<[\\s]\\S*|\\|[\\w-]+|,/': '' } })

const described = {
  comment: { from: ['arg.1.describe', 'arg.1.description', 'arg.1.desc'], map: { false: '' } },
  default: ['arg.1.default', 'arg.1.defaultDescription'],
  choices: 'arg.1.choices',
  type: 'arg.1.type',
  deprecated: ['arg.1.deprecated', 'arg.1.deprecate'],
}

const keyed = { is: 'flag', keyed: true, returns: 'receiver' }
const option = {
  ...keyed,
  fields: {
    ...described,
    names: '${arg.0} ${arg.1.alias}',
    _kind: {
      from: '${arg.1.boolean}${arg.1.count} ${arg.1.string} ${arg.1.number} ${arg.1.array}',
      replace: { '/^true.*/': 'boolean', '/^ true.*/': 'string', '/^  true.*/': 'number', '/^   true/': 'array' },
    },
    _valued: {
      from: ['arg.1.requiresArg', 'arg.1.nargs', 'arg.1.choices', 'arg.1.default.text'],
      match: '/^(?!false$|0$|true$)./',
      replace: { '/./': 'value' },
    },
    placeholder: { from: ['type', '_kind', '_valued'], map: { boolean: '', count: '' } },
    required: ['arg.1.demandOption', 'arg.1.demand', 'arg.1.required', 'arg.1.require'],
    hidden: 'arg.1.hidden',
    section: 'arg.1.group',
    env: {
      from: '${command.chain.env}:${arg.0}',
      match: '/^[^:].*/',
      replace: { '/^yes:/': '', '/:/': '_' },
      case: 'screaming',
    },
  },
  harmless: 'coerce, config*, conflicts, implies, global, normalize, skipValidation',
}

/** A method that says one thing about an option, such as `.default("port", 80)`. */
const says = (method: string, fields: Record<string, unknown>) => ({
  ...keyed,
  method,
  fields: { names: 'arg.0', ...fields },
})

export const YARGS = library(
  'yargs',
  ['yargs'],
  [
    {
      ...command,
      global: 'yargs, Yargs',
      type: 'Argv, yargs',
      fields: { name: 'chain.scriptName', incomplete: unread },
    },
    {
      ...command,
      method: 'command, commands',
      returns: 'receiver',
      holds: 'arg.2, arg.0.builder',
      fields: {
        _spec: ['arg.0.command', 'arg.0'],
        name: '_spec',
        usages: usages('_spec'),
        inline: { from: '_spec', match: '/^(?:\\$0|\\*)/' },
        _about: ['arg.1', 'arg.0.describe', 'arg.0.description', 'arg.0.desc'],
        comment: { from: '_about', map: { false: '' } },
        hidden: { from: '_about', match: '/^false$/', map: { false: 'yes' } },
        deprecated: ['arg.5', 'arg.0.deprecated'],
        incomplete: unread,
      },
    },
    // With a description, a usage line declares the default command.
    {
      ...command,
      method: 'usage',
      returns: 'receiver',
      holds: 'arg.2',
      fields: { inline: { text: 'yes' }, usages: usages({ from: '${arg.0}\n${arg.1}', match: '/^(.*)\\n./' }) },
    },
    { ...option, method: 'option, options', entries: true },
    {
      ...keyed,
      method: 'positional',
      fields: { ...described, argument: 'arg.0' },
      harmless: `${option.harmless}, alias, array, demand*, require*, string`,
    },
    says('alias', { names: '${arg.0} ${arg.1}', skip: { from: 'names', match: '/(?:^| )(?:help|version)(?:,| |$)/' } }),
    says('describe', { comment: 'arg.1' }),
    says('default, defaults', { default: 'arg.1' }),
    says('choices', { choices: 'arg.1' }),
    says('demandOption, demand, require, required', {
      required: { text: 'yes' },
      skip: { from: 'arg.0', match: '/^\\d+$/', map: { 0: 'yes' } },
    }),
    says('hide', { hidden: { text: 'yes' } }),
    says('deprecateOption', { deprecated: ['arg.1', { text: 'yes' }] }),
    says('boolean, count', {}),
    ...['string', 'number', 'array'].map((type) => says(type, { placeholder: { text: type } })),
  ],
)
