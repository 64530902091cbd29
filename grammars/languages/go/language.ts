import type { Descriptor, Facts, Member, Source } from '../../model/index.js'
import { arms } from './arms.js'
import { packagePath, readConstants } from './constants.js'
import { readEnums } from './enums.js'
import { partOfPackage, readFlags, readSubcommands } from './frameworks/commands/programs.js'
import { ENVIRONMENT } from './frameworks/environment.js'
import { KINGPIN } from './frameworks/kingpin.js'
import { METRICS } from './frameworks/metrics.js'
import { readSettings } from './frameworks/settings/settings.js'
import { URFAVE } from './frameworks/urfave.js'
import { readFunctions, readImports } from './functions.js'
import { deprecationIn, GODOC } from './markup.js'
import { headerOf } from './names/packages.js'
import { USES } from './names/uses.js'
import { lacksOnlyLastSemicolon } from './nodes.js'
import { SHAPES } from './shapes.js'
import { readFields } from './structs/structs.js'
import { GO, resolve } from './values/dialect.js'

const groupNotes = () => new Map<number, string | undefined>()

/** A `Deprecated:` note above `const (` applies to the whole group. */
function deprecationOf({ source, node, doc, group }: Member): string | undefined {
  if (!source.memo(mentionsDeprecation)) return undefined
  const own = deprecationIn(doc ?? source.commentOn(node))
  if (own !== undefined || !group) return own
  const notes = source.memo(groupNotes)
  if (!notes.has(group.id)) notes.set(group.id, deprecationIn(source.commentOn(group)))
  return notes.get(group.id)
}

const mentionsDeprecation = ({ text }: Source) => text.includes('Deprecated:')

function describe(member: Member): Facts {
  const { constraint } = headerOf(member.source)
  return { deprecated: deprecationOf(member), conditions: constraint ? [{ test: constraint, holds: true }] : undefined }
}

export default {
  title: 'Go',
  aliases: ['golang'],
  extensions: ['go'],
  grammar: 'go',
  isValidDespiteError: lacksOnlyLastSemicolon,
  comments: {
    nodes: ['comment'],
    line: ['//'],
    block: [['/*', '*/']],
    ignore: /^\/\/(?:go:\w|line \S+:\d|export \w+$)/,
    // The markers of Kubernetes' generators and of go-swagger. `+Inf` is a number.
    pragma: /^\s*(?:\+(?!inf(?:inity)?$)[a-z][\w.-]+(?:[:=(].*)?|swagger:\w.*|easyjson:\w+)$/,
    markup: GODOC,
  },
  namespace: packagePath,
  scopes: { type_spec: 'name' },
  locals: ['block'],
  openers: {
    enum_variant: /\bconst\b/,
    constant: /\bconst\b/,
    field: /\bstruct\b/,
    config_key: /\bstruct\b/,
    cli_flag: /\bstruct\b|Command\b|[Ff]lag/,
    subcommand: /\bstruct\b|Command\b/,
    function: /\b(?:func|interface)\b/,
    import: /\bimport\b/,
  },
  // The constants of `type Kind int` may be in another file.
  signs: {
    enum_variant: /\bconst\b|\btype\s*\(|\btype\s+\S+\s+(?!struct\b|interface\b|func\b)[=\p{L}_(/]/u,
    constant: /\bconst\b/,
  },
  frameworks: {
    settings: 'structs with tags such as json, yaml or env',
    commands: 'flag, pflag, cobra, kong, urfave/cli and kingpin',
  },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    config_key: readSettings,
    function: readFunctions,
    import: readImports,
    cli_flag: readFlags,
    subcommand: readSubcommands,
  },
  partOf: (source, query) =>
    query === 'cli_flag' || query === 'subcommand' ? partOfPackage(source, query) : undefined,
  uses: USES,
  arms,
  describe,
  shapes: SHAPES,
  recipes: { cli_flag: [...URFAVE, ...KINGPIN], env_var: ENVIRONMENT, metric: METRICS },
  dialect: GO,
  resolve,
} satisfies Descriptor
