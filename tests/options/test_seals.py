"""Seal codes, what each size takes, and a block's length and drag with them."""

import pytest

from railbook import locations
from railbook.normalize.kinds.options.codes import code_in, length_field
from railbook.package import flagged_fields
from railbook.store.profiles import profile_of

SEALS = profile_of(locations.bundled("raw"), "THK").tables.seals


@pytest.mark.parametrize(
    ("printed", "code"),
    [
        ("QZKKHHYY", "QZKKHHYY"), ("QZKHH", "QZKKHH"), ("QZJHH*", "QZJJHH"), ("SSH H", "SSHH"),
        ("QZZZH", "QZZZHH"), ("ZZH", "ZZHH"), ("UU型", "UU"), ("QZ", ""), ("HHSS", ""), ("L", ""),
    ],
)  # fmt: skip
def test_a_misread_code_is_respelled(printed, code):
    assert code_in(printed, SEALS) == code


@pytest.mark.parametrize(
    ("code", "field"),
    [("QZTTHHYY", "length_qzkkhh_mm"), ("JJHH", "length_zzhh_mm"), ("SSYY", "length_ss_mm"), ("RR", "")],
)
def test_a_code_names_the_column_of_its_length(code, field):
    assert length_field(code, SEALS) == field


def test_a_code_lists_its_parts_in_three_languages(row_of):
    row = row_of("option_codes", "QZKKHH")
    assert row["parts"] == "double_seals side_seals metal_scrapers lacs lubricator"
    assert (row["needs"], row["inner_seals"]) == ("qz kk hh", True)
    assert row["description_en"].startswith("Two seals at each end, side seals, metal scrapers")
    assert "金属刮板" in row["description_zh_hans"]
    assert "金屬刮板" in row["description_zh_hant"]


def test_every_legend_agrees_with_the_pieces_of_its_codes(package):
    rows = package.rows("option_codes")
    assert [row["code"] for row in rows if row["flagged_fields"] or not row["parts"]] == []
    assert {row["code"] for row in rows if row["vendor"] == "HIR"} == {"UU", "SS", "DD", "ZZ", "KK"}
    assert {"UUHH", "QZSSYY", "LL", "RR", "QZPP"} <= {row["code"] for row in rows}


@pytest.mark.parametrize(
    ("model", "code", "length"),
    [
        ("SHS25LC", "QZKKHH", 158.6),
        ("SHS65V", "KKHH", 273.6),  # in a shifted row
        ("SSR25XTB", "GG", 90.6),
        ("SVS55LCH", "ZZHH", 228.3),  # starred
        ("SNR45LCH", "DD", 181.2),  # printed LQH
        ("SRN65LC", "DD", 314.2),  # under the label SRW
        ("SRS9WM", "SSHH", 50.6),
        ("SRS9WN", "SSHH", 62.3),
        ("SCR20S", "DD", 85.4),
        ("SCR20", "DD", 104.4),
        ("HSR25LAM", "QZDD", 131.2),
        ("HSR45R", "SSHH", None),
        ("RSR20VM", "UU", 66.5),
        ("HR2042TM", "UU", 110.7),
        ("HDR15SV", "ZZ", 44.2),
        ("HDR15C", "ZZ", 65.2),
        ("HDR20UW", "QZKKHH", 112.8),
    ],
)
def test_block_length_with_seals(row_of, model, code, length):
    row = row_of("seal_lengths", model)
    assert row[length_field(code, SEALS)] == length
    assert length_field(code, SEALS) not in flagged_fields(row)


def test_the_length_with_a_lubricator_from_its_own_table(row_of):
    row = row_of("seal_lengths", "LMA25LC", vendor="HIR")
    assert (row["length_standard_mm"], row["length_qzss_mm"]) == (100.6, 120.6)


def test_a_star_bars_the_nipple_only_where_its_footnote_says_so(row_of):
    assert row_of("seal_lengths", "HSR15A")["without_nipple"] == "ZZ KK"
    assert row_of("seal_lengths", "SVR25R")["without_nipple"] is None


def test_the_seal_tables_settle_a_conflict_between_editions(package):
    row = package.block("HR2555T")
    assert row["length_mm"] == 146.4
    [found] = [one for one in package.findings("blocks", row) if one["field"] == "length_mm"]
    assert found["rule"] == "conflict"
    assert "146.6 (thk-hr.en, line 334" in found["detail"]
    assert "line 510" in found["detail"]


