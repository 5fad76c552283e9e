import pytest
from pytest import approx

from railbook import InputError

ALONE = {"rails": 1, "blocks_per_rail": 1}
ONE_RAIL = {"rails": 1, "blocks_per_rail": 2, "block_spacing_mm": 300}
TWO_RAILS = {"rails": 2, "blocks_per_rail": 1, "rail_spacing_mm": 300}
MASS = [{"kg": 100}]


def each_block(radial=0, lateral=0):
    return [{"fz_n": -4 * radial, "fy_n": 4 * lateral}]


def codes(result):
    return [entry["code"] for entry in result["warnings"] + result["notes"]]


@pytest.mark.parametrize(
    ("model", "radial", "lateral", "dynamic", "static"),
    [
        ("SHS25C", -1000, 500, 1500, 1500),
        ("LMA25C", 1000, -500, 1500, 1500),
        ("SSR25XW", -1000, 0, 1000 / 0.5, 1000 / 0.5),
        ("SSR25XW", 0, 1000, 1000 / 0.53, 1000 / 0.43),
        ("SSR25XW", 1000, 200, 1000, 1000),
        ("SSR25XW", -1000, 200, 1231 / 0.5, 1231 / 0.5),
        ("SVR25C", -1000, 1000, 2678 / 0.64, 2678 / 0.64),
        ("SR25W", -1000, 0, 1000 / 0.62, 1000 / 0.5),
        ("SNS25C", 1000, 1000, 1935, 1935),
        ("SNS25C", 0, 1000, 1000 / 0.84, 1000 / 0.84),
        ("HR2555", 1000, 600, 1300, 1300),
        ("HR2555", 0, 600, 600, 600),
        ("GSR25T", 1000, 500, 1640, 1640),
    ],
)
def test_each_series_has_its_own_rule(size, package, model, radial, lateral, dynamic, static):
    block, result = package.block(model), size(model, forces=each_block(radial, lateral))
    assert result["life_km"] == approx((block["dynamic_load_n"] / dynamic) ** 3 * 50)
    assert result["static_safety"] == approx(block["static_load_n"] / static)


@pytest.mark.parametrize(
    ("model", "life"),
    [("SRG25C", (27_900 / 100) ** (10 / 3) * 100), ("SR15MSV", (320 / 100) ** 1.57 * 50)],
)
def test_rollers_and_oil_free_guides_have_their_own_exponent_and_basis(size, model, life):
    assert size(model, forces=each_block(100))["life_km"] == approx(life)


def test_a_roller_guide_averages_its_loads_with_its_own_exponent(size):
    result = size("SRG25C", forces=[{"fz_n": -4000, "during": "forward"}])
    assert result["mean_load_n"] == approx(1000 * 0.5**0.3)


def test_the_factors_apply(size):
    plain = size(masses=MASS)
    hot = size(masses=MASS, hardness_factor=0.9, temperature_factor=0.8, contact_factor=0.7, load_factor=2)
    assert hot["life_km"] == approx(plain["life_km"] * (0.504 / 2) ** 3)
    assert hot["static_safety"] == approx(plain["static_safety"] * 0.504)


@pytest.mark.parametrize(("count", "factor"), [(2, 0.81), (3, 0.72), (9, 0.6)])
def test_the_contact_factor_comes_from_the_package(size, count, factor):
    layout = {"rails": 1, "blocks_per_rail": count, "blocks_in_contact": count}
    assert size(masses=MASS, layout=layout)["factors"]["contact_factor"] == factor
    borrowed = size("LMA25C", masses=MASS, layout=layout)
    assert borrowed["factors"]["contact_factor"] == factor
    assert "borrowed_factor" in codes(borrowed)


@pytest.mark.parametrize(("speed", "factor"), [(None, 1.2), (0.25, 1.2), (1, 1.5), (3, 3.5)])
def test_a_load_factor_that_is_left_out_is_the_highest_for_the_speed(size, speed, factor):
    result = size(masses=MASS, load_factor=None, motion={"stroke_mm": 1000, "speed_m_s": speed})
    assert result["factors"]["load_factor"] == factor
    assert "load_factor_assumed" in codes(result)


def test_hours(size):
    timed = size(masses=MASS, motion={"stroke_mm": 500, "cycles_per_min": 10})
    assert timed["life_h"] == approx(timed["life_km"] / 0.6)
    running = size(masses=MASS, motion={"stroke_mm": 900, "speed_m_s": 1, "accel_time_s": 0.1})
    assert running["cycles_per_min"] == approx(30)
    assert size(masses=MASS)["life_h"] is None


def test_k_is_derived_where_none_is_printed(size, package):
    block = package.block("LMA25C")
    result = size("LMA25C", layout=ONE_RAIL, forces=[{"fz_n": -1000, "y_mm": 50}])
    assert result["peak_load_n"] == approx(500 + block["static_load_n"] * 25 / block["moment_roll_n_m"])
    assert result["values"]["roll_radial_per_mm"]["source"] == "derived"
    assert "k_derived" in codes(result)


@pytest.mark.parametrize("model", ["SHS25C", "SSR25XW", "SVR30R", "LMA25C", "SR25W"])
@pytest.mark.parametrize(("part", "moment"), [("fz_n", "moment_pitch_n_m"), ("fy_n", "moment_yaw_n_m")])
def test_the_permissible_moment_leaves_a_safety_of_one(size, package, model, part, moment):
    newtons = package.block(model)[moment]
    couple = [{part: newtons, "x_mm": 500}, {part: -newtons, "x_mm": -500}]
    assert size(model, layout=ALONE, forces=couple)["static_safety"] == approx(1, rel=0.03)


