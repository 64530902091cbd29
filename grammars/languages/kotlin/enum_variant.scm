((class_declaration (type_identifier) @parent.name (enum_class_body)) @parent
  (#set! implicit "ordinal"))

(enum_entry (simple_identifier) @name) @member
