"""Preload, reliability, options, duty cycles, friction and own ratings, against independent figures."""

import tomllib
from pathlib import Path

import pytest
from pytest import approx

import railbook
from railbook.sizing import axes
from railbook.sizing.checking import checked
from railbook.sizing.guides import factor_tables, guide_of
from railbook.sizing.life import Axis

AXES = Path(__file__).parent / "axes"
LAYOUT = {"rails": 2, "blocks_per_rail": 2, "block_spacing_mm": 600, "rail_spacing_mm": 400}


def pressed(newtons):
    """On each of four blocks. SHS25C is rated at 31,700 N, and 52,400 N standing."""
    return [{"fz_n": -4 * newtons}]


def codes(result, kind="warnings"):
    return {entry["code"] for entry in result[kind]}


@pytest.mark.parametrize(
    ("load", "counted"),
    # 1,000 × (0.25 + 1)^1.5 and 1,000 × 2^1.5; past 2.8 kN the preload is relieved.
    [(0, 1000), (700, 1397.542), (2800, 2828.427), (3170, 3170)],
)
def test_a_preload_adds_to_light_loads_only(size, load, counted):
    result = size(forces=pressed(load), preload_n="1 kN")
    assert result["mean_load_n"] == approx(counted)
    assert result["life_km"] == approx((31_700 / counted) ** 3 * 50, rel=1e-5)
    assert result["static_safety"] == size(forces=pressed(load))["static_safety"]


def test_a_preload_force_is_never_invented(size):
    plain, named = size(forces=pressed(400)), size(forces=pressed(400), preload="C0")
    assert named["life_km"] == plain["life_km"]
    assert named["preload_n"] is None
    assert "preload_force_unknown" in codes(named)
    assert not size(forces=pressed(400), preload="normal")["warnings"]
    assert "no_forecast" in codes(plain, "notes")
    assert "no_forecast" not in codes(size(forces=pressed(400), preload_n=600), "notes")
    assert "no_forecast" not in codes(size(forces=pressed(3170)), "notes")


def test_a_printed_preload_force_comes_before_the_users(package):
    tables = factor_tables(package)
    tables["preloads"] = [row | {"preload_max_fraction": 0.05} for row in tables["preloads"]]
    keys = {"layout": LAYOUT, "motion": {"stroke_mm": 900}, "forces": pressed(0), "load_factor": 1}
    axis = Axis(checked(keys | {"preload": "Light", "preload_n": 9}), tables)
    result = axis.life(guide_of(package, package.block("SHS25C")))
    assert (result["preload_n"], result["life_km"]) == approx((1585, 20**3 * 50))
    assert "preload_replaced" in codes(result)


@pytest.mark.parametrize(
    ("percent", "km"),
    [(90, 50_000), (95, 32_000), (96, 27_500), (97, 23_500), (98, 18_500), ("99 %", 12_500)],
)
def test_reliability_shortens_the_life(size, percent, km):
    result = size(forces=pressed(3170), reliability_percent=percent)
    assert (result["life_km"], result["blocks"][0]["life_km"]) == approx((km, km))


def test_a_load_above_half_the_rating_is_warned_of(package, size):
    [warning] = [
        entry
        for entry in axes.life(package, AXES / "overload.toml", "SHS15LV")["warnings"]
        if entry["code"] == "load_above_half_rating"
    ]
    assert "0.81·C" in warning["message"]
    assert "load_above_half_rating" not in codes(size(forces=pressed(15_800)))


def test_the_rail_is_the_stroke_and_the_sealed_blocks(size, package):
    sealed = package.where("seal_lengths", model="SHS25C")[0]["length_qzkkhh_mm"]
    fits, jointed = (
        size(forces=pressed(9), motion={"stroke_mm": 2308}, seals=code) for code in ("", "qz kkhh")
    )
    assert (fits["rail_length_mm"], fits["rail_pieces"]) == (2308 + 600 + 92, 1)
    assert (jointed["rail_length_mm"], jointed["rail_pieces"]) == (2308 + 600 + sealed, 2)
    assert ["rail_joint" in codes(result) for result in (fits, jointed)] == [False, True]
    pairs = LAYOUT | {"blocks_per_rail": 6, "blocks_in_contact": 2}
    assert size(forces=pressed(9), layout=pairs)["rail_length_mm"] == 1000 + 2 * 600 + 2 * 92
    stroke = {"stroke_mm": 1500}
    assert [
        size(name, forces=pressed(9), motion=stroke)["rail_pieces"] for name in ("HSR25A", "HSR25AM")
    ] == [1, 2]


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        ({"seals": "QZSS", "temperature_c": 60}, "option_too_hot"),
        ({"seals": "SSHH", "temperature_c": -25}, "option_too_cold"),
        ({"seals": "QZSS", "motion": {"stroke_mm": 100}}, "option_short_stroke"),
        ({"bellows": True, "motion": {"stroke_mm": 900, "speed_m_s": "150 m/min"}}, "option_too_fast"),
        ({"model": "LMA25C", "seals": "SSHH"}, "option_not_offered"),
        ({"model": "SHS15C", "preload": "C0"}, "preload_not_offered"),
        ({"environment": "vacuum"}, "not_for_vacuum"),
        ({"seals": "QZKKHH", "layout": LAYOUT | {"block_spacing_mm": 110}}, "blocks_overlap"),
    ],
)
def test_options_have_their_limits(size, keys, code):
    assert code in codes(size(forces=pressed(3170), **keys))
    assert not size(forces=pressed(3170), seals="QZSSHH", temperature_c=50, bellows=True)["warnings"]


