(enum_item name: (_) @parent.name) @parent

(enum_variant name: (_) @name value: (_)? @value) @member
