(function name: (_) @name) @member
