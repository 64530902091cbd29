(let_binding
  pattern: [
    (value_name) @name
    (parenthesized_operator) @name
    (typed_pattern pattern: (value_name) @name type: (_) @type)
    (tuple_pattern (value_name) @name)
  ]) @member

(value_specification [(value_name) (parenthesized_operator)] @name) @member

(external [(value_name) (parenthesized_operator)] @name (#set! modifiers "external")) @member
