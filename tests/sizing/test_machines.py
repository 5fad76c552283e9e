"""The preload, the size and the printed advice that real machines get, from `select` through to `design`."""

import json
import re
import shutil
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from railbook.order_codes.design.sized import design
from railbook.order_codes.texts import CodeError
from railbook.package import Package
from railbook.sizing import axes
from railbook.sizing.checking import checked
from railbook.sizing.guides import factor_tables, guide_of
from railbook.sizing.life import Axis
from railbook.sizing.selection import select_from

AXES = Path(__file__).parent / "axes"
TABLE = {
    "layout": {"rails": 2, "blocks_per_rail": 2, "rail_spacing_mm": 300, "block_spacing_mm": 300},
    "motion": {"stroke_mm": 400, "speed_m_s": 0.5, "accel_m_s2": 3},
    "masses": [{"kg": 300, "z_mm": 80}],
    "load_factor": 1.5,
}
HEAVY_CUT = {"machine": "machine_tool", "vibration": True, "forces": [{"fy_n": 3000, "z_mm": 100}]}


def axis(name):
    return tomllib.loads((AXES / f"{name}.toml").read_text(encoding="utf-8"))


def codes(notes):
    return [note["code"] for note in notes]


@pytest.fixture(scope="module")
def printing_forces(package, tmp_path_factory):
    """The package, but SHS has three preloaded classes with printed forces, as HIWIN's HG has."""
    folder = tmp_path_factory.mktemp("forces") / "data"
    shutil.copytree(package.folder, folder, ignore=shutil.ignore_patterns("*.csv", "observations*"))
    fields = ("preload_class", "preload_min_fraction", "preload_max_fraction")
    classes = {"normal": ("light", 0, 0.02), "C1": ("medium", 0.05, 0.07), "C0": ("heavy", 0.1, 0.12)}
    rows = [
        row | dict(zip(fields, classes[row["preload"]], strict=True)) if row["series"] == "SHS" else row
        for row in package.rows("preloads")
    ]
    (folder / "preloads.json").write_text(json.dumps(rows))
    return Package(folder)


@pytest.mark.parametrize(
    ("name", "preload"),
    [
        *[(name, "medium") for name in ("machining-centre", "machining-centre-z", "lathe-z")],
        *[(name, "light") for name in ("router", "twin-screw-gantry")],
    ],
)
def test_a_machine_tool_gets_a_preloaded_guide_that_matches_its_screw(package, name, preload):
    plain = axis(name)
    screwed = plain | {"drive": plain.get("drive", {}) | {"screw_diameter_mm": 40}}
    smallest, matched = design(package, plain), design(package, screwed)
    for found in (smallest, matched):
        assert found["preload_class"] == preload
        assert found["preload"] in found["order_code"]
        assert found["preload_reason"]["code"] in codes(found["notes"])
        assert found["static_safety"] >= (7 if plain.get("vibration") else 4)
    assert package.block(matched["model"])["size"] == 35
    assert codes(smallest["notes"])[0] == "stiffness_not_judged"
    assert "stiffness_not_judged" not in codes(matched["notes"])


@pytest.mark.parametrize(
    ("keys", "symbol", "reason"),
    [
        ({}, "normal", "steady_load"),
        ({"orientation": "inverted"}, "normal", "steady_load"),
        ({"orientation": "vertical"}, "C1", "overhang"),
        ({"layout": {"rails": 1, "blocks_per_rail": 1}}, "C1", "single_rail"),
        ({"vibration": True}, "C1", "vibration"),
        ({"requirements": {"deflection_um": 20}}, "C1", "deflection"),
        (HEAVY_CUT | {"forces": [{"fy_n": 200}]}, "C1", "vibration"),
        (HEAVY_CUT | {"vibration": False}, "C1", "precision"),
        (HEAVY_CUT, "C0", "heavy_work"),
        (HEAVY_CUT | {"vibration": False, "orientation": "vertical"}, "C0", "heavy_work"),
    ],
)
def test_the_preload_follows_from_the_machine_and_its_loads(package, keys, symbol, reason):
    found = design(package, TABLE | keys, model="SHS25C")
    assert (found["preload"], found["preload_reason"]["code"]) == (symbol, f"preload_for_{reason}")
    assert axes.life(package, TABLE | keys | {"preload": "auto"}, "SHS25C")["preload"] == symbol


