import type { Node } from 'web-tree-sitter'
import { codeOf } from '../../kit/syntax/code.js'
import type { Declaration, Member, Source } from '../../model/index.js'
import { oneLine } from '../../model/values.js'
import { declarationAt, exposed, memberAt } from './containers.js'
import { initialiserOf, isConst, isContainer, meaningOf, nameOf, pathIn } from './names.js'

const RECORDS = ['struct_declaration', 'union_declaration']
const CONTAINERS = [...RECORDS, 'enum_declaration', 'opaque_declaration']
const TYPE_NODE = /_(?:type|declaration|signature)$/
const TYPE_BUILTIN = /^@(?:import|cImport|This|Type|TypeOf|Vector|FieldType)\(.*\)$/s
/** Types, and functions that return one, are in title case. */
const TITLE_CASE = /^[A-Z](?=\w*[a-z])[A-Za-z\d]*$/

/** The file and each type in it, with the rows that `read` makes of its children of one type. */
function byContainer(source: Source, holders: string[], type: string, read: (node: Node, index: number) => Member[]) {
  return [source.root, ...exposed(source, holders)].flatMap((holder): Declaration[] => {
    const members = holder.namedChildren.filter((child) => child.type === type).flatMap(read)
    return members.length > 0 ? [declarationAt(source, holder, members)] : []
  })
}

const joined = (code: string) => oneLine(code).replace(/\( /g, '(').replace(/,? \)/g, ')')

function declared(source: Source, node: Node): Member {
  const words = node.children.map(({ type }) => type)
  const type = node.childForFieldName('type')
  return {
    ...memberAt(source, node),
    type: type ? joined(codeOf(source, type)).replace(/ \{.*\}$/, ' {…}') : undefined,
    modifiers: words.filter((word) => /^(?:export|extern|inline|noinline|comptime)$/.test(word)).join(' '),
    visibility: words.includes('pub') ? 'pub' : undefined,
  }
}

/** `const` also declares types, modules and aliases of functions. */
function holdsValue(source: Source, node: Node, depth = 0): boolean {
  if (node.type !== 'variable_declaration' || !isConst(node)) return false
  const type = node.childForFieldName('type')
  if (type) return type.text !== 'type'
  const value = initialiserOf(node)
  if (!value || isContainer(value) || TYPE_NODE.test(value.type) || TYPE_BUILTIN.test(value.text)) return false
  if (/^(?:\d[\w.]*|true|false|null)$/.test(value.text)) return true
  if (value.childForFieldName('operator')?.type === '||') return false
  const made = madeByCall(source, value)
  if (made)
    return made.node.type !== 'function_declaration' && depth < 8 && holdsValue(made.source, made.node, depth + 1)
  if (/\blog\.scoped$/.test(value.childForFieldName('function')?.text ?? '')) return false
  const path = pathIn(value.text)
  const meaning = path && meaningOf(source, node, [nameOf(node)])
  if (typeof meaning === 'object' && (meaning.source !== source || meaning.node.id !== node.id)) {
    return meaning.node.type === 'container_field' || (depth < 8 && holdsValue(meaning.source, meaning.node, depth + 1))
  }
  // A name from a package can't be followed. A private `const mem = std.mem` is only a shorthand.
  if (typeof meaning === 'string' && node.firstChild?.type !== 'pub') return false
  if (TITLE_CASE.test(value.childForFieldName('function')?.text.split('.').at(-1) ?? '')) return false
  if (!path && !/^(?:call|if|switch|field|labeled_type)_expression$/.test(value.type)) return true
  return !TITLE_CASE.test(nameOf(node)) && !choosesType(value)
}

/** For `List(u8)`, the project's function that makes that type; for `List(u8).append`, its declaration there. */
function madeByCall(source: Source, value: Node): { source: Source; node: Node } | undefined {
  const call = value.type === 'field_expression' ? value.firstNamedChild : value
  const path = call?.type === 'call_expression' && pathIn(call.childForFieldName('function')?.text ?? '')
  const maker = path && meaningOf(source, value, path)
  if (typeof maker !== 'object' || maker.node.childForFieldName('type')?.text !== 'type') return undefined
  if (value.type === 'call_expression') return maker
  const returned = maker.node.descendantsOfType(CONTAINERS).find(({ parent }) => parent?.type === 'return_expression')
  const node = returned?.namedChildren.find((child) => nameOf(child) === value.lastNamedChild?.text)
  return node?.type.endsWith('_declaration') ? { source: maker.source, node } : undefined
}

/** Whether a branch of an `if` or a `switch` is a type or a module. */
function choosesType(node: Node): boolean {
  if (isContainer(node) || TYPE_NODE.test(node.type) || TYPE_BUILTIN.test(node.text)) return true
  if (node.type === 'switch_case') return node.lastNamedChild !== null && choosesType(node.lastNamedChild)
  return /^(?:if|switch)_expression$/.test(node.type) && node.namedChildren.slice(1).some(choosesType)
}

export const readConstants = (source: Source): Declaration[] =>
  byContainer(source, CONTAINERS, 'variable_declaration', (node) => {
    if (!holdsValue(source, node)) return []
    const value = initialiserOf(node)
    return [{ ...declared(source, node), expression: value && codeOf(source, value) }]
  })

export const readFields = (source: Source): Declaration[] =>
  byContainer(source, RECORDS, 'container_field', (node, index) => {
    const member = declared(source, node)
    const inStruct = node.parent?.type !== 'union_declaration'
    // A tuple's fields are types alone.
    if (inStruct && !member.type) return [{ ...member, name: String(index), type: oneLine(source.slice(node)) }]
    const value = inStruct ? initialiserOf(node) : undefined
    return [
      {
        ...member,
        type: member.type ?? 'void',
        default: value && source.evaluate(codeOf(source, value), node, member.type),
        required: inStruct && !value,
      },
    ]
  })

export const readFunctions = (source: Source): Declaration[] =>
  byContainer(source, CONTAINERS, 'function_declaration', (node) => {
    const written = (from: Node, endIndex: number) =>
      joined(source.text.slice(from.startIndex, endIndex).replace(/^\s*\/\/.*|(?<=,) *\/\/.*/gm, ''))
    const list = node.namedChildren.find(({ type }) => type === 'parameters')
    const signature = written(node, node.childForFieldName('body')?.startIndex ?? node.endIndex).replace(/;$/, '')
    return [{ ...declared(source, node), signature, parameters: list && written(list, list.endIndex).slice(1, -1) }]
  })

/** Each `@import`, by its path, wherever it appears. */
export function readImports(source: Source): Declaration[] {
  const members = source.root.descendantsOfType('builtin_function').flatMap((call): Member[] => {
    const name = call.firstChild?.text === '@import' ? /"(.*)"/.exec(call.text)?.[1] : undefined
    let node = call
    while (node.parent?.type === 'field_expression') node = node.parent
    if (node.parent && /^(?:variable|using_namespace)_declaration$/.test(node.parent.type)) node = node.parent
    return name ? [{ name, source, node, visibility: node.firstChild?.type === 'pub' ? 'pub' : undefined }] : []
  })
  return members.length > 0 ? [declarationAt(source, source.root, members)] : []
}
