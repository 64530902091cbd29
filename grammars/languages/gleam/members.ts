import type { Node } from 'web-tree-sitter'
import { type Choice, choiceArms, readPattern } from '../../kit/flow/arms/functional.js'
import { sumTypes, underTheirTypes } from '../../kit/rows/sums.js'
import { codeOf, initialisedBy, refine, visibilityOf } from '../../kit/syntax/functional.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Attribute, Declaration, Facts, Member, Source } from '../../model/index.js'

const has = (node: Node, type: string) => node.namedChildren.some((child) => child.type === type)
const visibility = (node: Node) => visibilityOf(has(node, 'visibility_modifier') && !has(node, 'opacity_modifier'))
const listIn = (source: Source, node: Node, name: string) => codeOf(source, fieldOf(node, name)).slice(1, -1)

export const readVariants = (source: Source): Declaration[] =>
  sumTypes(source, ({ node, nameAt }, type) => ({
    signature: codeOf(source, node, { startIndex: nameAt }),
    parameters: listIn(source, node, 'arguments'),
    visibility: visibility(type.node),
  }))

/** A constructor without labels is not a record. In one that has some, an unlabelled field is named by its position. */
export function readFields(source: Source): Declaration[] {
  const isLabelled = ({ captures }: Member) => captures?.name !== undefined
  const records = source.captured('field').filter(({ members }) => members.some(isLabelled))
  const named = refine(records, (member, { members }) => ({
    name: isLabelled(member) ? member.name : String(members.indexOf(member)),
    type: codeOf(source, member.captures?.type),
  }))
  return underTheirTypes(source, named)
}

export const readConstants = (source: Source): Declaration[] =>
  refine(source.captured('constant'), ({ node, captures }) => ({
    ...initialisedBy(source, captures?.value),
    visibility: visibility(node),
  }))

export const readFunctions = (source: Source): Declaration[] =>
  refine(source.captured('function'), ({ node }) => ({
    signature: codeOf(source, node, { endIndex: fieldOf(node, 'body')?.startIndex }),
    parameters: listIn(source, node, 'parameters'),
    type: codeOf(source, fieldOf(node, 'return_type')),
    visibility: visibility(node),
  }))

export function describe(_member: Member, attributes: Attribute[]): Facts {
  const target = attributes.find(({ name }) => name === 'target')?.args[0]?.text
  return {
    hidden: attributes.some(({ name }) => name === 'internal') || undefined,
    conditions: target ? [{ test: target, holds: true }] : undefined,
  }
}

function choiceIn({ source, node, parameters }: Member): Choice[] {
  const [body, more] = partsOf(fieldOf(node, 'body'))
  const subjects = partsOf(fieldOf(body, 'subjects'))
  const names = partsOf(fieldOf(node, 'parameters')).map((parameter) => fieldOf(parameter, 'name')?.text)
  if (body?.type !== 'case' || more || subjects.length !== 1 || !names.includes(subjects[0]?.text)) return []
  const clauses = partsOf(fieldOf(body, 'clauses')).map((clause) => ({
    patterns: partsOf(fieldOf(clause, 'patterns')).map((pattern) =>
      readPattern(codeOf(source, pattern).replace(/(?<=[a-z\d_]):/g, '=')),
    ),
    result: fieldOf(clause, 'guard') ? undefined : fieldOf(clause, 'value'),
  }))
  return [{ node, clauses, binds: parameters }]
}

export const arms = choiceArms((source, name) => {
  const functions = source.declarations('function').flatMap(({ members }) => members)
  return functions.filter((member) => member.name === name).flatMap(choiceIn)
})
