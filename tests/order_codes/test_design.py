import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from railbook.order_codes.decoding import Decoder
from railbook.order_codes.design.configuration import OrderWishes, configure
from railbook.order_codes.design.sized import design
from railbook.order_codes.rail_forms import standard_form
from railbook.order_codes.texts import CodeError, CodeWords

AXIS = {
    "layout": {"rails": 2, "blocks_per_rail": 2, "rail_spacing_mm": 300, "block_spacing_mm": 250},
    "motion": {"stroke_mm": 800},
    "masses": [{"kg": 200}],
}


def with_stroke(stroke, **layout):
    return AXIS | {"motion": {"stroke_mm": stroke}, "layout": AXIS["layout"] | layout}


def codes(notes):
    return [note["code"] for note in notes]


@pytest.fixture(scope="module")
def decoder(package):
    return Decoder(package)


@pytest.fixture(scope="module")
def straight(package):
    """The blocks of each straight series."""
    found = [
        [
            block
            for block in package.where("blocks", vendor=row["vendor"], series=row["series"])
            if block["length_mm"]
        ]
        for row in package.where("series", design="straight")
    ]
    return [blocks for blocks in found if blocks]


@settings(max_examples=150)
@given(st.data())
def test_every_code_decodes_to_its_guide_on_a_rail_that_is_long_enough(decoder, straight, data):
    block = data.draw(st.sampled_from(data.draw(st.sampled_from(straight))))
    count, contact = data.draw(st.sampled_from([(1, 1), (2, 1), (2, 2), (3, 1), (4, 2), (12, 1)]))
    stroke, rails = data.draw(st.integers(1, 60_000)) / 10, data.draw(st.sampled_from([2, 4, 6]))
    layout = {
        "rails": rails,
        "blocks_per_rail": count,
        "blocks_in_contact": contact,
        "block_spacing_mm": 1100,
    }
    axis = {"layout": layout, "motion": {"stroke_mm": stroke}}
    try:
        choices = configure(decoder, block, axis, OrderWishes(), CodeWords("en"))["choices"]
        chosen = {role: data.draw(st.sampled_from(listed))["name"] for role, listed in choices.items()}
        found = configure(decoder, block, axis, OrderWishes(**chosen), CodeWords("en"))
    except CodeError as error:
        refusal = error.note["code"]
    else:
        refusal = None
    if refusal:
        assert refusal == "never_jointed"
        return
    read = decoder.decode(found["order_code"])
    assert (read["kind"], read["vendor"], read["model"], read["blocks"]) == (
        "guide",
        block["vendor"],
        block["model"],
        count,
    )
    assert (read["seals"] or "", read["preload"], read["grade"]) == tuple(chosen.values())
    assert all(warning in found["warnings"] for warning in read["warnings"])
    assert set(codes(read["warnings"])) <= {"preload_disputed"}
    assert not {"read_as", "ignored", "other_holes", "only_stainless"} & set(codes(read["notes"]))
    span = (count // contact - 1) * 1100 + contact * read["block_length_mm"]
    assert found["rail_length_mm"] == read["rail_length_mm"] >= stroke + span - 1e-6
    assert sum(found["piece_lengths_mm"]) == pytest.approx(found["rail_length_mm"])
    assert max(found["piece_lengths_mm"]) <= (found["max_length_mm"] or float("inf"))
    if found["hole_count"]:
        ends = found["end_distance_mm"] + found["far_end_distance_mm"]
        assert ends + (found["hole_count"] - 1) * found["pitch_mm"] == pytest.approx(found["rail_length_mm"])


def test_a_design_agrees_with_the_catalogs_tables(package):
    found = design(package, AXIS, model="SHS25C", seals="qz kk hh", preload="light", grade="p")
    # 800 + 250 + 141.6 mm, and SHS25 rails go in steps of 60 mm from 40.
    assert (found["order_code"], found["sets"]) == ("SHS25C2QZKKHHC1+1240LP-II", 2)
    assert (found["needed_length_mm"], found["hole_count"], found["end_distance_mm"]) == (1191.6, 21, 20)
    parts = [
        (item["name"], item["quantity"], item["torque_n_m"].get("steel")) for item in found["parts_list"][1:]
    ]
    assert parts == [("M6×20", 42, 13.7), ("C6", 42, None), ("M8", 16, 30.4)]
    seats = found["mounting"]
    assert (seats["rail_shoulder_mm"], seats["parallelism_um"], seats["level_um"]) == (5, 22, 85)
    assert "nipple_on_request" in codes(found["notes"])


@pytest.mark.parametrize(
    ("model", "stroke", "code", "sets"),
    [
        ("HSR25AM", 800, "HSR25A2SSM+1180LM-II", 2),
        ("SSR25XW", 800, "SSR25XW2SS+1180LY-II", 2),
        ("SR15W", 800, "SR15W2SS+1120L-II", 2),
        ("SRS12M", 100, "2SRS12MSS+395LM-II", 2),
        ("HR2555", 800, "2HR2555UU+1240L", 1),
        ("HSR25M1A", 800, "HSR25M1A2SS+1180L-II", 2),
        ("SRG25C", 800, "SRG25C2SS+1150LP-II", 2),
        ("LMA25C", 800, "LMA25C2SS+1180L-II", 2),
        ("SHS25C", 4000, "SHS25C2SS+4360LT-II", 2),
        ("SHS25C", 2650, "SHS25C2SS+3000L-II", 2),
    ],
)
def test_codes_are_written_as_the_catalogs_write_them(package, model, stroke, code, sets):
    found = design(package, with_stroke(stroke), model=model)
    assert (found["order_code"], found["sets"]) == (code, sets)


def test_joints_lie_midway_between_holes(package):
    found = design(package, with_stroke(7000), model="SHS25C")
    assert (found["joints"], codes(found["warnings"])[-1]) == (2, "jointed")
    assert (found["piece_lengths_mm"][0] - 20) % 60 == 30
    assert found["piece_lengths_mm"][1] % 60 == 0


def test_a_margin_or_a_length_may_be_given(package):
    assert design(package, AXIS, model="SHS25C", margin="2 in")["rail_length_mm"] == 1300
    cut = design(package, AXIS, model="SHS25C", length="1.2 m")
    assert (cut["rail_length_mm"], cut["end_distance_mm"], cut["travel_mm"]) == (1200, 30, 858)


def test_the_first_choice_is_selects_and_has_its_life(cli, package, project):
    router, data = project / "tests/sizing/axes/router.toml", ("--data", package.folder)
    found, first = cli("design", router, *data, "--json").json, cli("select", router, *data, "--json").json[0]
    assert [found[key] for key in ("model", "life_km", "static_safety")] == [
        first[key] for key in ("model", "life_km", "static_safety")
    ]
    assert found["rail_length_mm"] > 2700
    assert "preload_for_vibration" in codes(found["notes"])
    assert (
        cli("design", router, "--preload", "medium", "--grade", "UP", *data, "--json").json["preload_class"]
        == "medium"
    )


def test_the_report_has_the_code_the_notice_and_the_edition(cli, package, project):
    arguments = (
        "design",
        project / "tests/sizing/axes/wall.toml",
        "--model",
        "HSR25A",
        "--data",
        package.folder,
    )
    for text in ("2 × HSR25A2SSC1+1180L-II", "THK has re-rated HSR", "(undated)", "13.7 (steel)"):
        assert text in cli(*arguments).stdout
    assert "零件清單" in cli(*arguments, "--lang", "zh-hant").stdout


def test_the_first_choice_does_not_borrow_the_files_own_ratings(package):
    found = design(package, AXIS | {"ratings": {"dynamic_load_n": 1000, "static_load_n": 1000}})
    assert found["life_km"] == design(package, AXIS, model=found["model"])["life_km"]


def test_a_rail_with_next_to_no_spare_travel_is_a_warning(package):
    # 837 + 250 + 92 mm leave 1 mm of a 1,180 mm rail.
    tight = design(package, with_stroke(837), model="SHS25C")
    assert (tight["rail_length_mm"], codes(tight["warnings"])[-1]) == (1180, "little_spare_travel")
    assert "0.5 mm" in tight["warnings"][-1]["message"]
    for axis, margin in ((with_stroke(837), 0.5), (AXIS, 0)):
        assert "spare_travel" in codes(design(package, axis, model="SHS25C", margin=margin)["notes"])


@pytest.mark.parametrize(
    ("keys", "answer", "code"),
    [
        ({"machine": "machine_tool"}, {"grade": "normal"}, "grade_for_machine_tool"),
        ({"machine": "machine_tool"}, {"preload": "normal"}, "preload_for_precision"),
        ({"preload_n": 1500}, {"preload": "C1"}, "preload_not_ordered"),
        ({"environment": "corrosive"}, None, "special_surroundings"),
        ({"bellows": True}, None, "bellows_left_out"),
    ],
)
def test_what_the_defaults_leave_open_is_said(package, keys, answer, code):
    assert code in codes(design(package, AXIS | keys, model="SHS25C")["notes"])
    axis = AXIS | keys if answer else AXIS
    assert code not in codes(design(package, axis, model="SHS25C", **answer or {})["notes"])


def test_a_design_warns_of_nothing_that_it_knows_or_lists_elsewhere(package):
    axis = AXIS | {"load_factor": 1.5}
    assert design(package, axis, model="LMA25C")["warnings"] == []
    corrected = design(package, axis, model="HDR25UW")
    assert ([one["field"] for one in corrected["flagged"]], corrected["warnings"]) == (["length_ss_mm"], [])
    assert "(light)" in design(package, axis, model="HNR25C")["warnings"][0]["message"]


def test_labyrinth_seals_are_named(package):
    [seals] = design(package, with_stroke(50), model="HSR15M1R-VV")["choices"]["seals"]
    assert seals["meaning"] == "Labyrinth seals, for vacuum"


def test_a_guide_that_misses_the_requirements_says_so(package):
    found = design(package, AXIS | {"requirements": {"life_km": 1e12}}, model="SHS15C")
    assert "requirement_missed" in codes(found["warnings"])


@pytest.mark.parametrize(
    ("axis", "options", "code"),
    [
        (AXIS, {"model": "SHS15C", "preload": "C0"}, "preload_not_orderable"),
        (AXIS, {"model": "SRG25C", "grade": "H"}, "grade_not_orderable"),
        (AXIS, {"model": "SHS25C", "seals": "TTHH"}, "seals_not_orderable"),
        (AXIS, {"model": "SVR45LR", "seals": "KKHH"}, "seals_not_orderable"),
        (AXIS, {"model": "SHS25C", "length": 1000}, "length_too_short"),
        (AXIS, {"model": "SCR25"}, "not_straight"),
        (AXIS, {"model": "SRS9GM"}, "length_unknown"),
        (with_stroke(3000), {"model": "RSR9KM"}, "never_jointed"),
        (with_stroke(1e6), {"model": "SHS25C"}, "length_too_long"),
        (with_stroke(800, block_spacing_mm=100), {"model": "SHS25C", "seals": "QZSS"}, "blocks_overlap"),
        (with_stroke(800, rails=3), {"model": "HR2555"}, "rails_in_pairs"),
        (AXIS | {"masses": [{"kg": 9e6}]}, {}, "none_suits"),
    ],
)
def test_what_cannot_be_ordered_is_refused(package, axis, options, code):
    with pytest.raises(CodeError) as refusal:
        design(package, axis, **options)
    assert refusal.value.note["code"] == code


def test_a_rails_screw_is_the_one_that_its_cap_is_for(package):
    checked = 0
    for block in package.rows("blocks"):
        fitting = package.where("rail_accessories", vendor=block["vendor"], rail=block["rail"])
        parts = [
            part
            for row in fitting
            for part in package.where("accessories", vendor=row["vendor"], part=row["part"])
        ]
        bolts = [part["bolt"] for part in parts if part["kind"] == "c_cap"]
        if bolts and block["rail_hole_mm"]:
            checked += 1
            assert standard_form(package, block)["bolt"] in bolts, block["model"]
    assert checked > 600
