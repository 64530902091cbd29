((open_module module: (_) @name) @member
  (#match? @name "^[A-Z]")
  (#set! modifiers "open"))

((include_module (_) @name .) @member
  (#match? @name "^[A-Z][\\w.]*$")
  (#set! modifiers "include"))
