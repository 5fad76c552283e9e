import pytest

from railbook.order_codes.texts import CodeError


@pytest.mark.parametrize(
    ("written", "code"),
    [
        # From public parts lists and shop links.
        ("THK SSR15XV1UU(GK)", "SSR15XV 1 UU (GK)"),
        ("THK-SSR20XW1UU", "SSR20XW 1 UU"),
        ("线性导轨 THK/ SSR15XW1UU+340LY", "SSR15XW 1 UU +340L Y"),
        ("THK SRS12WMUU(GK)", "SRS12WM UU (GK)"),
        ("THK SHS25V1SS+640L", "SHS25V 1 SS +640L"),
        ("THK SHS25C Precision Caged Ball Linear Guide", "SHS25C"),
        ("HSR15R wagen", "HSR15R"),
        ("THK SSR20XW LM guide", "SSR20XW"),
        # Made up in their manner.
        ("SHS25C2+640L THK", "SHS25C 2 +640L"),
        ("SHS25C1SS (THK), 4 pcs", "SHS25C 1 SS"),
        ("THK直线导轨滑块HSR15R", "HSR15R"),
        ("HSR20A1SS(GK) BLOCK", "HSR20A 1 SS (GK) BLOCK"),
        ("HSR25-1000L(GK) rail", "HSR25 -1000L (GK) RAIL"),
        ("HSR25 rail 1000mm", "HSR25 -1000L"),
        ("SHS25C SSCO carriage", "SHS25C SS C0"),
        ("SHS25C2SS-640L", "SHS25C 2 SS +640L"),
        ("SHS25C2SS 640L", "SHS25C 2 SS +640L"),
        ("SHS25C 2 640L", "SHS25C 2 +640L"),
        ("SHS25C1SS x2", "SHS25C 1 SS"),
        ("SHS-25-C-2-SS-C1+640", "SHS25C 2 SS C1 +640L"),
        ("HIR_LMA25C2UU_L=1020", "LMA25C 2 UU +1020L"),
    ],
)
def test_a_shops_spelling_is_read(decode, written, code):
    found = decode(written)
    assert (found["code"], found["warnings"]) == (code, [])


def test_what_is_left_out_or_respelt_is_said(decode):
    notes = [note["message"] for note in decode("SHS25C-640 carriage")["notes"]]
    assert notes[:2] == ["Left out, as no part of the code: CARRIAGE.", "'-640' was read as +640L."]


@pytest.mark.parametrize(
    "written", ["HSR25A stainless", "HSR25A 不锈钢", "SHS25C2 QZXXHH", "SHS25C SHS20C", "SHS25C2640L"]
)
def test_text_that_may_change_the_order_is_never_dropped(decode, written):
    with pytest.raises(CodeError):
        decode(written)


@pytest.mark.parametrize(
    ("written", "code", "said"),
    [
        ("HSR20C1SS(GK)", "newer_model", "newer than the edition .* THK HSR20A"),
        ("SRS 12GN", "unknown_type", "may be newer than this edition"),
        ("HSR25XLC", "unknown_type", "HSR25LA"),
        ("Block_HGH20CAZ0C", "other_brand", "HIWIN block.* THK HSR20R"),
        ("HSR20CA2XX", "unreadable", "after 'HSR20CA2'"),
    ],
)
def test_a_model_without_a_catalog_leads_on(decode, written, code, said):
    with pytest.raises(CodeError, match=said) as refusal:
        decode(written)
    assert refusal.value.note["code"] == code


def test_separate_parts_borrow_no_tolerances_of_matched_sets(decode):
    found = decode("SHS25C1SS(GK)")
    assert (found["height_upper_mm"], found["clearance_min_um"], found["block_length_mm"]) == (None, None, 92)


def test_the_notice_and_the_edition_come_with_the_figures(cli, package):
    report = cli("decode", "HSR25A2SS+1200L", "--data", package.folder).stdout
    assert "THK has re-rated HSR" in report
    assert "(undated)" in report
