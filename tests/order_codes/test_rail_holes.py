"""The rail that a code orders has the same holes in `decode`, `equivalents`, `design` and the drawing."""

import json
import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from railbook.cad.ordered import guide_as_ordered
from railbook.cad.sheet import sheet_of
from railbook.lookup.equivalents import replacements
from railbook.lookup.original import originals_in
from railbook.order_codes.bolts import bolt_through
from railbook.order_codes.decoding import Decoder
from railbook.order_codes.design.configuration import OrderWishes, configure
from railbook.order_codes.grammar import grammars_in
from railbook.order_codes.rail_forms import rail_forms
from railbook.order_codes.resolving import Resolver
from railbook.order_codes.texts import CodeError, CodeWords
from railbook.package import Package

LAYOUT = {"rails": 2, "blocks_per_rail": 1, "blocks_in_contact": 1, "block_spacing_mm": None}


def rail_of(package, code):
    return Resolver(package).decode(code)["rails"][0]


def designed(decoder, block, length):
    axis = {"layout": LAYOUT, "motion": {"stroke_mm": 10}}
    return configure(decoder, block, axis, OrderWishes(length_mm=length), CodeWords("en"))


def code_for(design, form, grammar):
    """The designed code, changed to order this form of the rail."""
    code = design["order_code"]
    if not form["slot"]:
        return code
    slot, length = grammar["slots"][form["slot"]], f"{design['rail_length_mm']:g}"
    if slot["role"] == "length":
        return code.replace(f"R{length}", slot["example"][0] + length)
    symbol, head = slot["symbols"][0], f"+{length}L"
    return code.replace(head + symbol, head) if form["without"] else code.replace(head, head + symbol)


def drawn_holes(package, guide):
    """The diameters of the circles at each of the rail's holes."""
    found = {}
    for view, _ in sheet_of(guide_as_ordered(package, guide), "en").views:
        for shape in view.shapes:
            if shape.layer == "rail-holes" and hasattr(shape, "diameter"):
                found.setdefault(tuple(round(value, 3) for value in shape.centre), set()).add(shape.diameter)
    return found


