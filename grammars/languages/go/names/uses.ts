import { type Change, changesTo } from '../../../kit/names/changes.js'
import type { Place, Uses } from '../../../model/index.js'
import { core } from '../nodes.js'
import type { Definition } from './definitions.js'
import { localAt } from './locals.js'
import { packageWhere } from './packages.js'
import { definitionOf } from './resolve.js'

export const USES: Uses = {
  names: ['identifier', 'field_identifier'],
  roles: {
    read: `binary_expression unary_expression index_expression.index variadic_argument expression_statement
      if_statement expression_switch_statement var_spec.name const_spec short_var_declaration.left range_clause.left
      parameter_declaration variadic_parameter_declaration field_declaration function_declaration method_declaration
      keyed_element.key expression_case`,
    same: `parenthesized_expression expression_list literal_element slice_expression type_assertion_expression
      composite_literal`,
    qualified: 'selector_expression.field',
    held: 'literal_value keyed_element.value',
    element: 'index_expression.operand',
    member: 'selector_expression.operand',
    callee: 'call_expression.function',
    argument: 'argument_list',
    stored: 'var_spec.value short_var_declaration.right assignment_statement.right',
    looped: 'range_clause.right',
    returned: 'return_statement',
    assigned: 'assignment_statement.left',
    changed: 'inc_statement dec_statement',
  },
  roleOf(child, parent) {
    if (parent.type === 'unary_expression' && parent.firstChild?.type === '&') return 'changed'
    // Of `copy(to, from)`, only the first is changed.
    const isCopied = parent.type === 'argument_list' && parent.previousSibling?.text === 'copy'
    return isCopied && parent.firstNamedChild?.id !== child.id ? 'read' : undefined
  },
  literals: ['literal_value'],
  functions: ['function_declaration', 'method_declaration', 'func_literal'],
  readingMethods: /^(?:String|Error|Len|Has|Contains|Get|Keys|Values|List|Is[A-Z]\w*)$/,
  readingFunctions:
    /^(?:len|cap|append|string|(?:fmt|log|strings|json|reflect|assert|require)\.\w+|(?:slices|maps)\.(?:All|Clone|Concat|Contains\w*|Equal\w*|Index\w*|Keys|Values|Max|Min|BinarySearch)|.*\.(?:\w+(?:Slice|Array)(?:Var)?P?|StringTo\w+|New\w+Vec|NewDesc))$/,
}

/** The places that may change a variable, or the content of the literal that it holds. */
export function changesOf(definition: Definition): Change[] {
  const { source, name, nameAt, value, node } = definition
  const isLocal = localAt(source, name, node.endIndex) === definition
  return changesTo({
    name,
    source,
    nameAt,
    literal: value && core(value).type === 'composite_literal' ? value : undefined,
    files: isLocal ? [source] : packageWhere(source, (text) => text.includes(name), name),
    means: (use: Place) => localAt(use.source, name, use.node.startIndex) === (isLocal ? definition : undefined),
    functionAt: (callee) => definitionOf(callee.source, callee.node),
  })
}
