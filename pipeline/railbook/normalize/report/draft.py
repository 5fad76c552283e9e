"""Writes into catalog.toml how `railbook add` read the columns, and what it suggests.

All of it is written as comments. A line that is in force says that the maintainer has checked it.
"""

import re
import textwrap
import tomllib
from collections.abc import Iterable, Iterator, Sequence

import tomlkit

from railbook.normalize.locale import LocaleError
from railbook.normalize.report.columns import ColumnReport
from railbook.normalize.stated_facts import guesses
from railbook.normalize.vendors import IGNORE, printed_fields
from railbook.store.adding import with_top_lines

_FACTS_ADVICE = (
    "The calculators need these three facts. Check each in the catalog, then uncomment it. A rating basis is "
    "50 or 100 km, and the wrong one halves or doubles every life. An entry with `assumed` is flagged."
)
_SYMBOLS_ADVICE = (
    "How Railbook read the columns. To correct a line, or to confirm one and so clear its flags, check it "
    f'against the catalog\'s drawing and uncomment it. A heading means a column of `blocks`, or "{IGNORE}".'
)
_ASSUMED = "Not found in the catalog's text."
_SYMBOLS_TABLE = re.compile(r"(?m)^[ \t]*\[ *symbols *\].*\n(?:(?![ \t#]*\[).*\S.*\n)*")


def with_suggestions(
    text: str,
    columns: Sequence[ColumnReport],
    questions: Sequence[LocaleError],
    passages: Iterable[tuple[str, str]] | None,
) -> str:
    """Return catalog.toml with the lines that it does not hold yet. Facts are drafted from any `passages`."""
    text = with_top_lines(text.removesuffix("\n") + "\n", list(_questions(text, columns, questions)))
    if passages is not None and "[[facts]]" not in text:
        facts = _joined(["", *_comment(_FACTS_ADVICE), *(f"# {line}" for line in _facts(passages))])
        # Above [symbols], which stays last so that lines can be appended to it.
        above, heading, rest = text.partition("\n[symbols]")
        text = above + facts + heading + rest
    by_symbol: dict[str, list[ColumnReport]] = {}
    for each in columns:
        if each.symbol and not each.is_mapped and not _names(text, tomlkit.key(each.symbol).as_string()):
            by_symbol.setdefault(each.symbol, []).append(each)
    lines = list(map(_symbol_line, by_symbol.values()))
    if table := _SYMBOLS_TABLE.search(text):
        return text[: table.end()] + _joined(lines) + text[table.end() :]
    opening = [] if "symbols" in tomllib.loads(text) else ["[symbols]"]
    return text + _joined(["", *_comment(_SYMBOLS_ADVICE), *opening, *lines] if lines else [])


def _questions(text: str, columns: Sequence[ColumnReport], questions: Sequence[LocaleError]) -> Iterator[str]:
    for question in questions:
        if not _names(text, question.choices[0].split()[0]):
            yield from ["", *_comment(f"{question.doubt} Choose one:")]
            yield from (f"# {line}" for line in question.choices)
    without_unit = list(dict.fromkeys(each.meaning for each in columns if each.lacks_unit))
    if without_unit and not _names(text, "units"):
        units = list(dict.fromkeys(printed_fields()[name].unit for name in without_unit))
        lacking = ", ".join(without_unit)
        yield from ["", *_comment(f"No fitting unit is printed for {lacking}. Name the catalog's:")]
        yield f"# units = {tomlkit.item(units).as_string()}"


def _names(text: str, key: str) -> bool:
    """Tell whether a line of the text sets the key, or suggests it in a comment."""
    return re.search(rf"""(?m)^[ \t#]*["']?{re.escape(key.strip('"'))}["']? *=""", text) is not None


def _facts(passages: Iterable[tuple[str, str]]) -> Iterator[str]:
    by_place: dict[str, list[str]] = {}
    for fact, value, place, rivals in guesses(passages):
        remark = f"  # The text also names {_one_line(rivals)}." if rivals else ""
        by_place.setdefault(place, []).append(tomlkit.dumps({fact: value}).strip() + remark)
    for place, settings in by_place.items():
        source = {"section": _one_line(place)} if place else {"assumed": _ASSUMED}
        yield from ["[[facts]]", tomlkit.dumps(source).strip(), *settings]


def _symbol_line(columns: list[ColumnReport]) -> str:
    # Other tables may leave out a column that one table names.
    named = [each for each in columns if each.meaning] or columns[:1]
    meanings = list(dict.fromkeys(each.meaning or IGNORE for each in named))
    setting = tomlkit.dumps({columns[0].symbol: meanings if len(meanings) > 1 else meanings[0]}).strip()
    remarks = {
        each.meaning: f"{each.heading}: {each.example}" + " (in doubt)" * bool(each.doubt) for each in named
    }
    return f"# {setting}  # {_one_line('; '.join(remarks.values()))}"


def _joined(lines: list[str]) -> str:
    return "".join(f"{line}\n" for line in lines)


def _comment(text: str) -> list[str]:
    return [f"# {line}" for line in textwrap.wrap(_one_line(text), 108)]


def _one_line(text: str) -> str:
    return "".join(character if character.isprintable() else " " for character in text)
