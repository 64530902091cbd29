(message (message_name) @parent.name) @parent

(group (message_name) @parent.name) @parent

(extend (full_ident) @parent.name) @parent

([(field (identifier) @name (field_number) @value)
  (oneof_field (identifier) @name (field_number) @value)
  (map_field (identifier) @name (field_number) @value)
  (group (message_name) @name (field_number) @value)] @member)
