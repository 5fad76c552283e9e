import contextlib
import re
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from railbook import InputError
from railbook.locations import bundled
from railbook.order_codes import parsing
from railbook.order_codes.decoding import Decoder
from railbook.order_codes.texts import texts

SYMBOLS = sorted(
    {
        symbol
        for path in bundled("raw").glob("vendors/*/order-codes.toml")
        for slot in tomllib.loads(path.read_text(encoding="utf-8"))["slots"].values()
        for symbol in [*slot.get("symbols", [slot.get("example")]), *slot.get("spellings", {})]
    }
)
NAMES = ["SHS25C", "4SCR25", "HR2555", "HCR25A", "HMG15A", "LMA25C", "LMX25", "HDR25", "EPF7M", "JSH35", ""]
LENGTHS = ["", "+1000L", "-1L", "+999999L", "+10/10L", "+60/500R"]
soups = st.builds(
    lambda name, before, length, after: "".join([name, *before, length, *after]),
    st.sampled_from(NAMES),
    st.lists(st.sampled_from(SYMBOLS), max_size=3),
    st.sampled_from(LENGTHS),
    st.lists(st.sampled_from(SYMBOLS), max_size=3),
)


@pytest.fixture(scope="module")
def decode_whole(package):
    """Takes nothing but a code. In a line of text, spaces also tell the words apart."""
    return Decoder(package).decode


def outcome(decode, code):
    try:
        return decode(code)
    except InputError as error:
        return str(error)


@settings(max_examples=500)
@given(soups | st.text(max_size=250) | st.builds(str.__add__, soups, st.text(max_size=3)))
def test_any_text_is_decoded_or_refused(decode, code):
    found = outcome(decode, code)
    assert isinstance(found, str) or decode(found["code"])["parts"] == found["parts"]


@settings(max_examples=150)
@given(st.data())
def test_spacing_case_and_width_change_nothing(decode_whole, catalog_codes, data):
    decode = decode_whole
    printed = st.sampled_from([example["code"].replace(" ", "") for example in catalog_codes])
    code = data.draw(printed | soups)
    pieces = re.findall("[0-9]+|.", code)
    spaces = st.sampled_from(["", "", " ", "\t", "\u3000", " \n"])
    typed = "".join(data.draw(spaces) + piece for piece in pieces) + data.draw(spaces)
    wide = "".join(chr(ord(one) + 0xFEE0) if "!" <= one <= "~" else one for one in code)
    assert outcome(decode, typed) == outcome(decode, wide.lower()) == outcome(decode, code)


@pytest.mark.parametrize("start", ["SHS25C", "HMG15A2+1000L", "4LMX25+100L", "LMA25C+100L", "SNR25R"])
def test_the_work_stays_small_on_repeated_symbols(decode, monkeypatch, start):
    walk, steps = parsing.Parser._walk, []
    monkeypatch.setattr(parsing.Parser, "_walk", lambda *given: steps.append(1) or walk(*given))
    for repeated in [*SYMBOLS, "+1/1R", "HS", "TK", "SSH"]:
        steps.clear()
        with contextlib.suppress(InputError):
            decode((start + repeated * 200)[:198] + "+?")
        assert 0 < len(steps) < 3000, repeated


def test_no_model_swallows_the_symbols_after_it(decode, package):
    kinds = {(row["series"], row["suffix"]): row for row in package.rows("blocks") if row["series"] != "HCR"}
    for block in kinds.values():
        length = "+500/400L" if block["series"] in ("SCR", "CSR", "MX", "LMX") else "+500L"
        thk = ["TT HH", "RR", "LL", "HH", "GG", "KK", "ZZ", "YY"] if block["vendor"] == "THK" else ["S"]
        for symbols in ["", "SS", "C1", "C0", "QZ UU", *thk]:
            found = decode(f"{block['model']}{symbols}{length}")
            assert found["model"] == block["model"], symbols
            assert [part["text"] for part in found["parts"][1 : 1 + len(symbols.split())]] == symbols.split()


@pytest.mark.parametrize(
    ("code", "message"),
    [
        (" ", "is empty"),
        ("SHS25C" + " " * 200, "at most 200 characters"),
        ("SHS26C2+100L", "known model. Did you mean .*SHS25C"),
        ("SHS25", "Did you mean SHS25C"),
        ("SHS25C2XX+100L", "Cannot read 'XX\\+100L' after 'SHS25C2'. Possible here: QZ, UU"),
        ("SHS25C0+100L", "known model|Cannot read"),
        ("SHS25C2+0L", "Cannot read '\\+0L'"),
        ("SHS25C2+1 200L", "Cannot read '\\+1 200L'"),
        ("SHS25C2UUSS+100L", "Cannot read 'SS"),
        ("4SCR25+1200L", "stops early"),
    ],
)
def test_a_bad_code_is_refused_with_the_place(decode, code, message):
    with pytest.raises(InputError, match=message):
        decode(code)


def test_a_misread_symbol_is_said_to_be_one(decode):
    found = decode("SHS25C2SSCO+1000LP")
    assert found["preload"] == "C0"
    assert found["notes"][0]["message"] == "'CO' was read as C0."


def test_every_text_has_three_languages_with_the_same_blanks():
    for group in ("labels", "meanings", "messages"):
        for name, translations in texts()[group].items():
            blanks = [set(re.findall(r"\{\w+\}", text)) for text in translations]
            assert blanks == blanks[:1] * 3, name
