(ui_import source: (_) @name) @member
