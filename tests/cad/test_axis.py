from itertools import pairwise

import ezdxf
import pytest
from tests.cad.reading import dimensions, holes, outlines, texts

from railbook.order_codes.decoding import Decoder
from railbook.order_codes.design.configuration import OrderWishes, configure
from railbook.order_codes.rail_forms import standard_form
from railbook.order_codes.texts import CodeError, CodeWords
from railbook.sizing.axes import load_application


@pytest.fixture
def milling_table(project):
    return project / "examples/milling-table.toml"


@pytest.fixture
def designed(cli, package, milling_table, tmp_path):
    def draw(*options, application=milling_table):
        out = tmp_path / "axis.dxf"
        run = cli("design", application, *options, "--out", out, "--json", "--data", package.folder)
        assert run.status == 0, run.stderr
        return ezdxf.readfile(out), run.json

    return draw


def steps(found, index):
    return [round(b - a, 3) for a, b in pairwise(sorted({centre[index] for centre in found}))]


def test_the_milling_table_has_its_spacings_and_both_drilling_patterns(designed):
    document, result = designed()
    assert not document.audit().has_errors
    base, table = holes(document, "BASE_HOLES"), holes(document, "TABLE_HOLES")
    assert (steps(base, 0), steps(base, 1)) == ([30] * (result["hole_count"] - 1), [380])
    assert min(base)[0] == result["end_distance_mm"]
    assert steps(table, 0) == [2.5, 40, 2.5, 260 - 45] * 2 + [2.5, 40, 2.5]
    assert steps(table, 1) == [28.5, 28.5, 380 - 57, 28.5, 28.5]
    for pattern, parts in ((base, "RAIL_HOLES"), (table, "BLOCK_HOLES")):
        assert [steps(pattern, index) for index in (0, 1)] == [
            steps(holes(document, parts), i) for i in (0, 1)
        ]
    screws = {item["kind"]: item for item in result["parts_list"]}
    assert (len(base), len(table)) == (screws["rail_bolt"]["quantity"], screws["block_screw"]["quantity"])
    assert {f"{len(base)}x M6, 13 deep (drill Ø5)", "36x Ø9 through, for M8"} <= set(
        texts(document, "CALLOUTS")
    )
    assert {"260", "380", "Stroke=800", "11.5", "6.5", "45", "57"} <= set(dimensions(document))
    assert f"THK {result['order_code']}" in texts(document, "TITLE")
    assert f"suits {screws['rail_bolt']['name']} screws" in " ".join(result["drawing"]["notes"])


def test_the_blocks_stay_on_the_rail_through_the_stroke(designed):
    document, result = designed("--margin", "25")
    spare = outlines(document, "ENDS")[0][0]
    assert spare >= 25
    assert result["rail_length_mm"] - outlines(document, "TRAVEL")[0][2] == pytest.approx(spare)


def test_joints_lie_between_holes(designed):
    document, result = designed("--length", "4000")
    (joint,) = {line.dxf.start.x for line in document.modelspace().query('LINE[layer=="JOINTS"]')}
    assert joint == result["piece_lengths_mm"][0]
    assert min(abs(x - joint) for x, _ in holes(document, "BASE_HOLES")) == result["pitch_mm"] / 2


@pytest.mark.parametrize(
    ("model", "base_rows", "table", "said"),
    [
        ("HSR25B", [380], "24x M6 (drill Ø5)", "tap the table"),
        ("HRW27CR", [24, 356, 24], "24x Ø6.6 through, for M6", "4 of 6 holes drawn"),
        ("HR2555", [382], "12x Ø9 through, for M8", "mirror images"),
        ("HSR25YR", [380], None, "bolted from the side"),
        ("LMC15WM", [], "24x Ø4.5 through, for M4", "how many rows of holes"),
    ],
)
def test_the_patterns_follow_the_kind_of_guide(designed, model, base_rows, table, said):
    document, _ = designed("--model", model)
    assert steps(holes(document, "BASE_HOLES"), 1) == base_rows
    assert table in texts(document) if table else not holes(document, "TABLE_HOLES")
    assert said in " ".join(texts(document, "NOTES"))


def test_an_svg_is_in_the_chosen_language(cli, package, milling_table, tmp_path):
    cli(
        "design", milling_table, "--out", tmp_path / "axis.svg", "--lang", "zh-hant", "--data", package.folder
    )
    assert "底座鑽孔圖" in (tmp_path / "axis.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "spacing", "cause"),
    [("axis.pdf", 380, ".dxf, .svg or .step"), ("axis.dxf", 60, "need a rail spacing of 70 mm")],
)
def test_what_cannot_be_drawn_is_refused(cli, package, milling_table, tmp_path, name, spacing, cause):
    application = tmp_path / "axis.toml"
    application.write_text(milling_table.read_text().replace("= 380", f"= {spacing}"))
    run = cli("design", application, "--out", tmp_path / name, "--data", package.folder)
    assert (run.status, list(tmp_path.iterdir())) == (2, [application])
    assert cause in run.stderr


def test_a_design_orders_the_rail_that_the_browser_is_given(package, milling_table):
    decoder, axis, words, compared = Decoder(package), load_application(milling_table), CodeWords("en"), 0
    for row in {
        (row["vendor"], row["rail"], row["stainless"]): row for row in package.rows("blocks")
    }.values():
        try:
            code = configure(decoder, row, axis, OrderWishes(), words)["order_code"]
        except CodeError:
            continue
        assert decoder.order(code, words).rail_form() == standard_form(package, row), code
        compared += 1
    assert compared > 100
