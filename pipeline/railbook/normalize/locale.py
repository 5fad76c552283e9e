"""Respells numbers as a catalog prints them, with a decimal point and no grouping.

`29,5` shows that a comma is the decimal mark, and `45,500` alone does not. Where a catalog's own numbers do
not settle how to read them, catalog.toml must.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from functools import cache, lru_cache
from operator import itemgetter

from railbook.errors import InputError
from railbook.normalize.tokens.cells import without_stray_commas
from railbook.read.extracted.pages import RUN_ON
from railbook.read.spelling import spelled
from railbook.store.catalog import Catalog
from railbook.store.settings import FILE_NAME

# One mark is the decimal one when it has this many times the other's evidence; OCR confuses a few.
_MAJORITY = 5
# `92 109` are two models' lengths. Stacked values never differ by this factor, as 1 and 400 do.
_STACK_RATIO = 4

_NUMBERS_ONLY = re.compile(r"[\d\s.,×xX()~±+*/-]+")
_UNIT = re.compile(r"(?<=\d) ?(?:mm|k?N|kgf?|мм|к?Н|кг)$")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)*")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = {
    mark: re.compile(rf"(?<![\d.,])[1-9]\d{{0,2}}(?:[{mark}'’]\d{{3}})+(?![\d{mark}])") for mark in ",."
}
_DECIMAL_COMMA = re.compile(r"(?<![\d.,])(\d+),(\d+)(?![\d.,]\d|\d)")
_SPACED = re.compile(r"(?<![\w.,])(?<![A-Za-z] )([1-9]\d{0,2})((?: \d{3})+)(?!\d)")
_PAIR = re.compile(r"([\d.,]+) ([\d.,]+)")


class LocaleError(InputError):
    """The catalog's numbers can be read in two ways. Each of `choices` settles it in catalog.toml."""

    def __init__(self, catalog: Catalog, doubt: str, choices: list[str]) -> None:
        settle = f"Set {' or '.join(choices)} in {catalog.folder / FILE_NAME}."
        super().__init__(f"{catalog.id}, {doubt} The catalog's locale is ambiguous. {settle}")
        self.doubt, self.choices = doubt, choices


def number_format(catalog: Catalog) -> str:
    """Describe the catalog's numbers in words, for the maintainer."""
    printed, join_groups = _habits(catalog)
    cells = (cell for grid in catalog.grids if grid.layout != RUN_ON for row in grid.rows for cell in row)
    are_grouped = join_groups and any(_SPACED.fullmatch(" ".join(cell.split())) for cell in cells)
    mark = "point" if printed == "." else "comma"
    return f"decimal {mark}, spaces group digits" if are_grouped else f"decimal {mark}"


def number_speller(catalog: Catalog) -> Callable[[str], str]:
    """Return a function that respells the numbers in one cell of this catalog."""
    mark, join_groups = _habits(catalog)
    return lru_cache(maxsize=1 << 15)(lambda text: _respelled(text, mark, join_groups))


@cache
def with_decimal_point(mark: str) -> Callable[[str], str]:
    """Return a function that respells the numbers in a token of run-on text, where spaces part the cells."""
    return lru_cache(maxsize=1 << 15)(lambda text: without_stray_commas(_respelled(text, mark, None)))


def decimal_mark(catalog: Catalog) -> str:
    """Return the mark that the catalog's numbers show. Raises LocaleError if a cell depends on a guess."""
    if mark := catalog.settings.get("decimal_mark"):
        return str(mark)
    cells = _numeric_cells(catalog)
    lines = {row[0] for grid in catalog.grids if grid.layout == RUN_ON for row in grid.rows}
    numbers = [number for text in cells.values() for number in _NUMBER.findall(text)]
    numbers += set(_NUMBER.findall(" ".join(lines)))
    shown = Counter(_mark_shown_by(number) for number in numbers if not _EITHER_WAY.fullmatch(number))
    (_, few), (usual, many) = sorted(((each, shown[each]) for each in ",."), key=itemgetter(1))
    unsettled = [
        cell for cell, text in cells.items() if any(map(_EITHER_WAY.fullmatch, _NUMBER.findall(text)))
    ]
    if not unsettled or (many >= _MAJORITY * few and many):
        return usual
    # A workbook stores its numbers without a locale.
    if not shown[","] and all(grid.worksheet for grid in catalog.grids) and "," not in "".join(unsettled):
        return "."
    raise _question(
        catalog, unsettled, "can be read in two ways", ['decimal_mark = "."', 'decimal_mark = ","']
    )


