// What imports and `require` refer to, as `shapes` needs it: a dotted name, or a declaration in another file.
import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../../kit/syntax/nodes.js'
import type { Definition, ImportedName, Place, Source } from '../../../model/index.js'
import { is, keyOf } from '../syntax.js'
import { meaningOf } from './follow.js'
import { exportsOf, openModule, WHOLE } from './modules.js'
import { type Definition as Declared, definitionsOf, namesIn } from './scopes.js'

/** Two files may each re-export a name from the other. */
const MOST_HOPS = 20

/** `['process']` for `node:process`. */
const modulePath = (specifier: string) =>
  specifier
    .replace(/^node:|\.[cm]?[jt]sx?$/g, '')
    .split('/')
    .filter((part) => !/^\.*$/.test(part))

function requiredBy(node: Node | undefined): string | undefined {
  const isRequire =
    node?.type === 'call_expression' && /^(?:require|import)$/.test(fieldOf(node, 'function')?.text ?? '')
  const [specifier] = isRequire ? partsOf(fieldOf(node, 'arguments')) : []
  return specifier?.type === 'string' ? specifier.text.slice(1, -1) : undefined
}

/** The dotted name of `require('a/b')`. The empty first part keeps it from being taken for a variable. */
export function requiredPath(node: Node): string[] | undefined {
  const specifier = requiredBy(node)
  return specifier === undefined ? undefined : ['', ...modulePath(specifier)]
}

export function importedNames(source: Source): ImportedName[] {
  const imported = [...namesIn({ source, node: source.root })].flatMap(([name, [definition]]) => {
    const picks = definition?.picks?.filter((pick) => pick !== 'default') ?? []
    const specifier = definition && moduleOf(definition)
    return specifier === undefined ? [] : { name, path: [...modulePath(specifier), ...picks] }
  })
  const renamed = source.root.descendantsOfType('export_specifier').flatMap((specifier) => {
    const [name, alias] = partsOf(specifier)
    return name && alias ? { name: alias.text, path: [name.text], isExport: true } : []
  })
  return [...imported, ...renamed]
}

export function definitionOf([name = '', ...rest]: string[], place: Place): Definition | undefined {
  const [declared] = definitionsOf(name, place, 'value')
  return declared && moduleOf(declared) !== undefined ? settle(declared, rest, MOST_HOPS) : undefined
}

export function libraryName(path: string[], place: Place): string[] | undefined {
  const [specifier, ...picks] = meaningOf(path, place, 'value')[0]?.external ?? []
  return specifier === undefined ? undefined : [...modulePath(specifier), ...picks.filter((pick) => pick !== 'default')]
}

const moduleOf = ({ from, node }: Declared) => (from ? keyOf(from) : requiredBy(fieldOf(node, 'value')))

function settle(declared: Declared, rest: string[], hops: number): Definition | undefined {
  const specifier = moduleOf(declared)
  const { source, node, picks = [] } = declared
  if (declared.opaque) return undefined
  if (specifier === undefined) {
    const name =
      is(declared, 'variable_declarator') || node.type.endsWith('_declaration') ? fieldOf(node, 'name') : undefined
    if (name && picks.length > 0) return { source, at: fieldOf(node, 'value') ?? node, rest: [...picks, ...rest] }
    return { source, at: name?.startIndex ?? node, rest }
  }
  const module = hops > 0 ? openModule(source, specifier) : undefined
  if (!module) return undefined
  const path = [...picks, ...rest]
  const [named] = exportsOf(module, path[0] ?? WHOLE, 'value')
  if (named) return settle(named, path.slice(1), hops - 1)
  const [whole] = exportsOf(module, WHOLE, 'value')
  return whole && settle(whole, path[0] === 'default' ? path.slice(1) : path, hops - 1)
}
