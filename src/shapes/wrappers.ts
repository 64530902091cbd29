// The calls of a function that passes its parameter on, and what they give each parameter.
import { basename, dirname } from 'pathe'
import type { Gap, Slot, Source } from '../../grammars/model/index.js'
import { NONE } from '../../grammars/model/values.js'
import { argumentsOf, positionalOf } from './contents.js'
import { callablesOf, hasDefaultExport, importsIn, meaningOf, stemOf } from './names.js'
import { type Contents, composed, type Given, gapAt, type Operand, type Trace, withBindings } from './operand.js'
import { type Mention, Search } from './search.js'
import { accepts, functionsOf, parameterName } from './signatures.js'
import { contains, enclosing, shapesOf, Term } from './terms.js'
import { ownerOf, SELF } from './variables.js'
import { bareName, lastName, mentionsOf, spansOf } from './words.js'

/** The standard libraries have methods of these names, so the name alone does not say what is called. */
const COMMON =
  /^(?:get|set|add|put|has|read|write|load|fetch|find|lookup|parse|call|run|apply|create|build|new|of|from|value|string|int|bool|contains|append|push|insert|register|on|use|getOrDefault|getProperty|getString|getInt)$/i

/** The name that a function is called by: its own, its class's, or that of the variable or key that holds it. */
export function nameOf(callable: Term): string | undefined {
  const { name, constructs } = callable.as('function') ?? {}
  if (constructs) return ownerOf(callable)
  let outer = callable
  while (outer.role?.holder.as('same')) outer = outer.role.holder
  const { slot, item, holder } = outer.role ?? {}
  return lastName(slot?.target) ?? lastName(name) ?? (holder?.as('map') ? item?.name : undefined)
}

export function callersOf(callable: Term, files: Source[]): { calls: Term[]; gaps: Gap[] } {
  const name = nameOf(callable) ?? ''
  const home = callable.source
  const stem = stemOf(home)
  const sources = files.filter((source) => shapesOf(source).forms === shapesOf(home).forms)
  // Each importer gives a module's default export a name of its own.
  const hasDefault = hasDefaultExport(home)
  const { uses, gaps } = new Search(sources, {
    *find(source) {
      const imported =
        hasDefault && source.text.includes(stem) ? importsIn(source).filter(({ path }) => path.includes(stem)) : []
      for (const word of new Set([name, ...imported.map((found) => found.name)]))
        yield* spansOf(source.text, bareName(word))
    },
    test: (mention) => calls(mention, callable, name, sources),
  })
  return {
    calls: [...uses.map(({ term }) => term), ...delegationsTo(callable)],
    gaps: [...gaps, ...copiesOf(callable, sources)],
  }
}

/** `key.copy(name = "B")` and `key with { Name = "B" }` give a primary constructor's parameter a value without a call. */
function copiesOf(callable: Term, sources: Source[]): Gap[] {
  const { parameters = [] } = callable.as('function') ?? {}
  const names = parameters.filter(({ isMember }) => isMember).map(parameterName)
  const head = enclosing(callable, 'class')?.text.split('(')[0] ?? ''
  if (names.length === 0 || !/\b(?:data|record)\b/.test(head)) return []
  return sources.flatMap((source) =>
    [...source.text.matchAll(/\.copy\(([^)]*)|\bwith\s*\{([^}]*)/g)].flatMap(({ 0: code, index }) => {
      const sets = [...code.matchAll(/(\w+)\s*=(?!=)/g)].map(([, name = '']) => name)
      if (sets.length === 0 || !sets.every((name) => names.includes(name))) return []
      const copy = Term.at(source, { startIndex: index, endIndex: index + code.length })
      return gapAt(copy, `may make another "${nameOf(callable)}"`)
    }),
  )
}

/** The `this(…)` by which another constructor of the class calls this one. */
function delegationsTo(callable: Term): Term[] {
  const type = callable.as('function')?.constructs ? enclosing(callable, 'class') : undefined
  return (type ? mentionsOf(type.source, 'this', type) : []).flatMap(({ role }) => {
    const call = role?.as === 'callee' ? role.holder : undefined
    return call && enclosing(call, 'class') === type && !contains(callable, call) && accepts(callable, call) ? call : []
  })
}

