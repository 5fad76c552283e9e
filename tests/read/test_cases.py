"""Small files that are easy to misread, each from `railbook add` to the published package."""

import zipfile
from pathlib import Path

import pytest
import tomlkit

from railbook.package import Package
from railbook.read.source import read_source

CASES = Path(__file__).parent / "cases"
SYMBOLS = {
    "H": "height_mm",
    "W": "width_mm",
    "L": "length_mm",
    "WR": "rail_width_mm",
    "C": "dynamic_load_n",
    "C0": "static_load_n",
}
OUTLINES = {
    "AX15A": [24, 47, 60.5, 15, 9800, 19600],
    "AX20A": [30, 63, 75.5, 20, 14700, 29400],
    "AX25A": [36, 70, 84, 23, 24500, 41000],
    "AX30A": [42, 90, 98, 28, 38000, 61000],
    "AX35A": [48, 100, 110, 34, 50000, 81000],
}


@pytest.fixture
def extract(cli, tmp_path):
    """Adds a case as vendor ACME with its symbols mapped, and gives the package."""

    def run(name, symbols=SYMBOLS):
        raw, out = tmp_path / "raw", tmp_path / "out"
        added = cli("add", CASES / name, "--id", "acme.en", "--vendor", "ACME", "--raw", raw)
        assert added.status == 0, added.stderr
        path = raw / "acme.en/catalog.toml"
        settings = tomlkit.parse(path.read_text("utf-8"))
        settings.setdefault("symbols", {}).update(symbols)
        path.write_text(tomlkit.dumps(settings), "utf-8")
        extracted = cli("extract", "--raw", raw, "--out", out)
        assert extracted.status == 0, extracted.stderr
        return Package(out)

    return run


def blocks(package):
    return {row["model"]: row for row in package.rows("blocks")}


def outline(block):
    return [block[field] for field in SYMBOLS.values()]


def flagged(block):
    return set((block["flagged_fields"] or "").split())


def reports(package):
    return " ".join(str(row) for table in ("findings", "ledger") for row in package.rows(table))


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("overflow-1-row.pdf", 4),
        ("column-outside-rules.pdf", 5),
        ("model-outside-rules.pdf", 5),
        ("header-on-previous-page.pdf", 3),
        ("white-digit.pdf", 3),
        ("css-footnote.html", 3),
        ("stray-nul.txt", 3),
        ("stray-number.xlsx", 3),
        ("space-aligned.txt", 4),
    ],
)
def test_every_model_has_its_printed_values_unflagged(name, count, extract):
    found = blocks(extract(name))
    assert {model: outline(block) for model, block in found.items()} == dict([*OUTLINES.items()][:count])
    assert not any(flagged(block) & set(SYMBOLS.values()) for block in found.values())


def test_a_column_outside_the_rules_is_read(extract):
    assert blocks(extract("column-outside-rules.pdf"))["AX35A"]["block_mass_kg"] == 1.6


def test_a_merged_cell_reaches_over_a_page_break(extract):
    assert outline(blocks(extract("merged-across-pages.pdf"))["AX25LA"]) == [36, 70, 103, 23, 29000, 52000]


def test_a_table_after_a_wrapped_html_table_is_read(extract):
    assert set(blocks(extract("html-wrapper-then-tabs.md"))) == {"AX15A", "AX20A", "BX15A", "BX20A", "BX25A"}


def test_tables_side_by_side_are_both_read(extract):
    found = blocks(extract("side-by-side.xlsx"))
    assert (len(found), found["AX25A"]["height_mm"], found["BX25A"]["height_mm"]) == (6, 36, 37)


def test_a_stray_cell_is_reported(extract):
    assert "row 3, column 11" in reports(extract("stray-number.xlsx"))


