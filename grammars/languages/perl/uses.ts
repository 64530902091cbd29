import type { Node } from 'web-tree-sitter'
import { fieldOf } from '../../kit/syntax/nodes.js'
import type { Uses } from '../../model/index.js'

/** The built-in functions that write to an argument, with the text that comes before that argument. */
const WRITES =
  /^(?:push|unshift|splice|pop|shift|delete|undef|open\w*|tie|utf8::(?:en|de)code|(?:sys)?read\b[^,]*,|recv\b[^,]*,|chom?p\b.*)[\s(]*$/s

/** The node itself, or the nearest one around it that is more than a list or a declaration. */
export const holderOf = (node: Node): Node =>
  node.parent && /^(?:list_expression|localization_expression|variable_declaration)$/.test(node.type)
    ? holderOf(node.parent)
    : node

/** A loop's variable is another name for each item, as in `s/a/b/ for values %names`. */
function isRewritten(loop: Node): boolean {
  const name = fieldOf(loop, 'variable')?.text.slice(1) ?? '_'
  const implicit = name === '_' ? String.raw`|(?<!~\s*)\b(?:(?:s|tr|y)[/{|#!]|chom?p\b(?!\s*\(?\s*[$@]))` : ''
  return new RegExp(String.raw`\$${name}\s*(?:\+\+|--|[-+*/.x|&]*=(?![=~>])|=~\s*(?:s|tr|y)\b)${implicit}`).test(
    loop.text,
  )
}

export function isChangedInPlace(child: Node, holder: Node): boolean {
  const { type, text, startIndex } = holder
  if (type === 'binary_expression') {
    const right = fieldOf(holder, 'right')
    const rewrites = /^(?:substitution_regexp|transliteration_expression)$/.test(right?.type ?? '')
    return rewrites && right?.id !== child.id && !/r[a-z]*$/.test(text)
  }
  const loop = text.startsWith('values') && holder.parent ? holderOf(holder.parent) : holder
  if (loop.type.includes('for_')) return isRewritten(loop)
  if (/^substr\b/.test(text))
    return holder.parent?.type === 'assignment_expression' && holder.parent.startIndex === startIndex
  return /call_expression$|^undef_/.test(type) && WRITES.test(text.slice(0, child.startIndex - startIndex))
}

export const USES: Uses = {
  names: ['varname'],
  roles: {
    read: `expression_statement binary_expression equality_expression relational_expression unary_expression
      string_content func1op_call_expression lowprec_logical_expression conditional_statement
      postfix_conditional_expression`,
    same: `varname scalar array hash glob arraylen container_variable slice_container_variable keyval_container_variable
      list_expression conditional_expression refgen_expression`,
    held: 'anonymous_array_expression anonymous_hash_expression',
    element: 'hash_element_expression.0 array_element_expression.0 slice_expression.0 keyval_expression.0',
    stored: 'assignment_expression.right',
    returned: 'return_expression',
    changed: 'postinc_expression preinc_expression',
  },
  roleOf(child, parent) {
    // A list is judged item by item.
    if (child.type === 'varname' || child.type === 'list_expression') return undefined
    // `$table{a}{b} = 1` creates `$table{a}`.
    const isNested = [child, parent].every(({ type }) => type.endsWith('_element_expression'))
    if (isNested && child.startIndex === parent.startIndex) return 'same'
    const holder = holderOf(parent)
    const isList = /^(?:array|hash|arraylen)$/.test(child.type)
    const isTarget =
      holder.type === 'assignment_expression' && child.endIndex <= (fieldOf(holder, 'operator')?.startIndex ?? 0)
    if (isTarget) return isList ? 'changed' : 'assigned'
    // Whatever gets a reference to a scalar may assign through it.
    if (parent.type === 'refgen_expression') return isList ? 'same' : 'changed'
    if (isChangedInPlace(child, holder)) return 'changed'
    // Anywhere else, the items of an array or a hash are copied.
    return isList ? 'read' : undefined
  },
  literals: ['anonymous_array_expression', 'anonymous_hash_expression'],
  functions: ['subroutine_declaration_statement', 'method_declaration_statement', 'anonymous_subroutine_expression'],
  readingMethods: /^(?:isa|can)$/,
  readingFunctions: /^(?:print|say|Dumper)$/,
}
