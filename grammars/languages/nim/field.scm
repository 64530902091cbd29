(type_declaration (type_symbol_declaration name: (_) @parent.name)) @parent

(field_declaration
  (symbol_declaration_list (symbol_declaration name: (_) @name))
  type: (_)? @type
  value: (_)? @value) @member

(variant_discriminator_declaration
  (symbol_declaration_list (symbol_declaration name: (_) @name))
  type: (_)? @type
  value: (_)? @value) @member
