((enum_declaration name: (_) @parent.name (base_list (_) @parent.type)?) @parent
  (#set! parent.type "int")
  (#set! implicit "successor"))

(enum_member_declaration name: (_) @name value: (_)? @value) @member
