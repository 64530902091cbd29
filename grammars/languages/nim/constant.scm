(const_section
  (variable_declaration
    (symbol_declaration_list (symbol_declaration name: (_) @name))
    type: (_)? @type
    value: (_) @value) @member)

(const_section
  (variable_declaration
    (symbol_declaration_list (tuple_deconstruct_declaration (symbol_declaration name: (_) @name)))) @member)
