"""Rails, clearance, accuracy and mounting, as published from the real catalogs."""

import pytest


@pytest.fixture
def cells(package):
    """Some fields of one row, which is named by its key."""

    def get(table, key, fields):
        names = package.tables[table].key
        (row,) = package.where(table, **dict(zip(names, key, strict=True)))
        return tuple(row[field] for field in fields.split())

    return get


def lengths(package, rail):
    return [row["length_mm"] for row in package.where("standard_lengths", rail=rail)]


def test_every_rail_of_the_blocks_has_a_row(package):
    rails, blocks = (
        {(row["vendor"], row["rail"]) for row in package.rows(name)} for name in ("rails", "blocks")
    )
    assert rails == blocks


@pytest.mark.parametrize(
    ("vendor", "rail", "expected"),
    [
        ("THK", "SHS45", (105, 22.5, 3090, None, "")),
        ("THK", "HSR25", (60, 20, 3000, 2020, "")),
        ("THK", "HSR8", (20, 7.5, None, 275, "")),
        ("THK", "SVS25", (40, 15, 2500, None, "")),
        ("THK", "SRS7W", (30, 10, 400, None, "")),  # the row of pitches is shifted
        ("THK", "SRS25", (60, 20, 1800, None, "pitch_mm")),  # and has lost its last
        ("THK", "JR35", (None, None, 4000, None, "")),
        ("HIR", "LMR45", (52.5, 22.5, 4000, None, "")),
        ("HIR", "LMC7W", (30, 10, None, None, "")),  # series and size have a cell each
        ("HIR", "LMX25", (60, 20, 4000, None, "pitch_mm max_length_mm parallelism_chart")),
    ],
)
def test_pitch_end_distance_and_maximum_length(cells, vendor, rail, expected):
    fields = "pitch_mm end_distance_mm max_length_mm max_length_stainless_mm flagged_fields"
    assert cells("rails", (vendor, rail), fields) == expected


@pytest.mark.parametrize(
    ("rail", "count", "longest"),
    [
        ("HDR15", 21, [1480, 1600]),
        ("HDR20", 26, [2080, 2200]),
        ("HDR45", 25, [2985, 3090]),
        ("HSR12", 16, [630, 670]),
        ("HSR15", 21, [1480, 1600]),
        ("SSR20", 32, [2080, 2140]),
        ("SSR25", 36, [2380, 2440]),
        ("SHW14", 11, [550, 670]),
        ("HRW17", 5, [470, 550]),
        ("RSR12", 13, [470, 570]),
        ("RSR15", 14, [670, 870]),
        ("RSR12Z", 13, [470, 570]),
        ("SRW70", 24, [2880, 2985]),
        ("HR2555", 6, [1000, 1240]),
    ],
)
def test_shifted_rows_of_lengths_go_to_their_own_rail(package, rail, count, longest):
    found = sorted(lengths(package, rail))
    assert (len(found), found[-2:]) == (count, longest)


def test_a_length_that_does_not_fit_its_holes_or_could_be_another_rails_is_flagged(package):
    flagged = {
        (row["rail"], row["length_mm"]) for row in package.rows("standard_lengths") if row["flagged_fields"]
    }
    assert {("RSR7WZ", 390), ("RSR7WZ", 430), ("RSR15", 870)} <= flagged
    assert len(flagged) < 10


def test_a_rack_rail_has_an_end_distance_for_each_length(package):
    rows = package.where("standard_lengths", rail="GSR30-R")
    assert {row["length_mm"]: row["end_distance_mm"] for row in rows} == {1504: 32, 2000: 40}


