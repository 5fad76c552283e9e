"""The rules on the real block tables, with no correction record to help them."""

import pytest

from railbook.errors import ValidationError


@pytest.mark.parametrize("series", ["SHS", "HSR", "SR", "SVR", "SRG", "HRW", "LMA", "LMB"])
def test_a_series_without_misprints_has_no_flag(checked, series):
    assert checked(series).flagged == set()


@pytest.mark.parametrize(
    ("series", "model", "field", "value", "rule"),
    [
        ("SHS", "SHS25C", "dynamic_load_n", 32700, "siblings-agree"),
        ("SHS", "SHS25C", "static_load_n", 524000, "lever-arm"),
        ("SHS", "SHS20LV", "moment_roll_n_m", 47.3, "lever-arm"),
        ("SHS", "SHS20LV", "moment_roll_n_m", 350, "longer-is-stronger"),
        ("SHS", "SHS25C", "dynamic_load_n", 0, "rating-present"),
        ("SHS", "SHS25C", "rail_pitch_mm", 80, "same-rail"),
        ("SHS", "SHS25C", "block_mass_kg", 7.2, "plausible-mass"),
        ("SRW", "SRW100LR", "dynamic_load_n", 27800, "rating-ratio"),
        ("SRW", "SRW130LR", "moment_roll_n_m", 7420, "larger-is-stronger"),
        ("LMA", "LMA25R", "moment_pitch_n_m", 4100, "siblings-agree"),
        ("HSR", "HSR25CA", "hole_pitch_across_mm", 45, "hole-pattern"),
    ],
)
def test_a_wrong_value_is_flagged_and_its_neighbours_are_not(checked, series, model, field, value, rule):
    result = checked(series, {(model, field): value})
    assert result.flagged == {(model, field)}
    assert rule in result.rules(model, field)
    assert result.rows[model][field] == value


def test_swapped_ratings_are_both_flagged(checked):
    swapped = {("SRW85LR", "dynamic_load_n"): 278000, ("SRW100LR", "dynamic_load_n"): 167000}
    assert checked("SRW", swapped).flagged == set(swapped)


@pytest.mark.parametrize(
    ("field", "value", "rule"),
    [
        ("width_mm", 72, "block-centred"),
        ("hole_pitch_across_mm", 75, "parts-fit"),
        ("moment_pitch_n_m", 0.566, "lever-arm"),
        ("static_load_n", 52.4, "lever-arm"),
        ("height_mm", -36, "schema"),
        ("height_mm", "tall", "schema"),
        ("series", None, "schema"),
    ],
)
def test_an_impossible_value_stops_the_run(checked, field, value, rule):
    with pytest.raises(ValidationError, match=rf"SHS25C, {field}: .* \[{rule}\]"):
        checked("SHS", {("SHS25C", field): value})


@pytest.mark.parametrize("mass", [0, 0.001, 0.73, 1.5, 720])
def test_no_block_mass_stops_the_run_or_touches_another_value(checked, mass):
    result = checked("SHS", {("SHS25C", "block_mass_kg"): mass})
    assert result.flagged <= {("SHS25C", "block_mass_kg")}


@pytest.mark.parametrize("series", ["LMW", "LMX"])
def test_moments_with_a_wrong_unit_label_are_found(checked, series):
    with pytest.raises(ValidationError, match=r"moment_pitch_n_m: .* Is a unit wrong\? \[lever-arm\]"):
        checked(series)


@pytest.mark.parametrize(
    ("series", "misprints"),
    [
        ("HSR-M1", {("HSR30M1YR", "dynamic_load_n"), ("HSR30M1YR", "static_load_n")}),
        ("LMC", {("LMC12WM", "moment_yaw_n_m")}),
        ("NSR", {("NSR70TBC", "moment_pitch_double_n_m")}),
    ],
)
def test_real_misprints_are_found(checked, series, misprints):
    assert checked(series).flagged == misprints


def test_a_long_block_rated_below_the_short_one_is_the_suspect(checked):
    result = checked("HNR")
    assert "longer-is-stronger" in result.rules("HNR25LC", "moment_yaw_n_m")
    assert {cell for cell in result.flagged if cell[0] in ("HNR25C", "HNR25LC")} == {
        ("HNR25LC", "moment_yaw_n_m")
    }


def test_a_static_rating_below_the_dynamic_one_is_kept(checked):
    result = checked("SRS")
    assert (result.rows["SRS12M"]["dynamic_load_n"], result.rows["SRS12M"]["static_load_n"]) == (4000, 3530)
    assert result.rows["SRS12M"]["flagged_fields"] == ""


def test_one_lost_rating_comes_from_an_identical_sibling_but_a_lost_row_does_not(checked):
    result = checked("SNR")
    assert result.rows["SNR25R"]["moment_roll_n_m"] == 868
    assert ("SNR25R", "moment_roll_n_m") in result.flagged
    assert checked("HNR").rows["HNR25LR"]["dynamic_load_n"] is None


@pytest.mark.parametrize("catalog", ["thk-hdr.en", "thk-hdr.zh-hant"])
def test_a_rule_settles_a_conflict_whichever_edition_is_wrong(checked, catalog):
    cell = ("HDR30LR", "rail_mass_kg_per_m")
    result = checked("HDR", {cell: 6.5}, catalog=catalog)
    assert result.rows["HDR30LR"]["rail_mass_kg_per_m"] == 4.8
    assert (cell in result.flagged, result.rules(*cell)) == (True, {"conflict"})


def test_a_conflict_that_nothing_settles_is_left_empty_and_flagged(checked):
    result = checked("HDR", {("HDR30LR", "block_mass_kg"): 1.39}, catalog="thk-hdr.en")
    assert result.rows["HDR30LR"]["block_mass_kg"] is None
    assert ("HDR30LR", "block_mass_kg") in result.flagged


def test_a_rating_that_is_off_by_a_thousand_does_not_suit_its_block(checked):
    result = checked("SHS", {("SHS25C", "dynamic_load_n"): 31.7})
    assert "plausible-rating" in result.rules("SHS25C", "dynamic_load_n")
