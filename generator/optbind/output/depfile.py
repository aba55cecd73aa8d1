"""The files that a run read, as a rule for Make, Ninja and CMake."""

import re
from collections.abc import Iterable
from pathlib import Path


def _escaped(path: Path) -> str:
    return re.sub(r"([ #])", r"\\\1", path.as_posix()).replace("$", "$$")


def depfile_text(target: Path, inputs: Iterable[str]) -> str:
    paths = [Path(path) for path in sorted(inputs)]
    # A new template shows only in the time of the folder that it is in.
    paths += [
        inner for path in paths for inner in sorted(path.glob("*/")) if inner.is_dir()
    ]
    names = [_escaped(path) for path in paths]
    rule = " \\\n  ".join([f"{_escaped(target)}:", *names])
    # The empty rules keep Make going when an input is deleted.
    return "\n".join([rule, *(f"{name}:" for name in names)]) + "\n"
