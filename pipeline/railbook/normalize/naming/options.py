"""Lays a header's choices out as arrays, with the costs of their order, for `search` to work on."""

from functools import lru_cache
from math import inf, log, nan

import numpy as np

from railbook.normalize.naming.choices import choices_in
from railbook.normalize.naming.conventions import conventions
from railbook.normalize.naming.headings import Header, Heading
from railbook.normalize.naming.likeness import FIELDS, NO_FIELD, Floats
from railbook.normalize.numbers import conversion
from railbook.normalize.plausibility import varies_with_length
from railbook.normalize.tokens.cells import Kind, kind_for
from railbook.normalize.vendors import BOTH, IGNORE, fields_of, printed_fields

PARTS = 3
"""The most numbers that one value has."""
LANDMARKS = (Kind.PRODUCT, Kind.NIPPLE)
"""The kinds of cell that show their column, wherever its heading has got to."""

_SKIPS_HEADINGS, _GOES_BACK, _WITHIN_ROW, _AGAINST_VENDOR = 2.5, 5.0, 2.5, 4.0
_OTHER_KIND, _MARK = 8.0, 1.5
_OF_SIZE = ["height_mm", "width_mm", "hole_pitch_across_mm", "body_height_mm", "ground_clearance_mm"]
_OF_SIZE += [field for field in printed_fields() if field.startswith("rail_") and field.endswith("_mm")]
# A hole may be threaded in some sizes and plain in others.
_KINDS_ALIKE = ("thread", "through_hole_mm", "grease_hole_mm", "grease_thread", "nipple")


class ChoiceArrays:
    """A header's choices as arrays, with an entry for each choice or reading (a meaning and its unit)."""

    def __init__(self, header: Header) -> None:
        self.header, self.choices = header, (choices := choices_in(header))
        pairs = [(choice.meaning, choice.unit) for choice in choices]
        readings = {reading: at for at, reading in enumerate(dict.fromkeys(pairs))}
        self._meanings = meanings = [meaning for meaning, _ in readings]
        self.reading = np.array([readings[pair] for pair in pairs])
        self.fields, self.parts, self.factors = map(np.array, zip(*map(_spread_out, readings), strict=True))
        self.follows = _neighbour_costs(meanings, header)
        self.order = _order_costs(header)

        headings = [*header.headings, Heading(is_optional=True)]
        self.costs = np.array([choice.cost for choice in choices], np.float32)
        self.heading = np.array([choice.heading for choice in choices])
        self.is_required = np.array([not each.is_optional for each in headings])
        # In a text, a word that only explains a symbol stands in another row, and says nothing of the order.
        self.floats = np.array([each.is_optional and not (each.symbol or each.units) for each in headings])
        self.ordered = np.where(self.floats[self.heading], -1, self.heading)
        self.is_mapped = np.array([choice.basis == "mapping" for choice in choices])
        self.is_guess = np.array([bool(choice.meaning) for choice in choices]) & ~self.is_mapped
        self._needs_numbers = np.array([choice.basis == "numbers" for choice in choices])
        self.is_open = ~self.is_mapped | np.array([len(each.mapped) > 1 for each in headings])[self.heading]
        self.is_product = np.array(["×" in each.name for each in headings])[self.heading]
        self.is_length = self.is_guess & (self.fields[self.reading, 0] == FIELDS["length_mm"])
        self.varies = np.array([each in printed_fields() and varies_with_length(each) for each in meanings])[
            self.reading
        ]
        of_size = [FIELDS[field] for field in _OF_SIZE]
        self.is_of_size = self.is_guess & np.isin(self.fields[self.reading, 0], of_size)
        self.position = np.array([-1 if each.position is None else each.position for each in headings])[
            self.heading
        ]
        # What a choice uses up: its fields, and its heading. A hint may give a field twice.
        self.slots = np.full((len(choices), PARTS + 1), NO_FIELD)
        self.slots[:, :PARTS] = NO_FIELD if header.is_hinted else self.fields[self.reading]
        self.slots[:, PARTS] = NO_FIELD + 1 + self.heading
        self.slot_count = NO_FIELD + len(headings)
        self._by_kind: dict[Kind, Floats] = {}

    def costs_for(self, kind: Kind) -> Floats:
        """Return each choice's cost for a column of this kind: infinite if it cannot hold such cells."""
        if kind not in self._by_kind:
            misfits = np.array([_misfit(each, kind) for each in self._meanings], np.float32)[self.reading]
            misfits[self.is_guess & (misfits > _MARK)] = inf
            if kind in (Kind.DASH, Kind.MARK):
                misfits[self._needs_numbers] = inf
            if self.header.is_exact:
                misfits[self.is_mapped] = np.minimum(misfits[self.is_mapped], _OTHER_KIND)
            self._by_kind[kind] = self.costs + misfits
        return self._by_kind[kind]


