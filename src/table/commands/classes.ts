// Commands that are classes: what a class extends, and which class a piece of code names.

import { splitName } from '../../../grammars/kit/names/qualified.js'
import type { Gap } from '../../../grammars/model/index.js'
import { callablesOf } from '../../shapes/names.js'
import { gapAt } from '../../shapes/operand.js'
import { enclosing, Term } from '../../shapes/terms.js'
import { classesIn } from '../../shapes/types.js'
import { memberOf } from '../../shapes/variables.js'
import { lastName, methodName, plainPath, unwrapped, writtenPath } from '../../shapes/words.js'

export const className = (type: Term): string => lastName(type.as('class')?.name) ?? ''

function classAt(path: string[], use: Term): Term | undefined {
  const found = callablesOf(path, use)?.filter((callable) => callable.as('class')) ?? []
  const whole = found.find((type) => !type.as('class')?.part)
  // A type alias declares no flags of its own.
  if (whole?.as('class')?.alias) return undefined
  if (whole || use.source.language.id !== 'swift') return whole
  // A type that is declared in an extension of another is in no enclosing scope.
  const [only, other] = classesIn((found[0] ?? use).source).filter((type) => className(type) === path.at(-1))
  return other ? undefined : only
}

/** The class that a declared type names: `Options` for `List<Options>` and `Options?`. */
export const classOfType = (type: string, use: Term): Term | undefined =>
  classAt(splitName(/([\w.]+)[^\w.]*$/.exec(type)?.[1] ?? ''), use)

/** The class in `Dig.class`, `Dig::class`, `Dig.self` and `new Dig()`. */
export function classNamedBy(term: Term): Term | undefined {
  const written = /^([\w.\\]+?)(?:\.|::)(?:class|self)(?:\.java)?$/.exec(term.text)?.[1]
  const path = written?.split(/[.\\]/).filter(Boolean) ?? (term.as('call') ? writtenPath(term) : plainPath(term))
  return path && classAt(path, term)
}

/** What `use A, B;` brings into a class of PHP. */
function traitsOf(type: Term): Term[] {
  const clauses = type.source.language.id === 'php' ? type.node.descendantsOfType('use_declaration') : []
  const names = clauses.flatMap((clause) => clause.namedChildren.map((name) => Term.of(type.source, name)))
  return names.flatMap((name) => classAt(writtenPath(name), name) ?? [])
}

/** A class, then those of the project that it extends. `foreign` are the bases that are not in the project. */
export function lineageOf(type: Term): { classes: Term[]; foreign: Term[] } {
  const classes = [type]
  const foreign: Term[] = []
  for (const next of classes) {
    classes.push(...traitsOf(next).filter((trait) => !classes.includes(trait)))
    for (const base of next.as('class')?.bases ?? []) {
      const found = classAt(writtenPath(base), base) ?? classAt(writtenPath(base), next.parent ?? base)
      if (!found || found === next) foreign.push(base)
      else if (!classes.includes(found)) classes.push(found)
    }
  }
  return { classes, foreign }
}

/** A superclass that is not read may declare flags. An interface can't. */
export function unreadBase(base: Term): Gap | undefined {
  const type = enclosing(base, 'class')
  const head = type ? base.source.text.slice(type.as('class')?.name?.endIndex, base.startIndex) : ''
  const isSuperclass =
    /\bextends\s+$/.test(head) ||
    (/:\s*$/.test(head) && base.source.language.id === 'csharp' && !/^I[A-Z]/.test(lastName(unwrapped(base)) ?? ''))
  return isSuperclass ? gapAt(base, 'is extended, but is not in the project') : undefined
}

export const isAbstract = (type: Term): boolean =>
  /\b(?:abstract|protocol|interface|trait)\s[\w\s]*$/.test(
    type.source.text.slice(type.startIndex, type.as('class')?.name?.startIndex),
  )

/** A field or method of a class, or of the nearest class that it extends. */
export const memberIn = (classes: Term[], name: string) =>
  classes.flatMap((type) => memberOf(type.source, className(type), name) ?? [])[0]

/** The method of the project that a call on `this` or `parent` runs. */
export function methodIn(classes: Term[], call: Term): Term | undefined {
  const shape = call.as('call')
  const caller = enclosing(call, 'class')
  const from = writtenPath(call)[0] === 'parent' && caller ? classes.indexOf(caller) + 1 : 0
  const found = shape && memberIn(classes.slice(from), methodName(shape))?.holder
  return found?.as('function') ? found : undefined
}
