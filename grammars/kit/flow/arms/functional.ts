import type { Node } from 'web-tree-sitter'
import type { Declaration, Descriptor, Source } from '../../../model/index.js'
import { asWritten } from '../../../model/values.js'
import { endsWith } from '../../names/qualified.js'
import { codeOf, valueIn } from '../../syntax/functional.js'
import { type Case, nodeOf, UNKNOWN } from '../steps.js'
import { armsBy } from './arms.js'
import type { Routine } from './rules.js'

export interface Pattern {
  /** The constructor, with any qualifier; `ANY` for a variable or wildcard; nothing where it can't be read. */
  head?: string
  /** Whether it matches whatever the constructor holds. */
  total: boolean
  text: string
}

export interface Clause {
  /** Alternatives. */
  patterns: Pattern[]
  /** Left out where there is a guard. */
  result?: Node
}

/** A function whose whole body is one choice on its argument. */
export interface Choice {
  node: Node
  clauses: Clause[]
  /** The declared type of its results. */
  type?: string
  /** The code that binds names besides the patterns: its parameters, a `where`. */
  binds?: string
}

export const ANY = '_'
const VARIABLE = /(?<![\w'.])[a-z_][\w']*/g

/** Reads `Hot`, `(M.Hot _ x)`, `Hot(..)`, `Hot {a}` and `_`. A payload of more than variables is not `total`. */
export function readPattern(written: string): Pattern {
  const text = written.replace(/^\((.*)\)$/, '$1').trim()
  if (/^[a-z_][\w']*$/.test(text)) return { head: ANY, total: true, text }
  const [, head, rest = ''] = /^(`\w+|(?:\w+\.)*[A-Z][\w']*)(?![\w'.])(.*)$/.exec(text) ?? []
  const total = !/\b(?:true|false)\b/.test(rest) && /^[\s(){},;=.]*$/.test(rest.replace(VARIABLE, ''))
  // `Hot :| rest` and `Cold, _` only start like a pattern for the constructor.
  return { head: /^\s*[:,]/.test(rest) ? undefined : head?.replace('`', ''), total, text }
}

/**
 * The `arms` of a language whose functions are choices. Every constructor in a choice must be the type's, unless the
 * language is untyped: two types may share some names.
 */
export const choiceArms = (
  choicesNamed: (source: Source, name: string, declaration: Declaration) => Choice[],
  isUntyped: (declaration: Declaration) => boolean = () => false,
): NonNullable<Descriptor['arms']> => {
  function ownName(head: string, declaration: Declaration): string | undefined {
    const path = isUntyped(declaration) ? [head] : head.split('.')
    const name = path.pop()
    const isOurs = declaration.members.some((member) => member.name === name)
    return isOurs && endsWith(declaration.source.scopeOf(declaration.node), path) ? name : undefined
  }
  return armsBy({
    mappings(source, name, declaration) {
      const isOurs = (head: string) => ownName(head, declaration) !== undefined
      const fitting = choicesNamed(source, name, declaration).filter(({ clauses }) => {
        const heads = clauses.flatMap(({ patterns }) =>
          patterns.flatMap(({ head }) => (head && head !== ANY ? head : [])),
        )
        return heads.some(isOurs) && (isUntyped(declaration) || heads.every(isOurs))
      })
      const scope = declaration.source.scopeOf(declaration.node).join()
      const beside = fitting.filter(({ node }) => source.scopeOf(node).join() === scope)
      return (beside.length > 0 ? beside : fitting).map((choice) => routineOf(source, choice))
    },
    membersNamed: (_, { text }, declaration) => [ownName(text, declaration) ?? ''],
  })
}

function routineOf(source: Source, { node, clauses, type, binds = '' }: Choice): Routine {
  const bound = new Map<number, string>()
  const cases = clauses.flatMap(({ patterns, result }) => {
    if (result) bound.set(result.id, [binds, ...patterns.map(({ text }) => text)].join(' '))
    return patterns.map(({ head, total }): Case => {
      // The text is left out, so that it is not taken for a look-up of its own.
      const steps = [head && total && result ? { kind: 'return' as const, value: { text: '', node: result } } : UNKNOWN]
      return { labels: head === undefined || head === ANY ? 'any' : [{ text: head, node }], steps }
    })
  })
  return {
    source,
    node,
    subjects: [ANY],
    steps: [{ kind: 'switch', subject: { text: ANY, node }, cases }],
    evaluate: (code) => resultOf(source, nodeOf(code), bound.get(nodeOf(code).id) ?? '', type),
  }
}

/** In `Hot limit -> limit` the name is the payload, though a constant may have it too. */
function resultOf(source: Source, result: Node, bound: string, type?: string) {
  const code = codeOf(source, result)
  const locals = new Set(bound.match(VARIABLE))
  const used = code.replace(/"(?:[^"\\]|\\.)*"/g, '').match(VARIABLE) ?? []
  return used.some((name) => locals.has(name)) ? asWritten(code) : valueIn(source, result, type)
}
