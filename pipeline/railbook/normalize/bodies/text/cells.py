"""The ways in which the next tokens of a row can be one column's cell."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, combinations
from typing import NamedTuple, TypeAlias

from railbook.normalize.bodies.text.lines import LOST, Token
from railbook.normalize.numbers import conversion
from railbook.normalize.plausibility import OUTLINE, breaches
from railbook.normalize.tokens.cells import TIMES, Kind, kind_for
from railbook.normalize.vendors import IGNORE, fields_of, group_of, printed_fields

# What it costs a reading to assume each of these. See `search` for the scale.
MENDED = 3.0
"""A × that was lost, where no heading has one."""
_OTHER_KIND = 3.0
_NO_DEPTH = 1.5
_SPACED_DIGITS = 1.0
_SECOND_IN_BRACKETS = 1.0
_FIVE_DIGITS = 3.0
_SKIPPED = {Kind.MARK: 0.5, Kind.WORD: 0.5, Kind.DASH: 1.5}

_THREADS = "1 1.2 1.4 1.6 2 2.3 2.5 2.6 3 4 5 6 8 10 12 14 16 18 20 22 24 27 30 36".split()  # noqa: SIM905
_DEPTH_PER_DIAMETER = (0.45, 3.5)
_DEPTH_PER_COUNTERBORE = (0.2, 1.5)
_PLAIN = re.compile(r"(?:0|[1-9]\d*)(?:\.\d+)?")
_TIMES = re.compile(TIMES)
_HOLE = ("rail_hole_mm", "rail_counterbore_mm", "rail_counterbore_depth_mm")
_HOLE_ORDERS = (_HOLE, (_HOLE[1], _HOLE[2], _HOLE[0]))
_EVERY_BLOCK_HAS = (*OUTLINE, "body_length_mm", "dynamic_load_n", "static_load_n")
# A hole may be threaded in some sizes and plain in others.
_EITHER_KIND = ("thread", "through_hole_mm", "grease_hole_mm", "grease_thread", "nipple")

Position: TypeAlias = tuple[int, int]
"""A token's index, and how many of its characters the cell before has taken."""
Respell: TypeAlias = Callable[[str], str]
"""Gives a text's numbers a decimal point and no grouping."""


class LayoutColumn(NamedTuple):
    """What a row is split by. A column without a meaning takes any cell."""

    meaning: str = ""
    unit: str = ""
    is_product: bool = False
    """Whether its cells have a ×, which the text may have lost."""

    @property
    def is_named(self) -> bool:
        return self.meaning not in ("", IGNORE)


Layout: TypeAlias = tuple[LayoutColumn, ...]


class CellValue(NamedTuple):
    text: str
    figures: tuple[tuple[str, float], ...]
    """By field, in the package's units."""
    line: int
    number: float = 0
    """As printed, if the value is one number."""
    x: float = 0
    """Where its line has it."""
    is_merged: bool = False
    """Whether it is the cell of another row."""
    is_mended: bool = False
    """Whether a × was put back."""


class Option(NamedTuple):
    value: CellValue
    end: Position
    cost: float = 0.0


