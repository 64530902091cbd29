import type { Node } from 'web-tree-sitter'
import { codeOf, refine, visibilityOf } from '../../kit/syntax/functional.js'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Attribute, Declaration, Facts, Gap, Member, Source } from '../../model/index.js'
import { stringOf } from '../../model/values.js'
import { argsOf, atomOf, isOperator, type Module, option, perModule, type Statement } from './outline.js'

const DEFINES = /^def(?:p|macrop?|guardp?|delegate)?$/
const DESCRIBES = /^@(?:doc|spec|deprecated|impl|decorate)$/

export interface Head {
  name: string
  args: Node[]
  guarded: boolean
}

/** All the clauses of one name and arity, with the attributes above them. */
export interface Definition {
  clauses: (Statement & { head: Head })[]
  attributes: Statement[]
}

const unguarded = (node: Node | undefined) => (isOperator(node, 'when') ? fieldOf(node, 'left') : node)

/** Undefined if the name is computed, as in `def unquote(name)()`. */
function headOf(written: Node | undefined): Head | undefined {
  const node = unguarded(written)
  const operator = fieldOf(node, 'operator')
  const name = operator ?? fieldOf(node, 'target') ?? node
  if (!name || (!operator && name.type !== 'identifier') || name.text === 'unquote') return undefined
  return { name: name.text, args: operator ? partsOf(node) : argsOf(node), guarded: node !== written }
}

const keyOf = (head: Head | undefined) => `${head?.name}/${head?.args.length}`

export function definitionsIn({ statements, declaration: { source } }: Module) {
  const definitions = new Map<string, Definition>()
  const gaps: Gap[] = []
  let attributes: Statement[] = []
  for (const statement of statements) {
    if (DESCRIBES.test(statement.word)) attributes.push(statement)
    if (/^@(?:macro)?callback$/.test(statement.word)) attributes = []
    if (!DEFINES.test(statement.word)) continue
    const head = headOf(statement.args[0])
    if (head) {
      const definition = definitions.get(keyOf(head)) ?? { clauses: [], attributes: [] }
      definition.clauses.push({ ...statement, head })
      definition.attributes.push(...attributes)
      definitions.set(keyOf(head), definition)
    } else gaps.push({ reason: 'The name of a function is computed', source, node: statement.node })
    attributes = []
  }
  return { definitions, gaps }
}

/** Interpolation stays as it is written. */
function textOf(source: Source, node: Node | undefined): string | undefined {
  if (!node) return undefined
  const written = /^(?:~[sS])?"""\n([\s\S]*)"""$|^"([\s\S]*)"$/.exec(source.slice(node))
  return stringOf(source.evaluate(node)) ?? (written ? `\n${written[1] ?? written[2]}` : undefined)
}

function documentation(source: Source, attributes: Statement[]): Facts {
  const docs = attributes.filter(({ word }) => word === '@doc')
  const meta = (key: string) => textOf(source, docs.flatMap(({ args }) => option(args, key) ?? []).at(-1))
  const deprecated = attributes.find(({ word }) => word === '@deprecated')
  return {
    doc: docs.flatMap(({ args }) => textOf(source, args[0]) ?? []).at(-1),
    hidden: docs.some(({ args }) => atomOf(args[0]) === 'false') || undefined,
    since: meta('since'),
    deprecated: deprecated ? (textOf(source, deprecated.args[0]) ?? '') : meta('deprecated'),
  }
}

function attributeOf(source: Source, { word, args }: Statement): Attribute {
  const parts = args.flatMap((arg) => (arg.type === 'keywords' ? partsOf(arg) : arg))
  return {
    name: word.slice(1),
    args: parts.map((part) => ({
      name: atomOf(fieldOf(part, 'key')),
      text: codeOf(source, fieldOf(part, 'value') ?? part),
    })),
  }
}

const isGeneral = (arg: Node) => arg.type === 'identifier' || isOperator(arg, '\\\\')

function rowOf(source: Source, { clauses, attributes }: Definition, specs: Node[]): Member[] {
  const [first] = clauses
  if (!first) return []
  // `code(:ok)` says little about a function with other clauses, so a catch-all clause or the `@spec` is shown.
  const general = clauses.length === 1 ? first : clauses.find(({ head }) => head.args.every(isGeneral))
  const typed = headOf(fieldOf(specs[0], 'left'))
  // One clause's guard does not describe the others.
  const shown = clauses.length === 1 ? first.args[0] : unguarded((general ?? first).args[0])
  const parameters = (general?.head ?? typed ?? first.head).args.map((arg) => codeOf(source, arg)).join(', ')
  const { node, word, conditions } = first
  const facts = documentation(source, attributes)
  const row: Member = {
    ...facts,
    name: first.head.name,
    source,
    node,
    // A plain comment appears above the attributes.
    doc: facts.doc ?? ((attributes[0] && source.commentOn(attributes[0].node)) || undefined),
    attributes: attributes
      .filter((attribute) => !attribute.word.endsWith('doc') || attribute.args[0]?.type === 'keywords')
      .filter((attribute) => attribute.word !== '@spec')
      .map((attribute) => attributeOf(source, attribute)),
    conditions: clauses.every((clause) => clause.conditions === conditions) ? conditions : [],
    signature: `${word} ${general || !typed ? codeOf(source, shown) : `${typed.name}(${parameters})`}`,
    parameters,
    type: [...new Set(specs.map((spec) => codeOf(source, fieldOf(spec, 'right'))))].join(' | '),
    modifiers: /macro|guard|delegate/.exec(word)?.[0],
    visibility: visibilityOf(!word.endsWith('p')),
  }
  return [row]
}

export const readFunctions = (source: Source): Declaration[] =>
  perModule(source, (module) => {
    const specs = new Map<string, Node[]>()
    for (const { word, args } of module.statements) {
      const spec = word === '@spec' ? unguarded(args[0]) : undefined
      const key = keyOf(headOf(fieldOf(spec, 'left')))
      if (spec) specs.set(key, [...(specs.get(key) ?? []), spec])
    }
    const { definitions, gaps } = definitionsIn(module)
    return { members: [...definitions].flatMap(([key, one]) => rowOf(source, one, specs.get(key) ?? [])), gaps }
  })

/** `alias Kiln.{Door, Fan}` is two imports. */
export const readImports = (source: Source): Declaration[] =>
  refine(source.captured('import'), ({ name, captures }) => ({
    name: captures?.group ? `${fieldOf(captures.group, 'left')?.text}.${name}` : name,
  }))
