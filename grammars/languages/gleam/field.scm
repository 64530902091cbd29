(data_constructor name: (_) @parent.name) @parent

(data_constructor_argument label: (_)? @name value: (_) @type) @member
