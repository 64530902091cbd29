(const_declaration type: (_)? @type (const_element . (name) @name (_) @value .)) @member
