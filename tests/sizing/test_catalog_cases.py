"""The general model against what the catalogs print: three worked examples, ten load cases, two moments."""

import math

import pytest
from pytest import approx

PRINTED = {
    "thk-horizontal": (20_600, 10.2, [2940.1, 4492.2, 3520.4, 1985.5]),
    "thk-vertical": (68_200, 19.9, [1495.1] * 4),
    "hir-horizontal": (56_231, 11.7, [2700.7, 4077.2, 3187.7, 1872.6]),
}


def assert_as_printed(result, name):
    life, safety, means = PRINTED[name]
    assert (result["life_km"], result["static_safety"]) == approx((life, safety), rel=0.005)
    assert [block["mean_load_n"] for block in result["blocks"]] == approx(means, abs=0.15)
    assert result["warnings"] == []


@pytest.mark.parametrize("name", PRINTED)
def test_worked_example(cli, package, project, name):
    path = project / "examples" / f"{name}.toml"
    assert_as_printed(cli("life", path, "--json", "--data", package.folder).json, name)


@pytest.mark.parametrize("name", PRINTED)
def test_worked_example_as_others_wrote_it(cli, package, originals, name):
    path = originals / "reference" / "applications" / f"{name}.toml"
    assert_as_printed(cli("life", path, "--json", "--data", package.folder).json, name)


L0, L1, KG, G = 600, 400, 100, 9.8
W = KG * G
A, B, H = 130, 70, 210
COS, SIN = math.cos(math.radians(25)), math.sin(math.radians(25))
UP, DOWN = 10, 4
RAMPS = {"stroke_mm": 1000, "speed_m_s": 1, "accel_time_s": 1 / UP, "decel_time_s": 1 / DOWN}


def table(even=0, along=0, across=0):
    """The catalog's pattern for blocks 1 to 4: a force, and moments that load 1 and 4, and 1 and 2."""
    signs = ((1, 1), (-1, 1), (-1, -1), (1, -1))
    return [even / 4 + x * along / (2 * L0) + y * across / (2 * L1) for x, y in signs]


def mass(x=0, y=0, z=0, **keys):
    return {"masses": [{"kg": KG, "x_mm": x, "y_mm": y, "z_mm": z}], **keys}


def force(x=0, y=0, z=0, **parts):
    return {"forces": [{"x_mm": x, "y_mm": y, "z_mm": z, **parts}]}


# Blocks 1 and 4 are at -x, 1 and 2 at +y. Each case: its keys, the phase, then radial and lateral loads.
# The catalog's lateral arrows point to -y.
LOAD_CASES = {
    "1 horizontal": (mass(-A, -B), 0, table(W, W * A, -W * B), table()),
    "2 overhung": (mass(-900, 500), 0, table(W, W * 900, W * 500), table()),
    "3 vertical": (mass(0, B, H, orientation="vertical"), 0, table(0, W * H), table(0, W * B)),
    "4 wall": (mass(-A, 0, H, orientation="wall"), 0, table(0, 0, -W * H), table(W, W * A)),
    "5 moving rail, one end": (mass(-500), 0, table(W, W * 500), table()),
    "5 moving rail, other end": (mass(500), 0, table(W, -W * 500), table()),
    "6 tilted across": (
        mass(-A, B, H, orientation="tilted", lateral_tilt_deg=25),
        0,
        table(W * COS, W * COS * A, W * COS * B - W * SIN * H),
        table(W * SIN, W * SIN * A),
    ),
    "7 tilted along": (
        mass(-A, -B, H, orientation="tilted", longitudinal_tilt_deg=25),
        0,
        table(W * COS, W * COS * A + W * SIN * H, -W * COS * B),
        table(0, -W * SIN * B),
    ),
    "8 speeding up": (mass(0, -B, H, motion=RAMPS), 3, table(W, -KG * UP * H, -W * B), table(0, KG * UP * B)),
    "8 steady": (mass(0, 0, H, motion=RAMPS), 4, table(W), table()),
    "8 braking": (mass(0, -B, H, motion=RAMPS), 5, table(W, KG * DOWN * H, -W * B), table(0, -KG * DOWN * B)),
    **{
        f"9 lifting at {rate} m/s2": (
            mass(0, B, H, orientation="vertical", motion=RAMPS),
            phase,
            table(0, KG * (G + rate) * H),
            table(0, KG * (G + rate) * B),
        )
        for phase, rate in enumerate((UP, 0, -DOWN))
    },
    "10 force along": (force(0, -B, H, fx_n=W), 0, table(0, -W * H), table(0, W * B)),
    "10 force down": (force(-A, fz_n=-W), 0, table(W, W * A), table()),
    "10 force across": (force(-A, 0, H, fy_n=W), 0, table(0, 0, W * H), table(-W, -W * A)),
}


@pytest.mark.parametrize("case", LOAD_CASES)
def test_load_case(size, case):
    keys, phase, radial, lateral = LOAD_CASES[case]
    loads = [block["loads"][phase] for block in size(**keys)["blocks"]]
    assert [load["radial_n"] for load in loads] == approx(radial)
    assert [-load["lateral_n"] for load in loads] == approx(lateral)


def test_one_block_takes_moments_through_its_k_factors(size):
    alone = {"rails": 1, "blocks_per_rail": 1}
    result = size("SSR20XV", layout=alone, masses=[{"kg": 10, "x_mm": 200, "y_mm": 100}])
    corners = result["blocks"][0]["loads"][0]["corners"]
    assert [corner["radial_n"] for corner in corners] == approx([6752, -1323, -3218, 4857], abs=1)
    assert result["mean_load_n"] == approx(6752, abs=1)


def test_two_blocks_in_contact_take_moments_through_theirs(size):
    pair = {"rails": 1, "blocks_per_rail": 2, "blocks_in_contact": 2}
    result = size("SNS30R", layout=pair, masses=[{"kg": 5, "x_mm": 200, "y_mm": 150}])
    corners = result["blocks"][0]["loads"][0]["corners"]
    assert [corner["radial_n"] for corner in corners] == approx([510.3, 186, -383.3, -58.9], abs=0.1)
    assert result["factors"]["contact_factor"] == 0.81
