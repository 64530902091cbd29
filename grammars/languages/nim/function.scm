(_
  ["proc" "func" "method" "iterator" "converter" "template" "macro"] @modifiers
  name: (_) @name
  parameters: (_)? @parameters
  return_type: (_)? @type) @member
