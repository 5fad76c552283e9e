"""Small files of unknown vendors, each from `railbook add` to the package with no configuration.

A folder in `cases/` has an input and its right blocks. An empty expected cell must be empty or flagged.
"""

import csv
from pathlib import Path

import pytest

from railbook.package import Package

CASES = Path(__file__).parent / "cases"
MOMENTS = {"moment_pitch_n_m", "moment_yaw_n_m", "moment_roll_n_m"}
# Only the order of these headings tells them apart, and one of them is out of order.
FLAGGED = {"moment-heading-out-of-order": MOMENTS, "second-table-disagrees": {"length_mm"}}


def expected(case):
    with (CASES / case / "expected.csv").open(encoding="utf-8", newline="") as file:
        return {row.pop("model"): row for row in csv.DictReader(file)}


@pytest.mark.parametrize("case", sorted(path.name for path in CASES.iterdir()))
def test_a_case_gives_its_blocks(cli, tmp_path, case):
    raw, out = tmp_path / "raw", tmp_path / "out"
    assert cli("add", next((CASES / case).glob("input.*")), "--raw", raw).status == 0
    assert cli("extract", "--raw", raw, "--out", out).status == 0
    blocks, wanted = {row["model"]: row for row in Package(out).rows("blocks")}, expected(case)
    assert blocks.keys() == wanted.keys()
    for model, row in wanted.items():
        flagged = set((blocks[model]["flagged_fields"] or "").split()) & row.keys()
        assert flagged <= FLAGGED.get(case, set()), model
        for field, text in row.items():
            if text:
                assert blocks[model][field] == pytest.approx(float(text)), (model, field)
            else:
                assert blocks[model][field] is None or field in flagged, (model, field)


PLAIN = (CASES / "plain-text/input.txt").read_text("utf-8")


def added(cli, tmp_path, text, *options):
    (tmp_path / "input.txt").write_text(text, "utf-8")
    return cli("add", tmp_path / "input.txt", "--raw", tmp_path / "raw", "--json", *options).json


def test_a_model_that_also_stands_in_an_unread_table_is_reported(cli, tmp_path):
    header = PLAIN[PLAIN.index("Model No.") : PLAIN.index("QX15A")]
    unread = "QX15A 24 47 56.5 38 30 15 13 60 9200\nQX20A 30 63 999 0.1 7 7 7 7 7 7 7 7 7 7 7 7 7 7 7 7 7\n"
    found = added(cli, tmp_path, f"{PLAIN}\n\f{header}{unread}")
    assert found["models"] == 8
    assert [entry.partition(":")[0] for entry in found["account"]["also_unread"]] == ["QX15A", "QX20A"]


def test_the_review_page_shows_the_nearest_misses(cli, tmp_path):
    added(cli, tmp_path, PLAIN.replace("QX", "SBR"), "--review", tmp_path / "review.html")
    page = (tmp_path / "review.html").read_text("utf-8")
    assert "SBR15A runs on a round rail" in page.partition("Nearest misses")[2]


def test_a_few_names_like_a_known_vendors_do_not_make_it_that_vendors(cli, tmp_path):
    others = "".join(f"QXA{size} 1 2 3\n" for size in range(10, 40))
    assert added(cli, tmp_path, f"{PLAIN}LMW17 LMW21 LMW27 LMA20\n{others}")["vendor"] == "Unknown"


def test_a_hint_names_the_columns_of_a_table_in_text(cli, tmp_path):
    folder = Path(added(cli, tmp_path, PLAIN)["folder"])
    fields = list(expected("plain-text")["QX15A"])
    fields[11:13] = reversed(fields[11:13])
    (folder / "hints").mkdir()
    (folder / "hints/a.toml").write_text(f'[[hint]]\nanchor = ["QX15LA"]\ncolumns = {fields}\n')
    assert cli("extract", "--raw", folder.parent, "--out", tmp_path / "out").status == 0
    [block] = Package(tmp_path / "out").where("blocks", model="QX15A")
    assert (block["moment_pitch_n_m"], block["moment_yaw_n_m"]) == (84, 86)
