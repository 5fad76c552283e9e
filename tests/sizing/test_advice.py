"""What `select` recommends, read as a machine designer would."""

import json
import shutil
import tomllib
from pathlib import Path

import pytest

import railbook
from railbook.package import Package
from railbook.sizing import axes
from railbook.sizing.classes import guide_class
from railbook.sizing.guides import guide_of, guides_of

AXES = Path(__file__).parent / "axes"
TABLE = {
    "layout": {"rails": 2, "blocks_per_rail": 2, "rail_spacing_mm": 300, "block_spacing_mm": 300},
    "motion": {"stroke_mm": 400},
    "load_factor": 1.2,
}


def axis(name):
    return tomllib.loads((AXES / f"{name}.toml").read_text(encoding="utf-8"))


def table(kg, **keys):
    return TABLE | {"masses": [{"kg": kg, "z_mm": 50}]} | keys


@pytest.fixture
def advice(package):
    return lambda application, *conditions, **options: axes.select(
        package, application, conditions, **options
    )["models"]


def leads(models):
    return {found["reason"]["code"]: found for found in models if found["reason"]}


def test_a_router_gets_standard_guides_on_rails_in_one_piece(advice, package):
    models = advice(axis("router"))
    for found in [*models[:20], *leads(models).values()]:
        assert package.block(found["model"])["size"] >= 15
        assert found["guide_class"] in ("general", "heavy-duty")
        assert found["rail_pieces"] == 1
        assert found["rail_length_mm"] == pytest.approx(2500 + 200 + found["length_mm"])
    first, larger, roller = (leads(models)[f"lead_{name}"] for name in ("smallest", "next_size", "roller"))
    assert first is models[0]
    assert [package.block(found["model"])["size"] for found in (first, larger)] == [15, 20]
    assert package.block(roller["model"])["rolling_element"] == "roller"
    assert "miniature" not in {found["guide_class"] for found in models}


def test_a_machining_centre_gets_no_paired_or_special_type(advice):
    models = advice(axis("machining-centre"))
    assert len(models) > 100
    assert not {found["series"] for found in models} & {"HR", "GSR", "GSR-R", "NSR", "JR", "HSR-M1", "SR-M1"}
    assert "HR" in {found["series"] for found in advice(axis("machining-centre"), all_types=True)}


def test_the_order_by_size_is_still_offered(advice):
    assert advice(axis("router"), order="size")[0]["model"] == "HR1123"
    with pytest.raises(railbook.InputError, match="advice, size"):
        advice(axis("router"), order="price")


def test_leaving_a_series_out_does_not_ask_for_special_types(advice):
    assert {found["guide_class"] for found in advice(table(200), "series!=SHS")} == {
        *("general", "heavy-duty", "wide", "miniature")
    }


def test_a_miniature_leads_only_on_a_light_smooth_short_axis(advice):
    assert advice(table(5))[0]["guide_class"] == "miniature"
    for application in (table(200), table(5, vibration=True), table(5, motion={"stroke_mm": 4500})):
        assert advice(application)[0]["guide_class"] == "general"
    assert advice(table(5, machine="machine_tool"), "size=12")[0]["guide_class"] == "miniature"


@pytest.mark.parametrize(("kg", "size"), [(0.2, 7), (7, 7), (11, 12)])
def test_a_miniature_leads_with_no_more_kilograms_than_its_size(advice, package, kg, size):
    short = {"layout": TABLE["layout"] | {"block_spacing_mm": 60}, "motion": {"stroke_mm": 80}}
    assert package.block(advice(table(kg, **short))[0]["model"])["size"] == size
    assert advice(table(45, **short))[0]["guide_class"] == "general"


def test_the_smallest_miniatures_lead_where_nothing_else_fits(advice, package):
    tiny = table(0.2, layout=TABLE["layout"] | {"block_spacing_mm": 40}, motion={"stroke_mm": 30})
    assert package.block(advice(tiny, "H<=6")[0]["model"])["size"] < 7


def test_a_handling_gantry_gets_no_machine_tool_guide_first(advice):
    gantry = table(600, motion={"stroke_mm": 6000}, load_factor=2, requirements={"life_km": 200_000})
    assert advice(gantry)[0]["guide_class"] == "general"
    assert advice(gantry | {"machine": "machine_tool"})[0]["guide_class"] == "heavy-duty"


@pytest.mark.parametrize("name", ["router", "machining-centre", "overload", "own-ratings", "wall"])
def test_the_next_size_up_has_more_reserve(advice, name):
    first, larger = (leads(advice(axis(name)))[code] for code in ("lead_smallest", "lead_next_size"))
    assert larger["life_km"] >= first["life_km"]
    assert larger["static_safety"] >= first["static_safety"]


