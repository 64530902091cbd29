(struct_declaration name: (_) @parent.name) @parent

(contract_declaration name: (_) @parent.name) @parent

(struct_member type: (_) @type name: (_) @name) @member

(state_variable_declaration type: (_) @type name: (_) @name value: (_)? @default) @member
