import type { Uses } from '../../model/index.js'

export const USES: Uses = {
  names: ['constant', 'identifier', 'instance_variable'],
  roles: {
    read: `binary unary range interpolation splat_argument hash_splat_argument element_reference pair.key program
      body_statement block_body then else if unless if_modifier unless_modifier while case pattern in class module
      superclass scope_resolution.scope method method_parameters block_parameters call.method operator_assignment.right`,
    same: 'parenthesized_statements conditional left_assignment_list',
    qualified: 'scope_resolution.name',
    held: 'array hash pair.value',
    element: 'element_reference.object',
    receiver: 'call.receiver',
    argument: 'argument_list',
    stored: 'assignment.right optional_parameter keyword_parameter',
    returned: 'return',
    assigned: 'assignment.left',
    changed: 'operator_assignment.left',
  },
  roleOf(child, parent) {
    const appends = parent.type === 'binary' && parent.childForFieldName('operator')?.text === '<<'
    if (appends && parent.firstNamedChild?.id === child.id) return 'receiver'
    // A keyword argument, as in `enum status: STATUSES`, is a setting.
    return parent.type === 'pair' && parent.parent?.type === 'argument_list' ? 'read' : undefined
  },
  literals: ['array', 'hash', 'string_array', 'symbol_array'],
  functions: ['method', 'singleton_method'],
  readingMethods:
    /\?$|^(?:each\w*|to_\w+|\w*_by|\w*_with|\w*map|collect|select|filter|reject|find\w*|detect|grep\w*|fetch\w*|dig|keys?|values\w*|first|last|size|length|count|\w*index|join|inspect|dup|clone|freeze|merge|invert|slice|except|sort|reverse|uniq|compact|flatten|zip|take|drop|sample|min|max|sum|reduce|inject|partition|transform_(?:keys|values)|with_indifferent_access|\w*ize_keys|stringify_keys|\w+case|g?sub|tr|split|\w?strip|chomp|chars|bytes|bytesize|lines|un?pack1?|pack|encode|b|ord|hash|class|name|match|scan)$/,
  readingFunctions:
    /^(?:puts|print|pp?|raise|enum|format|sprintf|Array|String|Integer|(?:Set|Regexp|Struct|Data|File|JSON|YAML|ENV)\.\w+|.*\.(?:\w+\?|merge!?|concat|join|union|fetch|slice|zip|write|puts|print|g?sub!?|split|tr|index))$/,
}
