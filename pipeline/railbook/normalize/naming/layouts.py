"""Proposes layouts for a body of text, by naming the columns of one row in every way that it can be split."""

from math import log

from railbook.normalize.bodies.text.cells import MENDED, Layout, LayoutColumn
from railbook.normalize.bodies.text.readers import SampleRow
from railbook.normalize.bodies.text.search import LONE_VALUE, lengths_differ
from railbook.normalize.bodies.text.sources import SIZE_DIFFERS, CellMove, Cursor, spread, stack_cost
from railbook.normalize.naming.choices import Choice
from railbook.normalize.naming.headings import Header
from railbook.normalize.naming.scores import CandidateColumn
from railbook.normalize.naming.search import namings
from railbook.normalize.tokens.cells import Kind, kind_of, numbers_in
from railbook.normalize.vendors import IGNORE

_MOST_LAYOUTS, _MOST_TOKENS = 8, 150
_MOST_SPREAD = log(3.2)
_ANY_COLUMN, _DASH, _AT_LINE_BREAK = 0.4, 3.0, -2.5
_ANY = LayoutColumn()


def layouts_for(sample: SampleRow, header: Header) -> dict[Layout, float]:
    """Return the best layout for each of the row's best splits, with its cost."""
    if sample.lengths[-1] > _MOST_TOKENS:
        return {}
    candidates: list[CandidateColumn] = []
    ends: dict[Cursor, float] = {}
    waiting, seen = [sample.source.start], {sample.source.start}
    for cursor in waiting:
        if (cost := sample.end_cost(cursor)) is not None:
            ends[cursor] = cost
        for move in sample.source.moves(0, _ANY, cursor) if cursor[0][0] < sample.lengths[-1] else ():
            if candidate := _candidate(cursor, move, sample):
                candidates.append(candidate)
                waiting += [move.to] * (move.to not in seen)
                seen.add(move.to)
    by_split: dict[tuple[Cursor, ...], tuple[Layout, float]] = {}
    for cost, columns in namings(candidates, ends, header, sample.known[:1]) if candidates else ():
        split = tuple(candidate.end for candidate, _ in columns)
        if split not in by_split and len(by_split) < _MOST_LAYOUTS:
            layout = tuple(_layout_column(candidate, choice, header) for candidate, choice in columns)
            by_split[split] = layout, cost
    return dict(reversed(dict(reversed(by_split.values())).items()))


def _layout_column(candidate: CandidateColumn, choice: Choice, header: Header) -> LayoutColumn:
    has_product = "×" in choice.meaning + header.heading(choice.heading).name
    # What a dash stands for shows only in the other rows.
    if choice.meaning == IGNORE or (candidate.kind is Kind.DASH and not has_product):
        return LayoutColumn()
    return LayoutColumn(choice.meaning, choice.unit, has_product or bool(candidate.if_product))


def _candidate(cursor: Cursor, move: CellMove, sample: SampleRow) -> CandidateColumn | None:
    """Make a candidate column of one possible cell, or return None if its stacked values disagree."""
    texts = [sample.respell(value.text) for value in move.stack]
    kinds: list[Kind] = [kind for kind in dict.fromkeys(map(kind_of, texts)) if kind != Kind.DASH] or [
        Kind.DASH
    ]
    if len(kinds) > 1 or spread(move.stack) > _MOST_SPREAD:
        return None
    # A column without a name has paid for its stack as one that may differ within a size.
    is_stack = len(set(texts)) > 1
    is_lone = kinds[0] is not Kind.DASH and len(sample.known) > 1 and lengths_differ(sample.known)
    seldom = SIZE_DIFFERS / 2 * is_stack
    return CandidateColumn(
        cursor,
        move.to,
        Kind.MARK if kinds[0] is Kind.BLANK else kinds[0],
        [numbers_in(texts[0])],
        cost=move.cost + seldom + _ANY_COLUMN + _AT_LINE_BREAK * (sample.breaks_tell and len(move.stack) > 1),
        if_guessed=_DASH * (kinds[0] is Kind.DASH),
        if_varying=-seldom - stack_cost(_ANY, move.stack) if is_stack else LONE_VALUE * is_lone,
        if_product=-MENDED * move.stack[0].is_mended,
    )
