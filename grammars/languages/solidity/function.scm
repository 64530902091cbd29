((function_definition name: (_) @name body: (_)? @body) @member
  (#set! signature))

((modifier_definition name: (_) @name body: (_)? @body) @member
  (#set! signature))

(constructor_definition "constructor" @name body: (_) @body) @member

((fallback_receive_definition ["fallback" "receive"] @name body: (_)? @body) @member
  (#set! signature))
