((method_declaration type: (_) @type name: (_) @name parameters: (_) @parameters body: (_)? @body) @member
  (#set! signature))

(constructor_declaration name: (_) @name parameters: (_) @parameters body: (_) @body) @member

(compact_constructor_declaration name: (_) @name body: (_) @body) @member

((annotation_type_element_declaration type: (_) @type name: (_) @name value: (_)? @default) @member
  (#set! signature))
