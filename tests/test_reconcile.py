from itertools import permutations
from pathlib import Path
from types import SimpleNamespace

import pytest

from railbook.reconcile import reconcile
from railbook.reconcile.comparisons import comparison_rows
from railbook.reconcile.editions import Editions
from railbook.reconcile.older_editions import fill_from_older
from railbook.records import Finding, Observation

KEY = ("THK", "AB25C")


def printing(value, catalog="a", place="line 1", *, step=0.1, field="length_mm", key=KEY, **details):
    return Observation("blocks", key, field, value, str(value), catalog, place, "mm", step, **details)


def merged(*printings):
    """The length, whether it is flagged, and the rules that reported; the same in any order."""
    outcomes = set()
    for order in permutations(printings):
        data = reconcile([printing("AB", field="series"), *order])
        row = data.get("blocks", *KEY)
        outcomes.add((row["length_mm"], row["flagged_fields"] == "length_mm", tuple(data.findings)))
    [(value, flagged, findings)] = outcomes
    return value, flagged, [finding.rule for finding in findings]


def test_equal_printings_merge_into_one_row_that_names_both_catalogs():
    data = reconcile([printing(92.0, "b"), printing(92.0, "a")])
    [row] = data.rows("blocks")
    assert (row["length_mm"], row["catalogs"], row["flagged_fields"], data.findings) == (92, "a b", "", [])


@pytest.mark.parametrize(("coarse", "step"), [(3.6, 0.1), (3.5, 0.1), (4.0, 1.0)])
def test_rounding_is_no_conflict_and_the_finer_value_is_kept(coarse, step):
    assert merged(printing(coarse, "a", step=step), printing(3.55, "b", step=0.01)) == (3.55, False, [])


@pytest.mark.parametrize("other", [printing(3.54, "b", step=0.01), printing(3.7, "b"), printing(None, "b")])
def test_printings_that_differ_beyond_rounding_tie(other):
    data = reconcile([printing(3.6, "a"), other])
    assert data.get("blocks", *KEY)["length_mm"] is None
    assert set(data.ties[0].candidates) == {3.6, other.value}


def test_a_third_printing_settles_a_conflict():
    third = printing(146.4, "a", "line 9", secondary=True)
    assert merged(printing(146.6, "a"), printing(146.4, "b"), third) == (146.4, True, ["conflict"])


def test_one_cell_read_twice_is_one_vote():
    assert reconcile([printing(1.0, "a"), printing(1.0, "a"), printing(2.0, "b")]).ties


def test_repetitions_flag_a_value_but_never_replace_it():
    repeats = [printing(95.0, place=place, secondary=True) for place in ("line 8", "line 9")]
    assert merged(printing(92.0), *repeats) == (92, True, ["conflict"])
    assert merged(printing(92.0, step=1), printing(92.2, place="line 9", secondary=True)) == (92, False, [])


def test_an_outvoted_repetition_is_reported_without_a_flag():
    misprint = printing(95.0, place="line 9", secondary=True)
    assert merged(printing(92.0, "a"), printing(92.0, "b"), misprint) == (92, False, ["conflict"])


def test_a_repetition_stands_in_for_a_lost_value_but_makes_no_row():
    assert merged(printing(92.0, secondary=True)) == (92, True, ["second-printing"])
    assert reconcile([printing(92.0, secondary=True)]).rows("blocks") == []


def test_a_doubtful_reading_is_flagged_unless_a_plain_one_agrees():
    doubtful = printing(92.0, doubt="the row is shifted")
    assert merged(doubtful) == (92, True, ["doubtful-reading"])
    assert merged(doubtful, printing(92.0, place="line 9", secondary=True)) == (92, False, [])
    assert reconcile([doubtful, printing(95.0, "b")]).ties[0].plainest == 95


def test_a_dash_is_empty_and_unflagged():
    assert merged(printing(None)) == (None, False, [])


def test_a_readers_finding_flags_its_field():
    finding = Finding("assumed", "warning", "blocks", KEY, "length_mm", "Why.", "Assumed.", flags=True)
    assert reconcile([printing(92.0)], [finding]).get("blocks", *KEY)["flagged_fields"] == "length_mm"


def test_vendors_with_the_same_model_name_stay_apart():
    data = reconcile([printing(92.0), printing(80.0, "b", key=("NEW", "AB25C"))])
    assert [row["length_mm"] for row in data.rows("blocks")] == [92, 80]


def test_comparisons_class_every_value_of_a_series_with_two_editions():
    pairs = {"series": ("AB", "AB"), "width_mm": (70.0, 70.04), "length_mm": (92.0, 93.0)}
    both = [
        printing(value, catalog, field=field, step=step)
        for field, values in pairs.items()
        for value, catalog, step in zip(values, "ab", (0.1, 0.01), strict=True)
    ]
    alone = printing("CD", field="series", key=("THK", "CD25C"))
    rows = comparison_rows(reconcile([*both, printing(36.0, field="height_mm"), alone]))
    assert [(row["field"], row["outcome"]) for row in rows] == [
        ("series", "equal"),
        ("width_mm", "rounding"),
        ("length_mm", "conflict"),
        ("height_mm", "one edition"),
    ]


def test_a_repetition_in_a_new_edition_does_not_keep_a_dropped_model_current():
    def catalog(name, *newer_than):
        return SimpleNamespace(
            id=name,
            folder=Path(name),
            vendor="THK",
            language="en",
            witness=name,
            newer_than=newer_than,
            older_than=(),
        )

    listed = [printing("AB", name, field="series", key=("THK", "AB30C")) for name in ("old", "new")]
    stated = printing("ball", "old", field="rolling_element")._replace(printed="")
    dropped = [printing("AB", "old", field="series"), stated, printing(92.0, "new", secondary=True)]
    data = reconcile([*listed, *dropped], editions=Editions([catalog("old"), catalog("new", "old")]))
    fill_from_older(data)
    row = data.get("blocks", *KEY)
    assert (row["dropped_by"], row["rolling_element"]) == ("new", "ball")
