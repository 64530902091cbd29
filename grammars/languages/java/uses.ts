import type { Uses } from '../../model/index.js'

export const USES: Uses = {
  names: ['identifier'],
  roles: {
    read: `binary_expression unary_expression instanceof_expression array_access.index expression_statement
      variable_declarator.name formal_parameter enhanced_for_statement.name method_declaration scoped_identifier
      lambda_expression.parameters inferred_parameters synchronized_statement if_statement enum_constant switch_label`,
    same: 'parenthesized_expression cast_expression ternary_expression array_creation_expression',
    qualified: 'field_access.field',
    held: 'array_initializer',
    element: 'array_access.array',
    member: 'field_access.object',
    receiver: 'method_invocation.object',
    argument: 'argument_list',
    stored: 'variable_declarator.value assignment_expression.right',
    looped: 'enhanced_for_statement.value',
    returned: 'return_statement lambda_expression.body',
    assigned: 'assignment_expression.left',
    changed: 'update_expression',
  },
  roleOf(child, parent) {
    // A getter's call stands for what the getter returns.
    if (parent.type === 'method_invocation' && parent.childForFieldName('name')?.id === child.id) return 'same'
    return parent.type === 'method_reference' && /::\s*(?:get\w*|contains\w*)$/.test(parent.text) ? 'read' : undefined
  },
  literals: ['array_initializer'],
  functions: ['method_declaration', 'constructor_declaration', 'lambda_expression'],
  readingMethods:
    /^(?:get\w*|contains\w*|size|isEmpty|keySet|values|entrySet|forEach|stream|indexOf|lastIndexOf|toArray|toString|equals|hashCode|clone)$/,
  readingFunctions:
    /^(?:new\w*(?:Map|List|Set)|(?:.*\.)?(?:unmodifiable\w+|immutable\w+|copyOf\w*|asList|stream|join|valueOf|toString|format|print\w*|addAll|putAll|requireNonNull|assert\w+|debug|info|warn|error))$/,
}
