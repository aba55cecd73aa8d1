"""One value to and from the text of an option file."""

import decimal
import math
import re
import sys

from optbind.runtime.dialect import Dialect
from optbind.runtime.info import number_text


def _number(text: str, whole: bool) -> int | float | None:
    if re.fullmatch(r"[-+]?inf(inity)?", text, re.ASCII | re.IGNORECASE):
        return float(text)
    pattern = r"[-+]?(\d+(\.\d*)?|\.\d+)([eEdD][-+]?\d{1,4})?"
    if len(text) > 400 or not re.fullmatch(pattern, text, re.ASCII):
        return None
    exact = decimal.Decimal(text.lower().replace("d", "e"))
    if math.isinf(float(exact)):
        # Solvers print the largest double rounded up.
        nearly = exact.copy_abs() < decimal.Decimal("1.798e308")
        return math.copysign(sys.float_info.max, exact) if nearly else None
    if not whole:
        return float(exact)
    return int(exact) if exact == int(exact) else None


def read_value(text: str, kind: str, dialect: Dialect) -> bool | int | float | str:
    """The value that `text` spells, or `text` itself if that is not of the type."""
    if kind == "bool":
        word = text.lower()
        if word in (dialect.true.lower(), dialect.false.lower()):
            return word == dialect.true.lower()
        if word in ("t", "true", ".true.", "1", "yes", "on"):
            return True
        if word in ("f", "false", ".false.", "0", "no", "off"):
            return False
    elif kind != "string" and (number := _number(text, kind == "int")) is not None:
        return number
    return text


def write_value(
    value: bool | float | str, dialect: Dialect, character: bool = False
) -> str | None:
    """The text for a value, or None if no line of a file can hold it."""
    if isinstance(value, bool):
        return dialect.true if value else dialect.false
    if not isinstance(value, str):
        return number_text(value)
    if re.search("[\0\n\r\ud800-\udfff]", value):
        return None
    if dialect.quote == "never":
        bare = value == value.strip(" \t") and not value.startswith(("=", ":"))
        return str(value) if bare and value else None
    special = re.search(r"^:|^$|[\0- \"'=;#*!]", value) or dialect.comment in value
    if not special and (dialect.quote == "needed" or character):
        return str(value)
    return '"' + value.replace('"', '""') + '"'
