; Constants too: the readers tell them apart by their modifiers.
(field_declaration type: (_) @type declarator: (_ name: (_) @name dimensions: (_)? @dimensions value: (_)? @value)) @member

(constant_declaration type: (_) @type declarator: (_ name: (_) @name dimensions: (_)? @dimensions value: (_)? @value)) @member

(record_declaration parameters: (_ (formal_parameter type: (_) @type name: (_) @name) @member))

(record_declaration parameters: (_ (spread_parameter (variable_declarator name: (_) @name)) @member))
