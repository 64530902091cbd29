(import_declaration [(identifier) (scoped_identifier)] @name) @member
