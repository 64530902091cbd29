(type_binding name: (_) @parent.name body: (record_declaration)) @parent

(constructor_declaration . (_) @parent.name (record_declaration)) @parent

(field_declaration "mutable"? @modifiers (field_name) @name type: (_) @type) @member
