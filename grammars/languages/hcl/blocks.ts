import type { Node } from 'web-tree-sitter'
import { lineStart } from '../../kit/syntax/lines.js'
import { partsOf } from '../../kit/syntax/nodes.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { plainText, stringOf } from '../../model/values.js'
import { inline, valueAt } from './values.js'

const bodyOf = (node: Node) => partsOf(node.namedChildren.find(({ type }) => type === 'body'))

const blocksIn = (node: Node, kind: string) =>
  bodyOf(node).filter((block) => block.type === 'block' && block.firstNamedChild?.text === kind)

/** Each `name = expression` of a block or file. */
const attributesIn = (holder: Node) =>
  bodyOf(holder).flatMap((node) => {
    const [name, expression] = node.type === 'attribute' ? partsOf(node) : []
    return name && expression ? { name: name.text, node, expression } : []
  })

const argumentOf = (block: Node, wanted: string) => attributesIn(block).find(({ name }) => name === wanted)?.expression

const computed = (source: Source, expression: Node | undefined) =>
  expression && { expression: inline(source, expression), compute: () => valueAt(source, expression) }

const inFile = (source: Source, members: Member[]): Declaration[] => [
  { name: '', path: [], source, node: source.root, partial: true, members },
]

/** Whether the comment lines above a block hold terraform-docs' marker, which is not part of the comment's text. */
function isMarked({ text }: Source, { startIndex }: Node): boolean {
  for (let end = lineStart(text, startIndex); end > 0; end = lineStart(text, end - 1)) {
    const line = text.slice(lineStart(text, end - 1), end)
    if (!/^\s*(?:#|\/[/*])/.test(line)) return false
    if (line.includes('terraform-docs-ignore')) return true
  }
  return false
}

/** What `variable`, `output` and `module` blocks have in common. Their arguments are their `attr.*`. */
function labelled(source: Source, node: Node): Member {
  const label = partsOf(node)[1] ?? node
  const [description, type] = ['description', 'type'].map((name) => argumentOf(node, name))
  const doc = description && valueAt(source, description)
  const all = attributesIn(node)
  const flags = all.filter(
    ({ name, expression }) => /^(?:sensitive|ephemeral)$/.test(name) && expression.text === 'true',
  )
  return {
    name: stringOf(source.evaluate(label)) ?? label.text,
    source,
    node,
    hidden: isMarked(source, node) || undefined,
    doc: (doc && plainText(doc)) || undefined,
    // Terraform 0.11 wrote `type = "string"`.
    type: type && inline(source, type).replace(/^"(\w+)"$/, '$1'),
    modifiers: flags.map(({ name }) => name).join(' '),
    attributes: all.map(({ name, expression }) => ({
      name,
      args: [
        {
          text: source.slice(expression),
          get value() {
            return valueAt(source, expression)
          },
        },
      ],
    })),
  }
}

/** The values that `contains(["a", "b"], var.name)` allows, with or without a test for null before it. */
function allowedBy(source: Source, validation: Node, name: string): string[] | undefined {
  const condition = argumentOf(validation, 'condition')
  const tuple = condition?.descendantsOfType('tuple')[0]
  if (!condition || !tuple) return undefined
  const shape = inline(source, condition).replace(inline(source, tuple), '[]').replace(/\s/g, '')
  const test = `contains([],var.${name})`
  const isNull = `var.${name}==null`
  const forms = [test, `${isNull}||${test}`, `${isNull}?true:${test}`, `var.${name}!=null?${test}:true`]
  if (!forms.some((form) => shape === form || shape === `(${form})`)) return undefined
  const values = partsOf(tuple)
    .slice(1, -1)
    .map((item) => valueAt(source, item))
  const isPlain = values.every((value) => value.kind !== 'expression' || value.text === 'null')
  return isPlain ? values.map((value) => plainText(value) || '""') : undefined
}

function variable(source: Source, block: Node): Member {
  const member = labelled(source, block)
  const fallback = argumentOf(block, 'default')
  const lists = blocksIn(block, 'validation')
    .map((validation) => allowedBy(source, validation, member.name))
    .filter((list) => list !== undefined)
  return {
    ...member,
    ...computed(source, fallback),
    key: member.name,
    default: fallback && valueAt(source, fallback),
    required: !fallback,
    choices: lists[0]?.filter((choice) => lists.every((list) => list.includes(choice))),
  }
}

/** A module's variables, and the values in a `.tfvars` file. */
export function readVariables(source: Source): Declaration[] {
  const declared = blocksIn(source.root, 'variable').map((block) => variable(source, block))
  const set = attributesIn(source.root).map(
    ({ name, node, expression }): Member => ({
      name,
      key: name,
      source,
      node,
      ...computed(source, expression),
      default: valueAt(source, expression),
    }),
  )
  return inFile(source, [...declared, ...set])
}

export const readOutputs = (source: Source): Declaration[] =>
  inFile(
    source,
    blocksIn(source.root, 'output').map((block) => ({
      ...labelled(source, block),
      ...computed(source, argumentOf(block, 'value')),
    })),
  )

export const readLocals = (source: Source): Declaration[] =>
  inFile(
    source,
    blocksIn(source.root, 'locals')
      .flatMap(attributesIn)
      .map(({ name, node, expression }) => ({ name, source, node, ...computed(source, expression) })),
  )

/** A module call is named by its source. */
export const readModules = (source: Source): Declaration[] =>
  inFile(
    source,
    blocksIn(source.root, 'module').flatMap((block) => {
      const from = argumentOf(block, 'source')
      const call = labelled(source, block)
      return from
        ? { ...call, name: plainText(valueAt(source, from)), key: call.name, type: undefined, doc: undefined }
        : []
    }),
  )
