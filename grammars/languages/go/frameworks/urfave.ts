import { library } from '../../../kit/rows/libraries.js'

const flag = (unlabelled: unknown) => ({
  is: 'flag',
  of: 'urfave.cli.*Flag',
  fields: {
    names: '${arg.Name} ${arg.Aliases}',
    // The first word in backticks names the value.
    comment: { from: 'arg.Usage', replace: { '/^([^`]*)`([^`]*)`/': '$1$2' } },
    placeholder: [{ from: 'arg.Usage', match: '/`([^`]+)`/' }, unlabelled],
    switch: { from: 'callee', match: '/Bool/' },
    _slice: { from: 'arg.Value.text', match: '/^cli\\.New\\w+Slice\\(((?:"[^"\\\\]*"|[\\d, ])+)\\)$/' },
    default: [{ from: '_slice', replace: { '/"/': '' } }, 'arg.Value', 'arg.DefaultText'],
    _sources: { from: '${arg.Sources.callee} ${arg.Sources.*}', match: '/^cli\\.EnvVars (.+)/' },
    // `cli.NewValueSourceChain(cli.EnvVar("A"), cli.File("b"))` gives `A`.
    _chained: {
      from: 'arg.Sources.text',
      replace: { '/.*?EnvVars?\\("(\\w+)"\\)|^cli\\..*|(?<=\\)).+/': '$1 ', '/ +$/': '', '/(?<=^[\\w ]+) /': ', ' },
    },
    env: ['_sources', '_chained', 'arg.EnvVars', 'arg.EnvVar'],
    required: 'arg.Required',
    hidden: 'arg.Hidden',
    section: 'arg.Category',
  },
  harmless: `Destination, Action, TakesFile, FilePath, HasBeenSet, HideDefault, Local, Persistent, Config, OnlyOnce,
    Validat*, Base, Count, KeepSpace, DisableDefaultText, Layout, Timezone, Names, String, Get*, Is*`,
})

export const URFAVE = library(
  'urfave/cli',
  ['urfave/cli', 'codegangsta/cli'],
  [
    {
      is: 'command',
      of: 'urfave.cli.{App,NewApp,Command}',
      holds: 'arg.Flags, arg.Commands, arg.Subcommands, arg.Arguments, arg.MutuallyExclusiveFlags',
      fields: {
        name: 'arg.Name',
        comment: ['arg.Usage', 'arg.Description'],
        hidden: 'arg.Hidden',
        section: 'arg.Category',
      },
      ends: 'Run*, To*, Command, Visible*, Names, FullName, HasName',
      harmless: `Aliases, ShortName, Args*, UsageText, HelpName, Version, Author*, Email, Copyright, Compiled, Metadata, ExtraInfo,
      Action, Before, After, ArgValidator, CommandNotFound, On*, *Handler, Default*, Hide*, Custom*, *Complet*, Suggest*, Setup,
      Reader, *Writer, *Writer.*, *Separator, UseShortOptionHandling, Skip*, PrefixMatchCommands, ReadArgsFromStdin,
      StopOnNthArg, Show*Help*`,
    },
    {
      ...flag({
        from: 'callee',
        match: '/(\\w+?)\\d*(?:Slice)?Flag$/',
        case: 'lower',
        map: { stringmap: 'string=string', timestamp: 'time', generic: 'value' },
      }),
      mentions: 'urfave/cli/v3',
    },
    flag({ text: 'value' }),
    {
      is: 'flag',
      of: 'urfave.cli.*Arg{,s}',
      fields: { argument: 'arg.Name', default: 'arg.Value', required: ['arg.Required', 'arg.Min'] },
      harmless: 'UsageText, Destination, Config, Max',
    },
    { is: 'group', of: 'altsrc.New*Flag', holds: 'arg.0', returns: 'other' },
    {
      is: 'group',
      of: 'urfave.cli.MutuallyExclusiveFlags',
      holds: 'arg.Flags',
      fields: { section: 'arg.Category' },
      harmless: 'Required',
    },
  ],
)
