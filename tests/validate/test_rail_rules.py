"""One wrong value in a real table of rails, accuracy or mounting, and the rule that finds it."""

import pytest

from railbook.reconcile import reconcile
from railbook.validate.blame import charge_of, report_charges
from railbook.validate.rules import rules_of

RAILS = ("SHS", "HMG", "SRS", "HDR")
THK = {"grades": ["normal", "H", "P", "SP", "UP"], "preload_classes": ["normal", "C1", "C0"]}


@pytest.fixture(scope="module")
def printings(normalized):
    observations = (seen for reading in normalized.readings for seen in reading.observations)
    return [
        seen for seen in observations if seen.table == "bolt_torques" or str(seen.key[1]).startswith(RAILS)
    ]


def flagged(printings, table, change=None):
    """The cells that the table's rules flag, with the rule."""
    if change:
        key, field, value = change
        cell = (table, ("THK", *key), field)
        assert any(seen[:3] == cell for seen in printings)
        printings = [seen._replace(value=value) if seen[:3] == cell else seen for seen in printings]
    data = reconcile(
        seen for seen in printings if seen.table in (table, "rails", "blocks", "standard_lengths")
    )
    data.profiles = {"THK": THK}
    before = len(data.findings)
    rows = data.rows(table)
    charges = [
        charge_of(rule.name, one, table, data) for rule in rules_of(table) for one in rule.check(rows, data)
    ]
    report_charges(charges, data)
    return {(found.key[1:], found.field, found.rule) for found in data.findings[before:] if found.flags}


@pytest.mark.parametrize(
    ("table", "key", "field", "value", "rule"),
    [
        ("rails", ("SHS25",), "max_length_mm", 8000, "rail-matches-blocks"),
        ("rails", ("SHS25",), "end_distance_mm", 200, "rail-holes-fit"),
        ("clearances", ("SHS30", "standard", "C1"), "min_um", -170, "clearance-order"),
        ("accuracy", ("SHS30", "standard", "P"), "height_difference_mm", 0.07, "accuracy-order"),
        ("accuracy", ("SHS30", "standard", "SP"), "height_lower_mm", -0.2, "accuracy-order"),
        ("running_parallelism", ("SHS", "H", 630), "parallelism_um", 70, "parallelism-order"),
        ("running_parallelism", ("SHS", "normal", 3090), "parallelism_um", 210, "parallelism-order"),
        ("running_parallelism", ("SHS", "H", 630), "over_mm", 50, "parallelism-order"),
        ("shoulders", ("SHS25", "standard"), "rail_shoulder_mm", 50, "shoulder-fits"),
        ("shoulders", ("SHS25", "standard"), "ground_clearance_mm", 8.5, "shoulder-fits"),
        ("mounting_errors", ("SHS30", "standard", "C1"), "level_um", 11, "mounting-error-order"),
        ("flatness", ("SRS9", "standard"), "flatness_mm", 0.35, "flatness-order"),
        ("bolt_torques", ("socket-head", "M8", "cast-iron"), "torque_n_m", 201, "torque-order"),
        ("joint_rails", ("HMG25", 750), "narrow_width_mm", 28.89, "joint-taper"),
    ],
)
def test_a_wrong_value_is_flagged_and_its_neighbours_are_not(printings, table, key, field, value, rule):
    new = flagged(printings, table, (key, field, value)) - flagged(printings, table)
    assert new == {(key, field, rule)}


def test_a_block_that_contradicts_its_rail_table_is_flagged_and_keeps_its_value(package):
    block = package.block("RSR15M1WV")
    assert block["rail_max_length_mm"] == 1430
    assert "rail_max_length_mm" in block["flagged_fields"].split()
