"""A block's stiffness, the tool's deflection and two drives, against figures and statics of their own."""

import itertools
import tomllib
from pathlib import Path

import numpy as np
import pytest
from benchmarks.stiffness import ratios
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import railbook
from railbook.sizing import axes

OWN = {"block_stiffness_n_per_um": 250}
GANTRY = {"rails": 2, "blocks_per_rail": 2, "rail_spacing_mm": 1200, "block_spacing_mm": 200}
POINTS = st.fixed_dictionaries({axis: st.integers(-600, 600) for axis in ("x_mm", "y_mm", "z_mm")})
FORCES = st.fixed_dictionaries({part: st.integers(-5000, 5000) for part in ("fx_n", "fy_n", "fz_n")})


def codes(notes):
    return [note["code"] for note in notes]


def along(direction, point):
    """How far a point of a rigid body moves in a direction, for each of the body's shifts and turns."""
    return np.concatenate([direction, np.cross(point, direction)])


def solved(springs, force, at, tool):
    """The tool's deflection by the stiffness method. A spring is (stiffness, direction, point)."""
    matrix = sum(k * np.outer(along(way, point), along(way, point)) for k, way, point in springs)
    motion = np.linalg.solve(matrix, along(force, at))
    return np.linalg.norm([along(way, tool) @ motion for way in np.eye(3)])


def springs_of(blocks, radial, lateral, drives):
    x, y, z = np.eye(3)
    held = [(1e10, x, drive) for drive in drives]
    return held + [spring for at in blocks for spring in ((radial, z, at), (lateral, y, at))]


def test_the_estimate_meets_nsks_figures():
    assert len(ratios()) == 44
    for found, worst in ((ratios(), 0.19), (ratios(lateral=True), 0.19), (ratios(with_body=False), 0.32)):
        assert max(abs(ratio - 1) for ratio in found) < worst


@settings(max_examples=40)
@given(st.integers(2, 3), st.integers(2, 3), st.integers(1, 2), FORCES, POINTS, POINTS, POINTS)
def test_the_deflection_is_that_of_a_rigid_body_on_springs(
    size, rails, blocks, count, force, at, tool, drive
):
    layout = {"rails": rails, "blocks_per_rail": blocks, "rail_spacing_mm": 400, "block_spacing_mm": 300}
    drive |= {"count": count, "y_mm": drive["y_mm"] * (count == 1)}
    result = size(layout=layout, forces=[force | at], tool=tool, drive=drive, preload_n=900)
    grid = itertools.product(np.arange(blocks) - (blocks - 1) / 2, np.arange(rails) - (rails - 1) / 2)
    sides = [drive["y_mm"]] if count == 1 else [200 * (rails - 1), -200 * (rails - 1)]
    stiffness = result["block_stiffness_n_per_um"]
    springs = springs_of(
        [(300 * x, 400 * y, 0) for x, y in grid],
        stiffness,
        0.72 * stiffness,
        [(0, y, drive["z_mm"]) for y in sides],
    )
    expected = solved(springs, *([one[key] for key in sorted(one)] for one in (force, at, tool)))
    assert result["deflection_um"] == approx(expected, rel=1e-4, abs=1e-4)


def test_a_central_force_presses_four_springs(size):
    result = size(forces=[{"fz_n": -8000}], requirements=OWN)
    assert (result["block_stiffness_n_per_um"], result["deflection_um"]) == (250, approx(8))
    assert result["block_stiffness_range_n_per_um"] is result["deflection_range_um"] is None


def test_a_weight_that_opposes_the_force_does_not_hide_it(size):
    lifted = size(masses=[{"kg": 500}], forces=[{"fz_n": 8000}], requirements=OWN)
    pressed = size(masses=[{"kg": 500}], forces=[{"fz_n": -8000}], requirements=OWN)
    assert (lifted["deflection_um"], pressed["deflection_um"]) == (approx(8), approx(8 + 4.9))


def test_one_block_turns_as_a_row_of_springs(size):
    layout = {"rails": 1, "blocks_per_rail": 1}
    result = size(layout=layout, forces=[{"fz_n": -300, "x_mm": 100}], requirements=OWN)
    # An even row of length L reaches C0 at its end under the moment C0·L/6.
    length = 6 / result["values"]["pitch_radial_per_mm"]["value"]
    row = (np.arange(1000) + 0.5 - 500) * length / 1000
    turn = 300 * 100 / (250 / 1000 * row @ row)
    assert result["deflection_um"] == approx(300 / 250 + 100 * turn, rel=1e-5)


def test_the_tool_is_where_the_largest_force_acts(size):
    forces = [{"fz_n": -100, "x_mm": 5}, {"fy_n": 900, "z_mm": 70}]
    masses = [{"kg": 1, "x_mm": 9}, {"kg": 800, "y_mm": 30}]
    assert [*size(masses=masses, forces=forces)["tool"].values()] == [0, 0, 70]
    assert [*size(masses=masses)["tool"].values()] == [0, 30, 0]
    assert [*size(forces=forces, tool={"x_mm": "1 in"})["tool"].values()] == [25.4, 0, 0]


