"""What catalogs say in words: the values that it adds or limits, and whether its sentences still stand."""

import re

import pytest

from railbook.normalize.fact_check import stale_facts
from railbook.store.catalog import load_catalog, load_catalogs

TABLE = "Model No.\tM\tW\tL\tC (kN)\tC0 (kN)\nSHS 15C\t24\t47\t64.4\t14.2\t24.2\n"
SENTENCE = "Ratings refer to a life of 50 km."
TEXT = f"Guides run on balls. {SENTENCE}\n\n{TABLE}"


@pytest.fixture
def check(add_catalog, tmp_path):
    """Declares a fact as a maintainer would, and gives a function from a new text to what is reported."""
    fact = "[[facts]]\nline = 1\nrating_basis_km = 50\n"
    folder = add_catalog(TEXT, files={"facts.toml": fact})

    def messages(text):
        (tmp_path / "new.txt").write_text(text, encoding="utf-8")
        return stale_facts(load_catalog(folder), tmp_path / "new.txt")

    (advice,) = messages(TEXT)
    offered = re.search(r'"(\w{12})" for "Ratings', advice)[1]
    (folder / "facts.toml").write_text(f'{fact}hash = "{offered}"\n')
    return messages


@pytest.mark.parametrize(
    "text",
    [
        TEXT,
        TEXT.replace("balls", "rollers"),
        TEXT.replace("life of", "life\nof"),
        TEXT.replace("50 k", "50k"),
        TEXT.replace("life of", "life\nof").replace("km.", "km.\nAnother sentence follows."),
        TEXT.replace("Guides run on balls.", "")
        .replace("a life of", "a\nlife\nof")
        .replace("km.", "km\nGrease"),
    ],
)
def test_a_sentence_that_still_stands_is_not_reported(check, text):
    assert check(text) == []


def test_a_changed_sentence_is_reported_as_gone(check):
    (message,) = check(TEXT.replace("50 km", "100 km"))
    assert re.search(r"facts\.toml, line 1: .* is gone from new\.txt", message)


def test_a_moved_sentence_is_reported_with_its_new_line(check):
    (message,) = check(f"Preface\n\n{TEXT}")
    assert message.endswith("moved from line 1 to line 3.")


def test_each_bundled_fact_has_its_sentence_or_is_an_assumption(project):
    for catalog in load_catalogs(project / "raw"):
        for _, statement in catalog.said.facts.statements():
            assert statement.assumed or statement.inferred or (statement.line and statement.hash)


def test_the_bundled_facts_stand_in_the_originals(project, originals):
    for catalog in load_catalogs(project / "raw"):
        assert stale_facts(catalog, originals / "catalogs" / f"{catalog.id}.txt") == []


@pytest.mark.parametrize(
    ("table", "row"),
    [
        ("option_limits", {"part": "lubricator", "min_temperature_c": -10, "max_temperature_c": 50}),
        ("option_limits", {"part": "lacs", "min_temperature_c": -20, "max_temperature_c": 80}),
        ("option_limits", {"part": "lics", "min_temperature_c": -20, "max_temperature_c": 80}),
        ("option_limits", {"part": "bellows", "variant": "DH", "max_speed_m_per_s": 2}),
        ("series", {"series": "SHS", "relubrication_km": 100, "friction_max": None}),
        ("series", {"series": "SR-MS", "relubrication_km": None}),
        ("series", {"series": "LMA", "friction_min": 0.002, "friction_max": 0.003}),
        ("rail_options", {"rail": "LMW27", "series": "LMW", "uu": "yes", "kk": "yes"}),
        ("preload_guide", {"vendor": "THK", "preload": "C1", "conditions": "moment single-rail precision"}),
        ("flatness", {"rail": "RSR9", "variant": "A", "advised_fraction": 0.7, "preloaded_fraction": 0.5}),
        ("flatness", {"rail": "EPF9", "advised_fraction": None}),
        ("greasing", {"model": "HDR20R", "no_front_nipple_with": "KK", "lacs_added_width_mm": 4.3}),
        ("greasing", {"model": "HDR25C", "no_front_nipple_with": None, "lacs_added_width_mm": None}),
        ("greasing", {"model": "HCR15A+60/300R", "no_front_nipple_with": "ZZ KK"}),
        ("greasing", {"model": "HSR15A", "no_front_nipple_with": "ZZ KK"}),
        ("accessories", {"part": "JH15", "flagged_fields": "bolt"}),
    ],
)
def test_what_the_bundled_catalogs_say_in_words(package, table, row):
    assert len(package.where(table, **row)) == 1


def test_a_grade_that_a_note_withholds_has_no_row(package):
    assert {row["grade"] for row in package.where("accuracy", rail="LMR25")} == {"H", "P", "SP", "UP"}


@pytest.mark.parametrize(
    ("table", "row", "field", "reason"),
    [
        ("seal_lengths", {"model": "HCR65A+45/2500R"}, "length_kk_mm", "labelled 65A+60/2500R"),
        ("moment_factors", {"model": "HSR25HA"}, "yaw_per_mm", "row of a like one"),
        ("shoulders", {"rail": "CSR15"}, "rail_shoulder_mm", "hint"),
        ("moment_factors", {"model": "SCR25"}, "yaw_double_per_mm", "yaw_per_mm"),
        ("moment_factors", {"model": "SCR65"}, "pitch_reverse_double_per_mm", "pitch_reverse_per_mm"),
    ],
)
def test_a_value_that_rests_on_a_hint_or_a_suspect_one_is_flagged(package, table, row, field, reason):
    (found,) = package.where(table, **row)
    assert reason in package.flag_reasons(table, found)[field]
