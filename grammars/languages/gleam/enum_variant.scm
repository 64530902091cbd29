(type_definition (type_name name: (_) @parent.name)) @parent

(data_constructor name: (_) @name) @member
