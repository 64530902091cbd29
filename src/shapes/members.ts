// The code behind a row that another query found: a member's initialiser, or the captures of a user's query.

import type { Node } from 'web-tree-sitter'
import { covering } from '../../grammars/kit/shapes/spans.js'
import type { Member, Source } from '../../grammars/model/index.js'
import { composed, type Part, Trace } from './operand.js'
import { subjectOf } from './paths.js'
import type { Subject } from './subject.js'
import { contains, Term } from './terms.js'
import { bareName, spansOf } from './words.js'

const known = () => new Map<Member, Subject | undefined>()

export function subjectOfMember(member: Member): Subject | undefined {
  const kept = member.source.memo(known)
  if (!kept.has(member)) {
    const { shapes } = member.source.language
    // A data file's fragments are made from the top down, and can't be found from a place.
    const value = shapes && !shapes.isData && initialiserOf(member)
    kept.set(member, value ? subjectOf({ term: value }, new Trace()) : undefined)
  }
  return kept.get(member)
}

function initialiserOf({ source, node, span = node, nameAt, name }: Member): Term | undefined {
  const [word] = nameAt === undefined ? spansOf(source.slice(span), bareName(name)) : []
  const startIndex = nameAt ?? span.startIndex + (word?.startIndex ?? 0)
  const at = { startIndex, endIndex: startIndex + 1 }
  const token = Term.at(source, at)
  for (const term of [token, ...token.ancestors()]) {
    const shape = term.as('slots', 'function', 'map', 'list', 'call', 'block', 'class')
    if (shape?.kind === 'slots') return shape.slots.find(({ target }) => contains(target, at))?.value
    if (shape?.kind === 'function') return shape.parameters.find(({ target }) => contains(target, at))?.value
    // A constant of a Java enum is a call, whose callee is not written.
    if (shape?.kind === 'call' && !shape.record && !(shape.callee && contains(term, shape.callee))) return term
    if (shape && 'items' in shape) return covering(shape.items, at, ({ whole }) => whole)?.value
    if (shape) return undefined
  }
  return undefined
}

/** A record with a field for each capture. One that is captured several times is a list. */
export function subjectOfCaptures({ source, node }: Member, captures: { name: string; node: Node }[]): Subject {
  const term = termFor(source, node)
  const parts = [...new Set(captures.map(({ name }) => name))].map((name): Part => {
    const all = captures.filter((capture) => capture.name === name).map((capture) => termFor(source, capture.node))
    const [whole = term] = all
    const items = all.map((item) => ({ whole: item, value: { term: item } }))
    return { whole, name, value: all.length > 1 ? composed('list', whole, items) : { term: whole } }
  })
  return { term, given: new Map(), via: [], operand: composed('map', term, parts) }
}

/** Where the language reads this code from tokens, the fragment with the node's extent. */
function termFor(source: Source, node: Node): Term {
  const found = Term.at(source, node)
  return found.isFragment && contains(node, found) ? found : Term.of(source, node)
}
