"""The lark grammars, each beside the module that gives its trees a meaning."""
