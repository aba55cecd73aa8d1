- id: optbind
  name: optbind generate
  description: Bring the generated bindings up to date with their documents.
  entry: optbind generate
  language: python
  pass_filenames: false
  always_run: true

- id: optbind-check
  name: optbind generate --check
  description: Fail if the generated bindings differ from what their documents give.
  entry: optbind generate --check
  language: python
  pass_filenames: false
  always_run: true
