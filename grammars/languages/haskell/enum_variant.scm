(data_type name: (_) @parent.name) @parent

(newtype name: (_) @parent.name) @parent

(data_constructor constructor: [(prefix name: (_) @name) (record name: (_) @name) (infix operator: (_) @name)]) @member

(gadt_constructor name: (_) @name) @member

(gadt_constructor names: (binding_list name: (_) @name)) @member

(newtype_constructor name: (_) @name) @member
