import math
import re
import sys

import pytest

from railbook import cad

pytest.importorskip("OCP", reason="needs the extra railbook[cad]")

from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer


def solids_in(path):
    reader = STEPControl_Reader()
    reader.ReadFile(str(path))
    reader.TransferRoots()
    explorer, solids = TopExp_Explorer(reader.OneShape(), TopAbs_ShapeEnum.TopAbs_SOLID), []
    while explorer.More():
        solids.append(explorer.Current())
        explorer.Next()
    assert all(BRepCheck_Analyzer(solid).IsValid() and volume(solid) > 0 for solid in solids)
    return solids


def products(path):
    return re.findall(r"= PRODUCT\(\s*'([^']*)'", path.read_text())


def extent(*solids):
    box = Bnd_Box()
    for solid in solids:
        BRepBndLib.AddOptimal_s(solid, box)
    low, high = box.CornerMin().Coord(), box.CornerMax().Coord()
    return [round(end - start, 2) for start, end in zip(low, high, strict=True)]


def volume(solid):
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid, properties)
    return properties.Mass()


def test_the_first_and_last_model_of_each_series_are_valid_solids_of_their_size(package, tmp_path):
    checked = set()
    for series in package.rows("series"):
        rows = package.where("blocks", vendor=series["vendor"], series=series["series"])
        for row in (rows[0], rows[-1]):
            if guide := cad.guide_of(package, row):
                (tmp_path / "guide.step").write_bytes(cad.step_of(guide))
                rail, *upper, block = solids = solids_in(tmp_path / "guide.step")
                assert len(upper) == (series["design"] == "cross"), row
                width = row["length_mm"] if upper else row["width_mm"]
                assert [row["length_mm"], width] == extent(block)[:2], row
                assert extent(*solids)[2] == row["height_mm"], row
                if not guide.rail.radius:
                    assert extent(rail)[1:] == [row["rail_width_mm"], row["rail_height_mm"]], row
                checked.add(series["series"])
    assert len(checked) >= len(package.rows("series")) - 1


def test_an_order_code_gives_a_drilled_rail_and_each_block(cli, package, tmp_path, capfd):
    out = tmp_path / "axis.step"
    assert "Envelopes" in cli("cad", "SHS25V2+640L", "--out", out, "--data", package.folder).stdout
    assert capfd.readouterr().out == ""
    assert products(out) == ["THK SHS25V2+640L", "SHS25V2+640L rail", "SHS25V block"]
    rail, *blocks = solids_in(out)
    hole = math.pi / 4 * (11**2 * 9 + 7**2 * (20 - 9))
    assert volume(rail) == pytest.approx(640 * 23 * 20 - 11 * hole)
    envelope = 92 * (48 * 30.2 - 23 * (20 - 5.8))
    assert list(map(volume, blocks)) == pytest.approx([envelope - 4 * math.pi / 4 * 6**2 * 6.5] * 2)


@pytest.fixture
def exported(cli, package, tmp_path):
    def export(*arguments):
        run = cli(*arguments, "--out", tmp_path / "out.step", "--data", package.folder)
        assert run.status == 0, run.stderr
        return solids_in(tmp_path / "out.step"), run.stdout

    return export


def test_the_room_under_a_flange_is_free_and_threads_have_their_nominal_diameter(exported, package):
    (_, block), _ = exported("cad", "SHS25C")
    flange = cad.guide_of(package, package.block("SHS25C")).block.flange.thickness
    section = 70 * flange + 48 * (30.2 - flange) - 23 * (20 - 5.8)
    assert volume(block) == pytest.approx(92 * section - 4 * math.pi / 4 * 8**2 * flange)


def test_a_tapped_rail_is_closed_on_top(exported):
    (rail, _), _ = exported("cad", "HSR25A1+340LK")
    assert volume(rail) == pytest.approx(340 * 23 * 22 - 6 * math.pi / 4 * 6**2 * 12)


def test_only_a_depth_that_the_catalog_lacks_is_noted(exported):
    assert "cut one diameter deep" in exported("cad", "SRG25C")[1]
    assert "cut one diameter deep" not in exported("cad", "SHS25V")[1]


def test_an_axis_has_every_rail_and_block_in_its_place(exported, project):
    solids, _ = exported("design", project / "examples/milling-table.toml")
    rails, blocks = solids[:2], solids[2:]
    assert extent(*rails)[1:] == [380 + 23, 23]
    assert (len(blocks), extent(*blocks)[:2]) == (6, [2 * 260 + extent(blocks[0])[0], 380 + 70])


def test_a_jointed_pair_is_mirrored_and_in_pieces(exported, project):
    application = project / "examples/milling-table.toml"
    solids, _ = exported("design", application, "--model", "HR2555", "--length", "3000")
    # The rails are outermost, with their centres 380 mm apart.
    assert (len(solids), extent(*solids)) == (4 + 6, [3000, 380 + 22, 25])


def test_without_the_extra_the_error_names_it(cli, package, tmp_path, monkeypatch):
    monkeypatch.delattr(cad, "step", raising=False)
    monkeypatch.setitem(sys.modules, "railbook.cad.step", None)
    run = cli("cad", "SHS25C", "--out", tmp_path / "block.step", "--data", package.folder)
    assert (run.status, list(tmp_path.iterdir())) == (2, [])
    assert "railbook[cad]" in run.stderr
