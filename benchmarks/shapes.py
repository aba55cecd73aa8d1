"""Hostile documents. Each function takes a rough size in characters."""

from collections.abc import Callable

_MARKDOWN = "| Name | Type | Default | Range | Description |\n|-|-|-|-|-|\n"
_PAGE = "Option Name MPL Name Solver Param ParamNr Type Default Min Max\n"
_ROW = "A title Name NAME 1 int 1 0 5\n"
_DESCRIBED = f"{_PAGE}{_ROW}\nDescription of Options\n\nA title\n\n"
_HTML = "<table><tr><th>Name<th>Type<th>Default<th>Description<tr><td>a<td>int<td>1<td>"
_RST = ".. csv-table::\n\n   Name,Type,Default,Description\n   a,int,1,"

Shape = Callable[[int], str]


def _repeated(start: str, piece: str, end: str = "\n") -> Shape:
    return lambda size: start + piece * (size // len(piece)) + end


def _numbered(start: str, piece: str) -> Shape:
    return lambda size: start + "".join(
        piece.format(n=n, next=(n + 1) % (size // len(piece)))
        for n in range(size // len(piece))
    )


def _in_cell(column: int, piece: str) -> Shape:
    cells = ["a", "int", "1", "", "Text."]
    start, end = "|".join(cells[:column]), "|".join(cells[column + 1 :])
    return _repeated(f"{_MARKDOWN}|{start}{'|' if start else ''}", piece, f"|{end}|\n")


_TEXTS = {
    "words": "word ",
    "digits": "9",
    "spaces": " ",
    "brackets": "[(",
    "stars": "*a ",
    "ticks": "`a ``",
    "tags": "<a ",
    "quotes": "\"a '",
    "statements": "The default is 2. ",
    "clauses": "min 1, ",
    "choices": "A (1) B. ",
    "keys": "1: a, ",
    "lists": 'One of: "a", ',
}
SHAPES: dict[str, Shape] = {
    **{f"{name} in a page": _repeated(_DESCRIBED, p) for name, p in _TEXTS.items()},
    **{f"{name} in Markdown": _in_cell(4, p) for name, p in _TEXTS.items()},
    **{f"{name} as a default": _in_cell(2, p) for name, p in _TEXTS.items()},
    **{f"{name} as a range": _in_cell(3, p) for name, p in _TEXTS.items()},
    **{f"{name} in HTML": _repeated(_HTML, p) for name, p in _TEXTS.items()},
    **{
        f"{name} in RST": _repeated(_RST, p.replace(",", ";"))
        for name, p in _TEXTS.items()
    },
    **{f"{name} alone": _repeated("x", p) for name, p in _TEXTS.items()},
    "huge exponents": _numbered(
        _MARKDOWN, "|a{n}|real|1e999999999|[0, 10^999999999]|x|\n"
    ),
    "repeated titles": _repeated(_DESCRIBED, "A title\n\nText.\n\n"),
    "repeated choice lines": _numbered(_DESCRIBED, "Label {n} ({n}) Some text.\n"),
    "repeated pages": _repeated("", f"{_PAGE}{_ROW}\n"),
    "repeated rows": _repeated(_PAGE, _ROW),
    "repeated headings": _repeated("", "## a\n- Type: int\n- Default: 1\n\n"),
    "repeated tables": _numbered("", "## s{n}\n\n" + _MARKDOWN + "|a{n}|int|1||x|\n\n"),
    "colliding names": _numbered(_MARKDOWN, "|a|int|{n}||Some text here.|\n"),
    "a circle of references": _numbered(
        _MARKDOWN,
        "|a{n}|int|1||Similar to the option a{next}. It cannot exceed a{next}.|\n",
    ),
    "deep HTML": _repeated("<html>", "<div><table><tr><td>"),
    "unclosed HTML": _repeated(_HTML, "<!--"),
    "spanning HTML": _repeated(_HTML, "<tr><td colspan=999 rowspan=999>x"),
    "deep quotes": _repeated(_MARKDOWN + "\n", "> "),
    "deep JSON": _repeated('{"options": ', "["),
    "many columns": _repeated("name,default", ",x", "\n" + "a,1\n" * 1000),
    "many pipes": _repeated(_MARKDOWN, "|"),
    "RST lists": _repeated(_RST + "x\n\n", "- "),
    "RST rows": _numbered(
        _RST + "x\n", "   a{n},int,1,Some text that fills the row.\n"
    ),
    "RST grid rows": _numbered(
        "+--------+---------+\n| Name   | Default |\n+========+=========+\n",
        "| a{n:<6}| 1.5     |\n+--------+---------+\n",
    ),
    "RST sections": _repeated(_RST + "x\n\n", "Title\n=====\n\nText.\n\n"),
    "listing comments": _repeated("", "# text\n", "# [type: int]\na = 1\n"),
    "printed choices": _numbered(
        'a ("x")\n   Possible values:\n', "    - v{n} [text]\n"
    ),
}
