(type_alias_declaration
  name: (_) @parent.name
  typeExpression: (type_expression (record_type (field_type name: (_) @name typeExpression: (_) @type) @member))) @parent

(union_variant
  name: (_) @parent.name
  (record_type (field_type name: (_) @name typeExpression: (_) @type) @member)) @parent