def test_a_size_without_the_advised_preload_comes_later_and_says_so(package):
    light = TABLE | HEAVY_CUT | {"masses": [], "forces": [{"fz_n": -1000}]}
    models = axes.select(package, light, ["series=SHS"])["models"]
    assert (package.block(models[0]["model"])["size"], models[0]["preload"]) == (20, "C0")
    assert (package.block(models[-1]["model"])["size"], models[-1]["preload"]) == (15, "C1")
    assert "preload_too_light" in codes(models[-1]["warnings"])


def test_normal_takes_the_lightest_class_and_a_files_life_stays(printing_forces):
    tables = factor_tables(printing_forces) | {"clearances": []}
    for row in tables["preloads"]:
        row["preload"] = row["preload"].replace("normal", "Z0")
    guide, normal = (
        guide_of(printing_forces, printing_forces.block("SHS25C")),
        checked(TABLE | {"preload": "normal"}),
    )
    [found] = select_from([guide], normal, tables)["models"]
    assert (found["preload"], found["preload_n"]) == ("Z0", pytest.approx(0.02 * 31_700))
    for application in (normal, checked(TABLE)):
        plain = Axis(application, tables).life(guide)
        assert (plain["preload_n"], plain["warnings"]) == (None, [])
        assert plain["life_km"] > found["life_km"]
        assert "preload_left_out" in codes(plain["notes"])


def test_a_preload_that_would_wear_the_guide_out_is_eased(printing_forces):
    for life_km, expected in ((2000, ("C0", "preload_for_heavy_work")), (15_000, ("C1", "preload_for_life"))):
        found = design(
            printing_forces, TABLE | HEAVY_CUT | {"requirements": {"life_km": life_km}}, model="SHS35C"
        )
        assert (found["preload"], found["preload_reason"]["code"]) == expected
        assert found["life_km"] >= life_km


@settings(max_examples=25)
@given(
    st.fixed_dictionaries(
        {
            "masses": st.builds(lambda kg: [{"kg": kg, "y_mm": 40, "z_mm": 150}], st.integers(2, 1500)),
            "orientation": st.sampled_from(["horizontal", "wall", "vertical"]),
            "machine": st.sampled_from(["general", "machine_tool"]),
            "vibration": st.booleans(),
            "requirements": st.fixed_dictionaries(
                {"life_h": st.integers(2000, 60_000)},
                optional={"static_safety": st.integers(2, 12), "deflection_um": st.integers(5, 80)},
            ),
        },
        optional={
            "forces": st.just(HEAVY_CUT["forces"]),
            "drive": st.sampled_from([{"count": 2}, {"screw_diameter_mm": 32}]),
            "preload": st.sampled_from(["normal", "light", "medium", "auto"]),
            "preload_n": st.just(700),
            "seals": st.sampled_from(["UU", "QZSS"]),
        },
    ),
    st.booleans(),
)
def test_what_design_orders_meets_what_select_promised(printing_forces, keys, takes_first):
    application, required = TABLE | keys, keys["requirements"]
    models = axes.select(printing_forces, application, [] if takes_first else ["series=SHS"])["models"]
    if not models:
        if takes_first:
            with pytest.raises(CodeError, match="No model meets"):
                design(printing_forces, application)
        return
    ordered = design(printing_forces, application, model=None if takes_first else models[0]["model"])
    [promised] = [one for one in models if one["model"] == ordered["model"]]
    for key in ("preload", "preload_n", "life_km", "life_h", "static_safety", "deflection_um"):
        assert ordered[key] == promised[key], key
    assert ordered["life_h"] >= required["life_h"]
    assert ordered["static_safety"] >= required.get("static_safety", promised["static_safety_guide"][0])
    assert "deflection_um" not in required or ordered["deflection_um"] <= required["deflection_um"]
    assert ordered["rail_length_mm"] >= promised["rail_length_mm"]