def test_a_short_row_is_reported_and_no_shifted_value_passes(extract):
    package = extract("short-row.md")
    block = blocks(package).get("AX20A")
    for field, right in zip(SYMBOLS.values(), OUTLINES["AX20A"], strict=True):
        assert not block or block[field] in (right, None) or field in flagged(block)
    assert "line 4" in reports(package)
    assert outline(blocks(package)["AX25A"]) == OUTLINES["AX25A"]


def test_a_unit_in_the_number_format_counts(extract):
    assert blocks(extract("unit-in-format.xlsx"))["AX15A"]["height_mm"] == 23.876


def test_inch_fractions_are_read(extract):
    found = blocks(extract("inch-fractions.csv"))
    assert [block["height_mm"] for block in found.values()] == [23.8125, 30.1625, 38.1]


def test_a_bracketed_thread_borrows_no_depth(extract):
    package = extract("bracketed-thread.html", SYMBOLS | {"M×l": "thread"})
    block = blocks(package)["AX25LA"]
    assert block["thread"] == "M8"
    assert block["thread_depth_mm"] in (12, None)
    assert "(M8×1.25×12)" in reports(package)


def test_cdyn_in_newtons_is_the_dynamic_rating(extract):
    outline_only = {symbol: field for symbol, field in SYMBOLS.items() if field.endswith("_mm")}
    ratings = {"Cdyn": "dynamic_load_n", "Cstat": "static_load_n"}
    assert outline(blocks(extract("cdyn-newton.csv", outline_only | ratings))["AX15A"]) == OUTLINES["AX15A"]


def test_sizes_in_a_column_of_their_own_make_models(extract):
    found = blocks(extract("size-column.html"))
    heights = {f"{name}{size}": size for name in ("AXW", "SAXW") for size in (9, 12, 14)}
    assert {model: found[model]["height_mm"] for model in heights} == heights


def test_a_table_of_moments_gives_no_block(cli, tmp_path):
    raw = tmp_path / "raw"
    added = cli("add", CASES / "not-a-block.txt", "--id", "thk-x.en", "--raw", raw, "--json")
    assert added.json["models"] == 0
    assert cli("extract", "--raw", raw, "--out", tmp_path / "out").status != 0
    assert not (tmp_path / "out").exists()


def test_korean_is_not_taken_for_chinese():
    assert read_source(CASES / "korean-cp949.csv").grids[0].rows[0] == ["호칭형번", "높이", "폭", "길이"]


@pytest.mark.parametrize("name", ["sheet.ods", "word-table.docx"])
def test_other_office_formats_give_their_table(name):
    [grid] = read_source(CASES / name).grids
    assert (grid.rows[0][:2], grid.rows[1][:2]) == (["Model", "H (mm)"], ["AX15A", "24"])


def test_a_link_over_a_whole_sheet_costs_nothing():
    assert read_source(CASES / "hyperlink-range.xlsx").grids[0].rows == [["1", "1"], ["1", "1"]]


def test_a_long_text_in_a_huge_span_is_refused(cli, tmp_path):
    path = tmp_path / "span-long-text.html"
    path.write_text(f"<table><tr><td colspan=499 rowspan=2000>{'word ' * 19_000}{'<tr><td>1' * 2000}</table>")
    run = cli("tables", path, "--json")
    assert (run.status, "characters in cells, and the limit is" in run.stderr) == (2, True)


def test_six_million_cells_are_refused(cli, tmp_path):
    path, sheet = tmp_path / "six-million-cells.xlsx", "xl/worksheets/sheet1.xml"
    with (
        zipfile.ZipFile(CASES / "hyperlink-range.xlsx") as small,
        zipfile.ZipFile(path, "w", 8, compresslevel=1) as large,
    ):
        rows = (b"<row>" + b"<c><v>1</v></c>" * 100 + b"</row>") * 60_000
        for name in small.namelist():
            large.writestr(name, small.read(name).replace(b"<row>", rows + b"<row>", name == sheet))
    run = cli("tables", path, "--json")
    assert (run.status, "XML tags" in run.stderr) == (2, True)
