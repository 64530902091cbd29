import { type Language as Grammar, Query } from 'web-tree-sitter'
import { Fault } from '../../directives/problem.js'
import { suggest } from '../../directives/suggest.js'

/** Throws `invalid-query` for one that does not compile, or that would not do what it says. `what` starts a sentence. */
export function compileQuery(grammar: Grammar, text: string, what: string): Query {
  const query = compile(grammar, text, what)
  // tree-sitter leaves these to its caller, so they would filter nothing.
  const unknown = query.predicates.flat()[0]?.operator ?? /\(#(is(?:-not)?\?)/.exec(text)?.[1]
  if (!unknown && query.captureNames.length > 0) return query
  query.delete()
  if (!unknown) throw new Fault('invalid-query', `${what} captures nothing. Put "@name" after a node.`)
  throw new Fault(
    'invalid-query',
    `${what} has no predicate "#${unknown}". Use #eq?, #match?, #any-of? or their "not-" forms.`,
  )
}

function compile(grammar: Grammar, text: string, what: string): Query {
  try {
    return new Query(grammar, text)
  } catch (error) {
    const { message } = error as Error
    if (/^Bad syntax.*: ''/.test(message))
      throw new Fault('invalid-query', `${what} ends too early. Close each bracket and quote.`)
    const [, kind, name = ''] = /^Bad (node|field) name '(.*)'/.exec(message) ?? []
    const names: (string | null)[] = kind === 'node' ? grammar.types : grammar.fields
    const near = kind
      ? suggest(
          name,
          names.flatMap((word) => word ?? []),
        )
      : ''
    const fix = near.startsWith(' Did') ? near : ' `sourcetable symbols --tree FILE` shows the names of the nodes.'
    throw new Fault('invalid-query', `${what} does not compile: ${message.replace(/\.*$/, '.')}${fix}`)
  }
}
