"""The ways in which the next tokens of a row can be one column's cell."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, combinations
from typing import NamedTuple, TypeAlias

from railbook.normalize.blocks.physics import OUTLINE
from railbook.normalize.blocks.shapes import Shape, shape_for
from railbook.normalize.numbers import conversion
from railbook.normalize.run_on.blocks.header import HeadedColumn
from railbook.normalize.run_on.lines import Kind, Token
from railbook.normalize.vendors import IGNORE, fields_of, printed_fields

# What it costs a reading to assume each of these. See `search` for the scale.
_OTHER_SHAPE = 3.0
_NO_DEPTH = 1.5
_SPACED_DIGITS = 1.0
_SECOND_IN_BRACKETS = 1.0
_FIVE_DIGITS = 3.0

_THREADS = "1 1.2 1.4 1.6 2 2.3 2.5 2.6 3 4 5 6 8 10 12 14 16 18 20 22 24 27 30 36".split()  # noqa: SIM905
_DEPTH_PER_DIAMETER = (0.45, 3.5)
_PLAIN = re.compile(r"(?:0|[1-9]\d*)(?:\.\d+)?")
_TIMES = re.compile(r"\s*[x×X*]\s*")

Position: TypeAlias = tuple[int, int]
"""A token's index, and how many of its characters the cell before has taken."""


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


class Option(NamedTuple):
    value: CellValue
    end: Position
    cost: float = 0.0


class Tokens:
    def __init__(self, tokens: Sequence[Token], decimal_comma: bool) -> None:
        self.tokens = tokens
        self._decimal_comma = decimal_comma
        self._options: dict[tuple[HeadedColumn, Position], list[Option]] = {}

    def __len__(self) -> int:
        return len(self.tokens)

    def starts_line(self, position: Position) -> bool:
        at, offset = position
        return not offset and (at in (0, len(self)) or self.tokens[at].line != self.tokens[at - 1].line)

    def are_whole_from(self, at: int) -> bool:
        """Whether the rest can be a page's number or a drawing's subscripts, rather than values."""
        return not any(re.search(r"\d[.,]\d", token.text) for token in self.tokens[at:])

    def options(self, column: HeadedColumn, position: Position) -> list[Option]:
        found = self._options.get((column, position))
        if found is None:
            found = list(self._read(column, *position)) if position[0] < len(self) else []
            self._options[column, position] = found
        return found

    def _read(self, column: HeadedColumn, at: int, offset: int) -> Iterator[Option]:
        token = self.tokens[at]
        shape = None if column.meaning in ("", IGNORE) else shape_for(column.meaning)
        if token.kind is Kind.DASH:
            yield self._option(column, "-", [], at, 1, _OTHER_SHAPE * (column.meaning in _EVERY_BLOCK_HAS))
        elif token.kind is Kind.LOST:
            yield self._option(column, "", [], at, 1)
        elif token.kind is Kind.NUMBER and shape in (None, Shape.NUMBER):
            yield from self._numbers(column, at, offset)
        elif token.kind is Kind.BRACKETED and shape in (None, Shape.NUMBER):
            is_second = at and self.tokens[at - 1].kind is Kind.NUMBER and self.starts_line((at, 0))
            yield self._option(column, token.text.replace(" ", ""), [], at, 1, _OTHER_SHAPE * bool(is_second))
        elif offset:
            return
        elif token.kind is Kind.THREAD and shape in (None, Shape.THREAD):
            yield from self._threads(column, at)
        elif token.kind is Kind.PRODUCT and shape in (None, Shape.HOLE):
            parts = _TIMES.split(token.text)
            yield self._option(column, "×".join(parts), parts, at, 1)
        elif token.kind is Kind.NUMBER and shape is Shape.HOLE:
            yield from self._holes(column, at)
        elif token.kind is Kind.NIPPLE and shape in (None, Shape.NIPPLE):
            yield self._option(column, token.text, [], at, 1)
        elif column.meaning in _EITHER_SHAPE and (token.kind is Kind.THREAD or not token.text[0].isdigit()):
            yield self._option(column, token.text.replace(" ", ""), [], at, 1, _OTHER_SHAPE)

    def _numbers(self, column: HeadedColumn, at: int, offset: int) -> Iterator[Option]:
        token = self.tokens[at]
        text = token.text[offset:].replace(" ", "")
        digits = text.lstrip("ØøφΦ⌀")
        if not _PLAIN.fullmatch(self._plain(digits)):
            yield from self._glued(column, text, at, offset)
            return
        yield self._option(column, f"{text} {token.tolerance}".strip(), [digits], at, 1)
        if at + 1 == len(self):
            return
        after = self.tokens[at + 1]
        if after.kind is Kind.BRACKETED:
            cost = 0 if column.meaning == "rail_max_length_mm" else _SECOND_IN_BRACKETS
            yield self._option(column, f"{text} {after.text.replace(' ', '')}", [digits], at, 2, cost)
        is_close = after.line == token.line and after.start == token.end + 1
        may_be_large = column.group in ("rating", "moment") or column.meaning == "rail_max_length_mm"
        if is_close and may_be_large and re.fullmatch(r"[1-9]\d{0,2} \d{3}", f"{text} {after.text}"):
            yield self._option(column, text + after.text, [text + after.text], at, 2, _SPACED_DIGITS)

    def _glued(self, column: HeadedColumn, text: str, at: int, offset: int) -> Iterator[Option]:
        """`102.613.35` is two cells without a gap."""
        for cut in range(1, len(text)):
            first, rest = self._plain(text[:cut]), self._plain(text[cut:])
            if _PLAIN.fullmatch(first) and _PLAIN.fullmatch(rest):
                cost = _FIVE_DIGITS * sum(len(part.replace(".", "")) > 4 for part in (first, rest))
                yield self._option(column, text[:cut], [text[:cut]], at, 1, cost)._replace(
                    end=(at, offset + cut)
                )

    def _threads(self, column: HeadedColumn, at: int) -> Iterator[Option]:
        """`M810` and `M8 10` are M8×10 under a heading that has the depth."""
        text = _TIMES.sub("×", self.tokens[at].text).replace(" ", "")
        if not column.meaning or "×" not in column.symbol or "×" in text or "-" in text:
            yield self._option(column, text, [], at, 1)
            return
        digits = self._plain(text[1:])
        if digits in _THREADS:
            yield self._option(column, text, [], at, 1, _NO_DEPTH)
            after = self.tokens[at + 1 : at + 2]
            if after and after[0].kind is Kind.DASH and after[0].line == self.tokens[at].line:
                yield self._option(column, text, [], at, 2)
            elif after and after[0].kind is Kind.NUMBER and _is_depth(digits, self._plain(after[0].text)):
                yield self._thread(column, text, after[0].text, at, 2)
        for thread in _THREADS:
            if digits.startswith(thread) and _is_depth(thread, digits[len(thread) :]):
                yield self._thread(column, text[: len(thread) + 1], text[len(thread) + 1 :], at, 1)

    def _thread(self, column: HeadedColumn, thread: str, depth: str, at: int, count: int) -> Option:
        figures = (("thread_depth_mm", float(self._plain(depth))),)
        return Option(
            CellValue(f"{thread}×{depth}", figures, self.tokens[at].line, 0, self._x(at)), (at + count, 0)
        )

    def _holes(self, column: HeadedColumn, at: int) -> Iterator[Option]:
        """`69.58.5` is 6×9.5×8.5: no other three numbers in it make a counterbored hole."""
        fields = fields_of(column.meaning)
        for count in (1, 2, 3):
            tokens = self.tokens[at : at + count]
            if len(tokens) < count or tokens[-1].kind is not Kind.NUMBER or tokens[-1].line != tokens[0].line:
                return
            for parts in _in_three(tuple(token.text for token in tokens)):
                plain = [self._plain(part) for part in parts]
                if all(map(_PLAIN.fullmatch, plain)) and _is_hole(
                    dict(zip(fields, map(float, plain), strict=True))
                ):
                    yield self._option(column, "×".join(parts), parts, at, count)

    def _option(
        self, column: HeadedColumn, text: str, numbers: Sequence[str], at: int, count: int, cost: float = 0
    ) -> Option:
        plain = [self._plain(number) for number in numbers]
        figures = tuple(
            (field, float(number) * factor)
            for (field, factor), number in zip(_factors(column), plain, strict=False)
            if factor and _PLAIN.fullmatch(number) and float(number)
        )
        number = float(plain[0]) if len(plain) == 1 and _PLAIN.fullmatch(plain[0]) else 0
        return Option(
            CellValue(text, figures, self.tokens[at].line, number, self._x(at)), (at + count, 0), cost
        )

    def _x(self, at: int) -> float:
        return (self.tokens[at].start + self.tokens[at].end) / 2

    def _plain(self, text: str) -> str:
        if self._decimal_comma:
            return re.sub(r"(?<=\d)\.(?=\d{3}\b)", "", text).replace(",", ".")
        return re.sub(r",(?=\d{3}\b)", "", text) if "," in text else text


