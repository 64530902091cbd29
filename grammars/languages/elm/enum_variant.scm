(type_declaration name: (_) @parent.name) @parent

(union_variant name: (_) @name) @member
