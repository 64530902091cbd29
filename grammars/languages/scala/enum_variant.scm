((enum_definition name: (_) @parent.name) @parent
  (#set! implicit "ordinal"))

(enum_case_definitions [(simple_enum_case name: (_) @name) (full_enum_case name: (_) @name)] @case) @member
