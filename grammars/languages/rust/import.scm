(use_declaration (visibility_modifier)? @visibility argument: (_) @name) @member

(extern_crate_declaration (visibility_modifier)? @visibility name: (_) @name) @member
