"""A target is a template folder, and a module here for its names and escaping."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from optbind.targets.target import Target

DEFAULT_TARGETS = ("python", "c", "markdown")
TARGETS = (*DEFAULT_TARGETS, "cpp", "fortran", "rust", "jsonschema")


def built_in(name: str) -> "Target":
    target: Target = importlib.import_module(f"optbind.targets.{name}").TARGET
    return target
