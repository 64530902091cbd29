([(object_type_definition (name) @parent.name)
  (object_type_extension (name) @parent.name)
  (interface_type_definition (name) @parent.name)
  (interface_type_extension (name) @parent.name)
  (input_object_type_definition (name) @parent.name)
  (input_object_type_extension (name) @parent.name)] @parent
  (#set! partial))

(field_definition (description)? @doc (name) @name (type) @type) @member

(input_fields_definition
  (input_value_definition (description)? @doc (name) @name (type) @type (default_value (value) @default)?) @member)
