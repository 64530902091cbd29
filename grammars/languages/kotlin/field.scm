; Constants and plain parameters too: the readers tell them apart.
(property_declaration (variable_declaration (simple_identifier) @name)) @member

(class_parameter (binding_pattern_kind)? (simple_identifier) @name ":") @member