function calls({ term, path, spellings }: Mention, callable: Term, name: string, sources: Source[]): boolean | Gap {
  const found = callablesOf(path, term)?.flatMap(functionsOf)
  const isCall = term.as('call') !== undefined
  if (found?.includes(callable)) return found.length === 1 || !isCall || accepts(callable, term)
  // The call may resolve to only a declaration of it: an abstract method, an interface's method or a prototype.
  const isDeclaredOnly = found?.every((other) => !/[{=]|:\s*\n(?!\s*(?:\.\.\.|pass|raise)\b)|\bend$/.test(other.text))
  if (found?.length && !isDeclaredOnly) return false
  if (!spellings().some((spelling) => spelling.at(-1) === name) || (isCall && !accepts(callable, term))) return false
  const owner = callable.as('function')?.constructs ? undefined : ownerOf(callable)
  const variable = meaningOf(path.slice(0, 1), term)?.variable
  const imported = importsIn(term.source).find((candidate) => candidate.name === path[0] && !candidate.isExport)
  if (path.length === 1 && !imported) return !variable?.slot && (!owner || shapesOf(term.source).bareMembers === true)
  const homes = [owner, stemOf(callable.source), basename(dirname(callable.source.path))]
  if (spellings().some((spelling) => homes.includes(spelling.at(-2) ?? '?'))) return true
  const isSelf = SELF.has(path[0] ?? '') && path.length === 2
  if (isSelf && !enclosing(term, 'class')?.as('class')?.bases.length) return false
  const isMethod = owner !== undefined || callable.role?.item !== undefined
  if (!isCall || (!isMethod && !imported) || isOfLibrary(spellings())) return false
  if (!COMMON.test(name) && !hasTwin(callable, name, sources)) return true
  return (isMethod || path.length === 1) && gapAt(term, `may be a call of the wrapper "${name}"`)
}

/** Whether the receiver is known to be one of the language's own collections. */
const isOfLibrary = (spellings: string[][]) =>
  spellings.some((spelling) =>
    /^(?:\w*(?:Map|List|Set|Dictionary)|dict|list|Properties|environ)$/.test(spelling.at(-2) ?? ''),
  )

/** Whether another function with a body has the same name. */
function hasTwin(callable: Term, name: string, sources: Source[]): boolean {
  return sources.some(
    (source) =>
      source.text.includes(name) &&
      mentionsOf(source, name).some(({ role }) => {
        const other = role?.as === 'name' && role.holder.as('function') ? role.holder : undefined
        return (
          other && ownerOf(other) !== ownerOf(callable) && /[{:=]\s*\S/.test(other.text.slice(other.text.indexOf(')')))
        )
      }),
  )
}

/** What is given, with a function's parameters as one call binds them. */
export function givenIn(callable: Term, call: Term, given: Given): Given {
  const bound = (callable.as('function')?.parameters ?? []).map(
    (slot) => [slot.target, (trace: Trace) => argumentFor(slot, callable, call, trace)] as const,
  )
  return withBindings(given, bound)
}

/** What a call gives a parameter: an argument, the remaining ones, its default, or a null. */
function argumentFor(parameter: Slot<Term>, callable: Term, call: Term, trace: Trace): Operand | undefined {
  const contents = argumentsOf({ term: call }, trace)
  const { parameters = [] } = callable.as('function') ?? {}
  const names = parameters.map(parameterName)
  const position = parameters.indexOf(parameter)
  const { labelled } = shapesOf(call.source)
  const positional = positionalOf(contents).filter(({ name }) => !labelled || name === undefined)
  const rest = (kind: Contents['kind'], parts: Contents['parts'], gives: string): Operand => {
    const holes = contents.holes
      .filter((hole) => hole.gives === gives)
      .map((hole) => ({ ...hole, after: Math.max(0, hole.after - position) }))
    return composed(kind, call, parts, holes)
  }
  if (parameter.rest === 'list') return rest('list', positional.slice(position), 'positional')
  const named = contents.parts.filter(({ name }) => name !== undefined)
  const unclaimed = named.filter(({ name = '' }) => !names.includes(name))
  if (parameter.rest === 'map') return rest('map', unclaimed, 'named')
  const byName = named.find(({ name }) => name === parameterName(parameter))
  if (byName) return byName.value
  const isNamedOnly = parameters.slice(0, position).some((before) => before.rest)
  // Where labels keep their positions, only the parameters without one take the arguments without one.
  const at = labelled ? parameters.filter(({ label }) => label === '_').indexOf(parameter) : position
  const part = isNamedOnly ? undefined : positional[at]
  if (contents.holes.some((hole) => !part || (hole.gives !== 'named' && hole.after <= position))) return undefined
  if (part) return part.value
  // Ruby gathers named arguments into a last parameter.
  if (unclaimed.length > 0 && position === parameters.length - 1) return rest('map', unclaimed, 'named')
  return parameter.value ? { term: parameter.value } : { term: call, value: NONE }
}
