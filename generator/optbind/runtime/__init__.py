"""The fixed part of every generated Python module.

The Python target pastes these files, less their imports, into its output, and
`optbind validate` imports them. So they use the standard library alone, and a new
top-level name must start with an underscore or a small letter: capitalised names
belong to the generated enums.
"""
