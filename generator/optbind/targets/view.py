"""What all targets need to know about an option, beyond the IR."""

import re
from dataclasses import dataclass, fields
from typing import NamedTuple

from optbind.analysis.checks import range_of
from optbind.ir import MAX_INT, MAX_LONG, Choice, OpenChoice, Option, Spec, is_limitless
from optbind.naming import Wish, settle, snake, words_of
from optbind.runtime.info import OptionInfo, allowed, in_range, readable
from optbind.targets.target import neutral_literal
from optbind.text import one_line

_IR_FIELDS = [field.name for field in fields(Option)]
_UNWRITABLE_NAME = re.compile(r"^[#*!%$]|^//|^--|[=;\t]|:( |$)|^ | $|  ")


@dataclass(frozen=True, slots=True, kw_only=True)
class OptionView(Option):
    """docs/templates.md describes these fields."""

    identifier: str
    storage: str
    file_name: str | None
    default_text: str | None
    range_text: str | None
    allowed: str
    checks: tuple[tuple[str, str], ...]
    default_is_outside: bool
    named_values: tuple[Choice, ...]
    all_values_named: bool
    paragraphs: tuple[str, ...]
    summary: str
    comment: tuple[str, ...]


class Group(NamedTuple):
    title: str
    identifier: str
    options: list[OptionView]


def value_text(value: bool | float | str) -> str:
    """A value as documentation shows it."""
    if isinstance(value, str):
        return f'"{value}"'
    return (
        neutral_literal(value, "bool") if isinstance(value, bool) else readable(value)
    )


def identifiers(options: tuple[Option, ...]) -> list[str]:
    wishes = []
    for option in options:
        name = snake(option.name)
        qualifier = option.key[len(option.name) :]
        if not qualifier and option.solver_name != option.name:
            qualifier = option.solver_name or ""
        rank = int(name != option.name)
        wishes.append(Wish(name, option.key, rank, "_".join(words_of(qualifier))))
    return settle(wishes)


def file_names(spec: Spec) -> dict[str, str]:
    """By key, the solver names that are an option's own and fit on a line."""
    owners: dict[str, str] = {}
    sign = spec.dialect.separator.lstrip() or "="
    for option in spec.options:
        name = option.solver_name or ""
        is_writable = name.isprintable() and not _UNWRITABLE_NAME.search(name)
        if name and is_writable and sign not in f"{name} ":
            owners[name] = min(option.key, owners.get(name, option.key))
    return {key: name for name, key in owners.items()}


def views_of(spec: Spec) -> list[OptionView]:
    names = file_names(spec)
    rules: dict[str, list[str]] = {}
    titles = {option.key: option.name for option in spec.options}
    for relation in spec.relations:
        rule = (
            f"{titles[relation.left]} must be {relation.op} {titles[relation.right]}."
        )
        rules.setdefault(relation.left, []).append(rule)
        rules.setdefault(relation.right, []).append(rule)
    return [
        _view(option, identifier, names.get(option.key), rules.get(option.key, []))
        for option, identifier in zip(
            spec.options, identifiers(spec.options), strict=True
        )
    ]


def _view(
    option: Option, identifier: str, file_name: str | None, rules: list[str]
) -> OptionView:
    info, default = range_of(option), option.default
    is_outside = default is not None and not in_range(info, default)
    named = option.choices
    if is_outside and isinstance(default, str):
        named, is_outside = (*named, Choice(default, default)), False
        info = info._replace(choices=(*info.choices, default))
    storage = _storage(option)
    paragraphs = _prose(option)
    default_text = None if default is None else value_text(default)
    if isinstance(default, int | float) and is_limitless(default, option.type):
        default_text = f"{default_text} (no limit)"
    range_text = _range_text(option)
    title = option.title and one_line(option.title).rstrip(".") + "."
    summary = _summary(option, default_text, range_text)
    return OptionView(
        **{name: getattr(option, name) for name in _IR_FIELDS},
        identifier=identifier,
        storage=storage,
        file_name=file_name,
        default_text=default_text,
        range_text=range_text,
        allowed=allowed(info._replace(default=default)),
        checks=_checks(option, storage),
        default_is_outside=is_outside,
        named_values=named,
        all_values_named=option.choices_closed or _all_named(option, info, is_outside),
        paragraphs=paragraphs,
        summary=summary,
        comment=(
            *([title] if title else []),
            *paragraphs,
            *filter(None, map(_choice_text, _listed(option))),
            " ".join([summary, *rules[:20]]),
            *option.notes,
        ),
    )