options_of = lru_cache(maxsize=256)(ChoiceArrays)


def _spread_out(reading: tuple[str, str]) -> tuple[list[int], list[int], float]:
    """Return a reading's fields, which number of a cell each takes, and the log of its unit's factor."""
    meaning, unit = reading
    names = [] if meaning in ("", IGNORE) else fields_of(meaning)[:PARTS]
    factor = conversion(unit, printed_fields()[names[0]].unit) if names else None
    fields = [FIELDS[name] for name in names] + [FIELDS["thread_depth_mm"]] * (meaning == "thread")
    parts = [0] * PARTS if BOTH in meaning else list(range(PARTS))
    return [*fields, *[NO_FIELD] * PARTS][:PARTS], parts, log(factor) if factor else nan


def _misfit(meaning: str, kind: Kind) -> float:
    if meaning in ("", IGNORE) or kind in (Kind.DASH, kind_for(meaning)):
        return 0
    if kind is Kind.MARK:
        return _MARK
    return _OTHER_KIND if meaning in _KINDS_ALIKE and kind is not Kind.PRODUCT else inf


def _neighbour_costs(meanings: list[str], header: Header) -> Floats:
    """Return the cost of each meaning right after each other. The last row is for the first column."""
    costs = np.zeros((len(meanings) + 1, len(meanings)), np.float32)
    for after, meaning in enumerate(meanings):
        if follows := meaning in conventions() and conventions()[meaning].follows:
            costs[:-1, after] = [-follows.get(before, 0) for before in meanings]
    if not header.is_exact:
        places = {meaning: at for at, meaning in enumerate(header.vendor_order) if meaning}
        ranks = np.array([places.get(meaning, nan) for meaning in meanings])
        costs[:-1] += _AGAINST_VENDOR * (ranks[:, None] > ranks)
    return costs


def _order_costs(header: Header) -> Floats:
    """Return the cost of each heading after each other. The last row is the start, the last column none."""
    count = len(header.headings)
    costs = np.zeros((count + 1, count + 1), np.float32)
    if header.is_exact or not count:
        return costs
    ranks = {
        at: header.vendor_order.index(meaning)
        for at, heading in enumerate(header.headings)
        for meaning in heading.mapped[-1:] * header.has_ratings
        if meaning in header.vendor_order
    }
    # The headings that the vendor always prints in one order may also be sorted among their own places.
    by_vendor = iter(sorted(ranks, key=ranks.__getitem__))
    tables = []
    for order in (list(range(count)), [next(by_vendor) if at in ranks else at for at in range(count)]):
        place = np.append(np.argsort(order), -1)
        before = np.append(0, np.cumsum([_is_in_order(header.headings[at]) for at in order]))
        skips = before[place[:-1]] > before[place + 1][:, None]
        tables.append(np.where(place[:-1] <= place[:, None], _GOES_BACK, _SKIPS_HEADINGS * skips))
    glued = np.array([each.is_glued for each in header.headings])
    jumps = np.minimum(*tables)
    costs[:, :-1] = jumps + _WITHIN_ROW * (jumps > 0) * (np.append(glued[1:], [0, 0])[:, None] + glued)
    return costs


def _is_in_order(heading: Heading) -> bool:
    meanings = [meaning for meaning in heading.mapped or heading.fields if meaning != IGNORE]
    return not heading.is_optional and not (
        meanings and all(kind_for(each) in LANDMARKS for each in meanings)
    )
