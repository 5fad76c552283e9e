"""Nipples, caps, bellows and other parts, and lubricant amounts."""

import pytest

from railbook.package import flagged_fields


@pytest.mark.parametrize(
    ("model", "values"),
    [
        ("SHS65LV", {"lacs_added_width_mm": 6.9, "lacs_nipple": "A-M6F"}),
        ("SHS25C", {"lacs_added_width_mm": None, "lacs_nipple": "PB107"}),
        ("NR25XLR", {"lacs_added_width_mm": 4.8}),
        ("SHW27CA", {"lacs_added_length_mm": 10.7, "protrusion_mm": 12, "nipple": "B-M6F"}),
        ("SHW12CAM", {"hole_mm": 2.2, "nipple": None}),
        ("SRS25M", {"protrusion_mm": 4, "protrusion_unsealed_mm": 5.5}),
        ("SSR35XW", {"lics_added_length_mm": 8, "lacs_added_width_mm": 5}),
        ("SRG15V", {"lics_added_width_mm": 4.5, "top_o_ring": "P6", "top_hole_mm": 1.5}),
        ("SRW85LR", {"top_position_mm": 42.75, "side_nipple": "M6F"}),
        ("HDR25R", {"lacs_added_width_mm": 7.05, "flagged_fields": ""}),  # 7.1 in the other edition
        ("HDR25UW", {"lacs_added_width_mm": 4.4}),
        ("HDR25C", {"lacs_added_width_mm": None}),  # By a note, its nipple does not stand out.
    ],
)
def test_greasing(row_of, model, values):
    row = row_of("greasing", model)
    assert {field: row[field] for field in values} == values


def test_a_nipple_that_contradicts_the_block_table_is_flagged(row_of):
    assert row_of("greasing", "LMA45C", vendor="HIR")["flagged_fields"] == ""
    assert "nipple" in flagged_fields(row_of("greasing", "LMA30C", vendor="HIR"))


@pytest.mark.parametrize(
    ("part", "values", "dimensions"),
    [
        ("JSH45", {"width_mm": 97, "bolt": "M4×12", "extension_ratio": 7}, {"t1 (R)": 23.5, "b (C)": -11.7}),
        ("JSRG25", {"second_bolt": "M3×6", "extension_ratio": 6}, {"P": 23, "p": 18, "b (R/V)": 15}),
        ("JH85", {"height_mm": 88, "extension_ratio": 10}, {"b (A/B)": 22.5}),
        ("DH20", {"extension_ratio": 5, "length_factor": 1.3}, {"d": 4, "b (A)": 9, "lmax": 13}),
        ("DS20", {"width_mm": 49}, {"t3": 6, "t4": 6, "d": 4}),
        ("TPH35", {"kind": "telescopic_cover", "bolt": "M4×8"}, {"D": 55}),
        ("A45N", {"dose": "0.03×4"}, {"W1": 48}),
        ("GP10-25A", {"teeth": 25, "permissible_force_n": 6060}, {"J": 10, "K": 3.3, "P": 10}),
        ("B10", {"bolt": "M10", "catalogs": "thk-general.zh-hans thk-hr.en"}, {"L": 39, "l": 15}),
        ("RSR12W stopper", {"kind": "stopper"}, {"A": 29}),
        ("RSR12 stopper", {"kind": "stopper"}, {"A": 16}),
        ("NRS65 end piece", {"kind": "end_piece"}, {"A": 69.4, "T": 3.2}),
        ("GC8", {"diameter_mm": 14.36, "height_mm": 3.5, "bolt": "M8"}, {}),
    ],
)
def test_a_part_has_its_values_under_the_right_symbols(row_of, part, values, dimensions):
    row = row_of("accessories", part)
    assert {field: row[field] for field in values} == values
    assert {one: row_of("accessory_dimensions", part, one)["length_mm"] for one in dimensions} == dimensions


@pytest.mark.parametrize(
    ("vendor", "rail", "parts"),
    [
        ("THK", "HSR25", {"C6", "GC6", "JH25", "DH25", "TPH25"}),
        ("THK", "SNR30", {"C6", "GC6", "JSN30"}),
        ("THK", "SRS12", {"C3"}),
        ("THK", "SRS12W", set()),
        ("THK", "JR35", {"JB35", "JT35"}),
        ("THK", "HR2555", {"C8", "GC8", "B6"}),
        ("THK", "GSR30-R", {"GP8-20A", "GP8-20C", "GP8-25A", "GP8-25C"}),
        ("THK", "HDR35", {"CV8", "GC8", "WPC-AT25/30/35", "WPC-ST35"}),
        ("HIR", "LMB15", {"M3-C", "M4-C", "LMB15QZ", "LMB15 flange bolt"}),
    ],
)
def test_the_parts_that_fit_a_rail(package, vendor, rail, parts):
    assert {row["part"] for row in package.where("rail_accessories", vendor=vendor, rail=rail)} == parts


def test_catalogs_that_disagree_on_a_cap_are_reported(row_of):
    row = row_of("accessories", "C4")
    assert (row["diameter_mm"], flagged_fields(row)) == (None, ["diameter_mm"])


def test_a_cover_keeps_the_length_that_stands_beside_the_next_size(package):
    def strokes(part):
        return [row["stroke_mm"] for row in package.where("cover_strokes", vendor="THK", part=part)]

    assert strokes("TPH45") == strokes("TPS45") == [330, 430, 530, 630]
    assert strokes("TPH55") == strokes("TPS55") == [610, 760, 980, 1060]


def test_lubricant_amounts(row_of):
    row = row_of("lubricant_amounts", "LMA45", vendor="HIR")
    assert (row["first_grease_cm3"], row["first_grease_shots"], row["grease_refill_cm3"]) == (4.3, 3, 4.3)
    assert (row["first_oil_cm3"], row["oil_rate_cm3_per_h"]) == (1.2, 0.4)


def test_a_grease_merges_from_two_editions(row_of):
    row = row_of("greases", "AFB-LF")
    assert (row["lowest_temperature_c"], row["highest_temperature_c"]) == (-15, 100)
    assert (row["running_torque_mn_m"], row["catalogs"]) == (51, "thk-hdr.en thk-hdr.zh-hant")
