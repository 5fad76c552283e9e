"""Glyphs, scripts and narrow columns, drawn one by one."""

from itertools import pairwise

import pytest
from PIL import Image, ImageDraw
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from railbook.read.pdf import worker
from railbook.read.pdf.geometry import Phrase, Rect, Ruling
from railbook.read.pdf.phrases import phrases_of
from railbook.read.source import ReadOptions, read_source
from railbook.read.spelling import without_radicals

ROWS = [
    ["Model", "H", "W", "L"],
    *([f"AB {size}", f"{size + 9}.0", f"{3 * size}.5", "64.4"] for size in (15, 20, 25)),
]


def draw(path, pitch=50, more=lambda canvas: None):
    canvas = Canvas(str(path), invariant=True)
    canvas.setFont("Helvetica", 8)
    for row, (model, *values) in enumerate(ROWS):
        canvas.drawString(40, 700 - 12 * row, model)
        for column, text in enumerate(values):
            canvas.drawCentredString(100 + pitch * column, 700 - 12 * row, text)
    more(canvas)
    canvas.save()
    return path


def glyphs(text, left, baseline, size):
    edges = [left + index * size / 2 for index in range(len(text) + 1)]
    boxes = (Rect(a, baseline - 0.8 * size, b, baseline + 0.2 * size) for a, b in pairwise(edges))
    return [Phrase(character, box, size) for character, box in zip(text, boxes, strict=True)]


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([("W", 0, 10, 8), ("1", 4, 11, 5)], "W1"),
        ([("d", 0, 10, 8), ("3", 4, 10.5, 5), ("xd", 6.5, 10, 8), ("2", 14.5, 10.5, 5)], "d3xd2"),
        ([("25", 0, 10, 8), ("1)", 8, 7, 5)], "25^1)"),
        ([("15", 0, 10, 8), ("-0.05", 8.5, 11, 4), ("0", 10.5, 7, 4)], "15^0 -0.05"),
        ([("24", 0, 10, 8), ("24", 0.3, 10, 8)], "24"),
        ([("1 400", 0, 10, 8)], "1 400"),
    ],
)
def test_small_and_doubled_glyphs_never_change_a_number(parts, expected):
    found = phrases_of([glyph for part in parts for glyph in glyphs(*part)], [])
    assert [phrase.text for phrase in found] == [expected]


def test_radicals_become_the_characters_they_resemble():
    assert without_radicals("\u2fbc度 \u2ed3度 10³") == "高度 长度 10³"


def method_and_rows(path):
    [page] = worker.read_pages(path, None, True, [1])
    [table] = page.tables
    return table.method, table.grid.rows


def test_columns_that_nearly_touch_are_parted_by_camelots_stream(tmp_path):
    assert method_and_rows(draw(tmp_path / "tight.pdf", pitch=18.4)) == ("stream", ROWS)


def test_rules_in_a_picture_behind_the_text_are_found_by_camelots_lattice(tmp_path):
    def grid_picture(canvas):
        picture = Image.new("L", (4 * 112, 4 * 49), 255)
        for left, right in pairwise([0, 52.8, 71.2, 89.6, 111]):
            for row in range(4):
                ImageDraw.Draw(picture).rectangle((4 * left, 48 * row, 4 * right, 48 * row + 48), outline=0)
        canvas.drawImage(ImageReader(picture), 38, 660, 112, 49, mask=[255, 255])

    assert method_and_rows(draw(tmp_path / "a.pdf", 18.4, grid_picture)) == ("lattice", ROWS)


@pytest.mark.parametrize("rule", ["line", "picture", "dots"])
def test_numbers_are_not_joined_across_a_rule(rule, tmp_path):
    def rules(canvas):
        for x in 92.1, 107.9, 123.7:
            if rule == "line":
                canvas.line(x, 660, x, 709)
            elif rule == "picture":
                canvas.drawImage(ImageReader(Image.new("L", (1, 1))), x - 0.1, 660, 0.2, 49)
            else:
                for y in range(660, 709):
                    canvas.circle(x, y, 0.2, stroke=0, fill=1)

    assert method_and_rows(draw(tmp_path / "a.pdf", 15.8, rules)) == ("ruled", ROWS)


@pytest.mark.parametrize(("text", "expected"), [("21.831.6", ["21.8", "31.6"]), ("21.85", ["21.85"])])
def test_a_rule_between_touching_digits_parts_only_two_numbers(text, expected):
    assert [each.text for each in phrases_of(glyphs(text, 0, 10, 8), [Ruling(16, 0, 20)])] == expected


