// The named types of a file.
import type { Source } from '../../grammars/model/index.js'
import { shapesOf, Term } from './terms.js'
import { knownCall, mentionsOf, plainPath } from './words.js'

export function classesIn(source: Source, withParts = false): Term[] {
  const { classes = [] } = shapesOf(source)
  const nodes = classes.length > 0 ? source.root.descendantsOfType(classes) : []
  const found = [
    ...nodes.map((node) => Term.of(source, node)),
    ...Term.of(source, source.root).fragmentsOfKind('class'),
  ]
  return found.filter((term) => term.as('class') && (withParts || !term.as('class')?.part))
}

/** In source order. A type that is a value, as in `Fault = Class.new(Error)`, has the name of its variable. */
export function namedTypesIn(source: Source): { term: Term; name: Term; bases: Term[] }[] {
  const makers = new Set(shapesOf(source).calls?.type?.map((name) => name.replace(/.*\./, '')))
  const made = [...makers]
    .flatMap((word) => mentionsOf(source, word))
    .flatMap(({ role }) => (role?.as === 'callee' && knownCall(role.holder, 'type') ? role.holder : []))
  const named = [...classesIn(source), ...made].flatMap((term) => {
    const shape = term.as('class')
    const bases = shape?.bases ?? term.as('call')?.items.flatMap(({ value }) => (plainPath(value) ? value : [])) ?? []
    if (shape?.name) return { term, name: shape.name, bases }
    const { slot, holder } = term.role ?? {}
    return slot && holder ? { term: holder, name: slot.target, bases } : []
  })
  return named.sort((a, b) => a.term.startIndex - b.term.startIndex)
}
