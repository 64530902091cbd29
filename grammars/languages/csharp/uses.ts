import type { Uses } from '../../model/index.js'

export const USES: Uses = {
  names: ['identifier'],
  roles: {
    read: `binary_expression is_pattern_expression interpolation bracketed_argument_list expression_statement
      variable_declarator.name property_declaration.name parameter method_declaration foreach_statement.left
      lock_statement if_statement from_clause spread_element argument.name enum_member_declaration qualified_name`,
    same: 'parenthesized_expression cast_expression conditional_expression as_expression argument',
    qualified: 'member_access_expression.name',
    held: 'initializer_expression collection_expression',
    element: 'element_access_expression.expression',
    member: 'member_access_expression.expression conditional_access_expression.condition',
    callee: 'invocation_expression.function',
    argument: 'argument_list',
    stored: 'variable_declarator assignment_expression.right property_declaration.value',
    looped: 'foreach_statement.right',
    returned: 'return_statement',
    assigned: 'assignment_expression.left',
  },
  roleOf(_, parent) {
    if (parent.type === 'arrow_expression_clause') return 'same'
    if (parent.type === 'argument') return /^(?:ref|out)\s/.test(parent.text) ? 'changed' : undefined
    if (!parent.type.endsWith('fix_unary_expression')) return undefined
    return /^(?:\+\+|--|&)|(?:\+\+|--)$/.test(parent.text) ? 'changed' : 'same'
  },
  literals: ['initializer_expression', 'collection_expression'],
  functions: ['method_declaration', 'constructor_declaration', 'local_function_statement', 'property_declaration'],
  readingMethods:
    /^\.?(?:TryGetValue|Get\w+|Contains\w*|To[A-Z]\w*|As[A-Z]\w*|Select\w*|Where|Any|All|Count|First\w*|Last\w*|Single\w*|OrderBy\w*|GroupBy|Max\w*|Min\w*|Sum|Concat|Except|Union|Distinct|Skip|Take|IndexOf|Equals)(?:<.*>)?$/,
  readingFunctions:
    /^(?:nameof|new(?:\w*(?:Dictionary|List|Set|Collection))?|.*\.(?:Join|Format|Write\w*|Serialize|AddRange))$/,
}
