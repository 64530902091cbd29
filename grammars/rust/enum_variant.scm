((enum_item name: (_) @parent.name) @parent
  (#set! implicit "successor"))

(enum_variant name: (_) @name value: (_)? @value) @member
