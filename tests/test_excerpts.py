"""A value's source is shown as its table's header and row, with the cell marked."""

import json
import shutil
from pathlib import Path

import pytest

from railbook import InputError
from railbook.package import Package
from railbook.package.excerpts import Excerpts
from railbook.read.spelling import spelled
from railbook.store.prose import is_prose

CASES = Path(__file__).parent / "read/cases"
DESCRIPTION = "The compact flange block with low noise for medical and optical machines"


def test_every_printed_value_is_in_its_marked_cell(package):
    excerpts = Excerpts(package)
    for seen in package.rows("observations"):
        found = excerpts.locate(seen, ())
        assert len(found) == bool(seen["printed"]), seen
        if found and "[prose]" not in seen["printed"]:
            # A tolerance in a cell of its own is recorded together with the cell before it.
            assert spelled(seen["printed"]).startswith(excerpts.cells(found[0])[found[0].column]), seen


def test_no_sentence_is_published(package):
    cells = {cell for row in package.rows("printed_rows") for cell in json.loads(row["cells"])}
    assert not [cell for cell in cells if is_prose(cell) or "[prose]" in cell or "<sub>" in cell]
    assert not [cell for cell in cells if "机床行业用" in cell]


def test_explain_shows_the_header_and_the_row_of_each_printing(cli, package):
    command = ["explain", "HR2555T", "length_mm", "--data", package.folder]
    excerpts = cli(*command, "--json").json["excerpts"]
    assert [one["row"][one["marked"][0]] for one in excerpts] == ["146.4", "146.4", "146.6", "146.4"]
    misprint = excerpts[2]
    assert (misprint["row"][0], misprint["header"][1][misprint["marked"][0]]) == (
        "HR 2555T HR 2555TM",
        "Length L",
    )
    *_, heading, row = cli(*command).stdout.partition(">> 146.6 <<")[0].splitlines()
    assert heading.index("Length L") == len(row)


def test_the_fields_show_where_ocr_has_shifted_the_header(cli, package):
    [excerpt] = cli("explain", "SHS25C", "dynamic_load_n", "--data", package.folder, "--json").json[
        "excerpts"
    ]
    assert excerpt["marked"] == [7]
    assert excerpt["header"][1][6:8] == ["C", "C0"]
    assert excerpt["row"][6:9] == ["3000", "31.7 36.8", "52.4 64.7"]
    assert excerpt["fields"][6:9] == ["rail_max_length_mm", "dynamic_load_n", "static_load_n"]


def test_a_fact_stated_in_words_has_no_excerpt(cli, package):
    explained = cli("explain", "SHS25C", "rating_basis_km", "--data", package.folder, "--json").json
    assert explained["observations"] and explained["excerpts"] == []


def extracted(cli, original, tmp_path):
    raw, out = tmp_path / "raw", tmp_path / "package"
    added = cli("add", original, "--id", "own.en", "--vendor", "THK", "--language", "en", "--raw", raw)
    assert added.status == 0, added.stderr
    assert cli("extract", "--raw", raw, "--out", out).status == 0
    return Package(out)


@pytest.mark.parametrize("case", ["merged-across-pages.pdf", "side-by-side.xlsx", "space-aligned.txt"])
def test_cells_are_found_in_pdfs_workbooks_and_aligned_text(cli, tmp_path, case):
    package = extracted(cli, CASES / case, tmp_path)
    excerpts = Excerpts(package)
    for block in package.rows("blocks"):
        observed = package.where("observations", table="blocks", subject=block["model"])
        [seen] = [one for one in observed if one["field"] == "width_mm"]
        at, *_ = excerpts.locate(seen, observed)
        assert excerpts.cells(at)[at.column] == seen["printed"]
        assert excerpts.tables[at.table].header


def test_a_description_beside_the_values_is_left_out(cli, tmp_path):
    original = tmp_path / "own.csv"
    original.write_text(
        "Model No.,Height M (mm),Width W (mm),Length L (mm),"
        "Basic dynamic load rating C (kN),Basic static load rating C0 (kN),Remarks\n"
        f"SHS15C,24,47,64.4,14.2,24.2,{DESCRIPTION}\nSHS20C,30,63,79,22.3,38.4,=1+1\n"
    )
    package = extracted(cli, original, tmp_path)
    assert [json.loads(row["cells"])[-1] for row in package.rows("printed_rows")] == ["Remarks", "…", "=1+1"]


def package_with(rows):
    class Rows:
        tables, folder = ("printed_rows",), Path("package")

        def rows(self, table):
            usual = {"catalog": "c", "table_number": 1, "header": False, "place": "line 1"}
            return [usual | row for row in rows]

    return Rows()


def test_where_a_place_is_a_whole_line_the_row_is_told_by_its_other_values():
    places = json.dumps(["line 1"] * 3)
    rows = [["ZX15A", "24", "47"], ["ZX15B", "24", "34"]]
    excerpts = Excerpts(package_with([{"cells": json.dumps(row), "places": places} for row in rows]))
    name, height = ({"catalog": "c", "place": "line 1", "printed": text} for text in ("ZX15B", "24"))
    assert excerpts.locate(height, [name, height]) == [(0, 1, 1)]
    assert excerpts.locate(height, [height]) == []


@pytest.mark.parametrize("cells", ["[", "[1]", "{}", None])
def test_a_damaged_row_is_named(cells):
    with pytest.raises(InputError, match=r"printed_rows\.json.*cells of c, line 1"):
        Excerpts(package_with([{"cells": cells, "places": None}]))


def test_an_earlier_package_is_explained_without_excerpts(cli, project, tmp_path):
    shutil.unpack_archive(project / "tests/stored/2/normalized.zip", tmp_path)
    explained = cli("explain", "ZX20A", "height", "--data", tmp_path / "normalized", "--json").json
    assert explained["observations"] and explained["excerpts"] == []
