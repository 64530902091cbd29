import { commandReaders } from '../../kit/rows/commands.js'
import type { Descriptor, Source } from '../../model/index.js'
import { readArms } from './arms.js'
import { readConstants } from './constants.js'
import { PYTHON } from './dialect.js'
import { readEnums } from './enums/declarations.js'
import { readFields } from './fields.js'
import { argparsePrograms } from './frameworks/argparse/programs.js'
import { clickPrograms } from './frameworks/click.js'
import { ENVIRONMENT } from './frameworks/environment.js'
import { METRICS } from './frameworks/metrics.js'
import { readSettings } from './frameworks/settings.js'
import { typerPrograms } from './frameworks/typer.js'
import { indentationFlaws, repair } from './layout.js'
import { SPHINX } from './markup.js'
import { readFunctions, readImports } from './outline.js'
import { resolve } from './resolve.js'
import { SHAPES } from './shapes.js'
import { docstringInside } from './texts.js'
import { USES } from './uses.js'

const COMMAND_LINE = /add_|parser|@|\b(?:option|argument|typer)\b/i

const findPrograms = (source: Source) =>
  [argparsePrograms, clickPrograms, typerPrograms].flatMap((find) => find(source))

export default {
  title: 'Python',
  aliases: ['python3'],
  extensions: ['py', 'pyi', 'pyw'],
  shebangs: ['python', 'python3', 'pypy', 'pypy3'],
  grammar: 'python',
  indented: true,
  repair,
  flaws: indentationFlaws,
  comments: {
    nodes: ['comment'],
    line: ['#'],
    doc: /^#:/,
    heading: /^# ?(?:region\b(.*)|endregion\b.*)$/,
    docstring: docstringInside,
    markup: SPHINX,
  },
  scopes: { class_definition: 'name' },
  locals: ['function_definition', 'lambda'],
  openers: {
    enum_variant: /\bclass\b|\bLiteral\b|(?:Enum|Flag|Choices)\(/,
    constant: /\b[A-Z][A-Z\d_]*\s*[:=,]|\bFinal\b/,
    field: /\bclass\b|^\s+\w+\s*[:=]/m,
    config_key: /\bclass\b/,
    function: /\bdef\b/,
    import: /\bimport\b/,
    cli_flag: COMMAND_LINE,
    subcommand: COMMAND_LINE,
  },
  // Any base may be an enum from another file, and any call that starts with a string may create an enum: `Tide =
  // Base("Tide", …)`.
  signs: {
    enum_variant:
      /\bclass\s+[^\s(:]+\s*\((?!(?:object|Exception)?\))|Enum|Flag|Choices|Literal|^\S.*=\s*[\w.]+\(\s*(?:value\s*=\s*)?["']/m,
  },
  frameworks: { settings: 'dataclasses and pydantic models', commands: 'argparse, click and typer' },
  readers: {
    enum_variant: readEnums,
    constant: readConstants,
    field: readFields,
    config_key: readSettings,
    function: readFunctions,
    import: readImports,
    ...commandReaders(findPrograms),
  },
  uses: USES,
  arms: readArms,
  shapes: SHAPES,
  recipes: { env_var: ENVIRONMENT, metric: METRICS },
  dialect: PYTHON,
  resolve,
} satisfies Descriptor
