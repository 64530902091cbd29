((call
  target: (identifier) @modifiers
  (arguments . [(alias) @name (atom) @name (dot right: (alias)) @name (dot right: (tuple (alias) @name)) @group])) @member
  (#any-of? @modifiers "alias" "import" "require" "use"))
