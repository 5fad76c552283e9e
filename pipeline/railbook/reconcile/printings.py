"""Compares the printings of one value and counts the evidence for each reading."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import Literal, NamedTuple, TypeAlias

from railbook.model_names import natural_order
from railbook.reconcile.editions import Editions
from railbook.records import Observation, Value, as_text

Agreement: TypeAlias = Literal["equal", "rounding", "conflict"]

HALF_A_DIGIT = 0.5 + 1e-9
_value = attrgetter("value")


class CandidateValue(NamedTuple):
    """A value that could be published, with the printings that agree with it."""

    value: Value
    support: list[Observation]
    weight: tuple[int, int]
    """Places that print it plainly count first; those whose reading is in doubt break a tie."""


def candidate(value: Value, support: list[Observation], editions: Editions) -> CandidateValue:
    """Weigh the printings that support a value."""
    plain = (seen for seen in support if not seen.doubt)
    return CandidateValue(value, support, (_places(plain, editions), _places(support, editions)))


def _places(printings: Iterable[Observation], editions: Editions) -> int:
    """Count the places of these printings. Translations repeat a misprint, so they count as one."""
    places: Counter[str] = Counter()
    for catalog, count in Counter(
        name for name, _ in {(seen.catalog, seen.place) for seen in printings}
    ).items():
        places |= Counter({editions.witness(catalog): count})
    return places.total()


def agree(one: Observation, other: Observation) -> bool:
    """Tell whether two printings are equal, or one is the other rounded."""
    if one.value == other.value:
        return True
    if isinstance(one.value, str) and isinstance(other.value, str):
        return one.value.replace(" ", "") == other.value.replace(" ", "")
    if isinstance(one.value, int | float) and isinstance(other.value, int | float):
        return abs(one.value - other.value) <= max(one.step, other.step) * HALF_A_DIGIT
    return False


def are_identical(printings: Sequence[Observation]) -> bool:
    return len(set(map(_value, printings))) == 1


def agreement(printings: Sequence[Observation]) -> Agreement:
    """Say whether printings are equal, differ only by rounding, or conflict."""
    if are_identical(printings):
        return "equal"
    finest = min(printings, key=_finest_first)
    if not all(agree(finest, seen) for seen in printings):
        return "conflict"
    return "equal" if isinstance(finest.value, str) else "rounding"


def candidates(printings: Sequence[Observation], editions: Editions) -> list[CandidateValue]:
    """Return the values that could be published, best supported first.

    A value that is another one rounded is no candidate. Nor is a repetition outside the value's own table,
    unless there is nothing else.
    """
    own = [seen for seen in printings if not seen.secondary] or printings
    distinct: list[Observation] = []
    for seen in sorted(own, key=_finest_first):
        if not any(agree(seen, finer) for finer in distinct):
            distinct.append(seen)
    found = [
        candidate(one.value, [seen for seen in printings if agree(one, seen)], editions) for one in distinct
    ]
    return sorted(found, key=lambda one: one.weight, reverse=True)


def confirmations(value: Value, printings: Sequence[Observation]) -> int:
    """Count the places that plainly print this value.

    A translation counts: it shows that it was read rightly.
    """
    return len({(seen.catalog, seen.place) for seen in printings if seen.value == value and not seen.doubt})


def described(printings: Sequence[Observation]) -> str:
    """List the printed values with their places, for a finding.

    For example: `146.4 (a.en, line 510, column 2) against 146.6 (a.en, line 334, column 4)`.
    """
    places = defaultdict(set)
    for seen in printings:
        places[shown(seen.value)].add(f"{seen.catalog}, {seen.place}")
    return " against ".join(
        f"{value} ({'; '.join(sorted(places[value], key=natural_order))})"
        for value in sorted(places, key=natural_order)
    )


def shown(value: Value) -> str:
    return "a dash" if value is None else as_text(value)


def _finest_first(seen: Observation) -> tuple[float, str]:
    return seen.step, as_text(seen.value)
