"""Text, CSV and XLSX in the forms that people and OCR tools save them."""

import contextlib
import re

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from railbook.errors import InputError
from railbook.read.csv_tables import csv_grids
from railbook.read.decoding import decoded
from railbook.read.source import read_source
from railbook.read.spelling import spelled
from railbook.read.text import text_grids

ROWS = [["Model", "H", "Hole"], ["AB 15", "24.5", "4.5×7.5"], ["AB 20", "1,030", ""], ["AB 25", "-", "-"]]
TABBED = "Unit: mm\n\n" + "".join("\t".join(row) + "\n" for row in ROWS)


@pytest.fixture
def read(tmp_path):
    def run(content, name="catalog.txt"):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_source(path).grids

    return run


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.txt", TABBED),
        ("a.txt", TABBED.replace("\n", "\r\n")),
        ("a.txt", TABBED.replace("\n", "\r")),
        ("a.txt", TABBED.replace("\n", "\n\n")),
        ("a.txt", TABBED.replace("1,030", '"1,030"')),
        (
            "a.md",
            "Unit: mm\n| Model | H | Hole |\n|:--|--:|---|\n"
            "| AB 15 | 24.5 | 4.5×7.5 |\n\n|AB 20|1,030||\n| AB 25 | - | - |",
        ),
        (
            "a.md",
            "Unit: mm\n\nModel | H | Hole\n--- | --- | ---\n"
            "AB 15 | 24.5 | 4.5×7.5\nAB 20 | 1,030 |\nAB 25 | - | -\n",
        ),
        (
            "a.csv",
            'Unit: mm,,\n,,\nModel,H,Hole\nAB 15,24.5,4.5×7.5\n\nAB 20,"1,030",\nAB 25,-,-\nSee note 1,,\n',
        ),
        ("a.csv", "sep=;\nUnit: mm\n;Model;H;Hole;\n;AB 15;24.5;4.5×7.5\n;AB 20;1,030\n;AB 25;-;-"),
        ("a.csv", TABBED.replace("\t", ";")),
        (
            "a.html",
            "<html><style>td {}</style><body>\n\t<h2>Unit: mm</h2><TABLE><tr><th>Model<th>H<th>Hole"
            "<tr><td><b>AB\n15</b></td><td>24.5<td>4.5&times;7.5"
            "<tr><td>AB 20<td>1,030<tr><td>AB 25<td colspan=2>-</table>",
        ),
    ],
)
def test_every_format_gives_the_same_grid(read, name, text):
    [grid] = read(text, name)
    assert (grid.rows, grid.captions) == (ROWS, ["Unit: mm"])


@pytest.mark.parametrize(
    ("header", "encodings"),
    [
        ("公称型号", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "gb18030"]),
        ("型號與額定負荷", ["big5", "cp950", "gb18030"]),
        ("Größe", ["cp1252"]),
        ("Model", ["big5", "gb18030", "cp1252"]),
    ],
)
def test_encodings_are_detected(header, encodings):
    text = TABBED.replace("Model", header)
    assert {decoded(text.encode(encoding), "") for encoding in encodings} == {text}


@pytest.mark.parametrize("header", ["MR (N·m)", "Play (µm)", "At 20\u00a0°C", "Price (€)"])
def test_a_lone_western_sign_is_not_half_a_chinese_character(header):
    text = f"Model,{header}\nAB9,11.76\n"
    assert decoded(text.encode("cp1252"), "") == text


def test_an_unknown_encoding_is_asked_for(cli, tmp_path):
    path = tmp_path / "catalog.txt"
    path.write_bytes(TABBED.replace("Model", "Изделие").replace("×", "x").encode("cp1251"))
    run = cli("tables", path)
    assert (run.status, "line 3" in run.stderr, "--encoding" in run.stderr) == (2, True, True)
    [table] = cli("tables", path, "--encoding", "cp1251", "--json").json
    assert (table["line"], table["rows"][0][0]) == (3, "Изделие")


def test_a_blank_line_divides_tables_only_before_a_header(read):
    right = "Rail\tLoad\tMass\n15\t8.3\t0.2\n\n20\t14\t0.4\n"
    grids = read(f"{TABBED}\n{right}\n{right}\nF\t60\n")
    assert [len(grid.rows) for grid in grids] == [4, 3, 3, 1]


def test_titles_between_rows_of_a_sheet_begin_a_new_table(read):
    grids = read("Model,H\nAB 15,24\n\nOrder codes\n\nTwo rails\nAB 15,2\n", "a.csv")
    assert [grid.rows[-1] for grid in grids] == [["AB 15", "24"], ["AB 15", "2"]]


