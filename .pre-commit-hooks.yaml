# A table goes stale through its source, so both hooks run whatever has changed. `args` may name pages and flags.
- id: sourcetable-check
  name: Check tables against the source
  description: Fails where a request names what has gone, or a stored table is out of date.
  entry: sourcetable check
  language: node
  pass_filenames: false
  always_run: true

- id: sourcetable-sync
  name: Update stored tables
  description: Rewrites the tables that are stored between sourcetable markers.
  entry: sourcetable sync
  language: node
  pass_filenames: false
  always_run: true