class Tokens:
    """One row's tokens, with the cells that each column could take from each position."""

    def __init__(self, tokens: Sequence[Token], respell: Respell, *, has_name_columns: bool = False) -> None:
        """Hold one row's tokens. With `has_name_columns`, a dash at either end may stand for a name."""
        self.tokens, self.respell, self._has_name_columns = tokens, respell, has_name_columns
        self._options: dict[tuple[LayoutColumn, Position], list[Option]] = {}

    def __len__(self) -> int:
        return len(self.tokens)

    def starts_line(self, position: Position) -> bool:
        at, offset = position
        return not offset and (at in (0, len(self)) or self.tokens[at].line != self.tokens[at - 1].line)

    def are_whole_from(self, at: int) -> bool:
        """Tell whether the rest can be a page's number or a drawing's subscripts, rather than values."""
        return not any(re.search(r"\d[.,]\d", token.text) for token in self.tokens[at:])

    def skip_cost(self, at: int) -> float | None:
        """Return the cost of a token being no cell: a note, or a dash that stands for a name."""
        token = self.tokens[at]
        is_by_label = self._has_name_columns and at in (0, len(self) - 1)
        is_cell = token.text in ("", LOST) or (token.kind is Kind.DASH and not is_by_label)
        return None if is_cell else _SKIPPED.get(token.kind)

    def options(self, column: LayoutColumn, position: Position) -> list[Option]:
        """List the cells of this column that can begin at the position."""
        found = self._options.get((column, position))
        if found is None:
            found = list(self._read(column, *position)) if position[0] < len(self) else []
            if position[0] < len(self) and (skip := self.skip_cost(position[0])) is not None:
                onward = self.options(column, (position[0] + 1, 0))
                found += [option._replace(cost=option.cost + skip) for option in onward]
            self._options[column, position] = found
        return found

    def _read(self, column: LayoutColumn, at: int, offset: int) -> Iterator[Option]:
        """Yield each way to read the token at `at` as a cell of this column, with its cost."""
        token = self.tokens[at]
        kind = kind_for(column.meaning) if column.is_named else token.kind
        if token.kind is Kind.DASH:
            yield self._option(column, "-", [], at, 1, _OTHER_KIND * (column.meaning in _EVERY_BLOCK_HAS))
        elif token.text in ("", LOST):
            yield self._option(column, "", [], at, 1)
        elif token.kind in (Kind.MARK, Kind.WORD):
            yield self._option(column, token.text.replace(" ", ""), [], at, 1, _OTHER_KIND * column.is_named)
        elif token.kind is Kind.NUMBER:
            if kind is Kind.NUMBER:
                yield from self._numbers(column, at, offset)
            if not offset and (kind is Kind.PRODUCT or not column.is_named):
                yield from self._holes(column, at)
        elif token.kind is kind is Kind.THREAD:
            yield from self._threads(column, at)
        elif token.kind is kind:
            parts = _TIMES.split(token.text) if kind is Kind.PRODUCT else []
            yield self._option(column, "×".join(parts) or token.text, parts, at, 1)
        elif column.meaning in _EITHER_KIND and token.kind is not Kind.PRODUCT:
            yield self._option(column, token.text.replace(" ", ""), [], at, 1, _OTHER_KIND)
        is_diameter = token.kind is Kind.NUMBER and not token.text[0].isdigit()
        if is_diameter and kind is not Kind.NUMBER and column.meaning in _EITHER_KIND:
            yield self._option(column, token.text.replace(" ", ""), [], at, 1, _OTHER_KIND)

    def _numbers(self, column: LayoutColumn, at: int, offset: int) -> Iterator[Option]:
        """Yield the ways to read a number: alone, with a bracketed one, or with three more digits."""
        token = self.tokens[at]
        text = token.text[offset:].replace(" ", "")
        if text.startswith("("):
            is_second = at and self.tokens[at - 1].kind is Kind.NUMBER and self.starts_line((at, 0))
            yield self._option(column, text, [], at, 1, _OTHER_KIND * bool(is_second))
            return
        digits = text.lstrip("ØøφΦ⌀")
        if not _PLAIN.fullmatch(self.respell(digits)):
            yield from self._glued(column, text, at, offset)
            return
        yield self._option(column, f"{text} {token.tolerance}".strip(), [digits], at, 1)
        if at + 1 == len(self):
            return
        after = self.tokens[at + 1]
        if after.kind is Kind.NUMBER and after.text.startswith("("):
            cost = 0 if column.meaning == "rail_max_length_mm" else _SECOND_IN_BRACKETS
            yield self._option(column, f"{text} {after.text.replace(' ', '')}", [digits], at, 2, cost)
        is_close = after.line == token.line and after.start == token.end + 1
        if is_close and _may_be_large(column) and re.fullmatch(r"[1-9]\d{0,2} \d{3}", f"{text} {after.text}"):
            yield self._option(column, text + after.text, [text + after.text], at, 2, _SPACED_DIGITS)

    def _glued(self, column: LayoutColumn, text: str, at: int, offset: int) -> Iterator[Option]:
        """Cut `102.613.35`, which is two cells without a gap."""
        for cut in range(1, min(len(text), 16)):
            first, rest = self.respell(text[:cut]), self.respell(text[cut:])
            if _PLAIN.fullmatch(first) and _PLAIN.fullmatch(rest):
                cost = _FIVE_DIGITS * sum(len(part.replace(".", "")) > 4 for part in (first, rest))
                option = self._option(column, text[:cut], [text[:cut]], at, 1, cost)
                yield option._replace(end=(at, offset + cut))

    def _threads(self, column: LayoutColumn, at: int) -> Iterator[Option]:
        """Read a thread. `M810` is M8×10, and so is `M8 10` in a column that has the depth."""
        text = _TIMES.sub("×", self.tokens[at].text).replace(" ", "")
        digits = self.respell(text[1:])
        is_standard, may_have_depth = digits in _THREADS, column.is_product or not column.is_named
        if not _PLAIN.match(digits) or "×" in text or "-" in text or (is_standard and not may_have_depth):
            yield self._option(column, text, [], at, 1)
            return
        plain_cost = _NO_DEPTH * column.is_product if is_standard else 2 * _OTHER_KIND
        yield self._option(column, text, [], at, 1, plain_cost)
        for after in self.tokens[at + 1 : at + 2] if is_standard else ():
            if after.kind is Kind.DASH and after.line == self.tokens[at].line:
                yield self._mended(column, self._option(column, text, [], at, 2))
            elif after.kind is Kind.NUMBER and _is_depth(digits, self.respell(after.text)):
                yield self._thread(column, text, after.text, at, 2)
        for thread in _THREADS:
            if digits.startswith(thread) and _is_depth(thread, digits[len(thread) :]):
                yield self._thread(column, text[: len(thread) + 1], text[len(thread) + 1 :], at, 1)

    def _thread(self, column: LayoutColumn, thread: str, depth: str, at: int, count: int) -> Option:
        figures = (("thread_depth_mm", float(self.respell(depth))),) * (column.meaning == "thread")
        value = CellValue(f"{thread}×{depth}", figures, self.tokens[at].line, 0, self._x(at))
        return self._mended(column, Option(value, (at + count, 0)))

    def _holes(self, column: LayoutColumn, at: int) -> Iterator[Option]:
        """Read `69.58.5` as 6×9.5×8.5: no other three numbers in it make a counterbored hole."""
        orders = [fields_of(column.meaning)] if column.is_named else _HOLE_ORDERS
        for count in (1, 2, 3):
            tokens = self.tokens[at : at + count]
            if len(tokens) < count or tokens[-1].kind is not Kind.NUMBER or tokens[-1].line != tokens[0].line:
                return
            for parts in _in_three(tuple(token.text for token in tokens), self.respell):
                numbers = [float(self.respell(part)) for part in parts]
                if any(_is_hole(**dict(zip(fields, numbers, strict=False))) for fields in orders):
                    yield self._mended(column, self._option(column, "×".join(parts), parts, at, count))

    def _mended(self, column: LayoutColumn, option: Option) -> Option:
        return Option(option.value._replace(is_mended=True), option.end, MENDED * (not column.is_product))

    def _option(
        self, column: LayoutColumn, text: str, numbers: Sequence[str], at: int, count: int, cost: float = 0
    ) -> Option:
        plain = [float(own) if _PLAIN.fullmatch(own := self.respell(each)) else 0 for each in numbers]
        figures = tuple(
            (field, number * factor)
            for (field, factor), number in zip(_factors(column), plain, strict=False)
            if factor and number
        )
        value = CellValue(
            text, figures, self.tokens[at].line, plain[0] if len(plain) == 1 else 0, self._x(at)
        )
        return Option(value, (at + count, 0), cost)

    def _x(self, at: int) -> float:
        return (self.tokens[at].start + self.tokens[at].end) / 2


