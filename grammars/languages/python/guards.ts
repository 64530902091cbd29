import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Condition, Source } from '../../model/index.js'
import { bare, written } from './syntax.js'

/** A block of a compound statement, and what must hold for it to run. */
export interface Branch {
  block: Node | undefined
  guards: Condition[]
}

/** The branches of an `if`, `try` or `match`. */
export function branchesOf(source: Source, statement: Node): Branch[] | undefined {
  if (statement.type === 'if_statement') return ifBranches(source, statement)
  if (statement.type === 'try_statement') return tryBranches(source, statement)
  return statement.type === 'match_statement' ? caseBranches(source, statement) : undefined
}

function ifBranches(source: Source, statement: Node): Branch[] {
  const failed: Condition[] = []
  return [statement, ...statement.childrenForFieldName('alternative')].map((clause) => {
    const node = fieldOf(clause, 'condition')
    if (!node) return { block: fieldOf(clause, 'body'), guards: [...failed] }
    const test = written({ source, node: bare(node) })
    const guards = [...failed, { test, holds: true, text: test }]
    failed.push({ test, holds: false, text: /^[\w.]+$/.test(test) ? `not ${test}` : `not (${test})` })
    return { block: fieldOf(clause, 'consequence'), guards }
  })
}

/** The body of a `try` is the usual case, so its guard has no text. */
function tryBranches(source: Source, statement: Node): Branch[] {
  const test = `try ${statement.startIndex}`
  return partsOf(statement).map((clause) => {
    const parts = partsOf(clause)
    const block = clause.type === 'block' ? clause : parts.at(-1)
    if (clause.type === 'finally_clause') return { block, guards: [] }
    if (!clause.type.startsWith('except')) return { block, guards: [{ test, holds: true }] }
    const caught = parts.slice(0, -1).map((node) => written({ source, node }))
    return { block, guards: [{ test, holds: false, text: ['except', ...caught].join(' ') }] }
  })
}

function caseBranches(source: Source, statement: Node): Branch[] {
  const failed: Condition[] = []
  const subject = statement.childrenForFieldName('subject').map((node) => written({ source, node }))
  return partsOf(fieldOf(statement, 'body')).map((clause) => {
    const pattern = partsOf(clause).slice(0, -1)
    const test = `${subject.join(', ')} matches ${pattern.map((node) => written({ source, node })).join(' ')}`
    const guards = [...failed, { test, holds: true, text: test }]
    failed.push({ test, holds: false })
    return { block: fieldOf(clause, 'consequence'), guards }
  })
}

/** Whether no two of these can hold in one run. */
export const areExclusive = (all: { guards: Condition[] }[]): boolean =>
  all.every((item, index) =>
    all
      .slice(0, index)
      .every(({ guards }) => guards.some((a) => item.guards.some((b) => a.test === b.test && a.holds !== b.holds))),
  )

/** Guards as a row shows them: one condition, in Python's words. */
export function conditionsOf(guards: Condition[]): Condition[] {
  const texts = guards.flatMap(({ text }) => text ?? [])
  const needsBrackets = (text: string) => texts.length > 1 && / (?:or|if) /.test(text) && !/^not \(.*\)$/.test(text)
  const test = texts.map((text) => (needsBrackets(text) ? `(${text})` : text)).join(' and ')
  return test ? [{ test, holds: true }] : []
}
