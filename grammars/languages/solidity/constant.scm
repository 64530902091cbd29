(constant_variable_declaration type: (_) @type name: (_) @name value: (_) @value) @member

(state_variable_declaration type: (_) @type "constant" name: (_) @name value: (_) @value) @member