_EVERY_BLOCK_HAS = (*OUTLINE, "body_length_mm", "dynamic_load_n", "static_load_n")
# A hole may be threaded in some sizes and plain in others.
_EITHER_SHAPE = ("thread", "through_hole_mm", "grease_hole_mm", "grease_thread", "nipple")


@lru_cache(maxsize=1024)
def _factors(column: HeadedColumn) -> list[tuple[str, float]]:
    """Each field with the factor to its unit, or 0 if the column's unit is not known."""
    if column.meaning in ("", IGNORE):
        return []
    units = {field: printed_fields()[field].unit for field in fields_of(column.meaning)}
    is_dimension = column.group in ("block", "rail")
    return [
        (field, 1 if is_dimension else float(conversion(column.unit, unit) or 0))
        for field, unit in units.items()
    ]


def _is_depth(thread: str, depth: str) -> bool:
    least, most = _DEPTH_PER_DIAMETER
    return bool(_PLAIN.fullmatch(depth)) and least <= float(depth) / float(thread) <= most


def _in_three(texts: tuple[str, ...]) -> Iterator[list[str]]:
    text = "".join(texts)
    gaps = set(accumulate(map(len, texts[:-1])))
    for first, second in combinations(range(1, min(len(text), 16)), 2):
        if gaps <= {first, second}:
            yield [text[:first], text[first:second], text[second:]]


def _is_hole(sizes: dict[str, float]) -> bool:
    hole, bore, depth = (
        sizes.get(f"rail_{name}_mm") for name in ("hole", "counterbore", "counterbore_depth")
    )
    return bool(
        hole and bore and depth and 1.15 * hole <= bore <= 2.4 * hole and 0.2 * bore <= depth <= 1.5 * bore
    )