def check_agreement(package, tools, data):
    decoder, resolver, by_series = tools
    block = data.draw(st.sampled_from(data.draw(st.sampled_from(by_series))))
    grammar, length = decoder.grammars[block["vendor"]], data.draw(st.integers(60, 4500))
    forms = [form for form in rail_forms(package, grammar, block) if form["slot"] or not form["variant"]]
    form = data.draw(st.sampled_from(forms[::-1]))
    try:
        design = designed(decoder, block, length + block["length_mm"] // 1 + 20)
    except CodeError as refusal:
        assert refusal.note["code"] in ("never_jointed", "length_too_short")
        return
    reading = resolver.resolve(code_for(design, form, grammar))
    guide = reading.one()
    (rail,) = guide.rails
    assert (guide.block, rail["variant"]) == (block, form["variant"])

    for key in ("hole_count", "pitch_mm", "end_distance_mm", "far_end_distance_mm", "piece_lengths_mm"):
        assert design[key] == rail[key], key
    for item in (one for one in design["parts_list"] if one["kind"] == "rail_bolt" and not form["variant"]):
        assert item["name"].partition("×")[0] == rail["bolt"]
        assert item["quantity"] == (
            rail["hole_count"] and rail["hole_rows"] and 2 * rail["hole_count"] * rail["hole_rows"]
        )

    (original,), _ = originals_in(package, reading)
    for one in replacements(package, original, all_types=True).found:
        if one["checks"]["rail_holes"] == "same":
            other = package.block(one["model"], one["vendor"])
            theirs = rail_forms(package, decoder.grammars[other["vendor"]], other)
            (offered,) = (form for form in theirs if form["variant"] == one["rail_variant"])
            assert rail["bolt"]
            assert all(offered[key] == rail[key] for key in ("bolt", "fixing", "hole_rows", "hole_rows_mm"))
            assert offered["pitch_mm"] % rail["pitch_mm"] == 0

    holes = drawn_holes(package, guide)
    sizes = {float(rail["thread"][1:])} if rail["thread"] else {rail["hole_mm"], rail["counterbore_mm"]}
    if not (rail["hole_count"] and rail["hole_rows"] and rail["bolt"]):
        assert not holes
        return
    along = sorted({x for x, _ in holes})
    expected = [rail["end_distance_mm"] + index * rail["pitch_mm"] for index in range(rail["hole_count"])]
    assert along == pytest.approx(expected)
    assert expected[-1] + rail["far_end_distance_mm"] == pytest.approx(rail["length_mm"])
    assert len(holes) == rail["hole_count"] * rail["hole_rows"]
    assert all(found == sizes for found in holes.values())
    assert rail["thread"] or bolt_through(min(sizes), max(sizes)) == rail["bolt"]


def tools_for(package):
    straight = [
        [
            block
            for block in package.where("blocks", vendor=row["vendor"], series=row["series"])
            if all(block[f"{name}_mm"] for name in ("height", "width", "length", "rail_height"))
        ]
        for row in package.rows("series")
        if row["design"] in (None, "straight") and row["load_type"] != "pair" and row["series"] != "PG"
    ]
    # Few blocks have a second size of holes, so they are also a group of their own.
    grammars = grammars_in(package)
    varied = [
        block
        for blocks in straight
        for block in blocks
        if any(
            form["slot"] and form["fixing"] == "above"
            for form in rail_forms(package, grammars[block["vendor"]], block)
        )
    ]
    return Decoder(package), Resolver(package), [blocks for blocks in [*[varied] * 8, *straight] if blocks]


@pytest.fixture(scope="module")
def tools(package):
    return tools_for(package)


@pytest.fixture(scope="module")
def hiwin_tools(hiwin):
    return tools_for(hiwin)


@settings(max_examples=100)
@given(st.data())
def test_every_command_agrees_on_the_holes(package, tools, data):
    check_agreement(package, tools, data)


@settings(max_examples=25)
@given(st.data())
def test_they_agree_on_hiwins_codes_too(hiwin, hiwin_tools, data):
    check_agreement(hiwin, hiwin_tools, data)


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("SR15W2UU+340LY", {"variant": "Y", "bolt": "M4", "hole_mm": 4.5, "counterbore_mm": 7.5}),
        ("SR15W2UU+340L", {"variant": None, "bolt": "M3", "hole_mm": 3.5}),
        ("SSR15XW2UU+340L", {"variant": "no Y", "bolt": "M3", "counterbore_mm": 6}),
        ("SSR15XW2UU+340LY", {"variant": None, "bolt": "M4"}),
        ("SR25W2+640L", {"bolt": None, "hole_mm": None, "unknown": ["bolt"], "hole_count": 11}),
        ("HSR25A2UU+1000LK", {"fixing": "below", "thread": "M6", "thread_depth_mm": 12, "hole_mm": None}),
        ("SR15W2+340LYK", {"fixing": "below", "thread": "M5"}),
        ("LMC15WM+400L", {"hole_rows": None, "unknown": ["hole_rows"]}),
        ("4LMX25+500/400L", {"pitch_mm": 60, "unknown": ["bolt", "pitch_mm"]}),
        ("SHS25C2+4000LT", {"piece_lengths_mm": [1970, 2030]}),
    ],
)
def test_the_rail_that_was_ordered(package, code, expected):
    rail = rail_of(package, code)
    assert {key: rail[key] for key in expected} == expected


def test_a_package_from_before_the_variants_borrows_them(package, tmp_path):
    folder = shutil.copytree(package.folder, tmp_path / "old")
    described = json.loads((folder / "datapackage.json").read_text(encoding="utf-8"))
    for profile in described["vendors"].values():
        del profile["rails"]
    (folder / "datapackage.json").write_text(json.dumps(described), encoding="utf-8")
    assert rail_of(Package(folder), "SR15W2UU+340LY")["bolt"] == "M4"


def test_hiwins_ends_stay_within_half_a_pitch(hiwin):
    resolver = Resolver(hiwin)
    for length in range(300, 325):
        found = resolver.decode(f"MGN12H1R{length}Z0C")
        (rail,) = found["rails"]
        is_warned = "end_too_long" in [warning["code"] for warning in found["warnings"]]
        assert (rail["end_distance_mm"] > rail["pitch_mm"] / 2) == is_warned, length
        assert rail["end_distance_mm"] > rail["counterbore_mm"] / 2
    assert rail_of(hiwin, "MGN12H1R310Z0C")["end_distance_mm"] == 5


def test_hiwins_own_catalog(hiwins_own):
    package = hiwins_own
    rail = rail_of(package, "MGN9H1R350Z0C")
    assert (rail["hole_count"], rail["end_distance_mm"], rail["max_length_mm"]) == (18, 5, 1000)
    assert rail_of(package, "MGN9H1R350Z0CM")["max_length_mm"] == 1200
    assert rail_of(package, "EGH15CA2U1600Z0C")["bolt"] == "M4"
    assert Resolver(package).decode("MGN5C1R100Z0C")["warnings"][0]["code"] == "rail_only_stainless"
    assert designed(Decoder(package), package.block("MGN5C-O"), 100)["warnings"] == []
    tools = tools_for(package)
    given(st.data())(lambda data: check_agreement(package, tools, data))()
