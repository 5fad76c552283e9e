"""Text that is read wrongly or lost unless the reader looks closely: odd rows, styles, encodings, sizes."""

import pytest

from railbook.errors import InputError
from railbook.read import limits
from railbook.read.decoding import decoded
from railbook.read.grid import Grid, LeftOut, Span
from railbook.read.source import read_source
from railbook.read.spelling import spelled
from railbook.store.prose import without_prose
from railbook.store.snapshot import read_snapshot, snapshot_text

ROWS = [["Model", "H", "W", "L", "C"], *([f"AB{size}", "24", "47", "60.5", "9.8"] for size in (15, 20, 25))]
WRITERS = {
    "a.txt": lambda rows: "".join("\t".join(row) + "\n" for row in rows),
    "a.csv": lambda rows: "".join(",".join(row) + "\n" for row in rows),
    "a.md": lambda rows: "".join(f"|{'|'.join(row)}|\n" for row in [rows[0], ["--"] * 5, *rows[1:]]),
    "a.html": lambda rows: f"<table>{''.join('<tr><td>' + '<td>'.join(row) for row in rows)}</table>",
}


@pytest.fixture
def read(tmp_path):
    def run(text, name="a.html"):
        (tmp_path / name).write_text(text, "utf-8")
        return read_source(tmp_path / name).grids

    return run


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize(("row", "count"), [(0, -1), (1, -1), (2, 1), (3, -2)])
def test_a_row_with_other_than_the_usual_cells_is_marked(read, name, row, count):
    rows = [*ROWS[:row], [*ROWS[row], "7"][: 5 + count], *ROWS[row + 1 :]]
    assert read(WRITERS[name](rows), name)[0].miscounted == {row: count}
    assert read(WRITERS[name](ROWS), name)[0].miscounted == {}


@pytest.mark.parametrize("name", ["a.txt", "a.md", "a.html"])
def test_a_row_that_lost_its_separators_is_reported(read, name):
    [grid] = read(WRITERS[name](ROWS) + "\nAB30 42 90 98 38\nPage 7\n", name)
    assert [numbers.text for numbers in grid.left_out] == ["AB30 42 90 98 38"]


@pytest.mark.parametrize("name", WRITERS)
def test_a_header_that_begins_again_begins_another_table(read, name):
    right = [[cell.replace("AB", "CD") for cell in row] for row in ROWS]
    grids = read(WRITERS[name]([one + other for one, other in zip(ROWS, right, strict=True)]), name)
    assert [grid.rows for grid in grids] == [ROWS, right]
    assert grids[1].place(1, 0).endswith("column 6")


def test_tables_side_by_side_on_a_sheet_keep_their_own_titles_and_heights(read):
    left, right = read(
        "Light,,,,\nModel,H,W,,Heavy\nAB15,24,47,,Type,H,W\nAB20,30,63,,CD15,28,34\nAB25,36,70,,CD20,30,44\n"
        ",,,,CD25,40,48\n",
        "a.csv",
    )
    assert [row[0] for row in left.rows] == ["Model", "AB15", "AB20", "AB25"]
    assert (right.captions[-1], [row[0] for row in right.rows]) == ("Heavy", ["Type", "CD15", "CD20", "CD25"])


def test_a_sheet_saved_as_text_is_read_whatever_its_name(read):
    stacked = [*ROWS[:3], ["AB25", "24", "47", '"92\n109"', "9.8"]]
    assert read(WRITERS["a.txt"](stacked), "a.txt")[0].rows[3] == ["AB25", "24", "47", "92\n109", "9.8"]
    assert read(WRITERS["a.csv"](ROWS), "a.txt")[0].rows == ROWS


def test_an_empty_column_within_a_table_does_not_divide_it(read):
    [grid] = read("Model,H,W,,Hole,C\nAB15,24,47,,M4x8,9\nAB20,30,63,,M5x8,14\n", "a.csv")
    assert (len(grid.rows[0]), grid.left_out) == (6, [])


def test_every_number_on_a_sheet_is_in_the_table_or_reported(read):
    text = "2024,,\n\n7,,Model,H,W\n,,AB15,24,47,,,5\n,,AB20,30,63\n,,AB25,36,70\n\nRails up to 3000 mm\n"
    [grid] = read(text, "a.csv")
    assert grid.rows[0] == ["Model", "H", "W"]
    assert ("line 4, column 8", "5") in grid.left_out
    assert [numbers.text for numbers in grid.left_out] == ["2024", "7", "5", "Rails up to 3000 mm"]


