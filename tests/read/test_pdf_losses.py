"""What a PDF prints past a table's rules or its page's end, and what it holds without showing it."""

import pdfplumber
import pytest
from reportlab.pdfgen.canvas import Canvas

from railbook.read.pdf.fonts import Fonts
from railbook.read.pdf.lightening import lighten
from railbook.read.source import read_source

ROWS = [
    ["Model", "H", "W", "L", "C", "Mass"],
    *(
        [f"AB{size}", *(f"{size * factor:g}" for factor in (1.5, 3, 4.1, 0.7, 0.02))]
        for size in range(15, 45, 5)
    ),
]
PITCH, WIDTH = 16, 60


def draw(canvas, rows, top, ruled=range(6), left=60):
    canvas.setFont("Helvetica", 8)
    for index, row in enumerate(rows):
        for column, text in enumerate(row):
            x, y = left + WIDTH * column, top - PITCH * (index + 1)
            canvas.drawString(x + 10, y + 5, text)
            if column in ruled:
                canvas.rect(x, y, WIDTH, PITCH)


@pytest.fixture
def pdf(tmp_path):
    """Each argument draws a page."""

    def read(*pages):
        canvas = Canvas(str(tmp_path / "a.pdf"))
        for number, page in enumerate(pages, start=1):
            canvas.setFont("Helvetica", 8)
            canvas.drawString(60, 815, "Linear guides for all uses")
            canvas.drawString(300, 20, str(number))
            page(canvas)
            canvas.showPage()
        canvas.save()
        return read_source(tmp_path / "a.pdf").grids

    return read


@pytest.mark.parametrize("ruled", [range(6), ()])
@pytest.mark.parametrize("left", [60, 100])
@pytest.mark.parametrize("cut", range(1, len(ROWS)))
def test_a_page_may_break_at_any_row(pdf, cut, left, ruled):
    [grid] = pdf(
        lambda canvas: draw(canvas, ROWS[:cut], 60 + PITCH * cut, ruled),
        lambda canvas: draw(canvas, ROWS[cut:], 780, ruled, left),
    )
    assert grid.rows == ROWS
    assert [row[0].page for row in grid.boxes] == [1] * cut + [2] * (len(ROWS) - cut)


def test_a_narrow_tables_last_row_is_found_on_a_page_of_text(pdf):
    def overleaf(canvas):
        draw(canvas, rows[-1:], 780)
        for y in range(700, 400, -12):
            canvas.drawString(
                60, y, "Mount the rail on a clean and level face, and tighten its bolts in turn."
            )

    rows = [row[:3] for row in ROWS]
    assert pdf(lambda canvas: draw(canvas, rows[:-1], 160), overleaf)[0].rows == rows


@pytest.mark.parametrize("ruled", [range(1, 6), range(4), range(2, 5)])
def test_columns_outside_the_rules_are_read(pdf, ruled):
    assert pdf(lambda canvas: draw(canvas, ROWS, 700, ruled))[0].rows == ROWS


def test_a_row_under_the_last_rule_is_read(pdf):
    def page(canvas):
        draw(canvas, ROWS[:-1], 700)
        draw(canvas, ROWS[-1:], 700 - PITCH * (len(ROWS) - 1), ruled=())

    assert pdf(page)[0].rows == ROWS


def test_numbers_that_fit_no_table_are_reported(pdf):
    def page(canvas):
        draw(canvas, ROWS, 700)
        canvas.drawString(440, 642, "12.5")

    [grid] = pdf(page, lambda canvas: draw(canvas, [["1", "2", "3", "4"]], 780, ruled=(), left=200))
    assert grid.rows == ROWS
    assert [numbers.text for numbers in grid.left_out] == ["12.5", "1", "1 2 3 4"]


