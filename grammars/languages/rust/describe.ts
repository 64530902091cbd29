import type { Node } from 'web-tree-sitter'
import { argumentsOf } from '../../kit/syntax/arguments.js'
import type { Attribute, Facts, Member, Place, Source } from '../../model/index.js'
import { plainText } from '../../model/values.js'
import { readRustAttributes } from './syntax/attributes.js'
import { conditionsOn } from './syntax/conditions.js'

export const DOC_COMMENT = /^(?:\/\/\/(?!\/)|\/\*\*(?![*/]))/

export function describe(member: Member, attributes: Attribute[]): Facts {
  const since = ['deprecated', 'stable']
    .flatMap((name) => argumentsOf(attributes, name))
    .find(({ name }) => name === 'since')
  return {
    doc: attributes.some(isDocText) ? mixedDoc(member) : undefined,
    hidden: argumentsOf(attributes, 'doc').some(({ text }) => text === 'hidden'),
    since: since && plainText(member.source.evaluate(since.text, member.node)),
    conditions: conditionsOn(member, attributes),
  }
}

/** `#[doc = "…"]`, and not `#[doc(alias = "…")]` or `#[doc(hidden)]`. */
const isDocText = ({ name, args: [first] }: Attribute) =>
  name === 'doc' && first !== undefined && !first.name && /^(?:r#*)?"|^[\w:]+!/.test(first.text)

/** Rustdoc joins `///` lines and `#[doc = …]` attributes in their order. */
function mixedDoc({ source, node }: Place): string {
  const lines: string[] = []
  for (let above = node.previousNamedSibling; above; above = above.previousNamedSibling) {
    if (!/_comment$|^attribute_item$|^visibility_modifier$/.test(above.type)) break
    lines.unshift(...docLines(source, above))
  }
  return lines.map((line) => line.replace(/^ /, '').trimEnd()).join('\n')
}

function docLines(source: Source, node: Node): string[] {
  const text = source.slice(node)
  if (node.type === 'attribute_item') {
    return readRustAttributes(text)
      .filter(isDocText)
      .map(({ args }) => plainText(source.evaluate(args[0]?.text ?? '', node)))
  }
  if (!DOC_COMMENT.test(text)) return []
  return [text.startsWith('///') ? text.slice(3) : text.slice(3, -2).replace(/^\s*\* ?/gm, '')]
}
