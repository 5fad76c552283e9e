"""One value is damaged at a time, and the rules must find it and no other."""

import pytest

from railbook.reconcile import reconcile
from railbook.validate import validate

TABLES = ("blocks", "series", "rails", "load_directions", "moment_factors", "overview_ranges")
RULES = ("factor-fits-moment", "moment-fits-factor", "overview-fits-blocks")


@pytest.fixture(scope="module")
def printings(normalized):
    readings = [one for one in normalized.readings if one.sheet.catalog.id == "thk-general.zh-hans"]
    found = (seen for reading in readings for seen in reading.observations if seen.table in TABLES)
    return [seen for seen in found if seen.key[1].startswith(("SHS", "SSR")) and not seen.secondary]


@pytest.fixture
def damaged(printings):
    def check(subjects, field, factor):
        """A factor of None takes the value away."""
        observations = []
        for seen in printings:
            if seen.key[1] not in subjects.split() or seen.field != field:
                observations.append(seen)
            elif factor:
                observations.append(seen._replace(value=seen.value * factor))
        data = reconcile(observations)
        validate(data)
        return data

    return check


def blamed(data, rules=RULES[:2]):
    return {(found.key[1], found.field) for found in data.findings if found.rule in rules}


def test_sound_tables_raise_nothing(damaged):
    assert blamed(damaged("", "", 1)) == set()


@pytest.mark.parametrize(
    ("model", "field"),
    [
        ("SHS25C", "moment_roll_n_m"),
        ("SHS25C", "moment_pitch_double_n_m"),
        ("SHS30LV", "static_load_n"),
        ("SSR35XW", "moment_pitch_n_m"),
        ("SSR35XW", "pitch_reverse_per_mm"),
        ("SHS25C", "yaw_per_mm"),
    ],
)
def test_a_tenth_too_much_is_traced_to_its_side(damaged, model, field):
    assert blamed(damaged(model, field, 1.1)) == {(model, field)}


def test_both_sides_are_flagged_where_nothing_tells_them_apart(damaged):
    found = blamed(damaged("SSR35XW", "moment_yaw_n_m", 1.1))
    assert found == {("SSR35XW", "moment_yaw_n_m"), ("SSR35XW", "yaw_per_mm")}


def test_moments_and_their_factors_restore_a_lost_static_rating(damaged):
    row = damaged("SHS30C SHS30V SHS30R", "static_load_n", None).get("blocks", "THK", "SHS30C")
    assert row["static_load_n"] == pytest.approx(66600, rel=0.005)
    assert "static_load_n" in row["flagged_fields"]


def test_an_overview_end_that_no_block_has_is_flagged(damaged):
    assert ("SHS-C", "dynamic_load_max_n") in blamed(damaged("SHS-C", "dynamic_load_max_n", 1.1), RULES)


def test_the_overview_restores_the_largest_size_and_no_middle_one(damaged):
    data = damaged("SSR35XW SSR30XW SSR30XWM", "dynamic_load_n", None)
    assert data.get("blocks", "THK", "SSR35XW")["dynamic_load_n"] == 64600
    assert data.get("blocks", "THK", "SSR30XW")["dynamic_load_n"] is None
