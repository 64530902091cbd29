((method_declaration returns: (_) @type name: (_) @name parameters: (_) @parameters body: (_)? @body) @member
  (#set! signature))

((constructor_declaration name: (_) @name parameters: (_) @parameters body: (_)? @body) @member
  (#set! signature))

((operator_declaration type: (_) @type operator: _ @name parameters: (_) @parameters body: (_)? @body) @member
  (#set! signature))

((conversion_operator_declaration type: (_) @type @name parameters: (_) @parameters body: (_)? @body) @member
  (#set! signature))
