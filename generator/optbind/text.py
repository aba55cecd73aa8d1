"""Small operations on text that every stage uses."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f", " ")
    | dict.fromkeys("\u2018\u2019\u201a", "'")
    | dict.fromkeys("\u201c\u201d\u201e", '"')
    | dict.fromkeys("\u2010\u2011\u2212", "-")
    | dict.fromkeys("\u00ad\u200b\ufeff", "")
)
_DASH_AS_MINUS = re.compile(r"(?:(?<!\w)|(?<=[\d.][eEdD]))\u2013(?=[\w.])")


def plain(text: str) -> str:
    """Undo what word processors do to spaces, quotes and minus signs."""
    if text.isascii():
        return text
    return _DASH_AS_MINUS.sub("-", text.translate(_TYPOGRAPHY))


def one_line(text: str) -> str:
    return " ".join(text.split())


def folded(text: str) -> str:
    """The form in which headings, titles and names are compared."""
    return one_line(text).casefold()


def visible(text: str) -> str:
    """Spell out control and direction characters, which could hide or fake code."""
    if text.isprintable():
        return text
    return "".join(f"[U+{ord(c):04X}]" if is_hidden(c) else c for c in text)


def is_hidden(character: str) -> bool:
    # Unassigned characters pass, so output is the same for any Unicode version.
    return unicodedata.category(character) in ("Cc", "Cf", "Cs", "Zl", "Zp")


def shortened(text: str, width: int = 80) -> str:
    return text if len(text) <= width else text[: width - 3] + "..."


def quoted(text: str) -> str:
    """A document's words as a message cites them."""
    return f'"{visible(shortened(one_line(text)))}"'


@cache
def _line_pattern(width: int) -> re.Pattern[str]:
    return re.compile(rf"[^ ].{{0,{width - 1}}}(?<! )(?= |$)|[^ ]+")


def wrap(text: str, width: int) -> list[str]:
    """Break one line at spaces, about ten times as fast as textwrap."""
    return _line_pattern(max(width, 1)).findall(text)


def pieces(text: str, size: int) -> Iterator[str]:
    return (text[start : start + size] for start in range(0, len(text), size))
