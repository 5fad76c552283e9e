"""The right reading of each kind of damage in the bundled catalogs' block tables, before any correction."""

import re
from collections import Counter

import pytest

from railbook.normalize.blocks.catalog_tables import read_block_tables
from railbook.normalize.sheets import sheets_of
from railbook.store.catalog import load_catalogs

GENERAL, HIR = "thk-general.zh-hans", "hir.zh-hant"
LOST = object()

MODELS_BY_LETTERS = {
    "HNR": 22, "LMA": 41, "LMB": 22, "LMC": 16, "LMR": 22, "LMW": 10, "LMX": 5, "CSR": 9, "EPF": 4,
    "GSR": 12, "HCR": 20, "HDR": 62, "HMG": 5, "HR": 23, "HRW": 21, "HSR": 187, "JR": 12, "MX": 2, "NR": 54,
    "NRS": 54, "NSR": 6, "RSR": 57, "SCR": 8, "SHS": 43, "SHW": 15, "SNR": 38, "SNS": 38, "SR": 73,
    "SRG": 30, "SRN": 14, "SRS": 26, "SRW": 5, "SSR": 18, "SVR": 36, "SVS": 36,
}  # fmt: skip

READINGS = {
    "two halves": (GENERAL, "SHS25LC", {"length_mm": 109, "rail_offset_mm": 23.5, "static_load_n": 64700}),
    "header out of step": (
        GENERAL,
        "SHS15V",
        {"rail_height_mm": 13, "rail_pitch_mm": 60, "moment_roll_n_m": 160},
    ),
    "word over the wrong symbol": (GENERAL, "GSR25T-R", {"length_mm": 88, "total_width_mm": 59.91}),
    "tolerance under a shifted symbol": (GENERAL, "SRW70LR", {"rail_width_lower_mm": -0.05}),
    "symbol of no column": (GENERAL, "SRG85LC", {"rail_max_length_mm": 3000, "rail_mass_kg_per_m": 35.7}),
    "header without two-block moments": (
        GENERAL,
        "RSR9WN",
        {"moment_yaw_double_n_m": 161, "block_mass_kg": 0.051},
    ),
    "only two-block moments": (
        GENERAL,
        "NSR20TBC",
        {"moment_pitch_n_m": LOST, "moment_pitch_double_n_m": 310},
    ),
    "three stacked": (GENERAL, "HSR120HR", {"width_mm": 220, "thread": "M20", "thread_depth_mm": 30}),
    "two series stacked": (GENERAL, "SVS35RH", {"dynamic_load_n": 69000, "block_mass_kg": 1.5}),
    "four models, two values": (GENERAL, "SR15WM", {"length_mm": 57, "dynamic_load_n": 9510}),
    "stainless twins": (GENERAL, "HR2042TM", {"length_mm": 110.7, "static_load_n": 22900}),
    "stacked left, a row each right": (
        "thk-hr.en",
        "HR3575T",
        {"dynamic_load_n": 40200, "rail_width_mm": 30.5},
    ),
    "stack over two rows": (GENERAL, "SNS35LRH", {"block_mass_kg": 2, "dynamic_load_n": 83000}),
    "dash above": (HIR, "LMB15V", {"hole_pitch_along_mm": None, "hole_pitch_across_mm": 26}),
    "value below the dash": (HIR, "LMB15W", {"hole_pitch_along_mm": 26, "height_mm": 24}),
    "too few stacked values": (HIR, "LMB35W", {"hole_pitch_along_mm": LOST}),
    "one value left of a stack": (GENERAL, "SNR25R", {"moment_roll_n_m": LOST, "moment_yaw_n_m": 427}),
    "merged in the middle": (GENERAL, "HCR25A+60/500R", {"rail_width_mm": 23, "dynamic_load_n": 19900}),
    "mass is not the size's": (GENERAL, "SR15TB", {"block_mass_kg": LOST, "rail_mass_kg_per_m": 1.2}),
    "a narrow block's own hole pitch": (GENERAL, "SRS9N", {"hole_pitch_along_mm": LOST, "width_mm": 20}),
    "shifted row": (GENERAL, "HCR65A+45/2000R", {"height_mm": LOST, "length_mm": 195.9, "thread": "M16"}),
    "mass under the next heading": (HIR, "LMR30LR", {"block_mass_kg": 1.23, "rail_mass_kg_per_m": 4.9}),
    "lost row": ("thk-hdr.zh-hant", "HDR20R", {"dynamic_load_n": 19800, "height_mm": LOST}),
    "slipped column": ("thk-hdr.zh-hant", "HDR20LR", {"dynamic_load_n": 23900, "rail_mass_kg_per_m": 2.5}),
    "two rhythms": (GENERAL, "SRS12M", {"dynamic_load_n": 4000, "static_load_n": 3530, "rail_pitch_mm": 25}),
    "lost after two rhythms": (GENERAL, "SRS20M", {"dynamic_load_n": LOST, "rail_mass_kg_per_m": LOST}),
    "lost from a stack": (
        HIR,
        "HNR25LR",
        {"dynamic_load_n": LOST, "block_mass_kg": LOST, "rail_width_mm": 25},
    ),
    "tolerance as a cell": (GENERAL, "SRS5M", {"rail_offset_mm": 3.5, "rail_width_lower_mm": -0.02}),
    "tolerance in the header": (
        GENERAL,
        "HSR25A",
        {"rail_width_upper_mm": 0.05, "rail_width_lower_mm": -0.05},
    ),
    "two fields in a cell": (
        GENERAL,
        "SR15V",
        {"rail_hole_mm": 3.5, "rail_max_length_mm": 2500, "rail_max_length_stainless_mm": 1240},
    ),
    "holes as D×h×d": (HIR, "LMA15A", {"rail_hole_mm": 4.5, "rail_counterbore_mm": 7.5}),
    "holes as d×D×h": (HIR, "LMW17CA", {"rail_hole_mm": 4.5, "rail_counterbore_depth_mm": 5.3}),
    "optional holes": (HIR, "LMB15C", {"rail_hole_mm": 3.5, "rail_optional_hole_mm": 4.5}),
    "loads in N": (GENERAL, "SRS5WM", {"dynamic_load_n": 584, "moment_roll_n_m": 3.58}),
    "mass in g": (HIR, "LMC7M", {"block_mass_kg": 0.0131, "dynamic_load_n": 920}),
    "L1 as the width": (HIR, "LMX20", {"width_mm": 66.8, "datum_distance_mm": 43.4}),
    "cross guide": (GENERAL, "MX5M", {"moment_cross_n_m": 2.57, "block_mass_kg": 0.01}),
    "permissible load": (GENERAL, "SR20MSW", {"permissible_load_n": 750, "dynamic_load_n": LOST}),
    "moments in a table of their own": (
        GENERAL,
        "HMG25A",
        {"moment_yaw_n_m": 100, "moment_yaw_curved_n_m": 50},
    ),
    "ratings alone": (GENERAL, "SRS12GM", {"dynamic_load_n": 3360, "series": "SRS-G", "rail": "SRS12"}),
    "two left halves in a row": ("thk-hdr.en", "HDR25UT", {"width_mm": 73, "block_mass_kg": 0.65}),
}