@pytest.mark.parametrize("own", [{}, {"moment_yaw_n_m": 783}])
def test_the_moments_of_hr_are_those_of_a_pair_of_rails(size, own):
    couple = [{"fy_n": 783, "x_mm": 500}, {"fy_n": -783, "x_mm": -500}]
    assert size("HR2555", layout=TWO_RAILS, forces=couple, ratings=own)["static_safety"] == approx(
        1, rel=0.01
    )


def test_a_drive_at_the_centre_of_mass_relieves_the_blocks(size):
    result = size(orientation="vertical", masses=[{"kg": 50, "z_mm": 90}], drive={"z_mm": 90})
    assert (result["life_km"], result["life_h"], result["static_safety"]) == (None, None, None)
    assert "no_load" in codes(result)
    assert result["phases"][0]["drive_n"] == approx(490)


def test_a_tilt_of_ninety_degrees_is_a_wall(size):
    wall = size("SSR25XW", masses=MASS, orientation="wall")
    assert size("SSR25XW", masses=MASS, lateral_tilt_deg=90)["life_km"] == approx(wall["life_km"])
    assert size("SSR25XW", masses=MASS, lateral_tilt_deg=-90)["life_km"] == approx(wall["life_km"])


def test_standing_still_counts_when_both_directions_relieve_the_blocks(size):
    lifts = [{"fz_n": 900, "during": during} for during in ("forward", "backward")]
    assert size(masses=MASS, forces=lifts)["peak_load_n"] == approx(245)


@pytest.mark.parametrize(
    ("model", "keys", "code"),
    [
        ("SHS25C", {"motion": {"stroke_mm": 184}}, "short_stroke"),
        ("HR2555", {"layout": ONE_RAIL}, "single_rail"),
        ("GSR25T", {"layout": ONE_RAIL}, "single_rail"),
        ("LMR25C", {}, "flagged_value"),
        ("HNR25LC", {"layout": ALONE, "forces": [{"fy_n": 10, "x_mm": 10}]}, "flagged_value"),
        ("SR15MSV", {"layout": ALONE, "forces": [{"fy_n": 10, "x_mm": 10}]}, "k_replaced"),
        ("SR15MSV", {}, "oil_free"),
        ("SHS25C", {"layout": ONE_RAIL | {"block_spacing_mm": 80}}, "blocks_overlap"),
        ("SHS25C", {"layout": ONE_RAIL | {"block_spacing_mm": 92}}, "nearly_touching"),
        ("SHS25C", {"layout": TWO_RAILS | {"rail_spacing_mm": 60}}, "rails_overlap"),
        ("SHS25C", {"temperature_c": 95}, "too_hot"),
        ("EPF15M", {}, "stroke_limit"),
        ("CSR25", {}, "cross_guide"),
        ("HMG25A", {}, "weaker_on_curve"),
        ("HCR25A+60/500R", {}, "curved_guide"),
        ("SHS25C", {"forces": each_block(60_000)}, "safety_below_guide"),
        (
            "SHS25C",
            {"forces": each_block(10_000), "machine": "machine_tool", "vibration": True},
            "safety_within_guide",
        ),
        ("SHS25C", {"motion": {"stroke_mm": 1000, "speed_m_s": 3}}, "load_factor_low"),
        ("SHS25C", {"motion": {"stroke_mm": 1000, "speed_m_s": 0.1}}, "no_ramps"),
        ("SHS25C", {"motion": {"stroke_mm": 1000, "speed_m_s": 0.1, "cycles_per_min": 4}}, "too_many_cycles"),
        ("SHS25C", {"requirements": {"static_safety": 1000}}, "requirement_missed"),
    ],
)
def test_warning(size, model, keys, code):
    assert code in codes(size(model, masses=MASS, **keys))
    assert code not in codes(size(masses=MASS))


def test_a_flag_on_a_value_that_is_not_used_raises_no_warning(size):
    assert size("HNR25LC", masses=MASS)["warnings"] == []


def test_a_missing_value_is_refused_unless_the_application_gives_it(size):
    with pytest.raises(InputError, match=r"HNR25LR .* no dynamic_load_n"):
        size("HNR25LR", masses=MASS)
    own = {"dynamic_load_n": 2450, "static_load_n": 4900}
    assert size("HNR25LR", masses=MASS, ratings=own)["life_km"] == approx(50_000)


def test_a_refusal_says_that_the_series_needs_two_rails(size):
    with pytest.raises(InputError, match=r"HR cannot run on a single rail.*moment_roll_n_m"):
        size("HR2555", layout=ONE_RAIL, masses=[{"kg": 10, "y_mm": 20}])


@pytest.mark.parametrize(
    ("language", "word"), [("en", "Nominal life"), ("zh-hans", "额定寿命"), ("zh-hant", "額定壽命")]
)
def test_the_report_shows_the_working_and_keeps_a_name_as_text(cli, package, edited, language, word):
    path = edited("Horizontal table", "[bold]Table[/]")
    run = cli("life", path, "--data", package.folder, "--lang", language)
    for text in (word, "[bold]Table[/]", "20,700", "7,625.7", "-333.3", "thk-general.zh-hans"):
        assert text in run.stdout


def test_own_ratings_do_not_pass_to_another_model(cli, package, project):
    def rating(model):
        path = project / "examples" / "hir-horizontal.toml"
        result = cli("life", path, "--model", model, "--json", "--data", package.folder).json
        return result["values"]["dynamic_load_n"]["value"]

    assert (rating("lma 35 la"), rating("SHS25C")) == (63_600, 31_700)
