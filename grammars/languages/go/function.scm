(function_declaration name: (_) @name parameters: (_) @parameters result: (_)? @type body: (_)? @body (#set! signature)) @member

(method_declaration name: (_) @name parameters: (_) @parameters result: (_)? @type body: (_)? @body (#set! signature)) @member

(method_elem name: (_) @name parameters: (_) @parameters result: (_)? @type (#set! signature)) @member