@pytest.mark.parametrize(
    ("table", "key", "fields", "expected"),
    [
        ("rails", ("THK", "SCR45"), "tapped_thread tapped_depth_mm", ("M12", 20)),
        ("rails", ("THK", "GSR25"), "tapped_thread tapped_depth_mm tapped_offset_mm", ("M6", 10, 11.5)),
        ("rails", ("HIR", "LMB30"), "tapped_thread tapped_depth_mm", ("M8", 14)),
        ("rails", ("THK", "HDR45"), "stock_length_mm stock_far_end_distance_mm", (3000, 40)),
        ("rails", ("THK", "HMG25"), "joint_top_step_mm joint_gap_mm", (0.02, 0.7)),
        ("joint_rails", ("THK", "HMG65", 3000), "narrow_width_mm taper_length_mm", (62.83, 107)),
        ("clearances", ("THK", "SCR25", "standard", "C0"), "min_um max_um", (-20, -14)),
        ("clearances", ("THK", "CSR45", "standard", "normal"), "min_um max_um", (-10, 5)),
        ("clearances", ("THK", "HDR25", "standard", "C1"), "min_um max_um", (-16, -11)),
        ("clearances", ("THK", "HDR25", "U", "C1"), "min_um max_um", (-17, -13)),
        ("clearances", ("THK", "EPF15", "standard", "normal"), "min_um max_um", (None, 0)),
        ("clearances", ("THK", "SR20MS", "standard", "CS"), "min_um max_um", (-2, 1)),
        ("accuracy", ("THK", "NR45", "standard", "SP"), "width_upper_mm width_lower_mm", (0, -0.025)),
        ("accuracy", ("THK", "SRS7", "standard", "H"), "width_upper_mm width_lower_mm", (0.025, -0.025)),
        ("accuracy", ("THK", "HCR35", "standard", "H"), "height_difference_mm", (0.03,)),
        ("accuracy", ("THK", "HCR45", "standard", "H"), "height_difference_mm", (0.04,)),
        ("accuracy", ("THK", "GSR25", "standard", "P"), "height_upper_mm flagged_fields", (0.03, "")),
        ("accuracy", ("THK", "HR918", "standard", "UP"), "width_upper_mm", (0.05,)),
        ("accuracy", ("THK", "HDR45", "GK", "H"), "height_difference_between_sets_mm", (0.035,)),
        ("accuracy", ("THK", "EPF9", "standard", "H"), "side_parallelism_mm", (0.004,)),
        ("accuracy", ("HIR", "LMX25", "standard", "P"), "height_difference_mm squareness_mm", (0.01, 0.008)),
        ("shoulders", ("THK", "RSR9M1W", "standard"), "block_radius_mm rail_shoulder_mm", (0.1, 3.9)),
        ("shoulders", ("THK", "CSR25", "standard"), "rail_shoulder_mm block_radius_mm", (5, None)),
        ("shoulders", ("THK", "GSR25", "standard"), "rail_radius_mm block_shoulder_mm", (0.8, 11)),
        ("shoulders", ("THK", "HSR15", "YR"), "ground_clearance_mm", (3.5,)),
        ("shoulders", ("THK", "SVS55", "side-scraper"), "rail_shoulder_mm", (10.5,)),
        ("shoulders", ("THK", "SVS55", "protector"), "rail_shoulder_mm", (10,)),
        ("mounting_errors", ("THK", "SHS25", "standard", "C1"), "parallelism_um level_um", (22, 85)),
        ("mounting_errors", ("THK", "RSR9", "standard", "C1"), "level_um level_span_mm", (6, 200)),
        ("mounting_errors", ("THK", "RSR9", "circular-arc", "normal"), "parallelism_um", (11,)),
        ("mounting_errors", ("THK", "JR45", "standard", "any"), "level_um level_span_mm", (800, 500)),
        ("mounting_errors", ("THK", "SRG15", "standard", "C0"), "level_um level_span_mm", (110, 1000)),
        ("mounting_errors", ("THK", "SR15MS", "standard", "CS"), "level_um level_span_mm", (20, 200)),
        ("mounting_errors", ("THK", "SRW70", "standard", "normal"), "parallelism_um", (13,)),
        ("mounting_errors", ("THK", "SRW70", "standard", "C0"), "parallelism_um", (None,)),
        ("flatness", ("THK", "SRS9W", "standard"), "flatness_mm span_mm", (0.035, 200)),
        ("flatness", ("THK", "SRN45", "standard"), "axial_level_um_per_m", (36,)),
        ("bolt_torques", ("THK", "socket-head", "M8", "cast-iron"), "torque_n_m", (20.1,)),
        ("bolt_torques", ("THK", "pan-head", "M2.6", "hardened"), "torque_n_m", (0.529,)),
        ("bolt_torques", ("HIR", "socket-head", "M12", "aluminium"), "torque_n_m", (58,)),
        ("block_torques", ("THK", "RSR3N", "any"), "thread torque_n_m", ("M2", 0.19)),
        ("block_torques", ("THK", "SRS7WM", "any"), "thread_depth_mm torque_n_m", (2.8, 0.4)),
    ],
)
def test_printed_values(cells, table, key, fields, expected):
    assert cells(table, key, fields) == expected


@pytest.mark.parametrize(
    ("rail", "grade", "length", "expected"),
    [
        ("SHS25", "P", 1200, 7.5),
        ("SHS25", "P", 1000, 6.5),
        ("HDR25", "normal", 40, 5),
        ("JR35", "normal", 3500, 33),
        ("GSR25-R", "H", 1500, 12),
        ("SRS5W", "normal", 160, 8.4),
        ("SRS9", "normal", 160, 13),
        ("MX5", "P", 100, 3),
        ("MX7W", "P", 100, 2),
        ("SR15MS", "SP", 400, 2),
        ("LMA25", "normal", 1200, 21.5),
        ("LMX25", "P", 1200, 10),
    ],
)
def test_a_rail_grade_and_length_lead_to_the_running_parallelism(package, rail, grade, length, expected):
    (row,) = package.where("rails", rail=rail)
    bands = package.where(
        "running_parallelism", vendor=row["vendor"], chart=row["parallelism_chart"], grade=grade
    )
    assert [band["parallelism_um"] for band in bands if band["over_mm"] < length <= band["up_to_mm"]] == [
        expected
    ]


def test_what_a_size_does_not_offer_has_no_row(package):
    assert {row["preload"] for row in package.where("clearances", rail="SHS15")} == {"normal", "C1"}
    assert {row["grade"] for row in package.where("accuracy", rail="SRS5")} == {"normal", "P"}
    assert {row["grade"] for row in package.where("accuracy", rail="SRG25")} == {"P", "SP", "UP"}


def test_editions_merge_into_one_row(cells):
    assert cells("accuracy", ("THK", "HDR25", "standard", "P"), "catalogs") == ("thk-hdr.en thk-hdr.zh-hant",)
    assert cells("shoulders", ("THK", "HR918", "standard"), "catalogs") == ("thk-general.zh-hans thk-hr.en",)


def test_a_preload_symbol_with_two_meanings_is_a_finding(package, cells):
    fields = "preload_class flagged_fields"
    assert cells("preloads", ("HIR", "LMA", "C1"), fields) == ("light", "preload_class")
    assert cells("preloads", ("HIR", "LMW", "C1"), fields) == ("medium", "preload_class")
    assert cells("preloads", ("THK", "SHS", "C1"), fields) == ("light", "")
    (finding,) = package.where("findings", rule="code-with-two-meanings", subject="LMW C1")
    assert "disagrees with itself" in finding["detail"]
    assert all(meaning in finding["detail"] for meaning in ("heavy", "light", "medium"))
