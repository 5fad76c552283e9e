"""Reads a body that keeps its page's layout. A merged cell stands once, usually halfway down its rows."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from railbook.normalize.bodies.text.lines import TextLine, Token, parts_of, values_on
from railbook.normalize.tokens.cells import Kind


def placed_rows(lines: Sequence[TextLine], models: int) -> list[list[Token]] | None:
    """Return each model's tokens, shared and blank ones included, or None if the rows do not show."""
    columns = list(_columns([token for line in lines for token in values_on([line])]))
    labelled = [line.number for line in lines if parts_of(line.text).names]
    own_lines = labelled or next((list(column) for column in columns if len(column) == models), [])
    if len(own_lines) != models:
        return None
    # Twice the index of the row, and odd between two rows.
    heights = {
        line.number: sum((own < line.number) + (own <= line.number) for own in own_lines) - 1
        for line in lines
    }
    is_centred = any(height % 2 for height in heights.values())
    rows: list[list[Token]] = [[] for _ in own_lines]
    for column in columns:
        own = [heights[line] for line in column]
        spans = (_centred_spans(own, models) if is_centred else None) or _nearest_spans(own)
        cells = {index: tokens for span, tokens in zip(spans, column.values(), strict=True) for index in span}
        if len(cells) < sum(map(len, spans)) or not cells.keys() <= set(range(models)):
            return None
        for index, row in enumerate(rows):
            row += cells.get(index, [Token("", Kind.MARK, 0, 0, own_lines[index])])
    return rows


def _columns(tokens: list[Token]) -> Iterator[dict[int, list[Token]]]:
    """Yield the tokens of each column between two gutters, by line. A single space is no gutter."""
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


def _centred_spans(heights: Sequence[int], rows: int) -> list[range] | None:
    """Divide the rows among a column's cells so that each is in the middle of its own, or return None."""
    spans, start = [], 0
    for height in heights:
        last = height - start
        if last < start:
            return None
        spans.append(range(start, last + 1))
        start = last + 1
    return spans if start == rows else None


def _nearest_spans(heights: Sequence[int]) -> list[range]:
    """Give each cell the row that it stands on, or the two that it stands between."""
    return [range(height // 2, (height + 1) // 2 + 1) for height in heights]