def test_a_length_without_seals_is_no_printing_of_the_block_length(package, row_of):
    assert "length_mm" not in flagged_fields(package.block("HDR20UV"))
    row = row_of("seal_lengths", "HDR20UV")
    assert (row["length_uu_mm"], row["length_ss_mm"]) == (49, 49)
    assert flagged_fields(row) == ["length_standard_mm", "length_ss_mm"]


def test_lengths_that_contradict_their_row_are_flagged(row_of):
    assert {"length_qzkk_mm", "length_qzsshh_mm"} <= set(flagged_fields(row_of("seal_lengths", "SRG65LC")))
    assert flagged_fields(row_of("seal_lengths", "SRG55LC")) == []


@pytest.mark.parametrize(
    ("rail", "answers"),
    [
        # The matrix's extra circles would offer side scrapers on SHS, and LaCS on SR.
        ("SHS25", {"hh": "yes", "yy": "no", "jj": "no", "gg": "yes", "gc_cap": "yes", "stainless": "no"}),
        ("SR20", {"kk": "yes", "hh": "no", "ll": "yes", "telescopic_cover": "no"}),
        ("SHS15", {"gc_cap": "no", "c_cap": "yes"}),
        ("SVS35", {"yy": "yes", "jj": "yes", "tt": "yes"}),
        ("SNR85", {"kk": "yes", "gg": "no", "plate_cover": "no"}),
        ("HSR25", {"gg": "yes", "inner_seal": "no", "telescopic_cover": "yes"}),
        ("HSR30", {"gg": "no", "inner_seal": "yes"}),
        ("SSR20", {"stainless": "some"}),
        ("HCR15", {"dd": "yes", "zz": "some"}),
        ("HMG25", {"ss": "no", "gc_cap": "yes"}),
        # Below a lost row, and below a repeated one.
        ("SHW21", {"gg": "yes", "gc_cap": "no"}),
        ("HRW50", {"bellows": "yes", "stainless": "no"}),
        ("SRG15", {"dd": "yes", "zz": "no", "gg": "yes"}),
        ("SHW17", {"dd": "yes", "coating": None}),
        ("HSR25M1", {"ss": "yes", "gc_cap": None}),
        ("HDR15", {"c_cap": "yes", "cv_cap": "no", "qz": "yes"}),
    ],
)
def test_what_a_size_takes(row_of, rail, answers):
    row = row_of("rail_options", rail)
    assert {option: row[option] for option in answers} == answers
    assert not set(answers) & set(flagged_fields(row))


def test_a_printed_length_outweighs_a_dash_in_the_matrix(row_of):
    row = row_of("rail_options", "SRS12")
    assert (row["qz"], flagged_fields(row)) == ("yes", ["qz"])


@pytest.mark.parametrize(
    ("model", "field", "drag"),
    [
        ("SHS25C", "ss_n", 10.5), ("SHS25C", "lacs_n", 11.7), ("SHW12HRM", "uu_n", 1),
        ("SHW12HRM", "ss_n", 1.8), ("SRG45C", "lacs_n", 14.3),
        ("SRS25M", "ss_n", 1.6), ("SCR65", "lacs_n", 39), ("HSR65A", "lacs_n", None),
        ("RSR12WV", "uu_n", 1.1), ("RSR12ZM", "uu_n", 0.4), ("SVR25LR", "side_scraper_n", 5.2),
        ("SVR25R", "side_scraper_n", 4.4), ("SSR20XW", "lics_n", 1.1), ("EPF12M", "sliding_n", 30),
        ("HDR20UW", "lacs_n", 6.1), ("HDR20C", "lacs_n", 7.9), ("HR2555T", "uu_n", 2.9),
    ],
)  # fmt: skip
def test_resistance(row_of, model, field, drag):
    assert row_of("seal_resistances", model)[field] == drag


def test_a_lost_resistance_is_not_taken_from_the_next_row(row_of):
    assert row_of("seal_resistances", "SRS5M") is None
    assert flagged_fields(row_of("seal_resistances", "SRS5WM")) == ["ss_n"]
