"""The tool behind `make compare`: what it counts as a difference, and what it refuses."""

import pytest
from tests.compare import __main__ as tool
from tests.compare import releases
from tests.compare.cases import Case
from tests.compare.differences import differences, is_correction, read_intended

from railbook.errors import InputError

ROW = {
    "vendor": "ZETA",
    "model": "ZX15",
    "height_mm": 24,
    "width_mm": 47,
    "thread": None,
    "flagged_fields": "",
}
ENTRY = '[[correction]]\nreason = "Misread."\ncases = ["*/stored/one"]\nvalues = ["blocks.{}"]\n'


def blocks(*rows):
    return {"blocks": {"key": ["vendor", "model"], "rows": list(rows)}}


@pytest.mark.parametrize(
    ("now", "expected"),
    [
        ({"height_mm": 24.0, "thread": "M4", "new_column": 1}, []),
        ({"height_mm": None}, [("lost", "height_mm")]),
        ({"height_mm": 24.001}, [("changed", "height_mm")]),
        ({"flagged_fields": "thread width_mm"}, [("flagged", "width_mm")]),
        ({"model": "ZX20"}, [("lost", field) for field in ("vendor", "model", "height_mm", "width_mm")]),
    ],
)
def test_lost_changed_and_newly_flagged_values_differ_and_new_ones_do_not(now, expected):
    assert [(one.kind, one.field) for one in differences(blocks(ROW), blocks(ROW | now))] == expected


@pytest.mark.parametrize(
    ("printed", "now", "is_excused"), [(28, 28, True), (28, None, True), (28, 30, False), (24, None, False)]
)
def test_only_a_wrong_value_may_go_and_only_the_right_one_replace_it(printed, now, is_excused):
    [found] = differences(blocks(ROW), blocks(ROW | {"height_mm": now}))
    assert is_correction(found, {"ZX15": {"height_mm": printed}}) == is_excused


@pytest.mark.parametrize(
    ("fields", "names", "is_clean", "said"),
    [
        ([], [], False, "lost in 1 rows of blocks: height_mm. ZETA ZX15: 24"),
        (["height_mm"], [], True, "0 values differ"),
        (["height_mm", "width_mm"], [], False, "this entry covers nothing"),
        (["height_mm", "width_mm"], ["stored"], True, "0 values differ"),
    ],
)
def test_a_difference_needs_an_entry_and_an_entry_a_difference(
    fields, names, is_clean, said, tmp_path, monkeypatch, capsys
):
    found = list(differences(blocks(ROW), blocks(ROW | {"height_mm": None})))
    (tmp_path / "intended.toml").write_text("".join(map(ENTRY.format, fields)))
    for name, value in {
        "PROJECT": tmp_path,
        "INTENDED": tmp_path / "intended.toml",
        "FULL_LIST": tmp_path / "differences.txt",
        "released_code": str,
        "todays_code": str,
        "compared": lambda release, *_: [(Case(f"{release}/stored/one", tmp_path), "", found)],
    }.items():
        monkeypatch.setattr(tool, name, value)
    assert tool.compare(releases.RELEASES, names) == is_clean
    assert said in capsys.readouterr().out


def test_an_entry_without_a_reason_is_refused(tmp_path):
    (tmp_path / "intended.toml").write_text(ENTRY.replace("Misread.", ""))
    with pytest.raises(InputError, match=r"intended\.toml, correction 1: give a `reason`"):
        read_intended(tmp_path / "intended.toml")


def test_a_clone_without_the_release_is_told_how_to_get_it(tmp_path, monkeypatch):
    monkeypatch.setattr(releases, "WORK", tmp_path)
    with pytest.raises(InputError, match=r"release 0000000.*(--unshallow|taken from it)"):
        releases.released_code("0000000")
