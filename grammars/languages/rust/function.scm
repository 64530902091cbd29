(function_item
  (visibility_modifier)? @visibility
  (function_modifiers)? @modifiers
  name: (_) @name
  parameters: (_) @parameters
  return_type: (_)? @type
  body: (_) @body) @member

((function_signature_item
  (visibility_modifier)? @visibility
  (function_modifiers)? @modifiers
  name: (_) @name
  parameters: (_) @parameters
  return_type: (_)? @type) @member
  (#set! signature))