def test_a_table_that_proves_itself_does_not_wait_for_camelot(tmp_path, monkeypatch):
    monkeypatch.setattr(worker, "camelot_columns", lambda *_: pytest.fail("Camelot was asked."))
    assert method_and_rows(draw(tmp_path / "a.pdf")) == ("aligned", ROWS)


def test_columns_that_only_shading_divides_are_parted(originals):
    seals = read_source(originals / "pdfs/hiwin-mg.en.pdf", ReadOptions(pages="5")).grids[-1]
    assert [seals.rows[3][column] for column in (0, 2, 3, 5)] == ["MGN9", "1", "MGW9", "2.1"]


def test_a_watermark_is_not_read(tmp_path, cli):
    def watermark(canvas):
        canvas.translate(60, 650)
        canvas.rotate(30)
        canvas.drawString(0, 0, "SAMPLE 2024 SAMPLE 2024 SAMPLE")

    [table] = cli("tables", draw(tmp_path / "marked.pdf", more=watermark), "--json").json
    assert table["rows"] == ROWS


def test_unmapped_glyphs_are_known_by_shape_or_stay_unknown(tmp_path, cli):
    names = b"begincmap 1 beginbfrange <01> <03> <0001> endbfrange endcmap"
    cells = [[text.encode() for text in row] for row in ROWS]
    for row, text in zip(cells, [b"S", b"4\\0016", b"4\\0026", b"4\\0036"], strict=True):
        row.append(text)
    drawing = b"\n".join(
        b"BT /F 8 Tf %d %d Td (%s) Tj ET" % (40 + 50 * column, 700 - 12 * row, text)
        for row, texts in enumerate(cells)
        for column, text in enumerate(texts)
    )
    # The font draws a cross, a dash and a seven, but the text layer calls them control characters.
    objects = [
        b"<< /Type /Catalog /Pages 2 0 R >>",
        b"<< /Type /Pages /Count 1 /Kids [3 0 R] >>",
        b"<< /Type /Page /Parent 2 0 R /MediaBox [0 0 600 800] /Contents 5 0 R"
        b" /Resources << /Font << /F 4 0 R >> >> >>",
        b"<< /Type /Font /Subtype /Type1 /BaseFont /ArialMT /ToUnicode 6 0 R /FirstChar 0 /LastChar 127"
        b" /Widths [%s] /Encoding << /Differences [1 /multiply /endash /seven] >> >>" % (b"556 " * 128),
        *(b"<< /Length %d >>\nstream\n%s\nendstream" % (len(data), data) for data in (drawing, names)),
    ]
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % entry for entry in enumerate(objects, start=1))
    path = tmp_path / "unmapped.pdf"
    path.write_bytes(b"%PDF-1.4\n" + body + b"trailer\n<< /Root 1 0 R >>\n%%EOF\n")
    [table] = cli("tables", path, "--json").json
    assert [row[-1] for row in table["rows"]] == ["S", "4×6", "4-6", "4\ufffd6"]


def test_turned_headings_reach_above_the_lines_of_the_table(tmp_path):
    headings = ["Height H [mm]", "Width of the block W [mm]", "L [mm]"]
    canvas = Canvas(str(tmp_path / "turned.pdf"))
    canvas.setFont("Helvetica", 8)
    for row, cells in enumerate(ROWS[1:]):
        for column, text in enumerate(cells):
            canvas.drawString(40 + 40 * column, 600 - 12 * row, text)
    canvas.rotate(90)
    for column, text in enumerate(headings, start=1):
        canvas.drawString(612, -48 - 40 * column, text)
    canvas.save()
    assert read_source(tmp_path / "turned.pdf").grids[0].rows == [["", *headings], *ROWS[1:]]


def test_a_drawings_label_above_the_header_is_no_heading(tmp_path):
    path = draw(tmp_path / "drawing.pdf", more=lambda canvas: canvas.drawCentredString(150, 722, "P"))
    assert read_source(path).grids[0].rows == ROWS


def test_unruled_tables_side_by_side_stay_two(tmp_path):
    def beside(canvas):
        for row, cells in enumerate(ROWS):
            for column, text in enumerate(cells[1:]):
                canvas.drawCentredString(300 + 40 * column, 700 - 24 * row, text)

    grids = read_source(draw(tmp_path / "two.pdf", more=beside)).grids
    assert [grid.rows for grid in grids] == [ROWS, [cells[1:] for cells in ROWS]]
