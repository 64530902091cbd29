import type { Uses } from '../../model/index.js'

export const USES: Uses = {
  names: ['identifier'],
  roles: {
    read: `binary_operator comparison_operator not_operator unary_operator interpolation list_splat dictionary_splat
      subscript.subscript pair.key expression_statement if_statement elif_clause while_statement assert_statement
      match_statement if_clause augmented_assignment.right keyword_argument.name dotted_name aliased_import
      global_statement nonlocal_statement parameters lambda_parameters typed_parameter default_parameter.name
      typed_default_parameter.name function_definition class_definition type for_in_clause.left lambda decorator`,
    same: `parenthesized_expression boolean_operator conditional_expression keyword_argument.value pattern_list
      tuple_pattern list_pattern await`,
    qualified: 'attribute.attribute',
    held: `list tuple set dictionary expression_list pair.value list_comprehension set_comprehension
      dictionary_comprehension generator_expression`,
    element: 'subscript.value',
    member: 'attribute.object',
    callee: 'call.function',
    argument: 'argument_list',
    stored: 'assignment.right named_expression.value default_parameter.value typed_default_parameter.value',
    looped: 'for_statement.right for_in_clause.right',
    returned: 'return_statement yield',
    assigned: 'assignment.left named_expression.name delete_statement for_statement.left',
    changed: 'augmented_assignment.left',
  },
  roleOf(_, parent) {
    if (parent.type === 'expression_list' && parent.parent?.type === 'delete_statement') return 'assigned'
    // A setting or an option keeps what it is given: `Field(default=SIZES)`, `add_argument(choices=SIZES)`.
    const keyword = parent.type === 'keyword_argument' ? parent.firstChild?.text : undefined
    return /^(?:choices|default|const|aliases|parents|metavar|examples|context_settings|default_map|envvar|config|json_schema_extra)$/.test(
      keyword ?? '',
    )
      ? 'read'
      : undefined
  },
  literals: ['list', 'tuple', 'set', 'dictionary'],
  functions: ['function_definition'],
  readingMethods:
    /^(?:get|keys|values|items|copy|count|index|union|intersection|(?:symmetric_)?difference|is\w+|__(?:contains|getitem|iter|len)__|format|join|lower|upper|\w?strip|\w?split|replace|(?:start|end)swith|title|capitalize)$/,
  readingFunctions:
    /^(?:len|list|tuple|set|frozenset|dict|sorted|reversed|enumerate|zip|map|filter|iter|any|all|min|max|sum|str|repr|bool|print|isinstance|(?:\w+\.)?(?:Choice|Field|Option|Argument|MappingProxyType|OrderedDict|ChainMap|\w*Enum|\w*Flag|nonmember|deepcopy|copy|dumps?|chain|product|choice|get_close_matches)|.*\.(?:join|format|format_map|update|extend|union|intersection|difference|issubset|issuperset|fromkeys|get|debug|info|warning|error|assert\w+))$/,
}
