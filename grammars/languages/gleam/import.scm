(import module: (_) @name) @member
