import type { Uses } from '../../../model/index.js'
import { FUNCTIONS } from '../syntax.js'

export const USES: Uses = {
  names: [
    'identifier',
    'property_identifier',
    'private_property_identifier',
    'shorthand_property_identifier',
    'shorthand_property_identifier_pattern',
  ],
  roles: {
    read: `binary_expression unary_expression ternary_expression.condition template_substitution spread_element
      subscript_expression.index computed_property_name pair.key expression_statement if_statement while_statement
      switch_statement switch_case export_statement export_specifier import_specifier import_clause namespace_import
      type_query nested_type_identifier nested_identifier variable_declarator.name public_field_definition.name
      field_definition.property property_signature method_signature method_definition function_declaration
      required_parameter.pattern optional_parameter.pattern formal_parameters arrow_function.parameter
      pair_pattern.key enum_body enum_assignment jsx_expression jsx_attribute class_heritage extends_clause`,
    same: `parenthesized_expression as_expression satisfies_expression non_null_expression type_assertion
      await_expression ternary_expression sequence_expression object_pattern array_pattern pair_pattern.value
      rest_pattern assignment_pattern.left object_assignment_pattern.left`,
    qualified: 'member_expression.property',
    held: 'array object pair.value',
    element: 'subscript_expression.object',
    member: 'member_expression.object',
    callee: 'call_expression.function new_expression.constructor',
    argument: 'arguments',
    stored: `variable_declarator.value assignment_expression.right public_field_definition.value field_definition.value
      required_parameter.value assignment_pattern.right object_assignment_pattern.right`,
    looped: 'for_in_statement.right',
    returned: 'return_statement arrow_function.body',
    assigned: 'assignment_expression.left for_in_statement.left',
    changed: 'augmented_assignment_expression.left update_expression',
  },
  roleOf(child, parent) {
    const operator = parent.childForFieldName('operator')?.type
    if (operator === 'delete') return 'assigned'
    if (parent.type === 'binary_expression' && /^(?:\?\?|\|\||&&)$/.test(operator ?? '')) return 'same'
    // `for (const x of …)` declares its variable.
    const declares = parent.type === 'for_in_statement' && parent.childForFieldName('kind')
    if (declares && parent.childForFieldName('left')?.id === child.id) return 'read'
    return parent.type === 'arguments' && /^Object\.(?:freeze|seal)\b/.test(parent.parent?.text ?? '')
      ? 'read'
      : undefined
  },
  literals: ['object', 'array'],
  functions: FUNCTIONS,
  readingMethods:
    /^(?:at|get|has|keys|values|entries|forEach|map|flatMap|flat|filter|find\w*|some|every|reduce\w*|includes|(?:lastI|i)ndexOf|join|concat|slice|with|to[A-Z]\w*|hasOwnProperty|valueOf|union|intersection|difference|is[A-Z]\w*|startsWith|endsWith|trim\w*|replace\w*|split|pad\w+|test|match)$/,
  readingFunctions:
    /^(?:Object\.(?:keys|values|entries|fromEntries|hasOwn|getOwn\w+|is\w*|create|prototype\..*)|Array\.(?:from|isArray)|Reflect\.(?:get|has|ownKeys)|(?:JSON|console|Math|assert)\.\w+|new(?:Set|Map|URLSearchParams)|String|Boolean|structuredClone|expect|.*\.(?:concat|includes|has|indexOf|enum|nativeEnum|literal|object|strictObject|looseObject|extend|pick|omit|union|default|prefault|catch|choices|option|requiredOption|argument|aliases|conflicts|implies|command|addCommand|description|oneOf))$/,
}
