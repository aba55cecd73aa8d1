"""The lines of an option file, as assignments."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from optbind.runtime.catalog import Catalog


class _Assignment(NamedTuple):
    name: str
    separator: str
    written: str
    text: str | None
    column: int


class _LineReader:
    """Splits lines, in any of the spellings that people use, into assignments."""

    def __init__(self, catalog: Catalog) -> None:
        self.catalog = catalog
        marks = rf"[*#!]|{re.escape(catalog.dialect.comment)}"
        own = re.escape(catalog.dialect.separator.strip() or "=")
        own += r"(?![^ \t])" if catalog.dialect.separator.endswith(" ") else ""
        sign = rf":=|{own}|=|:(?![^ \t])"
        word = rf"(?:(?!{sign})[^ \t;])+"
        more = catalog.most_words - 1
        self.comment = re.compile(marks)
        self.gap = re.compile(r"[ \t;]*")
        self.keyword = re.compile(
            rf"(?i:set)[ \t]+(?={word}[ \t]*({sign}|[ \t][^ \t]))"
        )
        self.words = re.compile(rf"{word}(?: {word}){{0,{more}}}")
        self.sign = re.compile(rf"[ \t]*({sign})?[ \t]*")
        self.quoted = re.compile(r"""(["'])((?:\1\1|(?!\1).)*+)\1(?![^ \t;,])""")
        self.token = re.compile(rf"(?:(?!{marks}|,[ \t])[^ \t;])*")
        self.phrase_end = re.compile(rf"[ \t](?:{marks}|{word}[ \t]*:?=)|;|$")

    def assignments(self, line: str) -> Iterator[_Assignment | None]:
        """The line's assignments, then None if a comment follows them."""
        at = self._skip(line, 0)
        if self.comment.match(line, at):
            return
        while at < len(line):
            if self.comment.match(line, at):
                yield None
                return
            name = self._name(line, at)
            if not self.catalog.find(name) and (
                keyword := self.keyword.match(line, at)
            ):
                at = keyword.end()
                name = self._name(line, at)
            sign = self.sign.match(line, at + len(name))
            assert sign
            written, text = self._value(line, sign.end(), name)
            yield _Assignment(name, sign[1] or "", written, text, at + 1)
            if not (name and written):
                return
            end = sign.end() + len(written)
            at = self._skip(line, end + line.startswith(",", end))

    def _skip(self, line: str, at: int) -> int:
        gap = self.gap.match(line, at)
        return gap.end() if gap else at

    def _name(self, line: str, at: int) -> str:
        found = self.words.match(line, at)
        words = found[0].split(" ") if found else [""]
        while len(words) > 1 and not self.catalog.find(" ".join(words)):
            words.pop()
        return " ".join(words)

    def _value(self, line: str, at: int, name: str) -> tuple[str, str | None]:
        """The value as written, and its text: None if it is missing or unclosed."""
        is_string = any(info.type == "string" for info in self.catalog.find(name))
        if is_string and self.catalog.dialect.quote == "never":
            return line[at:], line[at:].rstrip(" \t")
        if quoted := self.quoted.match(line, at):
            return quoted[0], quoted[2].replace(quoted[1] * 2, quoted[1])
        if line.startswith(('"', "'"), at):
            return "", None
        if is_string:
            end = self.phrase_end.search(line, max(at - 1, 0))
        else:
            end = self.token.match(line, at)
        assert end
        text = line[at : end.start() if is_string else end.end()].rstrip(" \t")
        return text, text if text or is_string else None
