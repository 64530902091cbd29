; Constants too: the readers tell them apart.
(val_definition pattern: [(identifier) @name (identifiers (identifier) @name) (tuple_pattern (identifier) @name)]) @member

(var_definition pattern: [(identifier) @name (identifiers (identifier) @name)]) @member

[(val_declaration name: (_) @name) (var_declaration name: (_) @name) (class_parameter name: (_) @name)] @member
