from dataclasses import replace
from xml.etree import ElementTree

import pytest

from railbook import cad
from railbook.order_codes.bolts import stated_hole_count


@pytest.fixture
def guide(package):
    return lambda model, **changes: cad.guide_of(package, package.block(model) | changes)


def places(block):
    return {(hole.along, round(hole.offset, 2)) for hole in block.holes}


@pytest.mark.parametrize(
    ("model", "style"),
    [
        ("SHS25C", "flange"),
        ("SHS25V", "square"),
        ("NSR20TBC", "flange"),
        ("SRS12M", "square"),
        ("HR2555", None),
    ],
)
def test_the_body_style_follows_from_the_numbers(package, model, style):
    assert cad.body_style(package, package.block(model)) == style


def test_a_flange_stands_out_from_the_square_block_of_its_size(guide):
    assert guide("SHS25C").block.flange.body_width == 48
    assert guide("SHS25V").block.flange is None


def test_a_separate_type_stands_beside_its_rail(guide):
    found = guide("HR2555")
    datum = -found.block.width / 2
    assert found.rail.far_side - datum == pytest.approx(55)
    assert found.rail.hole_rows[0] - datum == pytest.approx(55 - 10)
    assert places(found.block) == {(-22.5, -0.65), (22.5, -0.65)}


def test_a_rack_rail_and_a_plain_one_meet_the_block_alike(guide):
    plain, rack = guide("GSR30T").rail, guide("GSR30T-R").rail
    assert (plain.near_side, *plain.hole_rows) == pytest.approx((rack.near_side, *rack.hole_rows))
    assert plain.near_side + 57 / 2 == pytest.approx(16.5)


def test_a_side_mounted_block_has_its_holes_in_the_datum_side(guide):
    block = guide("HSR25YR").block
    assert block.holes_in_side
    assert places(block) == {(-15, 34), (15, 34), (-15, 18), (15, 18)}


def test_a_lost_pitch_is_not_drawn_as_one_row_of_holes(guide):
    assert places(guide("SR25V").block) == {(0, -17.5), (0, 17.5)}
    lost = guide("SR25W", hole_pitch_along_mm=None, flagged_fields="hole_pitch_along_mm")
    assert (lost.block.holes, "no_holes" in lost.notes) == ((), True)


@pytest.mark.parametrize("field", ["rail_width_mm", "rail_height_mm"])
def test_a_rail_without_its_size_is_left_out_and_said_to_be(guide, field):
    found = guide("SHS25V", **{field: None})
    assert found.rail is None
    assert "The rail is not drawn" in cad.svg_of(found)


def test_a_rail_s_holes_come_from_any_block_on_it(guide):
    rail = guide("SHS25V", rail_hole_mm=None, rail_counterbore_mm=None).rail
    assert (rail.hole, rail.counterbore, rail.counterbore_depth) == (7, 11, 9)


def test_any_one_missing_number_still_gives_a_drawing_or_none(package, guide):
    for model in ("HDR25C", "HR2555", "HSR25YR", "CSR25", "HRW27CA", "HCR25A+60/500R", "GSR25T-R"):
        for field in (name for name in package.block(model) if name.endswith("_mm")):
            found = guide(model, **{field: None})
            assert (found is None) == (field in ("height_mm", "width_mm", "length_mm"))
            assert found is None or ElementTree.fromstring(cad.svg_of(found)).tag.endswith("svg")


def test_a_flagged_value_is_marked_and_listed(guide):
    found = guide("SHS25C", flagged_fields="length_mm width_mm", flag_kinds="width_mm:inferred")
    marked = ElementTree.fromstring(cad.view_svgs(found)["side"]).findall(".//text[@class='rb-doubt']")
    assert [text.text for text in marked] == ["(!) L=92"]
    assert ">(*) W=70<" in cad.view_svgs(found)["front"]
    in_doubt, inferred = cad.notes_of(found, "zh-hans")[-2:]
    assert "L=92" in in_doubt and "W=70" in inferred
    assert b"8\nFLAGGED\n" in cad.dxf_of(found)


@pytest.mark.parametrize(
    ("model", "said"),
    [
        ("HSR25CA", "4 of 6 holes drawn"),
        ("NRS55LR", "4 of 6 holes drawn"),
        ("SRW85LR", "4 of 8 holes drawn"),
        ("HSR120HA", "4 of 9 holes drawn: the block has 9 (THK General Catalog"),
        ("LMA25A", "may have more holes"),
        ("HR2555", "counterbore of Ø11, 7 deep"),
        ("HR2555", "needs a second rail"),
        ("GSR25T", "top face is inclined"),
    ],
)
def test_what_a_drawing_leaves_out_is_noted(guide, model, said):
    assert said in " ".join(cad.notes_of(guide(model)))


@pytest.mark.parametrize("model", ["SHS25V", "HSR25R", "SR25V", "HDR20UW"])
def test_a_block_whose_holes_are_all_drawn_has_no_warning(guide, model):
    assert "holes" not in " ".join(cad.notes_of(guide(model)))


def test_no_block_has_more_holes_drawn_than_its_vendor_counts(package):
    for row in package.rows("blocks"):
        if (count := stated_hole_count(package, row)[0]) and (found := cad.guide_of(package, row)):
            assert len(found.block.holes) <= count, row["model"]


def test_names_stay_text(guide):
    name = "<b>&\n0\nEOF %%c ^J 导"
    found = replace(guide("SHS25C"), model=name)
    assert ElementTree.fromstring(cad.svg_of(found))[0].text == f"THK {name}"
    content = cad.dxf_of(found)
    assert (content.count(b"\nEOF\n"), b"%%c ^J" in content) == (1, False)


@pytest.mark.parametrize(
    ("code", "name", "cause"),
    [
        ("SHS25C", "guide.pdf", ".dxf, .svg or .step"),
        ("SHS52C", "guide.dxf", "SHS25C"),
        ("SHS25C4+200L", "guide.dxf", "cannot be drawn on a rail of 200 mm"),
        ("SHS15C1+90000L", "guide.dxf", "at most 1000"),
    ],
)
def test_what_cannot_be_drawn_is_refused(cli, package, tmp_path, code, name, cause):
    run = cli("cad", code, "--out", tmp_path / name, "--data", package.folder)
    assert (run.status, list(tmp_path.iterdir())) == (2, [])
    assert cause in run.stderr


@pytest.mark.parametrize("code", ["HSR25A", "HSR25A2UU+640L"])
def test_the_vendor_s_notice_comes_with_the_drawing(cli, package, tmp_path, code):
    run = cli("cad", code, "--out", tmp_path / "guide.svg", "--json", "--data", package.folder)
    assert "27.6" in " ".join(run.json["warnings"])
