"""What a release stored still opens, and what it offered is still there. The figures are invented."""

import json
import re
import shutil
from pathlib import Path

import pytest
import typer.main

import railbook
from railbook.cli import _application
from railbook.package import Package

RELEASES = sorted((Path(__file__).parent / "stored").iterdir())


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def stored(request, tmp_path, monkeypatch):
    folder = shutil.copytree(request.param, tmp_path / "stored")
    shutil.unpack_archive(folder / "normalized.zip", folder)
    monkeypatch.chdir(folder)
    return folder


def test_a_stored_raw_folder_gives_the_values_it_gave(cli, stored):
    assert cli("extract", "--out", "again").status == 0
    changes = cli("diff", "normalized", "again", "--json").json
    assert changes["removed"] == []
    assert [change for change in changes["changed"] if change["old"] is not None] == []


def test_a_stored_package_and_application_file_size_an_axis(cli, stored):
    assert cli("show", "ZX20A", "--json").json["block_mass_kg"] == 0.4
    life = cli("life", "axis.toml", "--json").json
    # 1 kN on each block, which is rated at 10 kN for 50 km and at 20 kN standing.
    assert (life["life_km"], life["static_safety"]) == pytest.approx((50_000, 20))


def test_a_stored_package_passes_its_stored_baseline_and_builds_a_site(cli, stored):
    assert cli("audit", "--json").json["baseline_reason"] == "First release"
    assert cli("site").status == 0
    assert "ZX20A" in (stored / "build/site/series/zeta/zx/index.html").read_text(encoding="utf-8")


def test_released_columns_keep_their_types_and_units(package, stored):
    def columns(of):
        return {
            (name, one.name, one.type, one.unit)
            for name in of.tables
            for one in of.table(name).columns.values()
        }

    assert columns(Package(stored / "normalized")) <= columns(package)


def test_released_commands_options_and_names_remain(stored):
    surface = json.loads((stored / "surface.json").read_bytes())
    commands = typer.main.get_command(_application([])).commands
    for name, options in surface["commands"].items():
        assert set(options.split()) <= {option for each in commands[name].params for option in each.opts}
    assert all(hasattr(railbook, name) for name in surface["names"].split())


def test_a_folder_of_the_first_format_needs_no_block_to_give_its_values(cli, add_catalog, tmp_path):
    folder = add_catalog("靠紧时滑块的个数\t接触系数fc\n2\t0.81\n3\t0.72\n", language="zh-hans")
    arguments = "extract", "--raw", folder.parent, "--out", tmp_path / "out"
    assert "no block model was found" in cli(*arguments).stderr
    settings = folder / "catalog.toml"
    settings.write_text(re.sub(r"(?m)^format = \d+", "format = 1", settings.read_text("utf-8")), "utf-8")
    assert cli(*arguments).status == 0
    assert len(Package(tmp_path / "out").rows("contact_factors")) == 2
