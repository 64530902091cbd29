import type { Node } from 'web-tree-sitter'
import type { Declaration, Gap, Member, Source } from '../../model/index.js'
import { declarationAt, exposed, memberAt } from './containers.js'
import { initialiserOf, meaningOf, pathIn, unquoted } from './names.js'

export function readEnums(source: Source): Declaration[] {
  const types = ['enum_declaration', 'union_declaration', 'error_set_declaration']
  const nodes = [...exposed(source, types), ...(source.text.includes('||') ? exposed(source, ['||']) : [])]
  const outermost = new Map(nodes.map(wholeMerge).map((node) => [node.id, node]))
  return [...outermost.values()]
    .sort((a, b) => a.startIndex - b.startIndex)
    .flatMap((node) => (/^(?:enum|union)_/.test(node.type) ? tagsOf(source, node) : errorsOf(source, node)))
}

const isMerge = (node: Node) => node.childForFieldName('operator')?.type === '||'

function wholeMerge(node: Node): Node {
  const { parent } = node
  return parent && (isMerge(parent) || parent.type === 'parenthesized_expression') ? wholeMerge(parent) : node
}

/** A `union(enum)` declares its own tags; a `union(Tag)` has those of `Tag`. */
function tagsOf(source: Source, node: Node): Declaration[] {
  const head = source.text.slice(node.startIndex, node.children.find(({ type }) => type === '{')?.startIndex)
  if (!/\benum\b/.test(head)) return []
  const members = node.namedChildren.flatMap((field): Member[] => {
    if (field.type !== 'container_field' || field.text === '_') return []
    const value = initialiserOf(field)
    return [{ ...memberAt(source, field), expression: value && source.slice(value) }]
  })
  const type = /\benum ?\(([\w.]+)\)/.exec(head)?.[1]
  return [{ ...declarationAt(source, node, members), type, implicit: 'successor', sealed: true }]
}

/** An error has no fixed number: the compiler assigns them for each program. */
function errorsOf(source: Source, node: Node): Declaration[] {
  const members = new Map<string, Member>()
  const gaps: Gap[] = []
  const seen = new Set<string>()
  const add = (member: Member) => members.has(member.name) || members.set(member.name, member)

  function gather(home: Source, set: Node): void {
    if (seen.has(`${home.path} ${set.id}`)) return
    seen.add(`${home.path} ${set.id}`)
    const parts = set.namedChildren.filter(({ type }) => type !== 'comment')
    if (set.type === 'error_set_declaration') {
      for (const name of parts) add({ name: unquoted(name.text), source: home, node: name })
    } else if (isMerge(set) || set.type === 'parenthesized_expression') {
      for (const part of parts) gather(home, part)
    } else follow(home, set)
  }

  function follow(home: Source, name: Node): void {
    const path = pathIn(home.slice(name))
    const meaning = path && meaningOf(home, name, path)
    const value = typeof meaning === 'object' && initialiserOf(meaning.node)
    if (value) gather(meaning.source, value)
    else if (meaning === 'std.mem.Allocator.Error') add({ name: 'OutOfMemory', source: home, node: name, doc: '' })
    else {
      const reason = `"${home.slice(name).split('\n')[0]}" is merged in, and its errors can't be read from the project`
      gaps.push({ reason, source: home, node: name })
    }
  }

  gather(source, node)
  return [{ ...declarationAt(source, node, [...members.values()]), gaps, sealed: true }]
}
