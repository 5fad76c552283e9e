"""Finds accuracy tables in run-on text: groups of sizes, each with a row of tolerances for every item."""

import re
from collections.abc import Iterator
from itertools import pairwise

from railbook.normalize.bodies.rebuilt import Text
from railbook.normalize.run_on.found import FoundTable
from railbook.normalize.run_on.headers import by_column, headings
from railbook.normalize.run_on.pages import Atom, TextPage, flowing
from railbook.normalize.vocabulary import words_beside
from railbook.read.grid import LeftOut

KIND = "accuracy"
FORM = words_beside(__file__)

_LONGEST_HEADER = 300
_LONGEST_ITEM = 16
_FOOTNOTE = re.compile(r"Note ?\d\)")
_SPACED_SYMBOL = re.compile(r"\b([A-Z]) (\d)\b")


def accuracy_tables(page: TextPage) -> Iterator[FoundTable]:
    """Yield each accuracy table on a page."""
    starts = [
        found.start()
        for found in re.finditer(FORM["start"], page.text)
        if not re.match(r"Table|\d", page.line_at(found.start()).text.lstrip())
    ]
    for start, limit in pairwise([*starts, len(page.text)]):
        items = [found.start() for found in re.compile(FORM["item"]).finditer(page.text, start, limit)]
        if items and (table := _table(page, start, items, limit)):
            before = page.text[max(start - _LONGEST_HEADER, 0) : start]
            named = re.search(rf"(?:{FORM['sizes']}\s+)+$", before)
            yield from _panels(table, headings(FORM["sizes"], named[0])) if named else [table]


def _panels(table: FoundTable, names: list[str]) -> Iterator[FoundTable]:
    width, rest = divmod(len(table.rows[0]) - 2, len(names))
    line = table.rows[0][0].line
    for index, name in enumerate(() if rest else names):
        rows = [[row[1], *row[2 + index * width :][:width]] for row in table.rows]
        rows[0][0] = Text("Accuracy Classes", line)
        top = [Text(text, line) for text in ("Item", *[name] * width)]
        yield table._replace(rows=[top, *rows], labels=[name], left_out=[] if index else table.left_out)


def _table(page: TextPage, start: int, items: list[int], limit: int) -> FoundTable | None:
    """Build an accuracy table from its header at `start` and the items at these offsets, or return None."""
    header = by_column(page.text[page.header_start(start) : items[0]])
    grades = headings(FORM["grade_names"], header)
    if not grades or len(header) > _LONGEST_HEADER:
        return None
    line = page.line_at(start).number
    rows = [[Text(text, line) for text in ("Model No.", "Item", *grades)]]
    labels: list[str] = []
    left_out: list[LeftOut] = []
    sizes = _sizes_before(page, page.index_at(items[0]))
    end = start
    for at, following in pairwise([*items, limit]):
        first = page.index_at(at)
        atoms = page.atoms[first : page.index_at(following)]
        name, cells, count = _item(page, atoms, len(grades))
        if not cells:
            break
        if len(cells) not in (1, len(grades)):
            cause = f"{name.text}: the row does not say which grades its cells span"
            left_out.append(LeftOut(f"line {name.line}", cause))
            cells = [Text("", name.line)]
        labels += [size.text for size in sizes]
        label = Text(" ".join(size.text for size in sizes), name.line)
        rows.append([label, name, *(cells * len(grades) if len(cells) == 1 else cells)])
        end = atoms[count - 1].end
        sizes = _sizes_before(page, first + len(atoms), first + count) if following < limit else []
        if len(atoms) - count - len(sizes) > 2:
            break
    return FoundTable(KIND, rows, start, end, labels, left_out) if end > start else None


def _item(page: TextPage, atoms: list[Atom], grades: int) -> tuple[Text, list[Text], int]:
    """Read one item's row: return its name, its cells, and how many of the atoms they take."""
    line = page.line_at(atoms[0].start).number
    words = next((at for at, atom in enumerate(atoms) if _is_tolerance(atom)), len(atoms))
    text = page.text[atoms[0].start : atoms[min(words, _LONGEST_ITEM + 6) - 1].end]
    if reference := re.search(FORM["reference"], text):
        name, count = text[: reference.start()], page.index_at(atoms[0].start + reference.end() - 1)
        cells = [Text(flowing(reference[0]), line)]
        return Text(_name(name), line), cells, count - page.index_at(atoms[0].start) + 1
    count = next((at for at in range(words, len(atoms)) if not _is_tolerance(atoms[at])), len(atoms))
    cells = [page.cell(atom) for atom in atoms[words:count]] if words <= _LONGEST_ITEM else []
    return Text(_name(text), line), cells, count


def _name(text: str) -> str:
    return _SPACED_SYMBOL.sub(r"\1\2", flowing(_FOOTNOTE.sub("", text))).rstrip(" (")


def _is_tolerance(atom: Atom) -> bool:
    """Tell whether an atom is a tolerance in millimetres. A whole number is a size or a subscript instead."""
    return atom.shape in ("limits", "dash") or (atom.shape == "number" and atom.text[:2] in ("0.", "0,"))


def _sizes_before(page: TextPage, index: int, earliest: int = 0) -> list[Atom]:
    first = index
    while first > earliest and re.fullmatch(r"[1-9]\d*,?", page.atoms[first - 1].text):
        first -= 1
    return page.atoms[first:index]
