((function_declaration (simple_identifier) @name (function_value_parameters) @parameters (function_body)? @body) @member
  (#set! signature))
