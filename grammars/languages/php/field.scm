([(class_declaration name: (_) @parent.name)
  (interface_declaration name: (_) @parent.name)
  (trait_declaration name: (_) @parent.name)
  (anonymous_class)] @parent)

(property_declaration
  type: (_)? @type
  (property_element name: (_ (name) @name) default_value: (_)? @value)) @member

(property_promotion_parameter type: (_)? @type name: (_ (name) @name) default_value: (_)? @value) @member
