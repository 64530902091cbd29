(struct_item name: (_) @parent.name body: (_)) @parent

(union_item name: (_) @parent.name) @parent

(enum_variant name: (_) @parent.name body: (field_declaration_list)) @parent

(field_declaration (visibility_modifier)? @visibility name: (_) @name type: (_) @type) @member
