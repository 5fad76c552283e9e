"""Series facts, factor tables, lineups and overviews, with the values that the catalogs print."""

import pytest


def one(package, table, **equal):
    (row,) = package.where(table, **equal)
    return row


def values(row, fields):
    return [row[field] for field in fields.split()]


def factors(package, model):
    row = one(package, "moment_factors", model=model)
    return [value for field, value in row.items() if field.endswith("_per_mm")]


@pytest.mark.parametrize(
    ("series", "facts"),
    [
        ("SHS", ["ball", True, 50, 3, True, 80]),
        ("SRS-G", ["ball", False, 50, 3, True, 80]),
        ("HR", ["ball", False, 50, 3, False, 80]),
        ("NSR", ["ball", False, 50, 3, False, 80]),
        ("SR-MS", ["ball", False, 50, 1.57, True, 150]),
        ("SRG", ["roller", True, 100, pytest.approx(10 / 3), True, 80]),
        ("LMA", ["ball", None, 50, 3, True, 80]),
    ],
)
def test_series_facts(package, series, facts):
    fields = "rolling_element caged rating_basis_km life_exponent single_rail max_temperature_c"
    assert values(one(package, "series", series=series), fields) == facts


def test_every_series_has_names_and_every_size_its_directions(package):
    assert all(all(values(row, "name_en name_zh_hans name_zh_hant design")) for row in package.rows("series"))
    sizes = {tuple(values(row, "vendor series size")) for row in package.rows("blocks")}
    rows = [
        row for row in package.rows("load_directions") if row["lateral_static_ratio"] and row["reverse_y"]
    ]
    assert {tuple(values(row, "vendor series size")) for row in rows} == sizes


def test_an_unstated_rating_basis_is_flagged_on_the_series_and_its_blocks(package):
    for row in (one(package, "series", series="LMR"), package.block("LMR25C")):
        assert row["rating_basis_km"] == 100
        assert "rating_basis_km" in row["flagged_fields"]
    assert "rating_basis_km" not in package.block("SRG25C")["flagged_fields"]


def test_a_fact_adds_no_catalog_to_a_block_that_it_does_not_print(package):
    assert package.block("HDR20SC")["catalogs"] == "thk-hdr.zh-hant"


def test_stainless_is_told_by_model(package):
    expected = {"HSR25AM": True, "HSR25A": False, "RSR9WN": True, "RSR9WV": False, "HSR25M1A": True}
    assert {model: package.block(model)["stainless"] for model in expected} == expected


@pytest.mark.parametrize(
    ("series", "size", "expected"),
    [
        ("SSR", 25, [0.5, 0.5, 0.53, 0.43, None, 1.155]),
        ("SRS", 9, [1, 1, 1.19, 1.19, 0.839, 0.839]),
        ("SRS", 12, [1, 1, 1, 1, 1, 1]),
        ("SRW", 70, [1, 1, 1, 1, 1, 1]),
        ("RSR-M1", 15, [0.78, 0.7, 0.78, 0.71, 0.83, 0.99]),
        ("GSR", 20, [0.93, 0.9, 0.84, 0.78, 1.28, 1]),
        ("NR", 85, [0.78, 0.71, 0.48, 0.45, None, 2]),
        ("HR", 918, [1, 1, 1, 1, 0.5, 0.5]),
        ("LMA", 35, [1, 1, 1, 1, 1, 1]),
    ],
)
def test_directions(package, series, size, expected):
    row = one(package, "load_directions", series=series, size=size)
    fields = "reverse_dynamic_ratio reverse_static_ratio lateral_dynamic_ratio lateral_static_ratio"
    assert values(row, f"{fields} radial_y reverse_y") == expected
    assert row["flagged_fields"] == ""


