(constant name: (_) @name type: (_)? @type value: (_) @value) @member
