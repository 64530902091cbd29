(import_clause moduleName: (_) @name) @member
