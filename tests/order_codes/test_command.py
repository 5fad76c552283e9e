import pytest

import railbook

CODE = "SHS25LC2QZKKHHC0+1200LPZT-II"


@pytest.fixture
def run(cli, package):
    return lambda *arguments: cli("decode", *arguments, "--data", package.folder)


def test_one_argument_or_several_and_the_api_agree(run, package):
    found = run(CODE, "--json").json
    assert (found["model"], found["blocks"], found["rail_length_mm"]) == ("SHS25LC", 2, 1200)
    assert run("SHS25", "LC", "2", "QZ", "KKHH", "C0", "+1200L", "P", "Z", "T", "-II", "--json").json == found
    assert run("SHS25LC2QZKKHHC0", "+1200LPZT", "-", "II", "--json").json == found
    assert railbook.decode(CODE, data=package.folder) == found
    assert list(found) == list(railbook.OrderCode.__annotations__)


def test_a_rail_s_length_is_not_taken_for_an_option(run):
    assert run("LMA", "25", "-1000L", "H", "--json").json["rail_length_mm"] == 1000


@pytest.mark.parametrize(
    ("language", "preload"), [("en", "Medium"), ("zh-hans", "中预压"), ("zh-hant", "中預壓")]
)
def test_the_report_in_each_language(run, language, preload):
    report = run(CODE, "--lang", language).stdout
    assert all(text in report for text in (preload, "158.6 mm", "-20 … -14 µm", "5.62 kg"))
    for code in ("LMW27CA2C1+980L", "4SCR25+1200/1000LP", "GSR25-2004LHR", "JSH35-60/420", "WPC35-90M"):
        assert run(code, "--lang", language).status == 0


def test_figures_that_rest_on_a_flagged_value_are_marked(run):
    report = run("LMW27CA2UU+980L").stdout
    assert all(text in report for text in ("0.72 kg*\n", "4.41 kg\n", "5.13 kg*\n"))
    assert "60 mm (flagged)\n" in run("4LMX25+500/400L").stdout
    assert "LMW27CA, Block mass: 0.36." in report


def test_a_warning_is_no_failure(run):
    result = run("SHS15C2C0+640L")
    assert result.status == 0
    assert "Check before ordering\n  - SHS15 is not offered with this preload (C0)" in result.stdout


def test_a_bad_code_exits_with_2_and_stays_text(run):
    result = run("SHS25C\x1b[2J", "--json")
    assert (result.status, result.stdout) == (2, "")
    assert "Cannot read" in result.stderr
    assert "\x1b" not in result.stderr


def test_an_unknown_language_is_bad_input(package):
    with pytest.raises(railbook.InputError, match="zh-hans"):
        railbook.decode(CODE, language="de", data=package.folder)
