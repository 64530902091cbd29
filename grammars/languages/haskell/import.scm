(import "qualified"? @modifiers module: (module) @name) @member

(import module: (module) @name "qualified" @modifiers) @member
