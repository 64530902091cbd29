(import_directive source: (_) @name) @member
