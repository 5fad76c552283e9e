"""The vendors' own files: two PDFs through add and extract, and the text catalogs saved in other ways."""

import random
import re
import tomllib
from pathlib import Path

import pytest

from railbook.package import Package
from railbook.read.source import read_source
from railbook.read.spelling import spelled

CATALOGS = ["hir.zh-hant", "thk-general.zh-hans", "thk-hdr.en", "thk-hdr.zh-hant", "thk-hr.en"]
FIELDS = (
    "height_mm width_mm rail_width_mm dynamic_load_n static_load_n moment_pitch_n_m moment_yaw_n_m "
    "moment_roll_n_m block_mass_kg rail_mass_kg_per_m thread"
)
PDF_ROWS = {
    "nb-seb.en": {
        "SEBS5AY": [6, 12, 5, 590, 990, 2.2, 2.8, 2.6, 0.004, 0.13, "M2.6"],
        "SEB15A": [16, 32, 15, 3630, 5390, 21.6, 25.5, 40.2, 0.06, 1.02, "M3"],
        "SEBS15A": [16, 32, 15, 3630, 5390, 21.6, 25.5, 40.2, 0.06, 1.02, "M3"],
    },
    "skf-llm.en": {
        "LLMHS7LA": [8, 17, 7, 1400, 2700, 7, 7, 9, 0.02, 0.19, "M2"],
        "LLMWS15LA": [16, 60, 42, 5830, 10600, 94, 94, 225, 0.22, 2.95, "M4"],
    },
}


@pytest.mark.parametrize(
    ("name", "count", "basis", "flagged"),
    [("nb-seb.en", 20, 50, "rolling_element rating_basis_km"), ("skf-llm.en", 14, 100, "")],
)
def test_a_new_vendors_pdf_needs_only_its_draft_uncommented(
    name, count, basis, flagged, originals, cli, tmp_path
):
    raw, out = tmp_path / "raw", tmp_path / "out"
    assert cli("add", originals / "pdfs" / f"{name}.pdf", "--id", name, "--raw", raw).status == 0
    settings = raw / name / "catalog.toml"
    draft = settings.read_text("utf-8")
    settings.write_text(re.sub(r"(?m)^# (\S+ = |\[\[)", r"\1", draft), "utf-8")
    symbols = tomllib.loads((Path(__file__).parent / "vendors" / f"{name}.toml").read_text("utf-8"))[
        "symbols"
    ]
    assert symbols.items() <= tomllib.loads(settings.read_text("utf-8"))["symbols"].items()
    run = cli("extract", "--raw", raw, "--out", out)
    assert run.status == 0, run.stderr
    blocks = {row["model"]: row for row in Package(out).rows("blocks")}
    assert len(blocks) == count
    assert {
        model: [blocks[model][field] for field in FIELDS.split()] for model in PDF_ROWS[name]
    } == PDF_ROWS[name]
    assert {(row["rating_basis_km"], row["flagged_fields"] or "") for row in blocks.values()} == {
        (basis, flagged)
    }
    assert {row["rule"] for row in Package(out).rows("findings")} <= {"assumed", "left-out"}


@pytest.mark.parametrize("name", CATALOGS)
def test_the_committed_snapshot_is_what_add_writes(name, originals, project, cli, tmp_path):
    assert cli("add", originals / "catalogs" / f"{name}.txt", "--id", name, "--raw", tmp_path).status == 0
    assert (tmp_path / name / "tables.txt").read_bytes() == (
        project / "raw" / name / "tables.txt"
    ).read_bytes()


def cells(path):
    return [[[spelled(cell) for cell in row] for row in grid.rows] for grid in read_source(path).grids]


@pytest.mark.parametrize("name", CATALOGS)
def test_a_catalog_saved_another_way_gives_the_same_tables(name, originals, tmp_path):
    original = originals / "catalogs" / f"{name}.txt"
    text, dice = original.read_text("utf-8"), random.Random(1)
    saved = {
        "utf-8 with BOM": text.encode("utf-8-sig"),
        "utf-16 with CRLF": text.replace("\n", "\r\n").encode("utf-16"),
        "gb18030": text.encode("gb18030"),
        "double spaced": text.replace("\n", "\n\n").encode(),
        "stray blank lines": re.sub(
            "\n", lambda _: dice.choice(["\n", "\n", "\n\n", "\n \n"]), text
        ).encode(),
        "full width": text.translate(str.maketrans("0123456789", "０１２３４５６７８９")).encode(),
    }
    if "hans" not in name:
        saved["big5"] = text.encode("big5", "xmlcharrefreplace")
    expected = cells(original)
    for way, content in saved.items():
        (tmp_path / "saved.txt").write_bytes(content)
        found = cells(tmp_path / "saved.txt")
        if way == "big5":  # It cannot hold every character, so only the tables' shapes and numbers compare.
            assert re.findall(r"\d+\.\d+|\]\]", str(found)) == re.findall(r"\d+\.\d+|\]\]", str(expected))
        else:
            assert found == expected, way
