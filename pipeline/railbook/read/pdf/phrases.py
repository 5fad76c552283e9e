"""Joins glyphs into phrases, with their subscripts and superscripts."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from railbook.read.pdf.geometry import Phrase, Rect, Ruling, around

_SAME_BASELINE = 0.12
_LETTER_GAP = 0.17
_WORD_GAP = 0.42
_WIDEST_SPACE = 0.66
_GAP_BESIDE_TIMES = 0.9
_SCRIPT_SIZE = 0.86
_SCRIPT_GAP = 0.35
_SCRIPT_REACH = 0.7
_BAND_POINTS = 8
_RULE_POINTS = 0.3
_EXACT_POINTS = 0.05
_TWO_POINTS = re.compile(r"\.\d+\.|,\d{1,2},")
_NUMBER_START = "0123456789+-−–"


@dataclass
class _Run:
    text: str
    box: Rect
    size: float
    spaced_to: float | None = None
    """Where the space glyph that follows it ends."""
    last_script: "_Run | None" = None
    spaces: tuple[tuple[int, float, float], ...] = ()
    """For each space between words, its index in the text, and where it begins and ends."""

    def as_phrase(self) -> Phrase:
        ends = [(-1, 0, self.box.left), *self.spaces, (len(self.text), self.box.right, 0)]
        words = (
            Phrase(self.text[start + 1 : stop], self.box._replace(left=left, right=right), self.size)
            for (start, _, left), (stop, right, _) in pairwise(ends)
        )
        return Phrase(self.text, self.box, self.size, tuple(words) if self.spaces else ())


def phrases_of(glyphs: Iterable[Phrase], verticals: Iterable[Ruling]) -> list[Phrase]:
    """Join glyphs into words and phrases, with their scripts. No phrase reaches across a vertical rule."""
    walls = sorted(verticals)
    runs = [run for baseline in _baselines(glyphs) for run in _runs(baseline, walls)]
    hosts: defaultdict[int, list[_Run]] = defaultdict(list)
    for run in sorted(runs, key=lambda run: run.box.left):
        band = int(run.box.y // _BAND_POINTS)
        near = [host for step in (0, -1, 1) for host in hosts[band + step][-6:]]
        near.sort(key=lambda host: abs(host.box.y - run.box.y))
        if not any(_attach(host, run, walls) for host in near):
            hosts[band].append(run)
    return [run.as_phrase() for band in hosts.values() for run in band]


def _baselines(glyphs: Iterable[Phrase]) -> Iterator[list[Phrase]]:
    by_size: defaultdict[float, list[Phrase]] = defaultdict(list)
    for glyph in glyphs:
        by_size[round(glyph.size, 1)].append(glyph)
    for size, alike in by_size.items():
        line: list[Phrase] = []
        for glyph in sorted(alike, key=lambda glyph: glyph.box.top):
            if line and glyph.box.top - line[0].box.top > _SAME_BASELINE * size:
                yield line
                line = []
            line.append(glyph)
        yield line


def _runs(baseline: list[Phrase], walls: list[Ruling]) -> list[_Run]:
    """Join the glyphs that touch into runs. A gap may hold a subscript, so words are joined only later."""
    runs: list[_Run] = []
    previous = None
    for glyph in sorted(baseline, key=lambda glyph: glyph.box.left):
        if glyph.text.isspace():
            if runs and abs(glyph.box.left - runs[-1].box.right) < _LETTER_GAP * glyph.size:
                runs[-1].spaced_to = glyph.box.right
        elif not (previous and _is_overprint(previous, glyph)):
            run = _Run(glyph.text, glyph.box, glyph.size)
            touches = runs and run.box.left - runs[-1].box.right <= _LETTER_GAP * run.size
            if not (touches and not _walled(runs[-1], run, walls) and _extend(runs[-1], run, [])):
                runs.append(run)
            previous = glyph
    return runs


def _is_overprint(previous: Phrase, glyph: Phrase) -> bool:
    """Tell whether a glyph is the one before it drawn again, as bold type sometimes is."""
    width = glyph.box.right - glyph.box.left
    return previous.text == glyph.text and glyph.box.left - previous.box.left < width / 3


def _extend(host: _Run, run: _Run, walls: list[Ruling]) -> bool:
    """Append a run to `host` if no more than a space parts them, and tell whether that was done."""
    gap = (run.box.left - host.box.right) / host.size
    spaced = host.spaced_to is not None and abs(run.box.left - host.spaced_to) < _LETTER_GAP * host.size
    widest = _WIDEST_SPACE if spaced else _WORD_GAP
    if (host.text[-1] == "×" and run.text[0].isdigit()) or (run.text[0] == "×" and host.text[-1].isdigit()):
        widest = _GAP_BESIDE_TIMES
    if gap > widest or _is_divided(host, run, walls):
        return False
    if gap > (_LETTER_GAP / 2 if spaced else _LETTER_GAP):
        host.spaces += ((len(host.text), host.box.right, run.box.left),)
        host.text += " "
    host.text += run.text
    host.box = Rect(host.box.left, host.box.top, max(host.box.right, run.box.right), host.box.bottom)
    host.spaced_to, host.last_script = run.spaced_to, None
    return True


def _attach(host: _Run, run: _Run, walls: list[Ruling]) -> bool:
    """Add a run to `host` as its next word, subscript or superscript, and tell whether it is one of these."""
    gap, drop = (run.box.left - host.box.right) / host.size, (run.box.y - host.box.y) / host.size
    if run.size > _SCRIPT_SIZE * host.size:
        return abs(drop) < 0.25 and gap > -_SCRIPT_GAP and _extend(host, run, walls)
    stacked = host.last_script is not None and host.last_script.box.overlap(run.box) > 0
    if abs(drop) > _SCRIPT_REACH or not (stacked or abs(gap) <= _SCRIPT_GAP):
        return abs(drop) < 0.25 and gap > 0 and _extend(host, run, walls)
    if _is_divided(host, run, walls):
        return False
    above = host.last_script
    if stacked and above and run.text[0] in _NUMBER_START and host.text.endswith("^" + above.text):
        upper, lower = sorted([above, run], key=lambda script: script.box.y)
        host.text = host.text.removesuffix(above.text) + f"{upper.text} {lower.text}"
    elif drop < -0.08 or (host.text[-1].isdigit() and run.text[0] in _NUMBER_START):
        # Small digits never join a number: 15 with a tolerance of 0 is not 150.
        host.text += "^" + run.text
    else:
        host.text += " " * (gap > _LETTER_GAP and len(run.text) > 2) + run.text
    host.box = host.box._replace(right=around([host.box, run.box]).right)
    host.spaced_to, host.last_script = run.spaced_to, run
    return True


def _is_divided(before: _Run, after: _Run, walls: list[Ruling]) -> bool:
    """Tell whether a rule parts two runs. One that strikes a word or number is hidden under a merged cell."""
    gap = after.box.left - before.box.right
    are_numbers = before.text[-1].isdigit() and after.text[0].isdigit()
    # The digits of one number are set without any gap.
    are_two = are_numbers and (
        abs(gap) > _EXACT_POINTS or _TWO_POINTS.search(before.text + after.text) is not None
    )
    return (gap >= _RULE_POINTS or are_two) and _walled(before, after, walls)


def _walled(before: _Run, after: _Run, walls: list[Ruling]) -> bool:
    left, right = sorted((before.box.right, after.box.left))
    first, last = bisect_left(walls, (left - _RULE_POINTS,)), bisect_left(walls, (right + _RULE_POINTS,))
    return any(wall.passes(after.box.y) for wall in walls[first:last])
