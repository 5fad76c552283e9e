"""The expected figures were read from the catalogs' text."""

import pytest

from railbook import InputError
from railbook.package import flagged_fields

TOLERANCES = ("height_lower_mm", "height_upper_mm", "width_lower_mm", "width_upper_mm")


def codes(notes):
    return [note["code"] for note in notes]


@pytest.mark.parametrize(
    ("code", "length", "clearance", "tolerances", "parallelism"),
    [
        ("SHS25LC2QZKKHHC0+1200LPZT-II", 158.6, (-20, -14), (-0.04, 0, -0.03, 0), 7.5),
        ("SSR20XW2GGC1+600LH", 74.6, (-12, -5), (-0.03, 0.03, -0.03, 0.03), 7),
        ("SVR45LR2QZTTHHC0+1200LSP", 235.6, (-15, -10), (-0.03, 0, -0.025, 0), 4.5),
        ("SNR35RH2QZKKHHC0+920LH", 176.9, (-12, -8), (-0.04, 0.04, -0.03, 0.03), 9),
        ("SHW17CA2QZUUC1M+580LPM", 63, (-7, -3), (-0.03, 0, -0.02, 0), 5),
        ("SR25W2UUC0+1240LY", 83, (-21, -15), (-0.08, 0.08, -0.07, 0.07), 15),
        ("NR35LR2QZKKHHC0+1240LUP", 202.4, (-12, -8), (-0.01, 0, -0.01, 0), 3),
        ("2RSR12WVMUUC1+310LHM", 44.5, (-6, 0), (-0.02, 0.02, -0.025, 0.025), 9),
        ("SRG45LC2QZKKHHC0+1200LP", 259.4, (-5, -3), (-0.05, 0, -0.04, 0), 7.5),
        ("SRN45C2KKC0+1160LP", 171.4, (-5, -3), (-0.05, 0, -0.04, 0), 7.5),
        ("2HR2555UUM+1000LPM", 121, (None, None), (-0.025, 0.025, -0.05, 0.05), 6.5),
        ("HDR25LV2DDC1+1200LH(GK)", 109.7, (-16, -11), (-0.04, 0.04, -0.03, 0.03), 11),
        ("LMA25C2QZSS+1020L", 101.6, (None, None), (-0.1, 0.1, -0.1, 0.1), 21.5),
        ("LMR35LC2UU+1000LH", 154.5, (None, None), (-0.04, 0.04, -0.04, 0.04), 13.5),
    ],
)
def test_length_clearance_and_accuracy(decode, code, length, clearance, tolerances, parallelism):
    found = decode(code)
    assert found["block_length_mm"] == length
    assert (found["clearance_min_um"], found["clearance_max_um"]) == clearance
    assert tuple(found[field] for field in TOLERANCES) == tolerances
    assert found["rails"][0]["running_parallelism_um"] == parallelism
    assert found["warnings"] == []


@pytest.mark.parametrize(
    ("code", "holes"),
    [
        ("SHS25C2+1240L", (21, 20, 20)),
        ("SHS25C2+1200L", (20, 30, 30)),
        ("SRG45C2+1200LP", (23, 22.5, 22.5)),
        ("LMA25-1000L G=20", (17, 20, 20)),
        ("LMA25C2+1010L-20/30", (17, 20, 30)),
        ("HDR25-3000L(GK)", (50, 20, 40)),
        ("GSR25T2UU+5000LHRT", (None, None, None)),
    ],
)
def test_holes_and_end_distances(decode, code, holes):
    rail = decode(code)["rails"][0]
    assert (rail["hole_count"], rail["end_distance_mm"], rail["far_end_distance_mm"]) == holes


def test_a_standard_length_has_the_standard_ends(decode, package):
    checked = 0
    for row in package.rows("standard_lengths"):
        found = decode(f"{row['rail']}-{row['length_mm']}L")
        if not flagged_fields(row) and not found["flagged"] and found["rails"][0]["hole_count"]:
            checked += 1
            assert "ends_assumed" not in codes(found["notes"]), row
    assert checked > 3000


@pytest.mark.parametrize(
    ("code", "mass"),
    [
        ("SHS25LC2+1200L-II", 2 * 0.89 + 1.2 * 3.2),
        ("2HR2555+1000L", 2 * (2 * 0.43 + 3.2)),
        ("4SCR25+1200/1000LP", 4 * 3.4 + 2 * 2.2 * 3.2),
        ("2SCR25+1200/1000LP", None),
        ("LMA25-1000L", 3.3),
        ("HMG15A2+1000LT+60/150R6T", None),
    ],
)
def test_the_mass_of_one_set(decode, code, mass):
    found = decode(code)
    assert found["mass_kg"] == pytest.approx(mass)
    assert ("no_mass" in codes(found["notes"])) == (mass is None)


@pytest.mark.parametrize(
    ("code", "warning"),
    [
        ("SHS15C2C0+640L", "preload_not_offered"),
        ("SRG25C2+640LH", "grade_not_offered"),
        ("SRG25C2+640L", "grade_not_offered"),
        ("HSR8RM2ZZ+95L", "not_offered"),
        ("SHS25C2TTHH+640L", "not_offered"),
        ("HDR20UW UU (GK)", "not_offered"),
        ("SVR45LR2KKHH+1200L", "lacs_with_protectors"),
        ("LMA25C2LL+640L", "unlisted_combination"),
        ("SHS25C2M+640L", "no_such_twin"),
        ("SHS25C2+3500L", "needs_joint"),
        ("HSR35R2M+2800LM", "needs_joint"),
        ("SHS25C9+640L", "blocks_do_not_fit"),
        ("SHS25-50L", "rail_too_short"),
        ("LMA25C2+1010L G=20", "ends_do_not_fit"),
        ("LMA25C2C1+1000L", "preload_disputed"),
        ("SR25W2+640LPK", "tapped_grade"),
        ("4SCR25+1200LP/1000LSP", "two_grades"),
        ("HCR25A2+45/1000R", "other_angle"),
        ("JSH35-420/60", "cover_reversed"),
        ("TPH55-400/1000", "cover_not_listed"),
    ],
)
def test_what_cannot_be_ordered_gets_a_warning(decode, code, warning):
    assert codes(decode(code)["warnings"]) == [warning]


@pytest.mark.parametrize("code", ["SHS25C2TTHH+640L", "SVR45LR2KKHH+1200L", "LMA25C2QZKK+1000L"])
def test_a_length_is_never_borrowed_from_other_seals(decode, code):
    found = decode(code)
    assert found["block_length_mm"] is None
    assert "no_block_length" in codes(found["notes"])


def test_flagged_values_are_named_only_when_used(decode):
    def flagged(code):
        return {(one["table"], one["field"]) for one in decode(code)["flagged"] if one["reason"]}

    assert ("blocks", "block_mass_kg") in flagged("LMW27CA2+980L")
    assert flagged("LMW27-980L") == set()
    assert flagged("SHS25C2+640L") == set()


def test_an_unlisted_radius_names_the_listed_ones(decode):
    with pytest.raises(InputError, match="500, 750, 1000"):
        decode("HCR25A2+60/900R")
