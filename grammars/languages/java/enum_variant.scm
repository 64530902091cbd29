((enum_declaration name: (_) @parent.name) @parent
  (#set! implicit "ordinal"))

(enum_constant name: (_) @name) @member