def test_sizes_under_a_misread_series_go_to_the_one_that_has_them_flagged(package):
    row = one(package, "load_directions", series="SR", size=120)
    assert row["lateral_static_ratio"] == 0.35
    assert "lateral_static_ratio" in row["flagged_fields"]


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        ("SHS65LC", [0.0306, 0.0306, 0.00651, 0.00651, 0.0306, 0.00651, 0.034, 0.034]),
        ("SSR15XTB", [0.208, 0.104, 0.0375, 0.0187, 0.146, 0.0259, 0.171, 0.0857]),
        ("HSR25LAM", [0.0866, 0.0866, 0.0168, 0.0168, 0.0866, 0.0168, 0.1, 0.1]),
        ("CSR45", [0.052, 0.052, 0.01, 0.01, 0.052, 0.01, 0.0522, 0.0522]),
        ("HR2555TM", [0.0613, 0.0613, 0.0117, 0.0117, 0.0613, 0.0117, None, None]),
    ],
)
def test_moment_factors(package, model, expected):
    assert factors(package, model) == expected
    assert one(package, "moment_factors", model=model)["flagged_fields"] == ""


@pytest.mark.parametrize(
    ("model", "field"),
    [
        ("SR20W", "yaw_per_mm"),
        ("RSR9WN", "yaw_double_per_mm"),
        ("MX7WM", "pitch_radial_double_per_mm"),
        ("SR15MSV", "yaw_per_mm"),
        ("SCR30", "yaw_per_mm"),
    ],
)
def test_a_misprinted_factor_is_flagged_and_its_block_is_not(package, model, field):
    assert field in one(package, "moment_factors", model=model)["flagged_fields"].split()
    assert "moment" not in package.block(model)["flagged_fields"]


def test_vendor_factors(package):
    contact = [row["contact_factor"] for row in package.where("contact_factors", vendor="THK")]
    assert contact == [1, 0.81, 0.72, 0.66, 0.61, 0.6]
    fields = "speed_above_m_per_s speed_up_to_m_per_s load_factor_min load_factor_max"
    assert values(one(package, "load_factors", vendor="HIR", vibration="weak"), fields) == [0.25, 1, 1.2, 1.5]
    assert values(one(package, "load_factors", vendor="THK", vibration="strong"), fields) == [2, None, 2, 3.5]
    safety = one(package, "safety_factors", vendor="HIR", machine="machine-tool", load_condition="smooth")
    assert values(safety, "static_safety_min static_safety_max") == [1, 1.5]


def test_overview(package):
    row = one(package, "overview_ranges", block_type="SHS-C")
    assert values(row, "dynamic_load_min_n static_load_max_n height_max_mm width_min_mm") == [
        14200,
        320000,
        90,
        47,
    ]
    assert row["flagged_fields"] == ""
    assert one(package, "overview_ranges", block_type="HRW-CA")["flagged_fields"] == "static_load_min_n"
    # The page with its envelope has more rows than there are types.
    assert one(package, "overview_ranges", block_type="SR-V")["height_min_mm"] is None


def test_the_overview_restores_only_the_ratings_at_its_ends(package):
    def is_restored(model):
        return any(
            one["rule"] == "end-of-overview" for one in package.findings("blocks", package.block(model))
        )

    smallest = package.block("SRS9WN")
    assert values(smallest, "dynamic_load_n static_load_n") == [4200, 4370]
    assert {"dynamic_load_n", "static_load_n"} <= set(smallest["flagged_fields"].split())
    assert (is_restored("SRS9WN"), is_restored("SRS12WN")) == (True, False)


def test_a_lineup_that_contradicts_the_block_tables(package):
    flagged = [row for row in package.rows("lineups") if row["flagged_fields"]]
    assert {(row["model"], row["length_class"]) for row in flagged} == {
        (model, "standard") for model in ("HDR20UV", "HDR20US", "HDR25UV", "HDR25US")
    }
    assert "the standard types are UW/UT" in package.flag_reasons("lineups", flagged[0])["offered"]


def test_small_tables(package):
    assert one(package, "recommended_grades", machine="finishing machine")["grades"] == "SP UP"
    assert one(package, "recommended_grades", machine="woodworking machine")["grades"] == "normal H P"
    section = one(package, "rail_sections", rail="JR45")
    assert values(section, "second_moment_x_mm4 section_modulus_y_mm3") == [1210000, 10400]
    mesh = one(package, "rack_meshes", rail="GSR30-R", pitch_circle_mm=64)
    assert values(mesh, "pitch_line_mm pinion_axis_mm flagged_fields") == [48, 80, ""]
    assert one(package, "overload_factors", driven_load="heavy-impact")["overload_factor"] == 1.75
