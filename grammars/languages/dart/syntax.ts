// The grammar has no node for a whole expression, type or declaration, so these are read as runs of siblings.

import type { Node } from 'web-tree-sitter'
import type { Code } from '../../kit/names/class-rules.js'
import type { Parameter, Passed } from '../../kit/rows/constructors.js'
import { childOfType, childrenOfType } from '../../kit/syntax/nodes.js'
import type { Source, Span } from '../../model/index.js'
import { oneLine } from '../../model/values.js'

export const TYPE_NODES = [
  'class_definition',
  'enum_declaration',
  'mixin_declaration',
  'extension_declaration',
  'extension_type_declaration',
]

export const bodyOf = (type: Node): Node | undefined => childOfType(type, 'class_body', 'enum_body', 'extension_body')

/** All children, including punctuation and keywords, without comments. */
export const tokensOf = (node: Node | null | undefined): Node[] =>
  node?.children.filter(({ type }) => !type.endsWith('comment')) ?? []

export function codeOf(run: Node[]): (Code & { span: Span }) | undefined {
  const [node, last] = [run[0], run.at(-1)]
  return node && last && { node, span: { startIndex: node.startIndex, endIndex: last.endIndex } }
}

/** The code after a mark such as `=`, up to the next `,` or `;`. */
export function codeAfter(run: Node[], mark: string): (Code & { span: Span }) | undefined {
  const rest = run.slice(run.findIndex(({ type }) => type === mark) + 1 || run.length)
  const end = rest.findIndex(({ type }) => /^[,;}\]]$/.test(type))
  return codeOf(end < 0 ? rest : rest.slice(0, end))
}

export const isModifier = ({ text, endIndex, startIndex }: Node): boolean =>
  endIndex - startIndex < 10 &&
  /^(?:static|const|final|var|late|external|abstract|covariant|factory|required)$/.test(text)

/** The type among the nodes before a name. */
export function typeIn(source: Source, head: Node[]): string | undefined {
  const written = codeOf(
    head.filter((node) => !isModifier(node) && !/^(?:annotation|get|set|operator)$/.test(node.type)),
  )
  return written && oneLine(source.slice(written.span))
}

export const passedIn = (list: Node | undefined): Passed[] =>
  childrenOfType(list, 'argument', 'named_argument').flatMap((argument) => {
    const label = childOfType(argument, 'label')
    const code = codeOf(tokensOf(argument).slice(label ? 1 : 0))
    return code ? { ...code, name: label?.firstNamedChild?.text } : []
  })

export interface Formal extends Parameter {
  node: Node
  nameAt: number
  /** The parameter is written `this.name`. */
  setsField: boolean
}

export function parametersOf(source: Source, signature: Node): Formal[] {
  const list = childOfType(signature, 'formal_parameter_list')
  const optional = childOfType(list, 'optional_formal_parameters')
  return [list, optional].flatMap((holder) => {
    const tokens = tokensOf(holder)
    return tokens.flatMap((node, index) => {
      if (node.type !== 'formal_parameter') return []
      const forwarding = childOfType(node, 'constructor_param', 'super_formal_parameter')
      const inner = tokensOf(forwarding ?? node)
      const name = inner.findLast(({ type }) => type === 'identifier')
      const head = inner.filter(
        ({ type, endIndex }) => endIndex <= (name?.startIndex ?? 0) && !/^(?:this|super)$/.test(type),
      )
      const byName = holder === optional && holder?.firstChild?.type === '{'
      const isRequired = tokens[index - 1]?.text === 'required' || /(?:^|\s)required\s/.test(node.text)
      const mark = tokens[index + 1]?.type ?? ''
      return {
        node,
        name: name?.text ?? '',
        nameAt: (name ?? node).startIndex,
        type: typeIn(source, forwarding ? head.slice(0, -1) : head) ?? '',
        setsField: forwarding?.type === 'constructor_param',
        byName,
        optional: holder === optional && !isRequired,
        fallback: /^[=:]$/.test(mark) ? codeAfter(tokens.slice(index + 1), mark) : undefined,
      }
    })
  })
}
