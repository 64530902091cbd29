// Finds a library's programs in some files. Every command that the files make is a candidate, and those that another
// one holds are dropped.
import type { Source } from '../../../grammars/model/index.js'
import { calleesNamed } from '../../shapes/callees.js'
import { scopeNames } from '../../shapes/entries.js'
import { unparsedWords } from '../../shapes/mentions.js'
import { meaningOf, superclassOf } from '../../shapes/names.js'
import { contains, enclosing, Term } from '../../shapes/terms.js'
import { classesIn } from '../../shapes/types.js'
import { isParameter } from '../../shapes/variables.js'
import { hasWord, spansOf, writtenPath } from '../../shapes/words.js'
import { className, isAbstract, lineageOf } from './classes.js'
import { type Item, subjectWith } from './item.js'
import { fits, isMeantFor, type Part } from './library.js'
import { routesTo } from './routes.js'
import { Follower } from './touches.js'
import { BARE_COMMAND, type Tree } from './tree.js'

/** `loose` are placeholders for the commands of flags that are only declared here. */
export function findPrograms(tree: Tree): { programs: Item[]; loose: Item[] } {
  const { library, reached } = tree
  const files = library.sources.filter((source) => library.parts.some((part) => isMeantFor(part, source)))
  const uses = files.flatMap((source) =>
    library
      .search(source)
      .uses.map(({ term }) => term)
      .sort((a, b) => a.startIndex - b.startIndex),
  )
  const candidates = new Map<Term, Item>()
  for (const term of [...uses, ...(library.hasClasses ? classesNear(tree, files) : [])]) {
    const item = reached.has(term) || term.source.isIgnored(term) ? undefined : candidateAt(tree, term)
    if (item) candidates.set(term, item)
  }
  const globals = library.parts.flatMap((part) => (part.global ? globalsOf(tree, part) : []))
  const programs = [
    ...globals,
    ...[...candidates].flatMap(([term, item]) =>
      reached.has(term) || (item.part === BARE_COMMAND && tree.bases.has(term)) ? [] : item,
    ),
  ]
  const loose = [...parameters(tree), ...strays(tree, uses)]
  for (const source of files) {
    const unparsed = library.search(source).gaps.filter(({ reason }) => reason.endsWith('did not parse'))
    const methods = library.parts.flatMap(({ method }) => method ?? [])
    for (const item of [...programs, ...loose])
      if (item.subject.term.source === source) item.gaps.push(...unparsed, ...unparsedWords(source, methods))
  }
  return { programs, loose }
}

function candidateAt(tree: Tree, term: Term): Item | undefined {
  if (term.as('class')) return isAbstract(term) ? undefined : tree.ofClass(term)
  const part = superclassOf(term) ? undefined : tree.library.partFor(term)
  if (part?.is !== 'command') return undefined
  const on = term.as('call')?.on
  // An annotation on a class is read with its class, and one on a method makes a subcommand of the class's.
  return on ? undefined : tree.made(part, tree.subjectAt(term))
}

/** The classes of the files that mention the library, and of those that may extend one of its commands there. */
function classesNear(tree: Tree, files: Source[]): Term[] {
  const near = new Set(files)
  const bases = tree.library.parts.flatMap(({ base }) => base ?? [])
  const isCommand = (type: Term) => lineageOf(type).foreign.some((base) => fits(calleesNamed(bases), base))
  for (const file of bases.length > 0 ? near : []) {
    const names = classesIn(file).filter(isCommand).map(className)
    for (const other of tree.library.sources) if (names.some((name) => hasWord(other.text, name))) near.add(other)
  }
  return tree.library.sources.filter((source) => near.has(source)).flatMap((source) => classesIn(source))
}

/** The program that a library keeps itself, and each that calling the library makes. */
function globalsOf(tree: Tree, part: Part): Item[] {
  const names = part.global ?? []
  const wanted = calleesNamed(names)
  const mentions = tree.library.sources.flatMap((source) => {
    const words = isMeantFor(part, source) ? names.flatMap((name) => name.split('.').slice(-1)) : []
    const tokens = words.flatMap((word) => [...spansOf(source.text, word)]).map((span) => Term.at(source, span))
    // The word may be the text in `require('yargs')`.
    const found = tokens.flatMap((token) =>
      [token, ...token.ancestors()].slice(0, 4).filter((term) => term.endIndex <= token.endIndex + 2),
    )
    return [...new Set(found)]
      .filter((term) => term.as('name', 'member') && term.role && !enclosing(term, 'import') && fits(wanted, term))
      .sort((a, b) => a.startIndex - b.startIndex)
  })
  const isCalled = (term: Term) => term.role?.as === 'callee'
  const made = mentions.flatMap(
    (term) => (isCalled(term) && term.role && tree.made(part, tree.subjectAt(term.role.holder))) || [],
  )
  // A parameter or a variable of the same name is another thing.
  const isShadowed = (term: Term) => {
    const variable = meaningOf(writtenPath(term), term)?.variable
    return variable !== undefined && (isParameter(variable) || tree.reached.has(variable.name))
  }
  const used = mentions.filter(
    (term) =>
      !isCalled(term) && !isShadowed(term) && (term.role?.as === 'object' || (term.role?.item && term.as('member'))),
  )
  const [first] = used
  if (!first) return made
  const item = tree.add(part, tree.subjectAt(first))
  const follower = new Follower(item, tree.library, tree.reached)
  for (const term of used)
    for (const route of routesTo(
      term,
      enclosing(term, 'class') ?? Term.of(term.source, term.source.root),
      item.subject,
    ))
      follower.from(term, route)
  return [tree.fill(item, follower), ...made]
}

/** Functions that take a command and that no command is seen to be passed to. */
function parameters(tree: Tree): Item[] {
  return tree.library.parts.flatMap((part) => {
    const wanted = part.type && calleesNamed(part.type)
    const files = tree.library.sources.filter((source) => wanted && isMeantFor(part, source))
    const types = files.flatMap((source) => [...(wanted?.find(source) ?? [])].map((span) => Term.at(source, span)))
    return types.flatMap((type) => {
      const callable = enclosing(type, 'function')
      const slot = callable?.as('function')?.parameters.find(({ whole }) => contains(whole, type))
      if (!callable || !slot || tree.reached.has(slot.target)) return []
      const item = tree.add(part, tree.subjectAt(callable))
      item.aliases.push(...scopeNames(type, true).slice(-1))
      const follower = new Follower(item, tree.library, tree.reached)
      follower.bind(slot.target, { ...item.subject, isCallback: true })
      return tree.fill(item, follower)
    })
  })
}

/** Flags that no command holds, by the variable or function that encloses them. */
function strays(tree: Tree, uses: Term[]): Item[] {
  const holders = new Map<string, Item>()
  for (const term of uses) {
    const part = tree.reached.has(term) || term.source.isIgnored(term) ? undefined : tree.library.partFor(term)
    if (!part || part.is === 'command' || term.as('call')?.on) continue
    const name = scopeNames(term, true).at(-1) ?? ''
    const key = `${term.source.path} ${name}`
    const holder = holders.get(key) ?? {
      ...tree.add(BARE_COMMAND, subjectWith(term.parent ?? term, [], new Map())),
      aliases: [name],
    }
    holders.set(key, holder)
    tree.made(part, tree.subjectAt(term), holder)
  }
  return [...holders.values()]
}
