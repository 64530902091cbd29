import type { Node } from 'web-tree-sitter'
import { partsOf } from '../../kit/syntax/nodes.js'
import type { Attribute, Facts, Member, Source } from '../../model/index.js'
import { STOP } from './odoc.js'

/** `[@key "a"]` or `[@@deprecated "…"]`. `[@@alert deprecated "…"]` is the second one's long form. */
export function attributeOf(source: Source, node: Node): Attribute {
  const [id, payload] = partsOf(node)
  const text = payload && source.slice(payload)
  const alert = /^(?:ocaml\.)?alert$/.test(id?.text ?? '') ? /^deprecated\b\s*(.*)$/s.exec(text ?? '') : null
  const [name = '', argument] = alert ? ['deprecated', alert[1]] : [id?.text, text]
  return { name, args: argument ? [{ text: argument }] : [] }
}

/** A constructor's or field's attributes are the siblings after it. Its comment may come before them or after. */
export function withAttributes({ source, node }: Member): Pick<Member, 'attributes' | 'span'> {
  const attributes: Attribute[] = []
  let last = node
  let commented = false
  for (let next = node.nextNamedSibling; next?.isExtra || next?.type === 'attribute'; next = next.nextNamedSibling) {
    if (next.type === 'comment') commented = true
    else if (next.type === 'attribute') {
      attributes.push(attributeOf(source, next))
      if (!commented) last = next
    }
  }
  return { attributes, span: { startIndex: node.startIndex, endIndex: last.endIndex } }
}

const stopsIn = ({ root, text }: Source) =>
  text.includes(STOP) ? root.descendantsOfType('comment').filter((comment) => comment.text === STOP) : []

/** A stop comment hides what follows it in its module, up to the next one. */
export function describe({ source, node }: Member): Facts {
  const open = new Set<number>()
  for (const { parent, startIndex } of source.memo(stopsIn)) {
    if (!parent || startIndex > node.startIndex || parent.endIndex < node.endIndex) continue
    if (!open.delete(parent.id)) open.add(parent.id)
  }
  return { hidden: open.size > 0 || undefined }
}
