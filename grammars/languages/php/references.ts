// PHP passes an argument by reference with no sign at the call: `sort($names)`.
import type { Node } from 'web-tree-sitter'
import { fieldOf, partsOf } from '../../kit/syntax/nodes.js'
import type { Source } from '../../model/index.js'

/** The built-in functions that change an argument, by its position. */
const BUILT_IN: [RegExp, number[]][] = [
  [/^(?:u?[ak]?r?sort|nat(?:case)?sort|shuffle|array_(?:push|pop|shift|unshift|splice|walk\w*)|settype)$/, [0]],
  [/^array_multisort$/, [0, 1, 2, 3, 4, 5]],
  [/^(?:mb_)?parse_str$/, [1]],
  [/^(?:exec|system|passthru)$/, [1, 2]],
  [/^(?:preg_match(?:_all)?|similar_text|getopt|is_callable|proc_open)$/, [2]],
  [/^[sf]scanf$/, [2, 3, 4, 5, 6, 7]],
  [/^str_i?replace$/, [3]],
  [/^preg_(?:replace(?:_callback)?|filter)$/, [4]],
]

/** `name position` for each `&$parameter` of the file's own functions and methods. */
function referenceParameters({ root, text }: Source): Set<string> {
  const modifiers = /[\s(,]&\s*\$/.test(text) ? root.descendantsOfType('reference_modifier') : []
  return new Set(
    modifiers.flatMap(({ parent }) =>
      parent ? `${nameOf(fieldOf(parent.parent?.parent, 'name'))} ${positionOf(parent)}` : [],
    ),
  )
}

const nameOf = (node: Node | undefined) => node?.text.replace(/^\\/, '').toLowerCase() ?? ''
const positionOf = (node: Node) => partsOf(node.parent ?? undefined).findIndex(({ id }) => id === node.id)

export function isChangedByBuiltIn(argument: Node): boolean {
  const name = nameOf(fieldOf(argument.parent?.parent, 'function'))
  const positions = BUILT_IN.find(([names]) => names.test(name))?.[1]
  if (!positions) return false
  const label = fieldOf(argument, 'name')?.text
  return label ? /^(?:array|matches|result|output|count|var)$/.test(label) : positions.includes(positionOf(argument))
}

export function isPassedByReference(argument: Node, source: Source): boolean {
  if (isChangedByBuiltIn(argument)) return true
  const declared = source.memo(referenceParameters)
  const call = argument.parent?.parent
  return (
    declared.size > 0 &&
    declared.has(`${nameOf(fieldOf(call, 'function') ?? fieldOf(call, 'name'))} ${positionOf(argument)}`)
  )
}
