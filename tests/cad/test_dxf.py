import math

import ezdxf
import pytest
from tests.cad.reading import dimensions, holes, outlines, read, texts

from railbook import cad
from railbook.cad.dxf import sheet_dxf
from railbook.cad.dxf_r12 import sheet_r12
from railbook.cad.dxf_style import layer_name
from railbook.cad.shapes import Circle, bounds_of
from railbook.cad.sheet import sheet_of


def size(box):
    return pytest.approx((box[2] - box[0], box[3] - box[1]), abs=1e-4)


def spread(values):
    values = list(values)
    return round(max(values) - min(values), 2)


@pytest.fixture
def drawn(cli, package, tmp_path):
    def draw(code):
        run = cli("cad", code, "--out", tmp_path / "guide.dxf", "--data", package.folder)
        assert run.status == 0, run.stderr
        return ezdxf.readfile(tmp_path / "guide.dxf")

    return draw


@pytest.fixture(scope="module")
def sheets(package):
    """Each block's row, with its sheet if it has one."""
    guides = [(row, cad.guide_of(package, row)) for row in package.rows("blocks")]
    return [(row, guide and sheet_of(guide, "en")) for row, guide in guides]


def shapes_on(sheet, layer):
    return [(one, origin) for view, origin in sheet.views for one in view.shapes if one.layer == layer]


def sheet_outlines(sheet, layer):
    closed = [(one.points, origin) for one, origin in shapes_on(sheet, layer) if one.closed]
    return [bounds_of([(x + across, y + up) for across, up in points]) for points, (x, y) in closed]


def sheet_holes(sheet, layer):
    found = {}
    for one, (x, y) in shapes_on(sheet, layer):
        if isinstance(one, Circle):
            centre = (round(x + one.centre[0], 3), round(y + one.centre[1], 3))
            found.setdefault(centre, []).append(one.diameter)
    return found


def test_both_kinds_of_dxf_read_back_as_their_sheet(sheets):
    for sheet in {(row["vendor"], row["series"]): sheet for row, sheet in sheets if sheet}.values():
        for document in (read(sheet_r12(sheet)), read(sheet_dxf(sheet))):
            for layer in ("block", "ends", "rail"):
                expected = [pytest.approx(box, abs=1e-4) for box in sheet_outlines(sheet, layer)]
                assert outlines(document, layer.upper()) == expected, sheet.name
            for layer in ("block-holes", "rail-holes"):
                expected = [
                    pytest.approx([*at, *sizes], abs=2e-3) for at, sizes in sheet_holes(sheet, layer).items()
                ]
                found = holes(document, layer_name(layer))
                assert [[*at, *sizes] for at, sizes in found.items()] == expected, sheet.name


def test_every_model_s_sheet_has_its_outline_and_holes(package, sheets):
    cross = {row["series"] for row in package.rows("series") if row["design"] == "cross"}
    without_holes = []
    for row, sheet in sheets:
        if sheet is None:
            assert None in (row["height_mm"], row["width_mm"], row["length_mm"])
            continue
        plan, *_, front = sheet_outlines(sheet, "block")
        ends = sheet_outlines(sheet, "ends") or [plan]
        assert (row["length_mm"], row["width_mm"]) == size((ends[0][0], plan[1], ends[0][2], plan[3])), row
        if row["series"] in cross:
            continue
        rail = sheet_outlines(sheet, "rail")[-1]
        assert (row["rail_width_mm"], row["rail_height_mm"]) == size(rail), row
        assert (row["width_mm"], row["height_mm"]) == size((front[0], rail[1], front[2], front[3])), row
        check_rail_holes(row, sheet_holes(sheet, "rail-holes"))
        if found := sheet_holes(sheet, "block-holes"):
            check_block_holes(row, found)
        else:
            without_holes.append(row)
    assert len(without_holes) < 10
    assert all(row["hole_pitch_along_mm"] is None for row in without_holes)


def check_block_holes(row, found):
    along, across, centre = (row[f"hole_pitch_{name}_mm"] or 0 for name in ("along", "across", "centre"))
    assert len(found) == (2 if along else 1) * (2 if across else 1) + (2 if centre else 0), row
    assert (spread(x for x, _ in found), spread(y for _, y in found)) == (max(along, centre), across), row
    sizes = {float(row["thread"][1:])} if row["thread"] else set()
    assert all(set(each) == sizes | {row["through_hole_mm"]} - {None} for each in found.values()), row


