; Constants too: the readers tell them apart by their modifiers.
(field_declaration (variable_declaration type: (_) @type (variable_declarator name: (_) @name))) @member

(field_declaration (variable_declaration (variable_declarator name: (_) @name "=" (_) @value .))) @member

(property_declaration type: (_) @type name: (_) @name value: (_)? @value) @member

(record_declaration (parameter_list (parameter type: (_) @type name: (_) @name) @member))

(record_declaration (parameter_list (parameter name: (_) @name "=" (_) @value .) @member))
