(type_binding name: (_) @parent.name body: (variant_declaration (constructor_declaration . (_) @name) @member)) @parent

(type_binding name: (_) @parent.name body: (polymorphic_variant_type (tag_specification . (tag) @name) @member)) @parent

(type_binding name: (_) @parent.name body: (polymorphic_variant_type)) @parent