@pytest.mark.parametrize(("name", "height", "is_doubted"), [("AB25L", "37.5", True), ("AB30", "", False)])
def test_a_blank_after_a_page_break_is_filled_only_within_a_size(pdf, name, height, is_doubted):
    [grid] = pdf(
        lambda canvas: draw(canvas, ROWS[:4], 130),
        lambda canvas: draw(canvas, [[name, "", *ROWS[4][2:]], *ROWS[5:]], 780),
    )
    assert (grid.rows[4][1], bool(grid.doubt(4, 1))) == (height, is_doubted)


def written(canvas, x, y, text, mode):
    canvas.saveState()
    words = canvas.beginText(x, y)
    words.setTextRenderMode(mode)
    words.textOut(text)
    canvas.drawText(words)
    canvas.restoreState()


@pytest.mark.parametrize("way", ["white", "transparent", "invisible", "covered"])
def test_a_digit_that_does_not_show_is_not_read(pdf, way):
    def page(canvas):
        draw(canvas, ROWS, 700)
        canvas.setFillColorRGB(*[way == "white"] * 3, alpha=float(way != "transparent"))
        written(canvas, 125.5, 673, "1", 3 * (way == "invisible"))
        if way == "covered":
            canvas.setFillColorRGB(1, 1, 1)
            canvas.rect(124, 671, 6, 10, stroke=0, fill=1)

    [grid] = pdf(page)
    assert (grid.rows, grid.doubts) == (ROWS, {})


def test_a_number_typed_over_another_is_doubted(pdf):
    def page(canvas):
        draw(canvas, ROWS, 700)
        canvas.drawString(130, 673, "31")

    assert list(pdf(page)[0].doubts) == [(1, 1)]


def test_white_figures_on_a_dark_ground_are_read(pdf):
    def page(canvas):
        canvas.rect(50, 500, 400, 220, fill=1)
        canvas.setFillColorRGB(1, 1, 1)
        draw(canvas, ROWS, 700, ruled=())

    assert pdf(page)[0].rows == ROWS


def test_the_invisible_text_over_a_scan_is_read(pdf):
    def page(canvas):
        for index, row in enumerate(ROWS):
            for column, text in enumerate(row):
                written(canvas, 70 + WIDTH * column, 700 - PITCH * index, text, 3)

    assert pdf(page)[0].rows == ROWS


def test_lightening_a_page_moves_no_character(tmp_path):
    canvas = Canvas(str(tmp_path / "a.pdf"))
    pieces = [(8, ""), (8, ""), (8, "3 Tc"), (8, ""), (12, ""), (12, "")]
    for index, (size, spacing) in enumerate(pieces):
        place = f"1 0 0 1 {50 + 30 * index} 700 Tm"
        canvas.addLiteral(f"q\nBT\n/F1 {size} Tf\n{place}\n0 g\n{spacing}[(2)5(4)] TJ\nET\nQ")
    canvas.addLiteral("BT\n50 600 Td\n(47) Tj\nET")
    canvas.save()
    with pdfplumber.open(tmp_path / "a.pdf") as plain, pdfplumber.open(tmp_path / "a.pdf") as light:
        lighten(light.pages[0])
        assert light.pages[0].page_obj.contents[0].get_data().count(b" 8 Tf") == 2
        shown = [[(each["text"], each["x0"], each["top"]) for each in pdf.chars] for pdf in (plain, light)]
    assert shown[0] == shown[1] != []


def test_pdfplumber_lays_a_page_out_with_the_fonts_and_contents_that_it_is_given(pdf, tmp_path, monkeypatch):
    """Railbook sets both attributes, which pdfplumber does not document."""
    pdf(lambda canvas: draw(canvas, ROWS, 700), lambda canvas: draw(canvas, ROWS, 700))
    asked, get_font = [], Fonts.get_font
    monkeypatch.setattr(Fonts, "get_font", lambda *spec: asked.append(spec) or get_font(*spec))
    with pdfplumber.open(tmp_path / "a.pdf") as document:
        document.rsrcmgr = Fonts()
        document.pages[1].page_obj.contents = []
        assert [len(page.layout) > 0 for page in document.pages] == [True, False]
    assert asked