def test_a_duty_cycle_weighs_loads_by_distance_and_counts_its_dwells(size):
    moves = [
        {"name": "Feed", "distance_mm": 100, "speed_m_s": 0.1, "dwell_s": 1, "repeat": 3},
        {"name": "press", "distance_mm": 0, "dwell_s": 2},
        {"distance_mm": 200},
        {"distance_mm": -500, "dwell_s": 0.6},
    ]
    forces = [
        {"fz_n": -4000},
        {"fz_n": -8000, "during": ["feed", "press"]},
        {"fz_n": -92_800, "during": "press"},
    ]
    result = size(motion={"speed_m_s": 0.5}, moves=moves, forces=forces)
    # 3 kN for 300 mm and 1 kN for 700 mm: the cube of the mean is 8.8 kN³. A cycle is 1 m in 10 s.
    assert result["life_km"] == approx(31.7**3 / 8.8 * 50)
    assert result["life_h"] == approx(result["life_km"] / 0.36)
    assert result["static_safety"] == approx(2)
    assert result["rail_length_mm"] == 500 + 600 + 92
    assert (result["relubrication_km"], result["relubrication_h"]) == approx((100, 100 / 0.36))
    assert not codes(result) & {"load_above_half_rating", "cycle_open"}
    assert "cycle_open" in codes(size(motion={}, moves=moves[:3], forces=forces))


def test_an_extreme_speed_or_cold_is_referred_to_the_vendor(size):
    def warned(speed, celsius):
        return codes(
            size(motion={"stroke_mm": 2000, "speed_m_s": speed}, temperature_c=celsius, forces=pressed(9))
        )

    assert warned(6, -40) - warned(5, -20) == {"very_fast", "very_cold"}


def test_a_slow_axis_is_told_that_grease_ages(size):
    slow, quick = (
        size(motion={"stroke_mm": 500, "cycles_per_min": rate}, forces=pressed(1000)) for rate in (0.1, 1)
    )
    assert (slow["relubrication_h"], quick["relubrication_h"]) == approx((100 / 0.006, 100 / 0.06))
    assert "grease_ages" in codes(slow, "notes") - codes(quick, "notes")


def test_two_moves_are_a_round_trip(package, project):
    content = tomllib.loads((project / "examples" / "thk-vertical.toml").read_text(encoding="utf-8"))
    stroke = content["motion"]["stroke_mm"]
    moved = axes.life(package, content | {"moves": [{"distance_mm": stroke}, {"distance_mm": -stroke}]})
    assert moved["blocks"] == axes.life(package, content)["blocks"]


def test_a_move_named_forward_does_not_lend_its_loads_to_others(size):
    moves = [{"name": "forward", "distance_mm": 100}, {"distance_mm": 300}, {"distance_mm": -400}]
    result = size(moves=moves, forces=[{"fz_n": -8000, "during": "forward"}])
    assert result["mean_load_n"] == approx(2000 / 8 ** (1 / 3))


def test_friction_opposes_the_travel(size):
    motion = {"stroke_mm": 1000, "speed_m_s": 1, "accel_time_s": 0.5}
    result = size(masses=[{"kg": 500}], motion=motion, friction_coefficient=0.004, seals="SSHH")
    # 0.004 × 4,900 N, and on each block 10.5 N of seals and 11.7 N of wipers. Inertia is 1,000 N.
    assert (result["friction_n"], result["peak_drive_n"]) == approx((108.4, 1108.4))
    assert [phase["drive_with_friction_n"] for phase in result["phases"]] == approx(
        [1108.4, 108.4, -891.6, -1108.4, -108.4, 891.6]
    )
    assert "drag_incomplete" in codes(size(masses=[{"kg": 5}], seals="DD"), "notes")
    assert {"drag_unknown"} == codes(size("LMA25C", masses=[{"kg": 900}]), "notes") - {
        "no_hours",
        "no_forecast",
    }


