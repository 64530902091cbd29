extensions = ["myst_parser"]
myst_enable_extensions = ["strikethrough"]
smartquotes = False
suppress_warnings = ["myst.strikethrough"]
