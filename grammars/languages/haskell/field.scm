(data_constructor constructor: (record name: (_) @parent.name)) @parent

(gadt_constructor name: (_) @parent.name) @parent

(newtype_constructor name: (_) @parent.name) @parent

(field name: (field_name) @name type: (_) @type) @member
