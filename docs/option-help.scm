; Each entry of an object that has a `help` text, as in directives/options.ts.
((pair
  key: (_) @name
  value: (object (pair key: (_) @_key value: (string (string_fragment) @help))))
  (#eq? @_key "help"))
