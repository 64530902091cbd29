((const_item (visibility_modifier)? @visibility name: (_) @name type: (_) @type value: (_)? @value) @member
  (#not-eq? @name "_"))

(static_item
  (visibility_modifier)? @visibility
  (mutable_specifier)? @mutable
  name: (_) @name
  type: (_) @type
  value: (_) @value) @member
