"""Gives each table its title. The text has a page's titles apart from its tables, though in their order."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, pairwise
from typing import NamedTuple

from railbook.normalize.labels import Labels
from railbook.normalize.run_on.found import FoundTable
from railbook.normalize.run_on.pages import TextPage, flowing

_MOST_TITLES = 8
_UNIT = re.compile(r"(?i)\bunits? ?: ?(μ ?m|mm|[Nk][^\s]*)")
_UNFINISHED = re.compile(r"(?:[,/-]|\b(?:and|for|when|Models?))$")
_SIZE = re.compile(r"[0-9]+")
# A title such as "HSR Grade Ct" is about some of a series' guides, which the package does not tell apart.
_OF_ONE_GRADE = re.compile(r"(?i)\bgrade\b")
_LEAST_FIT = 0.7
_CLEAR_LEAD = 0.1


class Title(NamedTuple):
    text: str
    unit: str


def titles_on(page: TextPage, pattern: str) -> list[Title]:
    return [title for title in _titles(page) if re.search(pattern, title.text)]


def unit_on(page: TextPage, usual: str) -> str:
    """Return the `usual` unit if the page names it; with no usual one, the page's only unit; or else ""."""
    units = {found.replace(" ", "") for found in _UNIT.findall(page.text)}
    return usual if usual in units else units.pop() if len(units) == 1 and not usual else ""


def in_order(tables: Sequence[FoundTable], titles: Sequence[Title], larger: str) -> list[Title | None]:
    """Pair tables with titles in their order, or give each None if the two do not match up.

    Their numbers must be equal, and the table with the largest values must have a title that fits `larger`.
    """
    fits = len(titles) == len(tables)
    if fits and larger and len(tables) > 1:
        sums = [
            sum(int(cell.text) for row in table.rows for cell in row[1:] if cell.text.isdecimal())
            for table in tables
        ]
        fits = re.search(larger, titles[sums.index(max(sums))].text) is not None
    return list(titles) if fits else [None] * len(tables)


def by_sizes(tables: Sequence[FoundTable], titles: Sequence[Title], labels: Labels) -> list[Title | None]:
    """Give each table the title whose series has its sizes, keeping their order, or None if unclear."""
    titles = [title for title in titles if labels.scope(title.text)]
    if max(len(titles), len(tables)) > _MOST_TITLES:
        return [None] * len(tables)
    printed = [{int(size[0]) for label in table.labels if (size := _SIZE.search(label))} for table in tables]
    made = [{model.size for model in labels.scope(title.text)} for title in titles]
    scores = {
        choice: score
        for choice in combinations_with_replacement(range(len(titles)), len(tables))
        if (score := _score(choice, printed, made))
    }
    best = [choice for choice, score in scores.items() if score >= max(scores.values()) - _CLEAR_LEAD]
    agreed = [titles[each[0]] if len(set(each)) == 1 else None for each in zip(*best, strict=True)]
    return [
        None if not title or _OF_ONE_GRADE.search(title.text) else title
        for title in agreed or [None] * len(tables)
    ]


def _score(choice: Sequence[int], printed: Sequence[set[int]], made: Sequence[set[int]]) -> float:
    """Score one assignment of titles to tables, or return 0 if it cannot be.

    Two tables may share a title if the second goes on with larger sizes.
    """
    for (one, first), (other, second) in pairwise(zip(choice, printed, strict=True)):
        if one == other and not (first and second and max(first) < min(second)):
            return 0
    fits = [
        len(sizes & made[title]) / len(sizes) if sizes else 1
        for title, sizes in zip(choice, printed, strict=True)
    ]
    return sum(fits) + len(set(choice)) if min(fits) >= _LEAST_FIT else 0


def _titles(page: TextPage) -> Iterator[Title]:
    lines = [line.text.strip() for line in page.lines] + [""]
    for at in range(len(page.lines)):
        if lines[at].startswith(("[", "Table")):
            end = at + 1
            while end < min(at + 3, len(page.lines)) and _goes_on(" ".join(lines[at:end]), lines[end]):
                end += 1
            text = flowing("\n".join(lines[at:end]))
            unit = _UNIT.search(text) or _UNIT.match(lines[end])
            yield Title(_UNIT.sub("", text).strip(), unit[1].replace(" ", "") if unit else "")


def _goes_on(title: str, following: str) -> bool:
    if title.startswith("["):
        return "]" not in title
    return bool(_UNFINISHED.search(title)) and not _UNIT.match(following)
