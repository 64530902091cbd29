((open_module_signature module: (_) @name) @member
  (#set! modifiers "open"))

((include_module_type
  module_type: [
    (module_type_path) @name
    (module_type_constraint module_type: (module_type_path) @name)
    (module_type_of module: (module_path) @name)
  ]) @member
  (#set! modifiers "include"))