def _respelled(text: str, mark: str, join_groups: Callable[[re.Match[str]], str] | None) -> str:
    text = _GROUPED["," if mark == "." else "."].sub(lambda found: re.sub(r"\D", "", found[0]), text)
    if join_groups:
        text = _SPACED.sub(join_groups, text)
    return _DECIMAL_COMMA.sub(r"\1.\2", text) if mark == "," else text


def _habits(catalog: Catalog) -> tuple[str, Callable[[re.Match[str]], str] | None]:
    in_cells = replace(catalog, grids=[grid for grid in catalog.grids if grid.layout != RUN_ON])
    return decimal_mark(catalog), _spaces(in_cells, _numeric_cells(catalog))


def _numeric_cells(catalog: Catalog) -> dict[str, str]:
    """Return the cells that hold only numbers, each with its text in plain digits and without its unit."""
    grids = (grid for grid in catalog.grids if grid.layout != RUN_ON)
    printed = {cell for grid in grids for row in grid.rows for cell in row if not cell.isdigit()}
    cells = {cell: _UNIT.sub("", unicodedata.normalize("NFKC", cell)) for cell in printed}
    return {cell: text for cell, text in cells.items() if _NUMBERS_ONLY.fullmatch(text)}


def _mark_shown_by(number: str) -> str | None:
    if re.fullmatch(r"\d+[.,]\d+|\d{1,3}(?:(?:,\d{3})+\.|(?:\.\d{3})+,)\d+", number):
        return number.rstrip("0123456789")[-1]
    if re.fullmatch(r"\d{1,3}(?:(?:,\d{3})+|(?:\.\d{3})+)", number):
        return "." if "," in number else ","
    return None


def _spaces(catalog: Catalog, numeric: dict[str, str]) -> Callable[[re.Match[str]], str] | None:
    """Decide whether this catalog's `1 400` is one number or two stacked values shown side by side.

    Returns a function that joins such a match, or None if spaces part values. Raises LocaleError if the
    catalog's cells do not tell.
    """
    setting = catalog.settings.get("spaces_group_digits")
    if setting is False:
        return None
    lines = ((cell, line) for cell, text in numeric.items() for line in text.split("\n"))
    pairs = {cell: line for cell, line in lines if _PAIR.fullmatch(line)}
    spaced = {cell: found for cell, text in pairs.items() if (found := _SPACED.match(text))}
    proven = [cell for cell, found in spaced.items() if " " not in cell or _cannot_be_stack(found)]
    has_stacks = len(pairs) > len(spaced)
    # A PDF shows stacked values on lines of their own.
    if setting or (not has_stacks and all(grid.boxes for grid in catalog.grids)):
        return _joined_unless_stack if has_stacks else _joined
    if len(proven) * _MAJORITY > len(spaced) and (not has_stacks or len(pairs) < 1.2 * len(spaced)):
        return _joined_unless_stack if has_stacks else _joined
    if len(proven) * _MAJORITY > len(spaced) or (spaced and not has_stacks and not _stacks_models(catalog)):
        doubt = "can be one number or two stacked values"
        raise _question(
            catalog,
            proven or list(spaced),
            doubt,
            ["spaces_group_digits = true", "spaces_group_digits = false"],
        )
    return None


def _stacks_models(catalog: Catalog) -> bool:
    labels = (spelled(row[0]) for grid in catalog.grids for row in grid.rows)
    return any(len(re.findall(r"[A-Z]{2,} ?\d", label)) > 1 for label in labels)


def _cannot_be_stack(found: re.Match[str]) -> bool:
    first, second = found[1], found[2].split()[0]
    return second.startswith("0") or int(second) > _STACK_RATIO * int(first)


def _joined(found: re.Match[str]) -> str:
    return found[0].replace(" ", "")


def _joined_unless_stack(found: re.Match[str]) -> str:
    return _joined(found) if _cannot_be_stack(found) else found[0]


def _question(catalog: Catalog, cells: list[str], doubt: str, choices: list[str]) -> LocaleError:
    doubted = set(cells)
    cell, place = next(
        (cell, grid.place(row, column))
        for grid in catalog.grids
        for row, texts in enumerate(grid.rows)
        for column, cell in enumerate(texts)
        if cell in doubted
    )
    return LocaleError(catalog, f"{place}: '{cell}' {doubt}.", choices)