def test_own_ratings_need_no_model_and_may_bring_their_rule(cli, package, tmp_path):
    text = (AXES / "own-ratings.toml").read_text(encoding="utf-8").replace('model = "HSR25A"', "")
    (tmp_path / "own.toml").write_text(text.replace("[ratings]", "[ratings]\nsmaller_load_share = 0.6"))
    result = axes.life(package, tmp_path / "own.toml")
    # As published, from loads rounded to three digits.
    assert (result["life_km"], result["static_safety"]) == approx((4410, 6.3), rel=0.01)
    assert codes(result) == {"assumed_balls", "assumed_basis", "assumed_four_way"}
    assert "Own ratings" in cli("life", tmp_path / "own.toml", "--data", package.folder).stdout
    with pytest.raises(railbook.InputError, match="needs static_load_n under"):
        axes.life(package, tomllib.loads(text.replace("static_load_n = 21100", "")))


def test_own_direction_ratings(package):
    ratings = {
        "dynamic_load_n": 20_000,
        "static_load_n": 30_000,
        "reverse_dynamic_ratio": 0.5,
        "reverse_y": 2,
    }
    keys = {"layout": LAYOUT, "motion": {"stroke_mm": 900}, "load_factor": 1, "ratings": ratings}
    # 600 N + 2 × 200 N against half of 20 kN.
    assert axes.life(package, keys | {"forces": [{"fz_n": 2400, "fy_n": 800}]})["life_km"] == approx(50_000)


def test_two_blocks_without_a_printed_moment_carry_twice_that_of_one(package):
    ratings = {"dynamic_load_n": 20_000, "static_load_n": 30_000, "moment_pitch_n_m": 200}
    layout = {"rails": 1, "blocks_per_rail": 2, "blocks_in_contact": 2}
    keys = {"layout": layout, "motion": {"stroke_mm": 900}, "contact_factor": 1, "ratings": ratings}
    result = axes.life(package, keys | {"forces": [{"fx_n": 1000, "z_mm": 100}]})
    assert result["static_safety"] == approx(400 / 100)
    assert "two_blocks_as_single" in codes(result, "notes")


def test_a_trace_of_lift_lengthens_no_guides_life(size, package):
    for row in package.rows("load_directions"):
        block = next(iter(package.where("blocks", series=row["series"], size=row["size"])), {})
        if row["load_type"] != "four-way" and block.get("dynamic_load_n"):
            level, lifted = (size(block["model"], forces=[{"fy_n": 4000, "fz_n": up}]) for up in (0, 1))
            assert lifted["life_km"] <= level["life_km"], block["model"]
    # 1.28 × 1,000 N sideways, as with a pressing load.
    assert size("GSR25T", forces=[{"fy_n": 4000, "fz_n": 0.001}])["mean_load_n"] == approx(1280)


def test_a_lost_value_is_not_taken_for_a_dash(package):
    guide = guide_of(package, package.block("SSR25XW"))
    keys = {"layout": LAYOUT, "motion": {"stroke_mm": 900}, "forces": [{"fy_n": 900, "fz_n": -900}]}
    axis = Axis(checked(keys), factor_tables(package))
    assert axis.life(guide)["rail_pieces"] == 1
    with pytest.raises(railbook.InputError, match="radial_"):
        axis.life(guide._replace(lost=["radial_y"]))
    stainless = guide_of(package, package.block("SHS25C"))
    stainless = stainless._replace(
        values=stainless.values | {"stainless": True}, lost=["max_length_stainless_mm"]
    )
    assert axis.life(stainless)["rail_pieces"] is None
    with pytest.raises(railbook.InputError, match="missing or unreadable"):
        axes.life(package, keys, "HNR25LR")


def test_the_report_gives_the_notice_and_the_edition(cli, package, edited):
    printed = cli("life", edited(), "--data", package.folder).stdout
    assert f"Notice: {package.notices(package.block('HSR35LA'))[0]}" in printed
    assert package.sources["thk-general.zh-hans"].label() in printed


@pytest.mark.parametrize(
    ("name", "life_km", "safety"),
    [
        ("hir-horizontal", 56231.3585389, 11.6823835231),
        ("milling-table", 28691.7404522, 13.0235897423),
        ("single-rail", 19923.9411056, 14.3377301211),
        ("slant-bed", 183385.989767, 22.0559364748),
        ("thk-horizontal", 20673.5703246, 10.239979897),
        ("thk-vertical", 68227.7619907, 19.8690797074),
    ],
)
def test_the_first_releases_examples_keep_their_results(package, project, name, life_km, safety):
    result = axes.life(package, project / "examples" / f"{name}.toml")
    assert (result["life_km"], result["static_safety"]) == approx((life_km, safety), rel=1e-9)
