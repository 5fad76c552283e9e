"""Decides what each column is read as, and whether that is in doubt."""

import re
from collections import defaultdict
from collections.abc import Sequence
from math import inf, isclose

from railbook.errors import ValidationError
from railbook.normalize.bodies.columns import ColumnReading, column_kind
from railbook.normalize.naming.choices import Choice
from railbook.normalize.naming.conventions import conventions, is_main
from railbook.normalize.naming.headings import Header, Heading, is_rated
from railbook.normalize.naming.scores import CandidateColumn
from railbook.normalize.naming.search import MARGIN, Naming, namings
from railbook.normalize.numbers import conversion, is_dash
from railbook.normalize.plausibility import CENTRED, Figures
from railbook.normalize.tokens.cells import Kind, numbers_in
from railbook.normalize.vendors import IGNORE, Symbols, meaning_of

Texts = Sequence[str]
"""A column's cells, one for each row. A blank one is empty."""

_SAMPLED_ROWS = 4
_LEAST_MARGIN = 0.5
# A column with a value in few of its rows may hold only what has slipped out of another.
_SPARSE, _FEWEST_FILLED = 3.0, 5
# The long and short blocks of a size differ in some fields, and share the others.
_AGAINST_VARIATION = 3.0
_NEGATIVE = 12.0
_SLIGHTLY_LARGER = 1.25
_ROUNDED = 0.06
# The relations between these leave little room for a mistake.
_WELL_CHECKED = ("height_mm", *CENTRED.fields)
# A table often has several columns that could be each of these, under symbols such as L1 to L4.
_OFTEN_ALIKE = ("hole_pitch_across_mm", "hole_pitch_along_mm", "length_mm", "body_length_mm")
_WHICH_MOMENT = "The header does not clearly say which of pitch, yaw and roll this moment is."


def name_columns(
    columns: Sequence[Texts], header: Header, known: Sequence[Figures], positions: Sequence[int] = ()
) -> list[ColumnReading]:
    """Read each column under this header. `known` has what is known of each row's block, such as its size."""
    rows = _sampled(columns, known)
    numbers = [[numbers_in(texts[row]) for row in rows] for texts in columns]
    firsts = [[cell[0] if cell else 0 for cell in own] for own in numbers]
    varied = [_varies_within_sizes(texts, known) for texts in columns]
    candidates = [
        CandidateColumn(
            at,
            at + 1,
            column_kind(filter(None, texts)),
            numbers[at],
            positions[at] if positions else None,
            if_guessed=_SPARSE * (_FEWEST_FILLED * sum(map(_has_value, texts)) <= len(texts))
            + _NEGATIVE * any(text[:1] == "-" and numbers_in(text) for text in texts),
            if_varying=_AGAINST_VARIATION * (any(varied) and not varied[at]),
            if_of_size=_AGAINST_VARIATION * varied[at],
            is_outgrown=any(_is_slightly_larger(other, firsts[at]) for other in firsts),
        )
        for at, texts in enumerate(columns)
    ]
    best, *rivals = namings(candidates, {len(columns): 0}, header, [known[row] for row in rows])
    return [_reading(at, best, rivals, columns, header) for at in range(len(columns))]


def hinted_header(
    header: Header, hinted: Sequence[str], symbols: Symbols, count: int, where: object
) -> Header:
    """Return the header that a hint gives a table of `count` columns. Raises ValidationError if it cannot."""
    meanings = [meaning_of(name, symbols, header.has_ratings) for name in hinted]
    if unknown := [name for name, meaning in zip(hinted, meanings, strict=True) if not meaning]:
        raise ValidationError(
            f"{where}: the layout hint for this table names the unknown {unknown}. Mend or remove it."
        )
    if len(hinted) != count:
        cause = f"lists {len(hinted)} of {count} columns"
        raise ValidationError(f"{where}: the layout hint for this table {cause}. Mend or remove it.")
    printed = header.headings if header.is_exact else [Heading()] * count
    headings = (
        Heading(
            above.name or name,
            mapped=(meaning,),
            near_units=(*above.units, *above.near_units) if header.is_exact else header.units,
            odd_unit=above.odd_unit,
            position=above.position,
        )
        for name, meaning, above in zip(hinted, meanings, printed, strict=True)
    )
    return header._replace(headings=tuple(headings), is_exact=True, is_hinted=True)