def check_rail_holes(row, found):
    if found and row["rail_hole_mm"] and row["rail_pitch_mm"]:
        first, second, *_ = sorted({x for x, _ in found})
        assert second - first == pytest.approx(row["rail_pitch_mm"], abs=0.01), row
        assert spread(y for _, y in found) == (row["rail_hole_rows_mm"] or 0), row
        assert all(each == [row["rail_hole_mm"], row["rail_counterbore_mm"]] for each in found.values()), row


def test_a_file_is_sound_and_in_millimetres(drawn):
    document = drawn("SHS25C")
    assert not document.audit().has_errors
    assert document.units == ezdxf.units.MM
    assert document.acad_release == "R2010"
    assert {"W=70", "M=36", "B=57", "C=45", "F=60"} <= set(dimensions(document))
    assert texts(document, "CALLOUTS") == ["4x M8, Ø6.8 through", "3x Ø7 through, counterbore Ø11, 9 deep"]


def test_the_title_block_names_the_order_code_and_the_edition(drawn):
    title = texts(drawn("SHS25C2UU+640L"), "TITLE")
    assert title[:3] == ["Order code", "THK SHS25C2UU+640L", "Catalog"]
    assert title[3].endswith("(undated)")


def test_every_dimension_says_what_it_spans(sheets):
    for _, sheet in sheets:
        for measure in (one for view, _ in sheet.views for one in view.measures) if sheet else ():
            if not measure.is_callout:
                (figure, _, start, end), index = measure.dimension, int(measure.label.upright)
                # Catalogs round: NSR40TBC is 75 high, of which the block has 64 and the gap 10.5.
                is_right = float(figure.value) == pytest.approx(abs(end[index] - start[index]), abs=0.5)
                assert is_right or figure.in_doubt, (sheet.name, figure)


@pytest.mark.parametrize(
    ("code", "sizes", "callout"),
    [
        ("SR15W2UU+340L", [3.5, 6], "6x Ø3.5 through, counterbore Ø6, 4.5 deep"),
        ("SR15W2UU+340LY", [4.5, 7.5], "6x Ø4.5 through, counterbore Ø7.5, 5.3 deep"),
        ("SSR15XW2UU+340L", [3.5, 6], "6x Ø3.5 through, counterbore Ø6, 4.5 deep"),
        ("SSR15XW2UU+340LY", [4.5, 7.5], "6x Ø4.5 through, counterbore Ø7.5, 5.3 deep"),
        ("HSR25A2UU+1000LK", [6], "17x M6, 12 deep, from below"),
    ],
)
def test_the_rail_has_the_holes_that_were_ordered(drawn, code, sizes, callout):
    document = drawn(code)
    assert {tuple(found) for found in holes(document, "RAIL_HOLES").values()} == {tuple(sizes)}
    assert callout in texts(document)


def test_rows_of_holes_that_the_catalog_leaves_open_are_not_guessed(drawn):
    document = drawn("LMC15WM")
    assert holes(document, "RAIL_HOLES") == {}
    assert "how many rows of holes" in " ".join(texts(document, "NOTES"))


def test_a_pitch_that_is_printed_in_two_ways_is_labelled_as_drawn_and_in_doubt(drawn):
    assert [text for text in dimensions(drawn("LMX25")) if "F=" in text] == ["(!) F=60"]


def test_a_jointed_rail_shows_its_pieces(drawn):
    document = drawn("HSR25A2+4300LT")
    assert {line.dxf.start.x for line in document.modelspace().query('LINE[layer=="JOINTS"]')} == {2150}
    assert dimensions(document).count("2150") == 2


def test_an_order_code_gives_its_rail_and_sealed_blocks(drawn, cli, package):
    code = "SHS25C2KK+1000L"
    decoded = cli("decode", code, "--json", "--data", package.folder).json
    document = drawn(code)
    assert outlines(document, "RAIL")[0] == pytest.approx((0, -11.5, 1000, 11.5))
    assert sorted(holes(document, "RAIL_HOLES")) == [(20 + 60 * index, 0) for index in range(17)]
    assert len(holes(document, "BLOCK_HOLES")) == 8
    first = outlines(document, "ENDS")[0]
    assert first[2] - first[0] == pytest.approx(decoded["block_length_mm"]) != 92


def test_a_rail_alone_has_no_block(drawn):
    document = drawn("SHS25-640L")
    assert outlines(document, "BLOCK") == []
    assert len(holes(document, "RAIL_HOLES")) == 11


def test_a_curved_rail_has_its_holes_on_the_arc(drawn):
    centres = sorted(holes(drawn("HCR25A+60/1000R"), "RAIL_HOLES"))
    middle = 1000 * math.radians(30)
    assert len(centres) == 15
    assert [math.dist(centre, (middle, -1000)) for centre in centres] == pytest.approx([1000] * 15, abs=0.01)
