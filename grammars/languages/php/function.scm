([(function_definition name: (_) @name parameters: (_) @parameters return_type: (_)? @type body: (_) @body)
  (method_declaration name: (_) @name parameters: (_) @parameters return_type: (_)? @type body: (_)? @body)] @member
  (#set! signature))
