import os
import subprocess
import sys

import pytest

import railbook


@pytest.fixture
def select(cli, package, edited):
    return lambda *options: cli("select", edited(), "--data", package.folder, *options)


def test_it_lists_exactly_the_models_that_life_finds_enough(select, package, edited):
    found = select("--json", "--series", "SHS,SSR", "--life-km", 30_000, "--static-safety", 14).json
    path = edited()
    axis = {"SHS25LC", "SHS30C", "SHS30LC", "SHS35C", "SSR30XW", "SSR35XW", "SHS65LC"}
    results = {model: railbook.life(path, model=model, data=package.folder) for model in axis}
    enough = {model for model, r in results.items() if r["life_km"] >= 30_000 and r["static_safety"] >= 14}
    assert {entry["model"] for entry in found} & axis == enough
    assert 0 < len(enough) < len(axis)
    assert all(
        entry["life_km"] == results[entry["model"]]["life_km"] for entry in found if entry["model"] in axis
    )


def test_by_size_the_smallest_comes_first_among_all_vendors(select):
    found = select("--json", "--order", "size", "--life-h", 20_000).json
    sections = [entry["height_mm"] * entry["width_mm"] for entry in found]
    assert sections == sorted(sections)
    assert {entry["vendor"] for entry in found} == {"THK", "HIR"}
    assert min(entry["life_h"] for entry in found) >= 20_000


def test_filters(select, package):
    found = select(
        "--json", "--vendor", "hir", "--max-height", 45, "--max-width-mm", 70, "--max-length", 110
    ).json
    assert found
    assert all(
        e["vendor"] == "HIR" and e["height_mm"] <= 45 and e["width_mm"] <= 70 and e["length_mm"] <= 110
        for e in found
    )
    stainless = select("--json", "--material", "stainless", "--life-km", 1000).json
    assert stainless
    assert all(package.block(entry["model"])["stainless"] for entry in stainless)


def test_every_model_is_accounted_for(package, edited, select):
    selection = railbook.select(edited(), data=package.folder)
    counts = [len(selection[name]) for name in ("models", "unsuitable", "not_judged")]
    assert sum(counts) + selection["too_weak"] == len(package.rows("blocks"))
    assert "HNR25LR" in [entry["model"] for entry in selection["not_judged"]]
    run = select()
    assert f"Not judged, for lack of a value: {counts[2]}." in run.stderr
    assert "10,000 km" in run.stderr
    assert "HSR35LA" not in run.stdout
    assert "HSR35LA" in select("--limit", 1000).stdout


def test_guides_that_do_not_suit_the_axis_are_left_out(package, edited):
    def models(path, *conditions):
        return {
            e["series"]
            for e in railbook.select(path, *conditions, life_km=0, static_safety=0, data=package.folder)[
                "models"
            ]
        }

    assert not models(edited()) & {"CSR", "HCR", "HMG", "EPF"}
    assert models(edited(), "series=CSR") == {"CSR"}
    assert models(edited(), "series=HR") == {"HR"}
    assert not models(edited("rails = 2", "rails = 1", "y_mm = 50", ""), "series=HR")
    assert "SHS" not in models(edited("format = 1", "temperature_c = 95"))


def test_own_ratings_are_not_lent_to_every_model(cli, package, project):
    run = cli("select", project / "examples" / "hir-horizontal.toml", "--json", "--data", package.folder)
    assert len({entry["life_km"] for entry in run.json}) > 50
    assert "own ratings" in run.stderr


def test_nothing_found_is_an_empty_list(select):
    assert select("--json", "--life-km", "1e14").json == []


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (("--life-km", "nan"), "life_km"),
        (("--life-km", "far"), "life_km"),
        (("--limit", "0"), "--limit"),
        (("--lang", "fr"), "zh-hans"),
        (("--static-safety", "-1"), "static_safety"),
        (("--vendor", "XYZ"), "HIR, THK"),
    ],
)
def test_a_bad_option_is_named(select, options, said):
    run = select(*options)
    assert run.status == 2
    assert said in run.stderr


@pytest.mark.parametrize("command", ["life", "select"])
def test_no_heavy_library_is_loaded(package, edited, project, command):
    arguments = [
        sys.executable,
        "-X",
        "importtime",
        "-m",
        "railbook",
        command,
        edited(),
        "--data",
        package.folder,
    ]
    environment = os.environ | {"PYTHONPATH": str(project / "pipeline")}
    imports = subprocess.run(arguments, env=environment, capture_output=True, check=True).stderr
    assert b"railbook.sizing.life" in imports
    assert b"pandas" not in imports
    assert b"numpy" not in imports
