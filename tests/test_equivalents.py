import pytest

from railbook.lookup.equivalents import search
from railbook.package.other_names import INTERFACE


@pytest.fixture
def run(cli, package):
    return lambda *arguments: cli("equivalents", *arguments, "--data", package.folder)


@pytest.fixture
def found(run):
    return lambda *arguments: {entry["model"]: entry for entry in run(*arguments, "--json").json}


def test_the_released_keys_hold_for_any_vendor(found):
    listed = found("shs", "25c")
    assert {"HSR25A", "HDR25C", "LMA25C"} <= set(listed)
    assert not {"SHS25C", "SHS25R", "HDR25SC"} & set(listed)
    assert listed["HSR25A"]["differences"]["length_mm"] == {"original": 92, "replacement": 83.1}
    assert listed["HSR25B"]["differences"]["thread"] == {"original": "M8", "replacement": None}
    assert listed["SRG25C"]["differences"]["rail_pitch_mm"] == {"original": 60, "replacement": 30}
    assert listed["SRG25C"]["dynamic_ratio"] == pytest.approx(27_900 / (31_700 / 1.26), abs=0.001)
    assert "rating_basis_km" in listed["LMR25C"]["flagged_fields"]
    assert "block and rail together" in listed["LMA25C"]["note"]


def test_what_fits_and_is_as_strong_comes_first(package):
    led = 0
    for block in package.rows("blocks")[::7]:
        listed = search(package, block["model"])[0][0].found if block["height_mm"] else []
        will_do = [(one["fit"], one["strength"]) == ("same", "as_strong") for one in listed]
        weaker = [one["strength"] == "weaker" for one in listed]
        assert (will_do, weaker) == (sorted(will_do, reverse=True), sorted(weaker)), block["model"]
        led += any(will_do)
        for one in listed:
            other = package.block(one["model"], one["vendor"])
            assert all(other[field] == block[field] or field in one["unknown"] for field in INTERFACE)
            if one["strength"] == "as_strong":
                assert other["static_load_n"] >= block["static_load_n"] * 0.999
    assert led > 50


def test_special_types_come_only_on_request_or_for_their_own_kind(found):
    assert {one["guide_class"] for one in found("SHS25C").values()} == {"general", "heavy-duty"}
    everything = found("SHS25C", "--all")
    assert "Weaker" in everything["HSR25M2A"]["verdict"]
    assert everything["HSR25M2A"]["static_ratio"] < 0.11
    assert list(everything)[: len(found("SHS25C"))] == list(found("SHS25C"))
    hot = found("HSR25M1A")
    assert next(iter(hot)) == "HSR25M1LA"
    assert hot["SHS25C"]["misfits"] == ["class"]


def test_a_higher_radial_rating_does_not_hide_weak_sides(found):
    radial = found("HDR25UW")["SSR25XW"]
    assert radial["dynamic_ratio"] == pytest.approx(1.14, abs=0.01)
    # SSR carries 0.43 of its static rating sideways, and the two static ratings are equal.
    assert radial["ratios"]["lateral_static_n"] == 0.43
    assert radial["verdict"].startswith("Fits. Weaker: lateral static rating −57%")


def test_an_application_decides(cli, found, package, project):
    wall, router = (project / f"tests/sizing/axes/{name}.toml" for name in ("wall", "router"))
    own, other = (
        cli("life", wall, "--model", name, "--data", package.folder, "--json").json
        for name in ("HDR25UW", "SSR25XW")
    )
    radial = found("--application", wall)["SSR25XW"]
    assert (radial["strength"], radial["life_km"]) == ("weaker", other["life_km"])
    assert other["life_km"] < own["life_km"] / 6
    # The router's loads are so light that weaker ratings still meet its requirements.
    assert found("HDR25UW", "--application", router)["SSR25XW"]["strength"] == "as_strong"


def test_the_machines_holes_decide_the_fit(found):
    assert found("SHS25C")["SRG25C"]["misfits"] == ["rail_pitch_mm"]
    assert "bolt it from above" in found("SHS25C")["HSR25A"]["verdict"]
    assert found("SRG25C")["SHS25LC"]["fit"] == "same"
    assert found("HSR25B")["SHS25C"]["fit"] == "same"
    assert found("HSR25B")["HSR25A"]["misfits"] == ["thread"]
    assert found("SR15W")["SSR15XW"]["misfits"] == ["rail_hole_mm"]


def test_an_unknown_dimension_is_neither_a_difference_nor_a_mismatch(found, run):
    for original, other in (("SRS9N", "RSR9N"), ("RSR9N", "SRS9N")):
        entry = found(original)[other]
        assert entry["fit"] == "unknown"
        assert "hole_pitch_along_mm" in entry["unknown"]
        assert "hole_pitch_along_mm" not in entry["differences"]
    assert "(C) unknown" in " ".join(run("SRS9N").stdout.split())
    assert found("SR25V")["SSR25XV"]["fit"] == "same"
    assert "SR25W" not in found("SR25V")


