"""Finds the columns at the left of a block table, and the models that they name in each row."""

import re
from collections.abc import Callable, Iterable
from string import ascii_uppercase
from typing import NamedTuple

from railbook.errors import ValidationError
from railbook.normalize.sheet import Cell, Sheet
from railbook.normalize.tokens.cells import Kind, kind_of
from railbook.normalize.tokens.names import SUFFIX, Stack, part_numbers_in, stack_in
from railbook.normalize.tokens.words import name_in, words_in
from railbook.read.spelling import spelled

_MOST_LABEL_COLUMNS = 3
_MOST_LABEL_COLUMNS_OF_ANY_VENDOR = 8
_SIZE = re.compile(r"([1-9][0-9]{0,2})(?:/[0-9]+| ?[A-Z]{1,4})?")
_SIZE_HEADING = re.compile(r"(?i)(?:nominal|rail|block)?size|(?:bau)?grö(?:ß|ss)e|taille|[规規]格")
NAME_HEADING = re.compile(
    r"(?i)\b(?:part|article|order(?:ing)?|material|item|cat(?:alog(?:ue)?)?\.?)"
    r"[ \n-]?(?:n[or]\b|numbers?|code)|model|designation|модел[ьи]$|[型料货貨件编編][号號]"
)

Rows = list[list[Cell]]


class Label(NamedTuple):
    stack: Stack
    cells: list[Cell]


def with_names_first(header: Rows, body: Rows) -> tuple[Rows, Rows]:
    """Move the column of models to the front, since a spreadsheet may have it anywhere."""
    if body and not labels_in(header, body, True, size_column(header, body)[0])[1]:
        for at in range(1, len(body[0])):
            is_headed = NAME_HEADING.search(_heading(header, at)) or _heading(header, at).lower() == "type"
            if is_headed and all(stack_in(row[at].text, any_vendor=True) for row in body):
                rows = [[row[at], *row[:at], *row[at + 1 :]] for row in header + body]
                return rows[: len(header)], rows[len(header) :]
    return header, body


def with_hinted_names(sheet: Sheet, body: Rows) -> Rows:
    """Turn the sizes in the first column into names, by the pattern that the hint `model` gives."""
    pattern = sheet.hint["model"]
    if not isinstance(pattern, str) or not stack_in(pattern.replace("{}", "15"), any_vendor=True):
        raise ValidationError(f"{sheet}: the hint's `model` must be a name with a gap, such as 'FNS{{}}'.")
    names = ("\n".join(pattern.replace("{}", line) for line in row[0].text.splitlines()) for row in body)
    return [[row[0]._replace(text=name), *row[1:]] for row, name in zip(body, names, strict=True)]


def is_size_heading(text: str) -> bool:
    return _SIZE_HEADING.fullmatch(name_in(text)) is not None


def sizes_in(texts: list[str]) -> list[int]:
    """Return each cell's size, which a blank one shares with the cell before, or [] if any is other text."""
    sizes: list[int] = []
    for text in texts:
        found = [_SIZE.fullmatch(line) for line in text.splitlines()]
        own = {int(each[1]) if each else 0 for each in found} or set(sizes[-1:])
        if len(own) != 1 or 0 in own:
            return []
        sizes += own
    return sizes


def size_column(header: Rows, body: Rows) -> tuple[int | None, list[int]]:
    """Return the position of the column headed "Size" and each row's size, or None and no sizes."""
    for position, headings in enumerate(zip(*header, strict=True)):
        texts = [cell.text for cell in headings if cell.text]
        is_own = texts and is_size_heading(texts[-1]) and all(map(_is_about_names, texts))
        if is_own and (sizes := sizes_in([row[position].text for row in body])):
            return position, sizes
    return None, []


def _is_about_names(heading: str) -> bool:
    """Tell whether a heading is about models' sizes or names. "Bolt" can stand over a "Size" too."""
    return is_size_heading(heading) or NAME_HEADING.search(heading) is not None


def labels_in(header: Rows, body: Rows, any_vendor: bool, size_at: int | None) -> tuple[int, list[Label]]:
    """Return how many columns at the left hold model names or their endings, and each row's label."""
    readers: dict[int, Callable[[Cell], Stack]] = {}
    others = 0
    for position in range(_MOST_LABEL_COLUMNS_OF_ANY_VENDOR if any_vendor else _MOST_LABEL_COLUMNS):
        cells = [row[position] for row in body if position < len(row) and row[position].text]
        if position == size_at or not cells:
            continue
        reader = _reader(_heading(header, position), any_vendor)
        has_stem = readers or (any_vendor and reader(cells[0]))
        named = sum(bool(reader(cell) or (has_stem and SUFFIX.fullmatch(cell.text))) for cell in cells)
        if 2 * named > sum(kind_of(cell.text) is not Kind.DASH for cell in cells):
            readers[position] = reader
        elif readers or others or not any_vendor or position >= _MOST_LABEL_COLUMNS:
            break
        else:
            others += 1
    width = max(readers, default=-1) + 1
    if any_vendor and len(readers) > 1:
        readers = {position: readers[position] for position in _of_whole_guides(header, list(readers))}
    return width, _labels(body, readers, any_vendor) if readers else []


def has_bare_name(rows: Iterable[tuple[str, bool]]) -> bool:
    """Tell whether a model has no values of its own. `rows` give each model, and whether it has any.

    A variant, whose name adds letters to the one above, may share all that one's cells.
    """
    above = None
    for name, has_values in rows:
        if not (has_values or (above and name.startswith(above))):
            return True
        above = name
    return False


def _heading(header: Rows, position: int) -> str:
    return " ".join(row[position].text for row in header)


def _reader(heading: str, any_vendor: bool) -> Callable[[Cell], Stack]:
    if any_vendor and NAME_HEADING.search(heading):
        return lambda cell: stack_in(cell.text, any_vendor=True) or part_numbers_in(spelled(cell.printed))
    return lambda cell: stack_in(cell.text, any_vendor=any_vendor)


def _of_whole_guides(header: Rows, positions: list[int]) -> list[int]:
    """Keep the columns that name whole guides, and drop those beside them that name a block or a rail."""
    parts = {position: words_in(_heading(header, position)).parts for position in positions}
    whole = [position for position in positions if not parts[position]]
    return whole or [position for position in positions if "rail" not in parts[position]] or positions


def _labels(body: Rows, readers: dict[int, Callable[[Cell], Stack]], any_vendor: bool) -> list[Label]:
    """Read each row's models from its label columns. A bare ending completes the last whole name."""
    labels: list[Label] = []
    stem = ""
    for row in body:
        filled = [position for position in readers if row[position].text]
        cells = [row[position] for position in filled]
        stacks = [stack for position in filled if (stack := readers[position](row[position]))]
        stem = stacks[0][0][0] if stacks else stem
        if cells and stem and SUFFIX.fullmatch(cells[-1].text):
            # Under `AB 20CA` in the same column, `HA` is another ending and not a longer one.
            is_alternative = any_vendor and len(readers) == 1
            stack = [[(stem.rstrip(ascii_uppercase) if is_alternative else stem) + cells[-1].text]]
        elif any_vendor and stacks and stem.endswith("-"):
            # The rest of the name is on the next line.
            stack, cells = [], []
        elif len({len(stack) for stack in stacks}) == 1:
            # Names side by side, such as a steel and a stainless model, share the row.
            stack = [list(dict.fromkeys(sum(lines, []))) for lines in zip(*stacks, strict=True)]  # noqa: RUF017
        else:
            stack = []
        labels.append(Label(stack, cells))
    return labels
