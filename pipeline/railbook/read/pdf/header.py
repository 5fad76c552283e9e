"""Finds the columns that each heading of a table's header stands over."""

import re

from railbook.read.pdf.columns import TableColumns
from railbook.read.pdf.geometry import Line, Phrase, PlacedCell, Rect, Rulings, joined, lines_of
from railbook.read.pdf.header_rows import PlacedHeading, in_rows, ruled_between, share_columns, stacked
from railbook.read.pdf.spreading import spread

_WRAP_GAP = 0.5
_CONTINUATION = re.compile(r"[a-z]{3}|[(（\[]")


def header_cells(
    lines: list[Line], columns: TableColumns, rules: Rulings, area: Rect, em: float
) -> list[PlacedCell]:
    """Turn the lines of a header into cells, each with its rows and columns. `area` is that of the header."""
    phrases = _unwrapped([_by_column(line, columns) for line in lines], rules, em)
    headings = [PlacedHeading(phrase, columns.under(phrase.box)) for phrase in phrases]
    for heading in headings:
        if enclosed := _enclosure(heading, headings, columns, rules, em) or _underline(
            heading, headings, columns, rules, em
        ):
            heading.columns, heading.is_settled = enclosed, True
    _spread_groups(headings, columns, rules, em)
    return in_rows(stacked(headings, rules), columns, rules, area, em)


def _by_column(line: Line, columns: TableColumns) -> Line:
    """Join the phrases of a line that stand over one column into one heading."""
    groups: dict[range, Line] = {}
    for phrase in line:
        groups.setdefault(columns.under(phrase.box), []).append(phrase)
    return [joined(group, " ") for group in groups.values()]


def _unwrapped(lines: list[Line], rules: Rulings, em: float) -> list[Phrase]:
    """Join the headings that wrap onto a second line, such as `Basic load` over `rating`."""
    done: list[Phrase] = []
    for line in lines:
        for phrase in line:
            above = [
                other
                for other in done
                if other.box.overlap(phrase.box) > 0
                and other.box.y - phrase.box.y < 0
                and phrase.box.top - other.box.bottom < _WRAP_GAP * em
            ]
            if (
                len(above) == 1
                and _continues(above[0], phrase, line, em)
                and not ruled_between(above[0].box, phrase.box, rules)
            ):
                done[done.index(above[0])] = joined([above[0], phrase], "\n")
            else:
                done.append(phrase)
    return done


def _continues(upper: Phrase, lower: Phrase, line: Line, em: float) -> bool:
    aligned = min(abs(upper.box.left - lower.box.left), abs(upper.box.x - lower.box.x)) < em / 3
    alone = sum(upper.box.overlap(other.box) > 0 for other in line) == 1
    return aligned and alone and _CONTINUATION.match(lower.text) is not None


def _beside(heading: PlacedHeading, headings: list[PlacedHeading], left: float, right: float) -> bool:
    box = heading.phrase.box
    others = (other.phrase.box for other in headings if other is not heading)
    # From the middle of its first line to that of its last.
    reach = max(box.bottom - box.top - heading.phrase.size, 0) / 2 + 1
    return any(
        left < other.x < right and other.top < box.y + reach and box.y - reach < other.bottom
        for other in others
    )


def _between(columns: TableColumns, left: float, right: float) -> range | None:
    inside = [column for column, content in enumerate(columns.contents) if left < content.x < right]
    return range(inside[0], inside[-1] + 1) if inside else None


def _enclosure(
    heading: PlacedHeading, headings: list[PlacedHeading], columns: TableColumns, rules: Rulings, em: float
) -> range | None:
    """Return the columns between the vertical rules on both sides of a heading, if it has them to itself."""
    box, first, last = heading.phrase.box, columns.edges[0], columns.edges[-1]
    walls = [rule.at for rule in rules.vertical if rule.passes(box.y) and first + em < rule.at < last - em]
    walls = [at for at in walls if not box.left + 1 < at < box.right - 1]
    left = max((at for at in walls if at < box.x), default=first)
    right = min((at for at in walls if at > box.x), default=last)
    if not walls or _beside(heading, headings, left, right):
        return None
    others = [other.phrase.box for other in headings if left < other.phrase.box.x < right]
    is_first = not any(other.y < box.top and not ruled_between(other, box, rules) for other in others)
    is_ruled_below = all(
        any(abs(rule.at - edge) < em for rule in rules.vertical)
        for edge in columns.edges
        if left + em < edge < right - em
    )
    is_one_stack = all(other.overlap(box) > 0 for other in others)
    is_centred = is_one_stack or abs(box.x - (left + right) / 2) < em
    return (
        _between(columns, left, right)
        if is_ruled_below or is_centred or (is_first and box.left - left < em)
        else None
    )


