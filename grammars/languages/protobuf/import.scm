(import ["public" "weak"]? @modifiers path: (string) @name) @member