@pytest.mark.parametrize(
    ("cell", "text", "is_doubted"),
    [
        ('60.5<span class="up">1</span>', "60.5^1", False),
        ('60.5<span style="position: relative; top: -0.5em">1</span>', "60.5^1", False),
        ('60.5<a href="#fn1">1</a>', "60.5^1", False),
        ('<span style="display:none">00</span>60.5', "60.5", False),
        ("<i hidden>1</i>60.5", "60.5", False),
        ("<del>58</del>60.5", "60.5", False),
        ("<s>60.5</s>", "60.5", True),
        ("60.5<small>1</small>", "60.51", True),
        ('60.5<span class="from-another-file">1</span>', "60.51", True),
        ('<span class="a">6</span><span class="a">0.5</span>', "60.5", False),
        ('<div style="vertical-align:top">60.5</div>', "60.5", False),
    ],
)
def test_styles_within_an_html_cell(read, cell, text, is_doubted):
    [grid] = read(f"<style>td .up {{ vertical-align: super }}</style><table><tr><td>AB15<td>{cell}</table>")
    assert (spelled(grid.rows[0][1]), bool(grid.doubt(0, 1))) == (text, is_doubted)


def test_a_table_within_a_cell_does_not_hide_the_table_around_it(read):
    inner = "<table><tr><td>92</td></tr><tr><td>109</td></tr></table>"
    table = WRITERS["a.html"]([*ROWS[:3], ["AB25", "24", "47", inner, "9.8"]])
    [grid] = read(f"<table><tr><td>Menu<td>{table}</table>")
    assert grid.rows == [*ROWS[:3], ["AB25", "24", "47", "92\n109", "9.8"]]


def test_only_a_source_with_merged_cells_shows_them(read):
    assert read("<table><tr><td>AB15<td rowspan=2>24<tr><td>AB15L</table>")[0].merges == [Span(0, 1, 2, 1)]
    assert not read(WRITERS["a.html"](ROWS))[0].shows_merges


@pytest.mark.parametrize(
    ("header", "encoding"),
    [
        ("형번,질량", "cp949"),
        ("呼び形番,高さ", "cp932"),
        ("形番,寸法,質量", "euc_jp"),
        ("高度,宽度", "gbk"),
        ("Модель,C кН", "cp1251"),
        ("Обозначение,Высота", "koi8_r"),
        ("Обозначение,Высота", "cp866"),
        ("Wysokość,Długość", "cp1250"),
        ("Yükseklik,Genişlik", "cp1254"),
        ("Μοντέλο,Ύψος", "cp1253"),
        ("Größe,Höhe", "cp850"),
        ('<meta charset="windows-1251">Изделие', "cp1251"),
    ],
)
def test_an_encoding_is_told_by_its_words(header, encoding):
    assert decoded(f"{header}\nAB15,24\n".encode(encoding), "") == f"{header}\nAB15,24\n"


@pytest.mark.parametrize(
    ("header", "encoding"),
    [("제품,가로,세로", "cp949"), ("Model,4×7", "cp949"), ("Model,4×7", "cp932"), ("Тип,мм", "cp1251"),
     ("よこ,たて", "cp932"), ("דגם,גובה", "cp1255"), ("Výška,Délka", "cp1250"), ("Зели Гимуре", "cp1251")],
)  # fmt: skip
def test_an_encoding_that_the_words_do_not_tell_is_asked_for(header, encoding):
    with pytest.raises(InputError, match="--encoding"):
        decoded(f"{header}\nAB15,24\n".encode(encoding), "")


def test_a_nul_never_joins_two_numbers():
    assert decoded(b"Model\tHole\0\nAB15\t4\x007\t24\t47\t60.5\t15\t9.8\t19.6\n", "").split()[1:4] == [
        "Hole",
        "AB15",
        "4\ufffd7",
    ]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.csv", "1,2,3,4,5,6,7,8,9,0\n" * 200),
        ("a.csv", "1," * 400 + "\n" + "1,2\n" * 10),
        ("a.txt", "1\t" * 400 + "\n" + "1\t2\n" * 10),
        ("a.html", "<table><tr><td colspan=400>1" + "<tr><td>1" * 10 + "</table>"),
    ],
)
def test_the_limit_counts_the_cells_that_a_file_expands_to(read, name, text, monkeypatch):
    monkeypatch.setattr(limits, "CELLS", 1000)
    with pytest.raises(InputError, match="cells, and the limit is 1,000"):
        read(text, name)


def test_a_snapshot_keeps_all_that_is_known_of_a_grid(tmp_path):
    grid = Grid(ROWS, lines=[1, 2, 3, 5], first_column=2, layout="scan", merges=[Span(1, 1, 2, 1)])
    grid.miscounted, grid.doubts = {2: -1}, {(1, 3): "Faint."}
    grid.left_out = [LeftOut("line 9", "5\t6")]
    plain = Grid(ROWS, lines=[1, 2, 3, 5])
    (tmp_path / "tables.txt").write_text(snapshot_text([grid, plain]), "utf-8")
    assert read_snapshot(tmp_path / "tables.txt") == [grid, plain]
    assert [snapshot_text([each]).split("\n")[0][-1] for each in (grid, plain)] == ["2", "1"]


def test_a_snapshot_keeps_only_the_numbers_of_a_note():
    note = LeftOut("line 9", "Rails longer than 3,000 mm come in two pieces.")
    assert without_prose(Grid(ROWS, left_out=[note])).left_out == [("line 9", "[prose] 3,000")]
