import { library } from '../../../kit/rows/libraries.js'

const described = (positional: unknown) => ({
  comment: ['arg.Description', 'arg.description', positional],
  hidden: ['arg.Hidden', 'arg.IsHidden'],
})

const command = {
  is: 'command',
  setup: 'new',
  holds: `elements, arg.Options, arg.Arguments, arg.Subcommands, chain.Add, chain.AddOption, chain.AddGlobalOption, chain.AddArgument,
    chain.AddCommand, chain.Options.Add, chain.Arguments.Add, chain.Subcommands.Add`,
  ends: 'Parse, Invoke, InvokeAsync',
  harmless: `Action, SetAction, Handler, SetHandler, Aliases, Aliases.*, AddAlias, Validators.*, AddValidator, Directives.*,
    TreatUnmatchedTokensAsErrors, CommandLineBuilder, CommandLineConfiguration, Parser`,
}

// The betas take a default and a description after the name, where version 2 takes aliases.
const value = {
  _type: {
    from: '${code}\n${target.type}',
    match: '/^(?:new [\\w.]*|(?:.*\\n))(?:Option|Argument)<(.+?)>(?:\\(|\\??$)/',
  },
  type: '_type',
  ...described({ from: 'arg.*.lines', match: '/\\n(?![-/]\\S*$)(.+)$/' }),
  _factory: { from: '${arg.1.text}\n${arg.1}', match: '/^\\(\\) ?=>.*\\n(.*)$/' },
  default: [
    'arg.DefaultValueFactory',
    'chain.SetDefaultValue',
    'chain.SetDefaultValueFactory',
    'arg.getDefaultValue',
    '_factory',
  ],
  choices: ['chain.AcceptOnlyFromAmong.*', 'chain.FromAmong.*'],
  _label: ['arg.HelpName', 'arg.ArgumentHelpName'],
}

const harmless = `Arity, Recursive, AllowMultipleArgumentsPerToken, CustomParser, parseArgument, parse, Action, Validators, Validators.*, AddValidator,
  CompletionSources*, CompletionSources.*, AddCompletions, Accept*Only, ExistingOnly, Legal*Only, Get*, HasOption, FindResultFor, Set{Handler,Action}`

export const SYSTEM_COMMANDLINE = library(
  'System.CommandLine',
  ['System.CommandLine'],
  [
    {
      ...command,
      of: 'Command',
      base: 'Command',
      fields: { name: ['arg.Name', 'arg.name', 'arg.0'], ...described('arg.1') },
    },
    { ...command, of: 'RootCommand', base: 'RootCommand', fields: { name: 'arg.Name', ...described('arg.0') } },
    {
      is: 'flag',
      of: 'Option',
      fields: {
        ...value,
        _aliases: { from: 'arg.*.lines', replace: { '/^.*/': '', '/\\n(?![-/]\\S*$).*/m': '' } },
        names:
          '${arg.0} ${arg.name} ${_aliases} ${arg.aliases} ${arg.Aliases} ${chain.AddAlias.*} ${chain.Aliases.Add.*}',
        placeholder: ['_label', { from: 'names', match: '/--([\\w-]+)/' }, { from: 'names', match: '/\\w+/' }],
        switch: { from: 'type', match: '/^bool\\??$/' },
        required: ['arg.Required', 'arg.IsRequired'],
      },
      harmless,
    },
    {
      is: 'flag',
      of: 'Argument',
      fields: {
        ...value,
        argument: ['_label', 'arg.name', 'arg.0'],
        _optional: {
          from: '${arg.Arity.text}\n${type}\n${default}',
          match: '/^.*(?:Zero|\\(0)|^\\n.*(?:[\\]>?]|bool)\\n|\\n.*\\n./',
          replace: { '/[^]+/': 'no' },
        },
        required: ['_optional', { text: 'yes' }],
      },
      harmless,
    },
  ],
)
