import { dirname } from 'pathe'
import { idOf, type Made } from '../../../../kit/flow/trace/abstract-values.js'
import { Fields, hasRows } from '../../../../kit/flow/trace/rows.js'
import { Tracer } from '../../../../kit/flow/trace/tracer.js'
import { mentionsOf } from '../../../../kit/names/mentions.js'
import { type Command, commandReaders } from '../../../../kit/rows/commands.js'
import { fieldOf } from '../../../../kit/syntax/nodes.js'
import type { Declaration, Place, Source } from '../../../../model/index.js'
import { definitionsOf } from '../../names/definitions.js'
import { importedFiles, importersOf, importsOf } from '../../names/imports.js'
import { headerOf, openWhere, packageOf, packageWhere, siblingsOf } from '../../names/packages.js'
import { tracedGo } from '../../trace/language.js'
import { KONG_TAG, kongPrograms } from '../kong/programs.js'
import { setOf } from './cobra.js'
import { isSet } from './flags.js'
import { GoCommands, WIRES } from './framework.js'
import { lastName, Rows } from './rows.js'

const MAIN = /^func main\(/m

const functionsNamed = (source: Source, name: string) =>
  definitionsOf(source).filter((definition) => definition.kind === 'func' && definition.name === name)

/** What a package does before `main`: its variables, its `init` functions, and those of what it imports for effect. */
function initialise(source: Source, tracer: Tracer): void {
  if (tracer.entered.has(dirname(source.path))) return
  tracer.entered.add(dirname(source.path))
  const isAnotherProgram = (file: Source) => file !== source && MAIN.test(source.text) && MAIN.test(file.text)
  const files = packageWhere(source, (text) => WIRES.test(text) || /^func init\(/m.test(text))
    .filter((file) => !isAnotherProgram(file))
    .sort((a, b) => (a.path < b.path ? -1 : 1))
  for (const file of files) {
    for (const { path } of importsOf(file).filter(({ alias }) => alias === '_'))
      for (const first of openWhere(file, importedFiles(file, path).slice(0, 1), Boolean)) initialise(first, tracer)
    for (const { kind, value, nameAt } of definitionsOf(file)) {
      const name = kind === 'var' && WIRES.test(value?.text ?? '') && file.root.descendantForIndex(nameAt)
      if (name) tracer.atTopOf(file, () => tracer.evaluate(name))
    }
  }
  for (const init of files.flatMap((file) => functionsNamed(file, 'init'))) tracer.enterUncalled(init)
}

/** Follows a package from its start, then each function that was not reached, callers before what they call. */
function trace(source: Source, files: Source[], framework: GoCommands): Tracer {
  const tracer = new Tracer(tracedGo(initialise), framework, source)
  initialise(source, tracer)
  // Other packages can add themselves to a command that is kept in a variable.
  const hasCommand = tracer.made.some(({ role }) => role === 'command')
  const importers = hasCommand
    ? openWhere(source, importersOf(source), (text) => /^func (?:init|main)\(/m.test(text))
    : []
  for (const file of importers) initialise(file, tracer)
  for (const file of [...files, ...importers.filter(({ text }) => WIRES.test(text))])
    for (const main of functionsNamed(file, 'main')) tracer.enterUncalled(main)
  const functions = files.flatMap((file) =>
    file.root.namedChildren
      .filter((node) => /^(?:function|method)_declaration$/.test(node.type) && WIRES.test(node.text))
      .map((node) => ({ source: file, node, name: fieldOf(node, 'name')?.text ?? '' })),
  )
  const callsIn = ({ node }: Place) => fieldOf(node, 'body')?.text.match(/\w+(?=\()/g) ?? []
  const called = new Set(functions.flatMap((one) => callsIn(one).filter((name) => name !== one.name)))
  // In a program, a function that nothing names is never run.
  const isProgram = files.some(({ text }) => MAIN.test(text))
  const isDead = ({ source: file, node, name }: (typeof functions)[number]) =>
    isProgram &&
    node.type === 'function_declaration' &&
    mentionsOf(file, name).length < 2 &&
    siblingsOf(file, name).length === 0
  for (const one of [...functions.filter(({ name }) => !called.has(name)), ...functions])
    if (!tracer.hasEntered(one) && !isDead(one)) tracer.enterUncalled(one)
  return tracer
}

/** One that is `embedded` is a part of another, and is listed only when `symbol` names it. */
function programsOfPackage(source: Source): { command: Command; embedded?: boolean }[] {
  const isOther = (text: string) => MAIN.test(text) && MAIN.test(source.text)
  const files = packageWhere(
    source,
    (text) => !isOther(text) && (WIRES.test(text) || MAIN.test(text) || KONG_TAG.test(text) || text.includes('kong.')),
  )
  const framework = new GoCommands()
  const tracer = trace(source, files, framework)
  const rows = new Rows(tracer, framework)
  const commands = tracer.made.filter(({ role }) => role === 'command')
  const hasUse = (command: Made) => new Fields(command).isSet('Use')
  const adopted = new Set(commands.flatMap(({ parent, at }) => (parent ? idOf(at) : [])))
  const notOwn = new Set([...framework.straySets, commands.some(hasUse) && framework.commandLines.get('pflag')])
  const owned = new Set(commands.flatMap((command) => [setOf(command, 'local'), setOf(command, 'persistent')]))
  const wired = tracer.made.flatMap((made) => {
    if (made.role === 'command') {
      // A second copy of a subcommand, made for its texts, is not a program.
      const isUsed = hasUse(made) || [made, setOf(made, 'local'), setOf(made, 'persistent')].some(hasRows)
      return isUsed && !adopted.has(idOf(made.at)) ? { command: rows.ofCommand(made) } : []
    }
    if (!isSet(made) || !hasRows(made) || notOwn.has(made) || owned.has(made)) return []
    const command = rows.ofSet(made)
    // Its own name is often that of the program, so it is known by its function or variable.
    const name = lastName(made)
    if (!made.parent) return { command }
    return name ? { command: { ...command, member: { ...command.member, name, key: name } }, embedded: true } : []
  })
  return [...wired, ...kongPrograms(files)]
}

/** The files of a package share one reading, so that a glob over them lists each flag once. */
function homeOf(source: Source): Source {
  const { key, all } = packageOf(source)
  const first = source.shared(`go commands ${key}`, () => {
    const isShared = all.filter(({ text }) => MAIN.test(text)).length < 2
    const paths = all.flatMap(({ constraint, path }) => (isShared && constraint === '' ? path : []))
    return { path: paths.sort()[0], paths: new Set(all.map(({ path }) => path)) }
  })
  const isInBuild = first.paths.has(source.path) || headerOf(source).constraint === ''
  return (first.path && isInBuild && source.open(first.path)) || source
}

const READERS = commandReaders((source) => source.memo(programsOfPackage).map(({ command }) => command))

function readerOf(query: 'cli_flag' | 'subcommand') {
  /** All of a package's declarations, and those that each file has a part in. */
  function index(home: Source) {
    const embedded = new Set(
      home.memo(programsOfPackage).flatMap(({ command, embedded }) => (embedded ? command.member.name : [])),
    )
    const all = READERS[query](home)
    const listed = all.filter(({ path }) => !embedded.has(path[0] ?? ''))
    const byFile = new Map<Source, Declaration[]>()
    for (const declaration of listed)
      for (const file of new Set([declaration.source, ...declaration.members.map(({ source }) => source)]))
        if (!byFile.get(file)?.push(declaration)) byFile.set(file, [declaration])
    return { all, listed, byFile }
  }
  function partOf(source: Source) {
    if (source.path.endsWith('_test.go')) return { whole: [], own: [] }
    const { all, listed, byFile } = homeOf(source).memo(index)
    return { whole: all, own: MAIN.test(source.text) ? listed : (byFile.get(source) ?? []) }
  }
  /** `symbol` may name any command of the package. Without it, a file gives those that it has a part in. */
  function read(source: Source): Declaration[] {
    const { whole, own } = partOf(source)
    const isOwn = new Set(own)
    // The getters are copied, so that the rows of a command that is not asked for are never made.
    const nested = (one: Declaration) =>
      Object.defineProperties({ nested: true }, Object.getOwnPropertyDescriptors(one))
    return whole.map((one) => (isOwn.has(one) ? one : (nested(one) as Declaration)))
  }
  return { partOf, read }
}

const QUERIES = { cli_flag: readerOf('cli_flag'), subcommand: readerOf('subcommand') }

export const readFlags = QUERIES.cli_flag.read
export const readSubcommands = QUERIES.subcommand.read
export const partOfPackage = (source: Source, query: keyof typeof QUERIES) => QUERIES[query].partOf(source)
