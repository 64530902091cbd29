([(enum_type_definition (name) @parent.name) (enum_type_extension (name) @parent.name)] @parent
  (#set! implicit "name")
  (#set! partial))

(enum_value_definition (description)? @doc (enum_value) @name) @member
