(file (value_declaration (function_declaration_left . (lower_case_identifier) @name)) @member)

(port_annotation name: (_) @name (#set! modifiers "port")) @member
