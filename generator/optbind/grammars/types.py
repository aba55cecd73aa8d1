"""The words that documents use for types."""

import re
from functools import lru_cache
from typing import Literal

# "choice" is an int or a string, as its values show; "list" is a string of many values.
Declared = Literal["real", "int", "bool", "string", "char", "choice", "list"]

_WORDS: dict[Declared, str] = {
    "real": "real double float dbl number numeric num decimal scalar floating f32 f64",
    "int": "int integer long longint short uint unsigned size_t natural usize i32 i64"
    " u32 u64",
    "bool": "bool boolean flag logical switch toggle binary",
    "string": "string str text path file filename directory url duration memorysize"
    " regex",
    "char": "char character",
    "choice": "list enum enumeration enumerated choice categorical",
}
_DECLARED = {word: kind for kind, words in _WORDS.items() for word in words.split()}
_IN_ROWS = frozenset(
    ["real", "double", "float", "int", "integer", "long", "bool", "boolean"]
    + ["flag", "list", "string", "str", "char", "enum"]
)
_COLLECTION = re.compile(
    r"\b(list|array|vector|set|map|dict|tuple|sequence)\b|\[\]|csv|\bflags\b"
)

TRUE_WORDS = frozenset(["true", "yes", "on", "enabled", ".true."])
FALSE_WORDS = frozenset(["false", "no", "off", "disabled", ".false."])


def is_type_word(word: str) -> bool:
    """Whether a word that stands alone in a row is surely a type."""
    return word.lower() in _IN_ROWS


def read_flag(text: str) -> bool | None:
    word = text.lower()
    return True if word in TRUE_WORDS else False if word in FALSE_WORDS else None


@lru_cache(maxsize=1024)
def read_type(text: str) -> Declared | None:
    """The type in a cell such as "unsigned int", "c_float" or "List<String>"."""
    text = text[:200].lower()
    if text in _DECLARED:
        return _DECLARED[text]
    if _COLLECTION.search(text) or re.search(r"""(?:\bor|\|) ?["']""", text):
        return "list"
    if re.search(r"char(acter)? ?[*\[(]", text):
        return "string"
    words = re.findall(r"size_t|[fiu](?:32|64)|[a-z]+", text)
    found = {_DECLARED[word] for word in words if word in _DECLARED}
    if found == {"int", "real"}:
        return "int" if re.search(r"(integer|natural) number", text) else "real"
    if "choice" in found and len(found) == 2:
        found.remove("choice")
    # A union of types can only be passed on as text.
    return found.pop() if len(found) == 1 else "list" if found else None
