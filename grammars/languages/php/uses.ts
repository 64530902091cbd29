import type { Uses } from '../../model/index.js'
import { isChangedByBuiltIn } from './references.js'

/** An array is copied when it is assigned or returned, so only a reference to it can change it from afar. */
export const USES: Uses = {
  names: ['name'],
  roles: {
    read: `binary_expression unary_op_expression conditional_expression subscript_expression encapsed_string
      array_element_initializer variadic_unpacking return_statement arrow_function expression_statement echo_statement
      assignment_expression.right augmented_assignment_expression.right foreach_statement match_conditional_expression
      match_default_expression property_element const_element simple_parameter method_declaration function_definition
      member_call_expression.name scoped_call_expression.name function_call_expression cast_expression pair enum_case
      class_constant_access_expression if_statement argument.name`,
    same: 'variable_name parenthesized_expression argument list_literal',
    qualified: 'scoped_property_access_expression.name member_access_expression.name',
    element: 'subscript_expression.0',
    member: 'member_access_expression.object',
    receiver: 'member_call_expression.object',
    argument: 'arguments',
    assigned: 'assignment_expression.left reference_assignment_expression.left unset_statement',
    changed: 'augmented_assignment_expression.left update_expression reference_assignment_expression.right by_ref',
  },
  roleOf(child, parent) {
    if (parent.type === 'scoped_property_access_expression' && child.type === 'variable_name') return 'same'
    if (parent.type === 'arguments' && isChangedByBuiltIn(child)) return 'changed'
    // `foreach ($table as &$entry)`
    const takesReference = parent.type === 'foreach_statement' && /^[^)]*\bas\b[^)]*&/.test(parent.text)
    return takesReference ? 'changed' : undefined
  },
  literals: ['array_creation_expression'],
  functions: ['function_definition', 'method_declaration'],
  readingMethods: /^(?:get|has|is|to)(?:[A-Z]\w*)?$/,
  readingFunctions:
    /^\\?(?:isset|empty|count|in_array|implode|join|json_encode|is_\w+|min|max|v?sprintf|strtr|str_replace|var_export|key|current|array_(?!push|pop|shift|unshift|splice|walk|multisort)\w+)$/,
}
