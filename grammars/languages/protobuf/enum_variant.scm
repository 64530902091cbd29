(enum (enum_name) @parent.name) @parent

(enum_field . (identifier) @name) @member
