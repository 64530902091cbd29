import { dirname, join } from 'pathe'
import { valueOfName } from '../../kit/names/qualified.js'
import { firstOf } from '../../kit/names/types.js'
import type { Binding, Declaration, Place, Source, Value } from '../../model/index.js'
import { known, string } from '../../model/values.js'
import { basesOf, CLASS_NODES, type Class, findClass } from './classes.js'
import { builtIn } from './dialect.js'
import { includesOf } from './members.js'
import { declaredName, fullName, namespaceAt } from './namespaces.js'

const bindings = (declaration: Declaration): Binding[] => declaration.members.map((member) => ({ declaration, member }))

/** Indexes constants and cases by their class's node and their name, and global constants by their full name. */
function indexNames(source: Source): Map<string, Binding[]> {
  const index = new Map<string, Binding[]>()
  for (const binding of [...source.captured('enum_variant'), ...source.declarations('constant')].flatMap(bindings)) {
    const { declaration, member } = binding
    const global =
      member.node.type === 'const_declaration' ? declaredName(source, member.node, member.name) : member.name
    const key = CLASS_NODES.includes(declaration.node.type) ? `${declaration.node.id}::${member.name}` : global
    if (!index.get(key)?.push(binding)) index.set(key, [binding])
  }
  return index
}

/** A class's own or inherited constant or case. */
function constantOf(start: Class, name: string): Binding | undefined {
  const seen = new Set<Class>()
  let isLost = false
  const search = (type: Class | undefined): Binding | undefined => {
    if (!type || seen.has(type)) return undefined
    seen.add(type)
    const own = type.source.memo(indexNames).get(`${type.node.id}::${name}`)?.[0]
    if (own) return own
    // A class or trait that can't be found may override what an interface has.
    const inherited = firstOf(basesOf(type, ['use_declaration', 'base_clause']), (base) => {
      isLost ||= !base && type.node.type === 'class_declaration'
      return search(base)
    })
    return inherited ?? (isLost ? undefined : firstOf(basesOf(type, ['class_interface_clause']), search))
  }
  return search(start)
}

const CLASS_CONSTANT = /^([\p{L}\d_\\]+)\s*::\s*([\p{L}\d_]+)$/u

/** What `Class::NAME` refers to, through constants that only name another: `const FALLBACK = self::Clear`. */
export function memberNamed(written: string, { source, node }: Place, depth = 0): Binding | undefined {
  const [, holder, name = ''] = CLASS_CONSTANT.exec(written) ?? []
  const type = holder && depth < 16 ? findClass(source, node, holder) : undefined
  const found = type && constantOf(type, name)
  if (!found || found.member.node.type === 'enum_case') return found
  const target = memberNamed(found.member.expression ?? '', found.member, depth + 1)
  return target?.member.node.type === 'enum_case' ? target : found
}

/** The files that `require __DIR__ . '/a.php'` brings in whenever this one runs. */
const includedFiles = (source: Source): Source[] =>
  includesOf(source).flatMap(({ node, target }) => {
    const path = /^(?:__DIR__|dirname\(\s*__FILE__\s*\))\s*\.\s*(["'])(\/[^"'$]+)\1$/.exec(target.text)?.[2]
    const isCertain = node.parent?.parent?.id === source.root.id
    return (path && isCertain && source.open(join(dirname(source.path), path))) || []
  })

function globalValue(written: string, { source, node }: Place): Value | undefined {
  const full = fullName(source, node, written, 'const')
  const isImported = full !== declaredName(source, node, written)
  const names = isImported || written.includes('\\') ? [full] : [full, written]
  const files = new Set([source])
  for (const file of files) {
    const found = firstOf(names, (name) => file.memo(indexNames).get(name))
    // `defined('A') || define('A', 1)` is a fallback, so A may have another value.
    const isFallback = ({ member }: Binding) => member.conditions?.some(({ test }) => /\bdefined\b/.test(test))
    if (found) return found.some(isFallback) ? undefined : valueOfName(found)
    for (const included of file.memo(includedFiles)) files.add(included)
  }
  return builtIn(names.at(-1) ?? '')
}

export function resolve([first = '', name, property, ...rest]: string[], place: Place): Value | undefined {
  const { source, node } = place
  if (name === undefined) {
    if (first === '__NAMESPACE__') return string(namespaceAt(source, node).name)
    return first === '__CLASS__' ? resolve(['self', 'class'], place) : globalValue(first, place)
  }
  if (name === 'class' && !property) {
    const isRelative = /^(?:self|static|parent)$/i.test(first)
    const full = isRelative ? findClass(source, node, first)?.name : fullName(source, node, first)
    return full ? string(full) : undefined
  }
  const found = rest.length === 0 ? memberNamed(`${first}::${name}`, place) : undefined
  // A case is an object, so only its `name` and `value` are scalars.
  if (!found || (found.member.node.type === 'enum_case') !== (property !== undefined)) return undefined
  if (property === 'name') return string(found.member.name)
  return property && property !== 'value' ? undefined : known(found.member.source.valueOf(found))
}
