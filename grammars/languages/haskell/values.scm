(signature name: (_) @name) @member

(signature names: (binding_list name: (_) @name)) @member

(function name: (_) @name) @member

(function (infix operator: (_) @name) !result) @member

(function parens: (function_head_parens (infix operator: (_) @name))) @member

(bind name: (_) @name) @member

(bind pattern: (tuple element: (variable) @name)) @member

(pattern_synonym (signature synonym: [(constructor) @name (binding_list name: (_) @name)])) @member

(pattern_synonym (equation synonym: (constructor) @name)) @member
