(function_definition name: (_) @name body: (_) @body) @member

((function_declaration name: (_) @name) @member
  (#set! signature))