def test_the_largest_of_its_series_gets_a_next_size_from_another(advice):
    found = leads(advice(table(120, temperature_c=140, temperature_factor=0.9, motion={"stroke_mm": 1000})))
    assert [found[code]["series"] for code in ("lead_smallest", "lead_next_size")] == ["RSR-M1", "SR-M1"]


def test_a_required_life_may_carry_a_unit(cli, package):
    options = ("select", AXES / "wall.toml", "--json", "--series", "SHS", "--data", package.folder)
    assert cli(*options, "--life-km", "50000 mi").json == cli(*options, "--life-km", 80_467.2).json
    assert cli(*options, "--life-km", "50000 mi").json != cli(*options, "--life-km", 50_000).json


@pytest.mark.parametrize(
    ("keys", "classes"),
    [
        ({"temperature_c": 130, "temperature_factor": 0.9}, {"high-temperature"}),
        ({"environment": "vacuum"}, {"vacuum"}),
        ({"environment": "corrosive"}, {"corrosion-resistant", "general", "miniature", "wide"}),
    ],
)
def test_the_surroundings_call_for_special_types(advice, package, keys, classes):
    models = advice(table(10, **keys))
    assert {found["guide_class"] for found in models} == classes
    if keys.get("environment") == "corrosive":
        assert all(package.block(found["model"])["stainless"] for found in models)


def test_one_piece_is_not_worth_a_guide_three_times_as_high(advice, package):
    # Only the rails of size 45 and up reach 3,090 mm.
    models = advice(table(100, motion={"stroke_mm": 2645}), "series=SHS")
    assert (package.block(models[0]["model"])["size"], models[0]["rail_pieces"]) == (15, 2)
    assert leads(models)["lead_one_piece"]["rail_pieces"] == 1


def test_an_overloaded_guide_comes_after_every_sound_one(advice):
    over = [
        any(warning["code"] == "load_above_half_rating" for warning in found["warnings"])
        for found in advice(axis("overload"), "series=SHS")
    ]
    assert over == sorted(over)
    assert (over[0], over[-1]) == (False, True)


def test_only_models_with_the_seals_and_preload_are_offered(advice):
    names = {found["model"] for found in advice(table(100, seals="QZKKHH", preload="medium"))}
    assert "SHS20C" in names
    assert not names & {"SHS15C", "LMA20C", "SR20W"}


def test_twins_share_a_line_for_people_and_stay_apart_in_json(cli, package):
    options = ("select", AXES / "wall.toml", "--series", "HSR", "--size", 25, "--data", package.folder)
    twins = {found["model"]: found["twin_of"] for found in cli(*options, "--json").json}
    assert {twins[model] for model in ("HSR25A", "HSR25B", "HSR25AM", "HSR25YR")} == {"HSR25R"}
    assert twins["HSR25R"] is twins["HSR25LR"] is None
    printed = cli(*options).stdout
    [line] = [line for line in printed.splitlines() if "HSR25AM" in line]
    assert line.split()[1:3] == ["HSR25R", "†"]
    assert "First choice" in printed
    assert f"† {package.notices(package.block('HSR25R'))[0]}" in printed
    assert package.sources["thk-general.zh-hans"].label() in printed


def test_a_dropped_model_is_not_recommended_and_says_so_when_sized(package, tmp_path):
    shutil.copytree(
        package.folder, tmp_path / "data", ignore=shutil.ignore_patterns("*.csv", "observations*")
    )
    first = axes.select(package, table(200))["models"][0]["model"]
    rows = [
        row | {"dropped_by": "thk-hr.en"} if row["model"] == first else row for row in package.rows("blocks")
    ]
    (tmp_path / "data" / "blocks.json").write_text(json.dumps(rows))
    newer = Package(tmp_path / "data")
    left_out = {
        entry["model"]: entry["reason"]["code"] for entry in axes.select(newer, table(200))["unsuitable"]
    }
    assert left_out[first] == "dropped"
    assert first in [
        found["model"] for found in axes.select(newer, table(200), all_types=True)["models"][100:]
    ]
    assert "does not list it" in axes.life(newer, table(200), first)["notices"][-1]


def test_a_package_without_purposes_is_classed_from_its_other_facts(package):
    for guide in guides_of(package, package.rows("blocks")):
        values = {field: value for field, value in guide.values.items() if field != "purpose_group"}
        stated = guide_class(guide).replace("heavy-duty", "general")
        assert guide_class(guide._replace(values=values)) == stated, guide.model
    assert guide_class(guide_of(package, package.block("HSR12RM"))) == "miniature"
