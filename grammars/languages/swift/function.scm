; The reader takes the names: the grammar files a result's type under `name` too.
([(function_declaration body: (_)? @body)
  (protocol_function_declaration)
  (init_declaration body: (_)? @body)
  (subscript_declaration (computed_property) @body)] @member
  (#set! signature))