@lru_cache(maxsize=1024)
def _may_be_large(column: LayoutColumn) -> bool:
    is_rated = column.is_named and group_of(column.meaning) in ("rating", "moment", "mass")
    return is_rated or column.meaning in ("", IGNORE, "rail_max_length_mm")


@lru_cache(maxsize=1024)
def _factors(column: LayoutColumn) -> list[tuple[str, float]]:
    """Return each field with the factor to its unit, or 0 if the column's unit is not known."""
    fields = fields_of(column.meaning) if column.is_named else []
    return [(field, float(conversion(column.unit, printed_fields()[field].unit) or 0)) for field in fields]


def _is_depth(thread: str, depth: str) -> bool:
    least, most = _DEPTH_PER_DIAMETER
    return bool(_PLAIN.fullmatch(depth)) and least <= float(depth) / float(thread) <= most


@lru_cache(maxsize=1 << 14)
def _in_three(texts: tuple[str, ...], respell: Respell) -> list[list[str]]:
    """List the ways to cut these tokens into three numbers, at least at each gap between them."""
    text = "".join(texts)
    gaps = set(accumulate(map(len, texts[:-1])))
    cuts = (pair for pair in combinations(range(1, min(len(text), 16)), 2) if gaps <= set(pair))
    parts = ([text[:first], text[first:second], text[second:]] for first, second in cuts)
    return [three for three in parts if all(_PLAIN.fullmatch(respell(part)) for part in three)]


@lru_cache(maxsize=1 << 14)
def _is_hole(**sizes: float) -> bool:
    hole, bore, depth = map(sizes.get, _HOLE)
    least, most = _DEPTH_PER_COUNTERBORE
    return bool(hole and bore and depth and least * bore <= depth <= most * bore) and not breaches(sizes)
