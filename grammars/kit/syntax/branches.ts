import type { Condition, Span } from '../../model/index.js'

export interface Directive extends Span {
  word: string
  test: string
}

/** One arm of an `#if`, from the end of its directive to the start of the next. */
export interface Branch extends Span {
  opener: Directive
  conditions: Condition[]
}

function conditionOf(test: string): Condition {
  const negated = /^!\s*(\w+)$/.exec(test)?.[1]
  return { test: negated ?? test, holds: !negated }
}

/** The branches of each `#if`, innermost first. */
export function groupsOf(directives: Directive[]): Branch[][] {
  const groups: Branch[][] = []
  const open: Branch[][] = []
  for (const opener of directives.filter(({ word }) => /^(?:if|elif|else|endif)$/.test(word))) {
    if (opener.word === 'if') open.push([])
    const group = open.at(-1) ?? []
    const previous = group.at(-1)
    if (previous) previous.endIndex = opener.startIndex
    if (opener.word === 'endif') groups.push(open.pop() ?? [])
    else {
      const failed = group.map((branch) => conditionOf(branch.opener.test)).map((c) => ({ ...c, holds: !c.holds }))
      const conditions = opener.word === 'else' ? failed : [...failed, conditionOf(opener.test)]
      group.push({ opener, conditions, startIndex: opener.endIndex, endIndex: opener.endIndex })
    }
  }
  return groups
}

const isFixed = ({ test }: Condition) => test === 'true' || test === 'false'
export const isDead = ({ conditions }: Branch) => conditions.some(({ test, holds }) => test === String(!holds))

export const branchesIn = (directives: Directive[]): Branch[] =>
  groupsOf(directives)
    .flat()
    .sort((a, b) => a.startIndex - b.startIndex)

/** The conditions that hold at an offset, without constant ones such as `#if true`. */
export const conditionsIn = (branches: Branch[], offset: number): Condition[] =>
  branches
    .filter(({ startIndex, endIndex }) => startIndex <= offset && offset < endIndex)
    .flatMap(({ conditions }) => conditions.filter((condition) => !isFixed(condition)))