def test_an_order_code_or_measurements_name_the_original(found):
    assert found("THK", "SHS25C2SSC1+640L", "-II") == found("SHS25C")
    measured = found("--height", "30.3", "--width", "1.73in", "--across", 32, "--along", 36)
    assert {"SHS20V", "HSR20R"} <= set(measured)
    assert "SHS20LV" not in measured
    assert (measured["SHS20V"]["fit"], measured["SHS20V"]["static_ratio"]) == ("unknown", None)
    assert found("--height", 30, "--width", 44)["SHS20LV"]["fit"] == "unknown"
    assert "SR15W" not in found("--height", 24, "--width", 34, "--across", 26, "--along", 0)


FOUR = ("--height", 30, "--width", 44, "--across", 32, "--along", 36)
THE_REST = ("--thread", "m5", "--rail-width", 20, "--rail-pitch", 60, "--rail-hole", 5.9)


def test_four_measurements_earn_no_fit(found, run):
    listed = found(*FOUR)
    assert "same" not in {one["fit"] for one in listed.values()}
    assert listed["SHS20V"]["unknown"][:3] == ["thread", "rail_holes", "strength"]
    assert listed["SHS20V"]["checks"]["block_holes"] == "same"
    report = run(*FOUR).stdout
    assert "Models that fit: 0." in report
    assert "C100 is the dynamic rating for a life of 100 km" in report


def test_every_measurement_earns_it(found):
    listed = found(*FOUR, *THE_REST)
    assert (listed["SHS20V"]["fit"], listed["SHS20V"]["unknown"]) == ("same", ["strength"])
    assert found(*FOUR, *THE_REST, "--thread", "M6")["SHS20V"]["checks"]["thread"] == "differs"
    assert found(*FOUR, *THE_REST, "--rail-hole", 7)["SHS20V"]["checks"]["rail_holes"] == "differs"


def test_a_block_that_may_be_bolted_from_below_needs_plain_holes_to_be_sure(found):
    listed = found("SHS25C")
    assert (listed["HSR25A"]["fit"], listed["HSR25A"]["checks"]["thread"]) == ("unknown", "unknown")
    assert set(listed["SHS25LC"]["checks"].values()) == {"same"}


@pytest.mark.parametrize(
    ("code", "fitting", "other"),
    [
        ("SR15W2UU+340LY", "SHS15V", "LMB15W"),
        ("SR15W2UU+340L", "LMB15W", "SHS15V"),
        ("SSR15XW2UU+340LY", "SHS15V", "SR15W"),
        ("SSR15XW2UU+340L", "SR15W", "SHS15V"),
        ("SSR15XW", "SHS15V", "SR15W"),
        ("EGH15CA2U1600Z0C", "SHS15V", "SR15W"),
        ("EGH15CA2R1600Z0C", "SR15W", "SHS15V"),
    ],
)
def test_the_rail_that_was_ordered_decides(found, code, fitting, other):
    listed = found(code)
    assert listed[fitting]["fit"] == "same"
    assert (listed[other]["misfits"], listed[other]["checks"]["rail_holes"]) == (["rail_hole_mm"], "differs")


def test_a_tapped_rail_is_replaced_by_a_tapped_one(found):
    listed = found("HSR25A2UU+1000LK")
    assert (listed["SHS25C"]["fit"], listed["SHS25C"]["rail_variant"]) == ("same", "K")
    assert "Order its rail with K." in listed["SHS25C"]["verdict"]
    assert "rail_fixing" in listed["SRG25C"]["misfits"]
    assert "Its rail with Y takes your screws" in found("SSR15XW")["SR15W"]["verdict"]


def test_rows_of_holes_that_a_catalog_omits_are_unknown(found):
    entry = found("RSR15WVM")["LMC15WM"]
    assert (entry["checks"]["rail_holes"], "rail_hole_rows_mm" in entry["misfits"]) == ("unknown", False)


def test_two_alternatives_are_both_answered(run):
    assert {one["replaces"] for one in run("MGN9H/MGN12H", "--json").json} == {"HIWIN MGN9H", "HIWIN MGN12H"}


def test_the_report_names_notices_and_editions(run):
    report = run("SHS25C").stdout
    for text in ("Replace block and rail together", "THK has re-rated HSR", "(undated)", "left out"):
        assert text in report
    assert "其他差異" in run("SHS25C", "--lang", "zh-hant").stdout
    assert "No other model" in run("SRW150LR").stdout


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["SRS9GM"], "no height_mm"),
        (["SHS52C"], "Did you mean"),
        (["SHS25-1000L"], "Name the block"),
        (["SHS25C2XX+640L"], "Cannot read 'XX"),
        ([], "at least the measured height and width"),
        (["SHS25C", "--height", 36], "not both"),
        (["--height", "30 kg", "--width", 44], "height_mm: "),
        (["--height", 0, "--width", 44], "more than 0"),
    ],
)
def test_what_cannot_be_matched_is_refused(run, arguments, said):
    refused = run(*arguments)
    assert refused.status == 2
    assert said in refused.stderr