def test_an_estimate_has_a_range_and_says_what_it_assumes(size):
    load = {"masses": [{"kg": 100}]}
    light, heavy, assumed = (
        size(**load, preload_n=200),
        size(**load, preload_n=1600),
        size(**load, preload="C0"),
    )
    assert heavy["block_stiffness_n_per_um"] == approx(2 * light["block_stiffness_n_per_um"])
    assert "5% of C is assumed: 1,590 N" in assumed["stiffness_basis"]["message"]
    assert assumed["preload_n"] is None
    assert assumed["life_km"] == size(**load)["life_km"] > assumed["life_with_assumed_preload_km"]
    (low, high), (lower, higher) = (one["block_stiffness_range_n_per_um"] for one in (heavy, assumed))
    assert lower < low < heavy["block_stiffness_n_per_um"] < high < higher


@pytest.mark.parametrize("model", ["SRG25C", "SRS12M", "SSR25XW", "SHW27CA", "HR2555", "HSR100HA"])
def test_a_type_that_could_not_be_checked_gets_no_figure(size, model):
    result = size(model, masses=[{"kg": 10}], requirements={"deflection_um": 5})
    assert result["block_stiffness_n_per_um"] is result["deflection_um"] is None
    assert "deflection_unknown" in codes(result["warnings"])
    assert size(model, masses=[{"kg": 100}], requirements=OWN)["deflection_um"] == approx(0.98)


def test_select_keeps_to_a_limit_on_the_deflection(cli, package):
    path = Path(__file__).parent / "axes" / "machining-centre-z.toml"
    free, stiff = axes.select(package, path), axes.select(package, path, deflection_um="0.03 mm")
    assert free["models"][0]["deflection_um"] > 30 >= max(one["deflection_um"] for one in stiff["models"])
    [sure] = [
        one for one in stiff["models"] if one["reason"] and one["reason"]["code"] == "lead_stiff_enough"
    ]
    assert sure["deflection_range_um"][1] <= 30 < stiff["models"][0]["deflection_range_um"][1]
    assert "SRG35C" in [one["model"] for one in stiff["not_judged"]]
    assert ("stiffness_not_judged" in codes(free["notes"]), stiff["notes"]) == (True, [])
    printed = cli("select", path, "--deflection-um", 30, "--data", package.folder).stdout
    assert stiff["models"][0]["model"] in printed
    assert "estimates" in printed


def test_two_drives_share_a_force_by_the_lever_rule(size):
    cut = {"fx_n": -600, "fy_n": 100, "x_mm": 50, "y_mm": 400}
    result = size(layout=GANTRY, forces=[cut], drive={"count": 2}, friction_coefficient=0)
    phase = result["phases"][0]
    # The cut is 200 mm from one screw and 1,000 mm from the other.
    assert [force - phase["friction_n"] / 2 for force in phase["drives_n"]] == approx([500, 100])
    # The blocks keep the side force, 25 N each, and its moment of 5 N·m over 200 mm on two rails.
    lateral = {block["x_mm"]: block["loads"][0]["lateral_n"] for block in result["blocks"]}
    assert lateral == approx({-100: 12.5, 100: 37.5})


def test_two_drives_spare_a_gantrys_blocks(package):
    axis = tomllib.loads(
        (Path(__file__).parent / "axes" / "twin-screw-gantry.toml").read_text(encoding="utf-8")
    )
    central, at_load, twin = (
        axes.life(package, axis | {"drive": {"z_mm": 10} | drive}, "SHS20C")["life_km"]
        for drive in ({}, {"y_mm": 400}, {"count": 2})
    )
    assert twin == approx(at_load, rel=0.03)
    assert twin > 10 * central


@pytest.mark.parametrize(
    ("keys", "code"),
    [
        ({"layout": GANTRY, "drive": {"count": 2, "y_mm": 50}}, "drive_y_unused"),
        ({"drive": {"count": 2}}, "drives_close"),
    ],
)
def test_doubtful_uses_of_two_drives_are_warned_of(size, keys, code):
    assert code in codes(size(masses=[{"kg": 50}], **keys)["warnings"])


def test_an_acceleration_stands_for_its_time(size):
    masses, motion = [{"kg": 300, "z_mm": 200}], {"stroke_mm": 800, "speed_m_s": 1}
    timed = size(masses=masses, motion=motion | {"accel_time_s": 0.2})
    assert size(masses=masses, motion=motion | {"accel_m_s2": "5000 mm/s²"}) == timed
    moves = [{"distance_mm": 800}, {"distance_mm": -750, "speed_m_s": 0.5}, {"distance_mm": -50}]
    cycle = size(masses=masses, motion=motion | {"accel_m_s2": 5}, moves=moves)
    ramps = [phase for phase in cycle["phases"] if phase["stage"] == "accelerating"]
    # v²/2a, but the last move can only use half of its 50 mm.
    assert [phase["distance_mm"] for phase in ramps] == approx([100, 25, 25])
    assert [phase["acceleration_m_s2"] for phase in ramps] == approx([5, -5, -5])
    assert "speed_not_reached" in codes(cycle["warnings"])


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"layout": {"rails": 1, "blocks_per_rail": 1}, "drive": {"count": 2}}, "drive.count: two drives"),
        ({"motion": {"stroke_mm": 9, "accel_m_s2": 1}}, "motion.speed_m_s: needed"),
        ({"motion": {"stroke_mm": 9, "accel_m_s2": 1, "accel_time_s": 1}}, "motion.accel_m_s2: give this or"),
    ],
)
def test_keys_that_do_not_fit_together_are_refused(size, keys, said):
    with pytest.raises(railbook.InputError, match=said):
        size(masses=[{"kg": 1}], **keys)
