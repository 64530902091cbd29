(enum_declaration name: (_) @parent.name) @parent

(enum_case name: (_) @name value: (_)? @value) @member
