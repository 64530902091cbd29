import type { Node } from 'web-tree-sitter'
import { type Choice, choiceArms, readPattern } from '../../kit/flow/arms/functional.js'
import { codeOf, initialisedBy, refine } from '../../kit/syntax/functional.js'
import { childrenOfType, fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { attributeOf } from './attributes.js'

const isBinding = ({ node }: Member) => node.type === 'let_binding'
/** Looks through `let cache = … in fun x -> …`. */
function lambdaIn(node: Node): Node | undefined {
  let body = fieldOf(node, 'body')
  while (body && /^(?:let_\w*|parenthesized_)expression$/.test(body.type)) body = partsOf(body).at(-1)
  return body && /^fun(?:ction)?_expression$/.test(body.type) ? body : undefined
}

/** A value's row, and whether it takes arguments. `spec` is its `val` in its module's signature or `.mli`. */
function outline(member: Member, spec: Member | undefined) {
  const { source, node, captures } = member
  // A binding's comment appears above its `let` or `and`.
  const keyword = node.previousSibling?.type === 'and' ? node.previousSibling : node.parent
  const startIndex = (isBinding(member) && keyword ? keyword : node).startIndex
  const attributes = [member, spec ?? []]
    .flat()
    .flatMap((item) =>
      childrenOfType(item.node, 'item_attribute').map((attribute) => attributeOf(item.source, attribute)),
    )
  const written = childrenOfType(node, 'parameter').map((parameter) => codeOf(source, parameter))
  const types: string[] = []
  const own = fieldOf(node, 'type') ?? captures?.type
  const typed = !own && spec && written.length === 0 ? spec : member
  let type = own ?? fieldOf(typed.node, 'type')
  while (type && /^(?:function|polymorphic)_type$/.test(type.type)) {
    if (type.type === 'function_type') types.push(codeOf(typed.source, fieldOf(type, 'domain')))
    type = fieldOf(type, 'codomain') ?? fieldOf(type, 'type')
  }
  const lambda = lambdaIn(node)
  const inLambda =
    types.length > 0 ? [] : childrenOfType(lambda, 'parameter').map((parameter) => codeOf(source, parameter))
  const end = node.children.find(({ type }) => type === '=' || type === 'item_attribute')
  const facts = {
    name: member.name.replace(/^\(\s*(.*?)\s*\)$/, '$1'),
    span: { startIndex, endIndex: node.endIndex },
    doc: spec?.source.commentOn(spec.node) || undefined,
    attributes,
    type: codeOf(typed.source, type) || undefined,
  }
  const parameters = [...written, ...types, ...inLambda].join(', ')
  const head = codeOf(source, node, { endIndex: end?.startIndex })
  const signature = isBinding(member) ? `let ${head}` : head
  return { facts, signature, parameters, isFunction: parameters !== '' || lambda !== undefined }
}

/** The `val`s of the `.mli` beside this file, by their qualified names. */
function interfaceOf(source: Source): Map<string, Member> {
  const scopes = source.path.endsWith('.ml') ? source.open(`${source.path}i`)?.captured('values') : []
  return new Map(
    scopes?.flatMap(({ path, members }) => members.map((member) => [[...path, member.name].join(' '), member])),
  )
}

function values(
  source: Source,
  add: (found: ReturnType<typeof outline>, member: Member) => Partial<Member> | undefined,
) {
  return source.captured('values').flatMap((scope) => {
    const isDefined = scope.members.some(isBinding)
    const specs = new Map(
      scope.members.flatMap((member) =>
        isDefined && member.node.parent?.type === 'signature' ? [[member.name, member]] : [],
      ),
    )
    const defined = new Set(scope.members.filter((member) => specs.get(member.name) !== member).map(({ name }) => name))
    // A signature describes a name's last definition.
    const last = new Map(scope.members.map((member) => [member.name, member]))
    const functions = new Set<string>()
    return refine([scope], (member) => {
      const { name, node } = member
      const isSpec = specs.get(name) === member
      if (isSpec && defined.has(name)) return undefined
      const spec = specs.get(name) ?? source.memo(interfaceOf).get([...scope.path, name].join(' '))
      const found = outline(member, !isSpec && last.get(name) === member ? spec : undefined)
      // `let filter = find_all` is another name for a function.
      found.isFunction ||= functions.has(fieldOf(node, 'body')?.text ?? '')
      if (found.isFunction) functions.add(name)
      else functions.delete(name)
      return add(found, member)
    })
  })
}

export const readConstants = (source: Source): Declaration[] =>
  values(source, ({ facts, isFunction }, { node }) => {
    const body = fieldOf(node, 'body')
    const isVariable = fieldOf(body, 'function')?.text === 'ref' || facts.type?.endsWith(' ref')
    if (isFunction || isVariable) return undefined
    // One name of `let a, b = …` has no expression of its own.
    return fieldOf(node, 'pattern')?.type === 'tuple_pattern' ? facts : { ...facts, ...initialisedBy(source, body) }
  })

export const readFunctions = (source: Source): Declaration[] =>
  values(source, ({ facts, signature, parameters, isFunction }) =>
    isFunction ? { ...facts, signature, parameters } : undefined,
  )

function alternatives(pattern: Node | undefined): Node[] {
  const found: Node[] = []
  const pending = pattern ? [pattern] : []
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (/^(?:or|parenthesized)_pattern$/.test(next.type)) pending.push(...partsOf(next).reverse())
    else found.push(next)
  }
  return found
}

function choiceIn({ source, node }: Member): Choice[] {
  const body = fieldOf(node, 'body')
  const binds = childrenOfType(node, 'parameter').map(({ text }) => text)
  const subject = fieldOf(body, 'expression')?.text
  const isArgument = binds.some((parameter) => /[\w']+/.exec(parameter)?.[0] === subject)
  if (body?.type !== 'function_expression' && !(body?.type === 'match_expression' && isArgument)) return []
  const clauses = childrenOfType(body, 'match_case').map((arm) => ({
    patterns: alternatives(fieldOf(arm, 'pattern')).map((pattern) => readPattern(codeOf(source, pattern))),
    result: childrenOfType(arm, 'guard').length > 0 ? undefined : fieldOf(arm, 'body'),
  }))
  return [{ node, clauses, binds: binds.join(' ') }]
}

export const arms = choiceArms(
  (source, name) =>
    source
      .declarations('function')
      .flatMap(({ members }) => members.filter((member) => member.name === name).flatMap(choiceIn)),
  ({ node }) => fieldOf(node, 'body')?.type === 'polymorphic_variant_type',
)
