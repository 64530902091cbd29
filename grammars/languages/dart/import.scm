(import_or_export (library_import (import_specification [(configurable_uri . (uri) @name) (uri) @name]))) @member
