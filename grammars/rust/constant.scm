(const_item name: (_) @name type: (_) @type value: (_)? @value) @member

(static_item name: (_) @name type: (_) @type value: (_)? @value) @member