def _storage(option: Option) -> str:
    """An int needs 64 bits unless everything about it fits 32."""
    if option.type != "int":
        return option.type
    values = [option.min, option.max, option.default or 0]
    values += [choice.value for choice in option.choices]
    fits = (isinstance(v, int) and -MAX_INT - 1 <= v <= MAX_INT for v in values)
    return "int" if all(fits) else "long"


def _checks(option: Option, storage: str) -> tuple[tuple[str, str], ...]:
    """(operator, "min" or "max"), less the bounds that the storage keeps anyway."""
    top = {"int": MAX_INT, "long": MAX_LONG}.get(storage, float("inf"))
    checks = []
    if option.min is not None and (option.min_exclusive or option.min > -top - 1):
        checks.append((">" if option.min_exclusive else ">=", "min"))
    if option.max is not None and (option.max_exclusive or option.max < top):
        checks.append(("<" if option.max_exclusive else "<=", "max"))
    return tuple(checks)


def _all_named(option: Option, info: OptionInfo, default_is_outside: bool) -> bool:
    if not option.choices or option.min is None or option.max is None:
        return False
    size = option.max - option.min + 1 - option.min_exclusive - option.max_exclusive
    inside = sum(in_range(info, value) for value in info.choices)
    return inside == size and (not default_is_outside or option.default in info.choices)


def _listed(option: Option) -> list[Choice | OpenChoice]:
    return [*option.choices, *filter(None, [option.open_choice])]


def _prose(option: Option) -> tuple[str, ...]:
    """The description without its choice lines, which are listed apart."""
    texts = {choice.description for choice in _listed(option) if choice.description}
    paragraphs = map(one_line, (option.description or "").split("\n\n"))
    return tuple(
        paragraph
        for paragraph in paragraphs
        if paragraph and not (texts and _is_choice_line(paragraph, texts))
    )


def _is_choice_line(paragraph: str, choice_texts: set[str]) -> bool:
    starts = re.finditer(r"[):.;–—-] ", paragraph[:250])
    return any(paragraph[start.end() :] in choice_texts for start in starts)


def _choice_text(choice: Choice | OpenChoice) -> str | None:
    if not choice.description:
        return None
    if isinstance(choice, OpenChoice):
        return f"{choice.when} ({choice.label}): {choice.description}"
    label = "" if choice.label == choice.value else f" ({choice.label})"
    return f"{value_text(choice.value)}{label}: {choice.description}"


def _range_text(option: Option) -> str | None:
    if option.choices_closed:
        return ", ".join(value_text(choice.value) for choice in option.choices)
    if not option.is_number:
        return None
    ends = [
        (
            "no limit"
            if bound is None or is_limitless(bound, option.type)
            else readable(bound) + " (exclusive)" * strict
        )
        for bound, strict in (
            (option.min, option.min_exclusive),
            (option.max, option.max_exclusive),
        )
    ]
    return "no limit" if ends == ["no limit"] * 2 else " to ".join(ends)


def _summary(option: Option, default_text: str | None, range_text: str | None) -> str:
    name = option.solver_name or f"{option.name} (no solver name)"
    number = "" if option.number is None else f", number {option.number}"
    default = f"Default: {default_text}." if default_text else "No default."
    values = f" {'Values' if option.choices_closed else 'Range'}: {range_text}."
    return f"{name}{number}. {default}{values if range_text else ''}"


def groups_of(options: list[OptionView]) -> list[Group]:
    """By the document's own sections if it has several, else by kind."""
    kinds = {"real": "Real options", "int": "Integer options"}
    kinds |= {"choice": "Choices", "bool": "Flags", "string": "Text options"}
    members: dict[str, list[OptionView]] = {}
    if len({option.group for option in options}) > 1:
        for option in options:
            members.setdefault(option.group or "General", []).append(option)
    else:
        members = {title: [] for title in kinds.values()}
        for option in options:
            members[kinds["choice" if option.choices else option.type]].append(option)
    titles = [title for title in members if members[title]]
    # Windows keeps some file names for devices.
    reserved = {"index", "con", "prn", "aux", "nul"}
    reserved |= {f"{device}{n}" for device in ("com", "lpt") for n in range(10)}
    names = settle([Wish(snake(t, "group"), t) for t in titles], reserved, longest=60)
    return [Group(t, name, members[t]) for t, name in zip(titles, names, strict=True)]
