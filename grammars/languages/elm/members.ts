import type { Node } from 'web-tree-sitter'
import { choiceArms, readPattern } from '../../kit/flow/arms/functional.js'
import { sumTypes, underTheirTypes } from '../../kit/rows/sums.js'
import { codeOf, initialisedBy, refine, visibilityOf } from '../../kit/syntax/functional.js'
import { fieldOf, isCode, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../model/index.js'

const exposedIn = (source: Source) =>
  new Set(
    partsOf(fieldOf(fieldOf(source.root, 'moduleDeclaration'), 'exposing')).map(({ text }) => text.replace(/\s/g, '')),
  )

function visibility(source: Source, name: string): string {
  const exposed = source.memo(exposedIn)
  return visibilityOf(exposed.size === 0 || exposed.has('..') || exposed.has(name))
}

/** The grammar counts the comments that follow a constructor or field as part of it. */
function ownSpan(node: Node) {
  let last = node
  for (let inner: Node | undefined = node; inner; inner = inner.children.findLast(isCode)) last = inner
  return { startIndex: node.startIndex, endIndex: last.endIndex }
}

export const readVariants = (source: Source): Declaration[] =>
  sumTypes(source, ({ node }, type) => ({ span: ownSpan(node), visibility: visibility(source, `${type.name}(..)`) }))

export function readFields(source: Source): Declaration[] {
  // `type alias Step = { at : Int } -> Int` is a function's type.
  const isRecord = ({ node }: Declaration) => partsOf(fieldOf(node, 'typeExpression')).length < 2
  const records = refine(source.captured('field').filter(isRecord), ({ node, captures }) => ({
    span: ownSpan(node),
    type: codeOf(source, captures?.type),
  }))
  return underTheirTypes(source, records)
}

const annotationsIn = ({ root }: Source) =>
  new Map(
    root.namedChildren
      .filter(({ type }) => type.endsWith('_annotation'))
      .map((annotation) => [fieldOf(annotation, 'name')?.text, annotation]),
  )

const patternsOf = (node: Node) => fieldOf(node, 'functionDeclarationLeft')?.childrenForFieldName('pattern') ?? []

/** A value with the facts of its type annotation. The comment is above the annotation, so the span starts there. */
function annotated({ source, node, name }: Member) {
  const annotation = source.memo(annotationsIn).get(name)
  const types = partsOf(fieldOf(annotation, 'typeExpression')).filter(({ type }) => type !== 'arrow')
  const parameters = (annotation ? types.slice(0, -1) : patternsOf(node)).map((part) => codeOf(source, part))
  return {
    span: { ...ownSpan(node), startIndex: (annotation ?? node).startIndex },
    signature: codeOf(source, annotation ?? fieldOf(node, 'functionDeclarationLeft')),
    parameters: parameters.join(', '),
    type: codeOf(source, types.at(-1)) || undefined,
    visibility: visibility(source, name),
  }
}

const isFunction = (node: Node, parameters: string) =>
  parameters !== '' || patternsOf(node).length > 0 || fieldOf(node, 'body')?.type === 'anonymous_function_expr'

export const readConstants = (source: Source): Declaration[] =>
  refine(source.captured('values'), (member) => {
    const { signature: _, parameters, ...facts } = annotated(member)
    if (isFunction(member.node, parameters)) return undefined
    return { ...facts, ...initialisedBy(source, fieldOf(member.node, 'body'), facts.type) }
  })

export const readFunctions = (source: Source): Declaration[] =>
  refine(source.captured('values'), (member) => {
    const facts = annotated(member)
    return isFunction(member.node, facts.parameters) ? facts : undefined
  })

export const arms = choiceArms((source, name) => {
  const functions = source.declarations('function').flatMap(({ members }) => members)
  return functions.flatMap(({ name: own, node, type }) => {
    const body = fieldOf(node, 'body')
    if (own !== name || body?.type !== 'case_of_expr') return []
    const parameters = patternsOf(node).map(({ text }) => text)
    if (!parameters.includes(codeOf(source, fieldOf(body, 'expr')))) return []
    const clauses = body.childrenForFieldName('branch').map((branch) => ({
      patterns: [readPattern(codeOf(source, fieldOf(branch, 'pattern')))],
      result: fieldOf(branch, 'expr'),
    }))
    return { node, clauses, type, binds: parameters.join(' ') }
  })
})
