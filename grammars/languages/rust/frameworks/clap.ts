import { commandReaders } from '../../../kit/rows/commands.js'
import { isSame } from '../../../kit/syntax/places.js'
import type { Declaration, Place, Source } from '../../../model/index.js'
import { packageOf } from '../crate/manifest.js'
import { derives } from '../syntax/attributes.js'
import { nameOf } from '../syntax/item.js'
import { isClapType, typeCommand, typesUsedBy } from './clap-command.js'
import { clapOptions, optionText } from './clap-names.js'
import { pathOf, typesIn } from './rows.js'

/** Splits a file's clap types into programs, which no other type in the file uses, and their parts. */
function sortTypes(source: Source): { programs: Place[]; parts: Place[] } {
  const types = typesIn(source).filter(isClapType)
  const used = types.flatMap((type) => typesUsedBy(type).filter((other) => !isSame(other, type)))
  const isUsed = (type: Place) => used.some((other) => isSame(other, type))
  return { programs: types.filter((type) => !isUsed(type)), parts: types.filter(isUsed) }
}

/** A parser without a `name` takes the name of its package. */
function programName(type: Place): string {
  const isParser = derives(type, 'Parser', 'StructOpt', 'Clap')
  const own = isParser ? optionText(type, clapOptions(type), 'name') : undefined
  if (own && own !== 'env!("CARGO_PKG_NAME")') return own
  return (isParser ? type.source.memo(packageOf)?.entries.get('package.name') : undefined) ?? nameOf(type)
}

const PROGRAMS = commandReaders((source) =>
  source.memo(sortTypes).programs.map((type) => typeCommand(type, programName(type))),
)
const PARTS = commandReaders((source) => source.memo(sortTypes).parts.map((type) => typeCommand(type, nameOf(type))))

/** Lists every command. Flattened structs and subcommand enums are listed only when `symbol` names them. */
export const readCommands =
  (query: 'cli_flag' | 'subcommand') =>
  (source: Source): Declaration[] => {
    const commands = PROGRAMS[query]?.(source) ?? []
    const taken = new Set(commands.flatMap(({ aliases = [] }) => aliases.map(String)))
    const parts = (PARTS[query]?.(source) ?? []).filter(
      (part) => part.path.length === 1 && !taken.has(String(pathOf(part))),
    )
    return [...commands, ...parts.map((part) => Object.assign(part, { nested: true }))]
  }
