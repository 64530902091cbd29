((type_declaration (type_symbol_declaration name: (_) @parent.name) (enum_declaration)) @parent
  (#set! implicit "successor")
  (#set! open))

(enum_field_declaration (symbol_declaration name: (_) @name) value: (_)? @value) @member
