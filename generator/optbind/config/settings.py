"""Everything that is chosen for one document."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from optbind.diagnostics import Place
from optbind.readers.records import Hints
from optbind.targets import DEFAULT_TARGETS


class Correction(NamedTuple):
    action: str
    argument: Any
    option: str | None
    was: Mapping[str, Any]
    reason: str
    place: Place


class Settings(NamedTuple):
    spec: Path
    name: str | None = None
    output: Path = Path("generated")
    targets: tuple[str, ...] = DEFAULT_TARGETS
    templates: Path | None = None
    c_prefix: str | None = None
    format: bool = True
    strict: bool = False
    hints: Hints = Hints()
    dialect: Mapping[str, Any] = {}
    corrections: tuple[Correction, ...] = ()