def _sampled(columns: Sequence[Texts], known: Sequence[Figures]) -> list[int]:
    """Pick a few full rows, spread over the table's sizes."""
    by_size: dict[float, int] = {}
    filled = [sum(_has_value(texts[row]) for texts in columns) for row in range(len(known))]
    usable = [row for row, count in enumerate(filled) if 2 * count > max(filled)]
    for row in sorted([row for row in usable if known[row]] or usable, key=lambda row: -filled[row]):
        by_size.setdefault(known[row].get("size", -row), row)
    rows = sorted(by_size.values()) or [0]
    return sorted({rows[step * (len(rows) - 1) // (_SAMPLED_ROWS - 1)] for step in range(_SAMPLED_ROWS)})


def _has_value(text: str) -> bool:
    return bool(text) and not is_dash(text)


def _varies_within_sizes(texts: Texts, known: Sequence[Figures]) -> bool:
    """Tell whether a column has different values for most of the sizes that have several rows."""
    by_size: defaultdict[float, list[str]] = defaultdict(list)
    for text, figures in zip(texts, known, strict=True):
        if text and "size" in figures:
            by_size[figures["size"]].append(text)
    differ = [len(set(own)) > 1 for own in by_size.values() if len(own) > 1]
    return 2 * sum(differ) > len(differ)


def _is_slightly_larger(one: Sequence[float], other: Sequence[float]) -> bool:
    pairs = [(larger, own) for larger, own in zip(one, other, strict=True) if own]
    return bool(pairs) and all(own < larger < _SLIGHTLY_LARGER * own for larger, own in pairs)


def _reading(
    at: int, best: Naming, rivals: list[Naming], columns: Sequence[Texts], header: Header
) -> ColumnReading:
    """Return what the best naming reads one column as, with a doubt if a rival comes too close."""
    candidate, choice = best.columns[at]
    heading = header.heading(choice.heading)
    is_at_home = heading.position is not None and heading.position == candidate.position
    by_position = header.is_hinted or not (header.is_exact or header.is_of_text or is_at_home)
    if heading.is_other and header.is_of_text and not choice.meaning:
        return ColumnReading(IGNORE, heading=heading.name, basis="words")
    if choice.meaning in ("", IGNORE):
        return ColumnReading(choice.meaning, heading=heading.name, basis=choice.basis)
    rival = next((each for each in rivals if _disagrees(at, best, each, columns, header)), None)
    margin = rival.cost - best.cost if rival else inf
    is_moment = choice.meaning.startswith("moment_")
    is_minor, is_bare = not (is_main(choice.meaning) or is_moment), choice.basis == "numbers"
    doubt = ""
    if rival and margin < MARGIN * (1 + _is_easily_mistaken(candidate, choice, header)):
        if candidate.kind in (Kind.DASH, Kind.MARK) or (is_minor and (is_bare or margin < _LEAST_MARGIN)):
            return ColumnReading("", heading=heading.name)
        doubt = _doubt(choice, rival.columns[at][1])
    elif is_moment and (heading.is_unsure or (is_bare and not _has_usual_place(choice.meaning, header))):
        doubt = _WHICH_MOMENT
    elif is_bare and _needs_heading(choice, header):
        doubt = f"Only its numbers say that the column is {choice.meaning}. Its heading does not."
    elif header.is_literal and not is_at_home and _stands_over_unread_cells(heading, best):
        doubt = f"The heading {heading.name} stands over another column, whose cells could not be read."
    doubt = choice.doubt or doubt
    return ColumnReading(
        choice.meaning, choice.unit, choice.unit_assumed, heading.name, choice.basis, by_position, doubt
    )


def _stands_over_unread_cells(heading: Heading, naming: Naming) -> bool:
    unread = {candidate.position for candidate, _ in naming.columns if candidate.kind is Kind.WORD}
    return heading.position is not None and heading.position in unread


def _is_easily_mistaken(candidate: CandidateColumn, choice: Choice, header: Header) -> bool:
    """Tell whether a length has little but its numbers to speak for it. Many dimensions look alike."""
    if candidate.kind is not Kind.NUMBER or choice.unit != "mm":
        return False
    if choice.basis == "heading" and choice.meaning in _OFTEN_ALIKE:
        heading = header.heading(choice.heading)
        return not (heading.fields or re.fullmatch(conventions()[choice.meaning].usual, heading.symbol))
    return choice.basis == "numbers" and (header.has_symbols or not is_main(choice.meaning))


def _needs_heading(choice: Choice, header: Header) -> bool:
    """Tell whether numbers alone cannot settle a meaning. A thread, for one, may be the rail bolt's."""
    if choice.meaning in header.vendor_usual or choice.meaning in _WELL_CHECKED:
        return False
    return choice.meaning == "thread" or (
        header.has_symbols and choice.unit == "mm" and "×" not in choice.meaning
    )


def _has_usual_place(moment: str, header: Header) -> bool:
    return "_double_" in moment or moment in header.vendor_order


def _disagrees(at: int, best: Naming, rival: Naming, columns: Sequence[Texts], header: Header) -> bool:
    """Tell whether a rival naming would publish other values than column `at` gives."""
    own, other = best.columns[at][1], rival.columns[at][1]
    # Between the meanings that a user has listed for a heading, the best fit simply wins.
    is_listed = own.heading == other.heading and own.basis == other.basis == "mapping"
    are_akin = header.is_exact or is_rated(own.meaning) == is_rated(other.meaning)
    if is_listed and are_akin and own.meaning != other.meaning:
        return False
    return not any(
        choice.meaning == own.meaning and _are_equal(columns[at], own.unit, texts, choice.unit)
        for (_, choice), texts in zip(rival.columns, columns, strict=True)
    )


def _are_equal(one: Texts, unit: str, other: Texts, other_unit: str) -> bool:
    if unit == other_unit:
        return one == other
    factor = float(conversion(other_unit, unit) or 0)
    pairs = zip(map(numbers_in, one), map(numbers_in, other), strict=True)
    return all(isclose(own[0], factor * its[0], rel_tol=_ROUNDED) for own, its in pairs if own and its)


def _doubt(choice: Choice, rival: Choice) -> str:
    if rival.meaning == choice.meaning:
        return f"The header does not settle whether the column is in {choice.unit} or {rival.unit}."
    other = rival.meaning if rival.meaning not in ("", IGNORE) else "something else"
    return f"Neither the header nor the numbers settle whether the column is {choice.meaning} or {other}."