def test_trimmed_lines_keep_their_table(read):
    [grid] = read("Model\tA\t\tB\nL\t1\t2\t3\n160\n220\nF\t60\n")
    assert [row[0] for row in grid.rows] == ["Model", "L", "160", "220", "F"]


def test_html_spans_repeat_their_text(read):
    [grid] = read(
        "<table><caption>Blocks</caption>\n"
        '<tr><td rowspan="9">AB 15</td><td colspan="2">W<sub>2</sub></td></tr>\n'
        "<tr><td>92<br>109</td><td>5<sup>1)</sup></td></tr></table>"
    )
    assert [[spelled(cell) for cell in row] for row in grid.rows] == [
        ["AB 15", "W2", "W2"],
        ["AB 15", "92\n109", "5^1)"],
    ]
    assert (grid.captions, grid.lines) == (["Blocks"], [2, 3])


def test_a_workbook_gives_merged_cells_and_the_digits_it_shows(tmp_path):
    workbook = openpyxl.Workbook()
    sheet = workbook.create_sheet("Blocks")
    for row in [["Unit: mm"], [], ["Model", "H", "Mass"], ["AB 15", 24.0, 0.1], ["AB 15L", None, 0.1 + 0.2]]:
        sheet.append(row)
    sheet.merge_cells("A1:C1")
    sheet.merge_cells("B4:B5")
    sheet["C4"].number_format = "0.00"
    workbook.save(tmp_path / "a.xlsx")
    [grid] = read_source(tmp_path / "a.xlsx").grids
    assert grid.rows[1:] == [["AB 15", "24", "0.10"], ["AB 15L", "24", "0.3"]]
    assert (grid.captions, grid.place(2, 1)) == (["Unit: mm"], "sheet Blocks, row 5, column 2")
    sheet["C5"] = "=C4*2"
    workbook.save(tmp_path / "a.xlsx")
    with pytest.raises(InputError, match="cell C5: a formula"):
        read_source(tmp_path / "a.xlsx")


@pytest.mark.parametrize(
    ("content", "name", "cause"),
    [
        ("Only words.\n", "a.txt", "no table found"),
        (b"\x89PNG\r\n", "a.txt", "picture is cut short"),
        (b"PK\x03\x04cut", "a.xlsx", "cut short"),
        (bytes(range(256)), "a.bin", "not a PDF, a picture, an office file or text"),
        ("型號\t高度".encode()[:-1], "a.txt", "line 1: not valid"),
        ('a,b\n1,"2\n', "a.csv", "line 2: not valid CSV"),
        ("\n<table><tr><td>1", "a.html", "line 2: this <table> never ends"),
        ("1\t" * 600, "a.txt", "600 columns"),
        ("<table><tr><td colspan=999999999>1</table>", "a.html", "the limit is 500"),
    ],
)
def test_bad_files_are_refused_with_their_cause(read, content, name, cause):
    with pytest.raises(InputError, match=re.escape(cause)):
        read(content, name)


PIECES = [
    *'\t\t\n\n|,;"$\\{}^_*&# -.1５²型',
    *["<table>", "</table>", "<tr>", "<td>", "<td rowspan=3 colspan=2>", "<![x", "<!--", "<sub>", "</sub>"],
    *["|---|", "sep=", "Model", "AB 15", "&#99999999;", "\\times"],
]


@given(st.lists(st.sampled_from(PIECES), max_size=60).map("".join))
def test_any_text_gives_rectangles_or_an_explanation(text):
    for reader in (text_grids, csv_grids):
        with contextlib.suppress(InputError):
            for grid in reader(text, "fuzz"):
                assert len(set(map(len, grid.rows))) == 1
                assert len(grid.lines) == len(grid.rows)


@given(st.binary(max_size=40))
def test_any_bytes_give_text_or_an_explanation(content):
    with contextlib.suppress(InputError):
        assert "\r" not in decoded(content, "fuzz")


@pytest.mark.parametrize("name", ["trimmed.txt", "sheet.csv"])
def test_rows_without_their_empty_last_cells_keep_their_tables(read, name):
    clean = "Size\t\tGap\n7M\t1\t2\n9M\t\t\n12M\t\t\n\nNext\n\nA\tB\tC\nD\t1\t2\n\nCode\tSeal\nGG\tlight\n"
    saved = re.sub(r"\t+\n", "\n", clean)
    assert [grid.rows for grid in read(saved, name)] == [grid.rows for grid in read(clean)]
