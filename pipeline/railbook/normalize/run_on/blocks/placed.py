"""A body that keeps its page's layout. A merged cell stands once, halfway down the rows that it spans."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from railbook.normalize.run_on.lines import Line, Token, parts_of, values_on


def placed_rows(lines: Sequence[Line], models: int) -> list[list[Token]] | None:
    """Each model's tokens with those that it shares. None unless the positions settle every cell."""
    columns = list(_columns([token for line in lines for token in values_on([line])]))
    labelled = [line.number for line in lines if parts_of(line.text).names]
    own_lines = labelled or next((list(column) for column in columns if len(column) == models), [])
    if len(own_lines) != models:
        return None
    rows: list[list[Token]] = [[] for _ in own_lines]
    for column in columns:
        # Twice the index of the row, and odd between two rows.
        heights = [sum((own < line) + (own <= line) for own in own_lines) - 1 for line in column]
        spans = _spans(heights, models)
        if spans is None:
            return None
        for span, tokens in zip(spans, column.values(), strict=True):
            for index in span:
                rows[index] += tokens
    return rows


def _columns(tokens: list[Token]) -> Iterator[dict[int, list[Token]]]:
    """The tokens between two gutters, by line. A single space is no gutter."""
    columns: list[list[Token]] = []
    edge = 0
    for token in sorted(tokens, key=lambda token: token.start):
        if not columns or token.start > edge + 1:
            columns.append([])
        columns[-1].append(token)
        edge = max(edge, token.end)
    for column in columns:
        column.sort(key=lambda token: token.line)
        yield {line: list(run) for line, run in groupby(column, key=lambda token: token.line)}


def _spans(heights: Sequence[int], rows: int) -> list[range] | None:
    """The one way to part the rows so that each cell is in the middle of its own."""
    spans, start = [], 0
    for height in heights:
        last = height - start
        if last < start:
            return None
        spans.append(range(start, last + 1))
        start = last + 1
    return spans if start == rows else None