def test_a_life_that_leaves_out_its_preload_does_not_lead_by_that(package):
    models = axes.select(package, axis("machining-centre"))["models"]
    doubtful = [one for one in models if "preload_may_miss" in codes(one["warnings"])]
    assert doubtful
    assert not any(one["reason"] for one in doubtful)
    first = models[0]
    assert first["life_h"] * first["life_with_assumed_preload_km"] / first["life_km"] >= 20_000


def test_lives_with_and_without_preload_are_marked(cli, printing_forces):
    printed = cli(
        "select", AXES / "laser-gantry.toml", "--limit", 30, "--data", printing_forces.folder
    ).stdout
    rows = [line for line in printed.splitlines() if line.startswith(("  THK", "  HIR"))]
    assert {("°" in row, " N " in row) for row in rows} == {(True, False), (False, True)}


def test_a_stroke_of_a_few_balls_gets_no_life_but_the_remedy(cli, package):
    for command, more in (("select", ()), ("design", ()), ("life", ("--model", "SHS15V"))):
        printed = cli(command, AXES / "oscillating.toml", *more, "--data", package.folder).stdout
        assert "no forecast" in printed
        assert not re.search(r"\d,\d{3},\d{3}", printed)
        assert printed.count("THK advises its AFC grease") == 1
        assert re.search(r"\d +cycles", printed) or command == "select"
    result = axes.life(package, AXES / "oscillating.toml", "SHS15V")
    assert result["life_km"] > 1e9
    assert result["relubrication_cycles"] == pytest.approx(100e6 / (4 * 64.4))
    assert "short_stroke" not in codes(result["warnings"])


def test_no_guide_frets_on_an_ordinary_stroke(package):
    models = axes.select(package, TABLE | {"masses": [{"kg": 5}]}, order="size")["models"]
    assert "HR3065" in [one["model"] for one in models]
    assert not any("fretting" in codes(one["warnings"]) for one in models)


def test_the_advice_for_a_printer_fits_on_a_screen(cli, package, project):
    arguments = ("select", project / "examples" / "printer-x.toml", "--data", package.folder)
    run = cli(*arguments)
    assert run.stdout.startswith("This is the smallest guide that lasts.")
    assert len((run.stdout + run.stderr).splitlines()) <= 36
    assert "> 100,000" in run.stdout
    assert not re.search(r"\d,\d{3},\d{3}", run.stdout)
    most = re.search(r"--limit (\d+)", run.stdout)[1]
    everything, models = cli(*arguments, "--limit", most).stdout, cli(*arguments, "--json").json
    assert {one["model"] for one in models} <= set(everything.split())
    assert max(one["life_km"] for one in models) > 1e9
    lines = everything.splitlines()
    [notice] = [number for number, line in enumerate(lines) if "re-rated HSR" in line]
    assert lines[notice - 1].split()[1].startswith("HSR")


def test_the_bound_still_shows_that_a_requirement_is_met(size):
    bound = size(masses=[{"kg": 5}], requirements={"life_km": 400_000})["life_bound"]
    assert bound["km"] == 1_000_000
    assert size(masses=[{"kg": 2000}])["life_bound"] is None


def test_the_overrun_lengthens_the_rail_unless_a_margin_replaces_it(package):
    long = TABLE | {"motion": {"stroke_mm": 400, "overrun_mm": 50}}
    assert axes.life(package, long, "SHS25C")["rail_length_mm"] == 400 + 100 + 300 + 92
    assert [design(package, long, model="SHS25C", margin=one)["rail_length_mm"] for one in (None, 0)] == [
        940,
        820,
    ]
