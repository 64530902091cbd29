import type { Node } from 'web-tree-sitter'
import { readArguments, splitList } from '../../kit/syntax/arguments.js'
import { codeOf } from '../../kit/syntax/code.js'
import type { Attribute, Declaration, Member, Source } from '../../model/index.js'
import { NONE, oneLine, stringOf } from '../../model/values.js'
import { endOfCode } from './comments.js'
import { conditionsOn } from './conditions.js'
import { evaluateAs } from './dialect.js'

/** `name*` is exported, and backticks quote a keyword or an operator. */
const bare = (written: string) => written.replace(/\s*\*$/, '').replace(/^`(.*)`$/, '$1')

/** `{.inline, deprecated: "x".}` */
function pragmasOf(holder: Node | null | undefined): Attribute[] {
  const list = holder?.namedChildren.find(({ type }) => type === 'pragma_list')
  return splitList(list?.text.replace(/^\{\.|\.?\}$/g, '') ?? '').flatMap((pragma) => {
    const [, name, value, inner] = /^(\w+)\s*(?::\s*(.*)|\((.*)\))?$/s.exec(pragma) ?? []
    return name ? { name, args: value ? [{ text: value }] : readArguments(inner ?? '') } : []
  })
}

const reader = (file: string, add: (member: Member) => Partial<Member>) => (source: Source) =>
  source.captured(file).flatMap((declaration): Declaration[] => {
    const members = declaration.members.flatMap((found): Member[] => {
      const name = found.captures?.name
      const conditions = conditionsOn(found.node)
      if (!conditions || !name) return []
      const member = {
        ...found,
        name: bare(name.text),
        span: { startIndex: found.node.startIndex, endIndex: endOfCode(found.node) },
        expression: found.captures?.value && codeOf(source, found.captures.value),
        conditions,
        visibility: name.type === 'exported_symbol' ? 'public' : undefined,
        attributes: pragmasOf(name.parent),
      }
      return [{ ...member, ...add(member) }]
    })
    const path = declaration.path.map(bare)
    const isRow = members.length > 0 && !source.isLocal(declaration.node)
    return isRow ? [{ ...declaration, name: bare(declaration.name), path, members }] : []
  })

/** `a = 1`, `a = "text"` or `a = (1, "text")`. The text is what `$a` gives and `parseEnum` takes. */
export const readEnums = reader('enum_variant', ({ source, node, name, captures }) => {
  const value = captures?.value
  if (!value) return { key: name }
  const [first = value, second] = value.type === 'tuple_construction' ? value.namedChildren : []
  if (first.type.includes('string')) return { expression: undefined, key: stringOf(source.evaluate(first)) }
  const key = !second ? name : second.type.includes('string') ? stringOf(source.evaluate(second)) : undefined
  return {
    key,
    expression: first.text,
    compute() {
      // `a = SOME_NAME` may give the text and not the number.
      const computed = source.evaluate(first, node)
      return computed.kind === 'string' ? NONE : computed
    },
  }
})

export const readConstants = reader('constant', (member) => {
  const { source, node, expression, type } = member
  return expression ? { compute: () => evaluateAs(expression, { source, node, member }, type) } : {}
})

export const readFields = reader('field', (member) => {
  const { source, node, expression, type } = member
  return {
    expression: undefined,
    default: expression ? evaluateAs(expression, { source, node, member }, type) : undefined,
  }
})

/** A routine's comment follows its `=`, so the row's extent ends there. */
export const readFunctions = reader('function', ({ source, node }) => {
  const head = node.children.filter(({ type }) => type !== 'statement_list' && !type.includes('comment'))
  const span = { startIndex: node.startIndex, endIndex: head.at(-1)?.endIndex ?? node.endIndex }
  const signature = oneLine(source.slice(span)).replace(/\s*=$/, '').replace(/\( /g, '(').replace(/,? \)/g, ')')
  return { span, signature }
})
