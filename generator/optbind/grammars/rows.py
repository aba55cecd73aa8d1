"""Table rows that do not show where their cells begin."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from optbind.grammars.engine import Grammar, Token
from optbind.grammars.numbers import read_number
from optbind.grammars.types import is_type_word
from optbind.source import Cell

_GRAMMAR = Grammar("rows")
_MOST_WORDS = 100


class Row(NamedTuple):
    names: list[Cell]
    """The words of the title, the name and perhaps the solver name."""
    cells: dict[str, Cell]
    """The other cells, by column."""


@lru_cache(maxsize=4096)
def _kind(word: str) -> str:
    if is_type_word(word):
        return "TYPE"
    start = word.lstrip("+-.")[:3].lower()
    if start[:1].isdigit() or start in ("max", "inf", "int", "dbl", "∞"):
        grouped = word.replace(",", "").replace(".", "").lstrip("+-").isdigit()
        return "NUMBER" if grouped or read_number(word) else "WORD"
    return "WORD"


def joined(words: Sequence[Cell]) -> Cell:
    return Cell(" ".join([word.text for word in words]), words[0].line, words[0].column)


def read_row(words: Sequence[Cell]) -> Row | None:
    if len(words) > _MOST_WORDS:
        return None
    kinds = [_kind(word.text) for word in words]
    # Before the values, a word such as MaxReal or Inf is a name.
    for index in range(len(words) - 3):
        if kinds[index] == "NUMBER" and words[index].text[0].isalpha():
            kinds[index] = "WORD"
    tokens = [Token(kind, "", at, at) for at, kind in enumerate(kinds)]
    node = _GRAMMAR.parse(tokens[::-1])
    if node is None:
        return None
    high, low, *others, names = (
        (part.rule, [words[token.start] for token in reversed(part.tokens)])
        for part in node.nodes
    )
    cells = {"max": high[1][0], "min": low[1][0]}
    for rule, found in others:
        role = {"wordy_default": "default", "serial": "number"}.get(rule, rule)
        cells[role] = joined(found)
    if "type" not in cells and "WORD" in kinds[-2:]:
        return None
    return Row(names[1], cells)
