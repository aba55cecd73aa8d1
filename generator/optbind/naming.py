"""The one rule by which a document's names become identifiers; see docs/naming.md."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

_WORD = re.compile(r"[A-Z]+(?![a-z])(?:\d+[a-z]*)*|[A-Z]?[a-z\d]+")
_SIGNS = {"+": " plus ", "%": " percent ", "ß": "ss", "ø": "o", "æ": "ae", "ł": "l"}


def words_of(name: str) -> list[str]:
    """The name as words of small ASCII letters and digits."""
    if not name.isascii() or "+" in name or "%" in name:
        name = "".join(map(_in_ascii, unicodedata.normalize("NFKD", name)))
    return " ".join(_WORD.findall(name)).lower().split()


def _in_ascii(character: str) -> str:
    if character.lower() in _SIGNS or character.isascii():
        return _SIGNS.get(character.lower(), character)
    if greek := re.fullmatch(
        r"GREEK \w+ LETTER (\w+)", unicodedata.name(character, "")
    ):
        return f" {greek[1].replace('LAMDA', 'LAMBDA')} "
    if unicodedata.combining(character):
        return ""
    return f" u{ord(character):04x} " if character.isalnum() else " "


def snake(name: str, lead: str = "option") -> str:
    """An identifier for any text; `lead` goes before a digit, or stands for nothing."""
    words = words_of(name)
    return "_".join(words if words and words[0][0].isalpha() else [lead, *words])


def spec_name(name: str) -> str:
    """A document's name as it stands in file names. "HiGHS" stays one word."""
    return snake(name.lower(), "solver")


def pascal(identifier: str) -> str:
    return "".join(word.capitalize() for word in identifier.split("_"))


def digest(text: str, size: int = 4) -> str:
    import hashlib

    return hashlib.sha256(text.encode(errors="surrogatepass")).hexdigest()[:size]


class Wish(NamedTuple):
    """Something that wants a name."""

    name: str
    identity: str
    """What tells it from all its rivals, whatever their order."""
    rank: int = 0
    """Of rivals, the only one with the lowest rank keeps the name."""
    qualifier: str = ""
    """A readable way to tell it from its rivals."""


def settle(
    wishes: Sequence[Wish],
    reserved: Collection[str] = (),
    spell: Callable[[str], str] = str,
    joint: str = "_",
    longest: int = 200,
) -> list[str]:
    """A distinct name for each wish, which does not depend on the wishes' order."""
    spelled = [spell(wish.name) for wish in wishes]
    names = [f"{name}_" if name in reserved else name for name in spelled]
    names = [
        name if len(name) <= longest else _fit(name, joint, longest) for name in names
    ]
    if len(set(names)) == len(names):
        return names
    taken = set(reserved)
    waiting = list(range(len(wishes)))
    for size in (0, 4, 16, 32):
        ranks: dict[str, Counter[int]] = {}
        for index in waiting:
            ranks.setdefault(names[index], Counter())[wishes[index].rank] += 1
        losers = []
        for index in waiting:
            rivals, rank = ranks[names[index]], wishes[index].rank
            wins = (
                rank == min(rivals) and rivals[rank] == 1 and names[index] not in taken
            )
            losers += [] if wins else [index]
        taken.update(names[index] for index in waiting)
        for index in losers:
            wish = wishes[index]
            tail = (wish.qualifier if not size else "") or digest(
                wish.identity, size or 4
            )
            names[index] = _fit(spell(f"{wish.name}_{tail}"), joint, longest)
        waiting = losers
    return names


def _fit(name: str, joint: str, longest: int) -> str:
    if len(name) <= longest:
        return name
    tail = digest(name, 8)
    return (
        name[: longest - 9].rstrip("_")
        + joint
        + (tail.upper() if name.isupper() else tail)
    )
