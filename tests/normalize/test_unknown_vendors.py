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
