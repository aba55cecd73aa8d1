"""How a solver spells its option files."""

from typing import NamedTuple


class Dialect(NamedTuple):
    """How the solver spells an option file."""

    separator: str = " = "
    true: str = "true"
    false: str = "false"
    quote: str = "needed"
    comment: str = "#"
    ignores: tuple[str, ...] = (
        "flag-words",
        "trailing-comments",
        "several-assignments",
        "other-names",
    )
