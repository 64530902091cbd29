(import_header (identifier) @name) @member