@pytest.fixture(scope="module")
def readings(project):
    catalogs = load_catalogs(project / "raw")
    return [reading for catalog in catalogs for reading in read_block_tables(sheets_of(catalog))[0]]


@pytest.fixture(scope="module")
def observed(readings):
    return {
        (each.catalog, *each.key[1:], each.field): each
        for reading in readings
        for each in reading.observations
    }


@pytest.mark.parametrize(("catalog", "model", "expected"), READINGS.values(), ids=READINGS)
def test_reading(observed, catalog, model, expected):
    found = {field: observed.get((catalog, model, field)) for field in expected}
    assert {field: each.value if each else LOST for field, each in found.items()} == expected


def test_every_series_is_complete(observed):
    models = {model for _, model, *rest in observed if rest == ["series"]}
    assert Counter(re.match("[A-Z]+", model)[0] for model in models) == MODELS_BY_LETTERS


def test_every_half_is_joined_and_one_stray_column_is_left(readings):
    rules = Counter(finding.rule for reading in readings for finding in reading.findings)
    assert (rules["unjoined-half"], rules["unread-row"], rules["unplaced-column"]) == (0, 0, 1)


def test_an_observation_keeps_the_whole_cell_and_its_place(observed):
    rating = observed[GENERAL, "SHS25LC", "dynamic_load_n"]
    assert (rating.printed, rating.unit, rating.step) == ("31.7 36.8", "kN", 100)
    assert re.fullmatch(r"line \d+, column 8", rating.place)


def test_a_lone_value_for_two_lengths_is_in_doubt(observed):
    assert observed[HIR, "HNR25R", "dynamic_load_n"].doubt
    assert not observed[HIR, "HNR65LR", "dynamic_load_n"].doubt


def test_curved_rails_have_a_row_per_radius(observed):
    assert observed[GENERAL, "HMG35A", 1300, "arc_hole_count"].value == 17
    # This row has lost its merged centre angle.
    assert observed[GENERAL, "HCR25A+60/500R", 500, "end_angle_deg"].value == 2
    assert observed[GENERAL, "HCR25A+60/500R", 500, "hole_angle_deg"].value == 7