def _underline(
    heading: PlacedHeading, headings: list[PlacedHeading], columns: TableColumns, rules: Rulings, em: float
) -> range | None:
    """Return the columns over a short rule that underlines this heading alone, or None."""
    box = heading.phrase.box
    for rule in rules.horizontal:
        is_short = rule.end - rule.start < 0.9 * (columns.edges[-1] - columns.edges[0])
        if is_short and 0 < rule.at - box.bottom + em / 4 < 1.2 * em and rule.passes(box.x):
            aligned = min(abs(box.x - (rule.start + rule.end) / 2), abs(box.left - rule.start)) < em
            if aligned and not _beside(heading, headings, rule.start, rule.end):
                return _between(columns, rule.start, rule.end)
    return None


def _spread_groups(headings: list[PlacedHeading], columns: TableColumns, rules: Rulings, em: float) -> None:
    """Widen the headings that no rule bounds over the columns that they group, tier by tier."""
    by_phrase = {heading.phrase: heading for heading in headings}
    widths = _widths(headings, columns)
    cuts: set[int] = set()
    for tier in _tiers([heading.phrase for heading in headings if _has_below(heading, headings)], em):
        members = [by_phrase[phrase] for phrase in tier]
        bottom = min(phrase.box.bottom for phrase in tier)
        free = {
            column
            for heading in headings
            if heading.phrase.box.y > bottom
            and heading not in members
            and _has_above(heading, headings, tier)
            for column in heading.columns
        }
        free -= {column for heading in members if heading.is_settled for column in heading.columns}
        walls = {columns.at(rule.at + em / 2) for rule in rules.vertical if rule.passes(tier[0].box.y)}
        loose = [heading for heading in members if not heading.is_settled]
        spans = spread(
            [(heading.phrase.box, heading.columns) for heading in loose],
            widths,
            free,
            cuts | walls,
            not cuts,
            em,
        )
        for heading, span in zip(loose, spans, strict=True):
            heading.columns = span
        cuts |= {
            end
            for heading in members
            for end in (heading.columns.start, heading.columns.stop)
            if len(heading.columns) > 1
        }


def _tiers(phrases: list[Phrase], em: float) -> list[Line]:
    """Group headings into tiers, where one of two lines counts with the single lines beside it."""
    tiers: list[Line] = []
    for line in lines_of(phrases):
        last = tiers[-1] if tiers else []
        level = any(
            min(a.box.bottom, b.box.bottom) - max(a.box.top, b.box.top) > 0.7 * em for a in last for b in line
        )
        if level and not any(a.box.overlap(b.box) > 0 for a in last for b in line):
            tiers[-1] = sorted(last + line, key=lambda phrase: phrase.box.left)
        else:
            tiers.append(line)
    return tiers


def _has_below(heading: PlacedHeading, headings: list[PlacedHeading]) -> bool:
    box = heading.phrase.box
    return any(other.phrase.box.y > box.bottom and share_columns(heading, other) for other in headings)


def _has_above(heading: PlacedHeading, headings: list[PlacedHeading], tier: Line) -> bool:
    """Tell whether a heading stands under a tier. `Model`, centred beside several tiers, is under none."""
    box = heading.phrase.box
    level = [
        other
        for other in headings
        if abs(other.phrase.box.top - box.top) < 2 or abs(other.phrase.box.bottom - box.bottom) < 2
    ]
    return heading.columns.start > 0 and (
        len(level) > 1 or any(phrase.box.overlap(box) > 0 for phrase in tier)
    )


def _widths(headings: list[PlacedHeading], columns: TableColumns) -> list[Rect]:
    """Return the width that each column's values and its own lowest heading take together."""
    widths = list(columns.contents)
    for heading in headings:
        if len(heading.columns) == 1 and not _has_below(heading, headings):
            box, content = heading.phrase.box, widths[heading.columns.start]
            widths[heading.columns.start] = Rect(
                min(box.left, content.left), 0, max(box.right, content.right), 0
            )
    return widths
