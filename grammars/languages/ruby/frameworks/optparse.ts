import { library } from '../../../kit/rows/libraries.js'

/** `on` tells its arguments apart by their look, so each field picks its own out of them all, one on each line. */
const lines = (keep: string, replace: Record<string, string>) => ({
  from: 'arg.*.lines',
  replace: { [`/^(?!${keep}).*\\n?/m`]: '', '/\\n$/': '', ...replace },
})

export const OPTPARSE = library(
  'OptionParser',
  ['OptionParser', 'OptParse'],
  [
    {
      is: 'command',
      of: 'OptionParser, OptParse',
      holds: 'block, chain.tap',
      fields: { name: 'arg.program_name' },
      ends: 'parse, parse!, order, order!, permute, permute!, getopts, help, to_s, to_a, summarize, banner, program_name, version, ver',
      harmless: `release, separator, summary_*, accept, reject, environment, load, require_exact, raise_unknown, default_argv, set_*, terminate,
      puts, print, warn, abort, raise, info, error`,
    },
    {
      is: 'flag',
      method: 'on, on_head, on_tail, define, define_head, define_tail, def_option',
      returns: 'receiver',
      fields: {
        // `-oFILE` gives `-o`, and `--[no-]wet` both spellings. A name that is not computed keeps its backtick.
        names: lines('-|`["\']-', {
          '/^--\\[no-\\]([\\w-]+)/m': '--$1\n--no-$1',
          '/^(--[^\\s=[]+|-[^-]).*/m': '$1',
          '/_/': '-',
        }),
        placeholder: {
          from: 'arg.*.lines',
          match:
            '/^(?:--(?:\\[no-\\])?[^\\s=[]+(?=[ =[])|-[^-\\n]|(?==))[ =[]*([^\\s=[\\]][^\\]\\n]*)(?![^]*^--\\S+[ =]\\S)/m',
        },
        type: { from: 'arg.*.lines', match: '/^`([A-Z][\\w:]*)`$/m' },
        choices: { from: 'arg.*.lines', match: '/^`\\[(.*)\\]`$/m' },
        comment: lines('(?![-=]|`[A-Z/[{]|`%r|`["\']-|(?:REQUIRED|OPTIONAL|NONE)$)', { '/\\s*\\n\\s*/': ' ' }),
      },
    },
  ],
)
