import io
import math

import ezdxf
import pytest

from railbook import cad


def read(content):
    return ezdxf.read(io.StringIO(content.decode("ascii")))


def outlines(document, layer):
    """The (left, bottom, right, top) of each closed outline, the top view's first."""
    found = []
    for line in document.modelspace().query(f'POLYLINE[layer=="{layer}"]'):
        if line.is_closed:
            xs, ys, _ = zip(*line.points(), strict=True)
            found.append((min(xs), min(ys), max(xs), max(ys)))
    return found


def size(box):
    return pytest.approx((box[2] - box[0], box[3] - box[1]), abs=1e-4)


def holes(document, layer):
    """The diameters at each centre."""
    found = {}
    for circle in document.modelspace().query(f'CIRCLE[layer=="{layer}"]'):
        centre = tuple(round(value, 3) for value in circle.dxf.center.vec2)
        found.setdefault(centre, []).append(round(2 * circle.dxf.radius, 3))
    return found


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


def test_every_model_reads_back_with_its_outline_and_holes(package):
    cross = {row["series"] for row in package.rows("series") if row["design"] == "cross"}
    without_holes = []
    for row in package.rows("blocks"):
        guide = cad.guide_of(package, row)
        if guide is None:
            assert None in (row["height_mm"], row["width_mm"], row["length_mm"])
            continue
        document = read(cad.dxf_of(guide))
        plan, *_, front = outlines(document, "BLOCK")
        ends = outlines(document, "ENDS") or [plan]
        assert (row["length_mm"], row["width_mm"]) == size((ends[0][0], plan[1], ends[0][2], plan[3])), row
        if row["series"] in cross:
            continue
        rail = outlines(document, "RAIL")[-1]
        assert (row["rail_width_mm"], row["rail_height_mm"]) == size(rail), row
        assert (row["width_mm"], row["height_mm"]) == size((front[0], rail[1], front[2], front[3])), row
        check_rail_holes(row, holes(document, "RAIL_HOLES"))
        if found := holes(document, "BLOCK_HOLES"):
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
    if row["rail_hole_mm"] and row["rail_pitch_mm"]:
        first, second, *_ = sorted({x for x, _ in found})
        assert second - first == pytest.approx(row["rail_pitch_mm"], abs=0.01), row
        assert spread(y for _, y in found) == (row["rail_hole_rows_mm"] or 0), row
        assert all(each == [row["rail_hole_mm"], row["rail_counterbore_mm"]] for each in found.values()), row


def test_a_file_is_sound_and_in_millimetres(drawn):
    document = drawn("SHS25C")
    assert not document.audit().has_errors
    assert document.units == ezdxf.units.MM
    texts = {text.plain_text() for text in document.modelspace().query("TEXT")}
    assert {"THK SHS25C", "W=70", "M=36", "B=57", "C=45", "F=60", "S=M8", "d1xd2xh=7x11x9"} <= texts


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
