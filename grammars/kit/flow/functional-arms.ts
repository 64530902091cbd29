import type { Node } from 'web-tree-sitter'
import type { Arm, Declaration, Source } from '../../model/index.js'
import { asWritten } from '../../model/values.js'
import { endsWith } from '../names/qualified.js'
import { codeOf, valueIn } from '../syntax/functional.js'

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
 * The arms of the one choice that is about this type. Every constructor in it must be the type's, unless the language
 * is `untyped`: two types may share some names.
 */
export function armsOf(choices: Choice[], declaration: Declaration, untyped = false): Arm[] | undefined {
  const { source, members } = declaration
  const names = new Set(members.map(({ name }) => name))
  const scope = source.scopeOf(declaration.node)
  const ownName = (head: string) => {
    const path = untyped ? [head] : head.split('.')
    const name = path.pop() ?? ''
    return names.has(name) && endsWith(scope, path) ? name : undefined
  }
  const fitting = choices.filter(({ clauses }) => {
    const heads = clauses.flatMap(({ patterns }) => patterns.flatMap(({ head }) => (head && head !== ANY ? head : [])))
    return heads.some(ownName) && (untyped || heads.every(ownName))
  })
  const beside = fitting.filter(({ node }) => source.scopeOf(node).join() === scope.join())
  const [choice, rival] = beside.length > 0 ? beside : fitting
  if (!choice || rival) return undefined
  return choice.clauses.flatMap(({ patterns, result }) =>
    patterns.map(({ head, total, text }): Arm => {
      const covers = head === undefined || head === ANY ? 'rest' : [ownName(head) ?? '']
      const bound = `${text} ${choice.binds ?? ''}`
      return {
        covers,
        result: head && total && result ? () => resultOf(source, result, bound, choice.type) : undefined,
      }
    }),
  )
}

/** In `Hot limit -> limit` the name is the payload, though a constant may have it too. */
function resultOf(source: Source, result: Node, bound: string, type?: string) {
  const code = codeOf(source, result)
  const locals = new Set(bound.match(VARIABLE))
  const used = code.replace(/"(?:[^"\\]|\\.)*"/g, '').match(VARIABLE) ?? []
  return used.some((name) => locals.has(name)) ? asWritten(code) : valueIn(source, result, type)
}
