"""Scans and photos, from small generated pages."""

import shutil
import socket
import subprocess
from itertools import accumulate
from pathlib import Path

import cv2
import numpy as np
import pypdfium2
import pytest
import reportlab
from benchmarks.scans import scanned
from PIL import Image, ImageDraw, ImageFont
from reportlab.lib import colors
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph, Table

from railbook.errors import InputError
from railbook.read import document, scan
from railbook.read.__main__ import needs_ocr as is_ocr_needed
from railbook.read.passages import passages_of
from railbook.read.pictures import page_picture
from railbook.read.source import ReadOptions, read_source

ROWS = [
    ["Model", "H", "W", "Length", "Mass"],
    ["AB15A", "24", "47", "60.5", "0.2"],
    ["AB20A", "30", "63", "75.5", "-"],
    ["AB25A", "36", "70", "84", "0.59"],
]
GRID = [("GRID", (0, 0), (-1, -1), 0.5, colors.black)]
DARK_HEADER = [("BACKGROUND", (0, 0), (-1, 0), colors.navy), ("TEXTCOLOR", (0, 0), (-1, 0), colors.white)]
needs_ocr = pytest.mark.skipif(not scan.is_installed(), reason="needs railbook[ocr]")


@pytest.fixture(autouse=True)
def in_this_process(monkeypatch, tmp_path):
    """The model then loads once for all tests, and finds no network to download from."""
    monkeypatch.setenv("RAILBOOK_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(
        document, "read_in_parallel", lambda read, pages, *_: (read([page])[0] for page in pages)
    )
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_: pytest.fail("OCR looked for a host."))


@pytest.fixture
def page(tmp_path):
    def scan_of(rows=ROWS, style=GRID, dpi=200):
        canvas = Canvas(str(tmp_path / "page.pdf"), pagesize=(330, 170))
        canvas.drawString(30, 140, "ACME linear guides")
        table = Table(rows, 54, style=style)
        table.wrapOn(canvas, 330, 170)
        table.drawOn(canvas, 30, 40)
        canvas.save()
        return next(scanned(tmp_path / "page.pdf", dpi, [1]))

    return scan_of


def read(picture, path, **options):
    picture.save(path, **options)
    [grid] = read_source(path).grids
    return grid


@needs_ocr
@pytest.mark.parametrize(("name", "style"), [("a.pdf", GRID), ("a.png", []), ("a.jpg", GRID + DARK_HEADER)])
def test_a_skewed_scan_gives_its_table(page, name, style, tmp_path):
    grid = read(page(style=style), tmp_path / name)
    assert (grid.rows, grid.doubts, grid.layout) == (ROWS, {}, "scan")
    assert "ACME linear guides" in dict(passages_of(tmp_path / name, None))["page 1"]


@needs_ocr
def test_a_black_and_white_tiff_may_lie_on_its_side(page, tmp_path):
    picture = page(dpi=300).point(lambda level: 255 * (level > 150), "1").rotate(90, expand=True)
    assert read(picture, tmp_path / "a.tif", compression="group4").rows == ROWS


@needs_ocr
def test_a_photo_is_straightened_and_its_boxes_fit_its_picture(page, tmp_path):
    pixels = np.asarray(page(dpi=300))
    tall, wide = pixels.shape
    corners = np.float32([[0, 0], [wide, 0], [wide, tall], [0, tall]])
    tilt = cv2.getPerspectiveTransform(
        corners, corners + np.float32([[70, 10], [-40, 50], [0, -10], [10, -30]])
    )
    photo = cv2.warpPerspective(pixels, tilt, (wide, tall), borderValue=90) * np.linspace(0.6, 1, wide)
    grid = read(Image.fromarray(photo.astype(np.uint8)), tmp_path / "a.jpg")
    assert grid.rows == ROWS
    shown = page_picture(tmp_path / "a.jpg", 1, dpi=144).convert("L")
    dash, number = (
        np.asarray(shown.crop([2 * edge for edge in grid.boxes[row][4][1:]]))[5:-5, 5:-5] for row in (2, 3)
    )
    assert 0 < 4 * (dash < 0.7 * np.median(dash)).sum() < (number < 0.7 * np.median(number)).sum()


@needs_ocr
@pytest.mark.parametrize(
    ("font", "header"),
    [
        ("STSong-Light", ["公称型号", "高度", "宽度", "长度", "质量"]),
        ("MSung-Light", ["型號", "高度", "寬度", "長度", "質量"]),
    ],
)
def test_both_chinese_scripts_are_read(page, font, header, tmp_path):
    pdfmetrics.registerFont(UnicodeCIDFont(font))
    picture = page([header, *ROWS[1:]], [*GRID, ("FONT", (0, 0), (-1, 0), font)])
    if not shutil.which("fc-list") or not subprocess.check_output(["fc-list", ":lang=zh"]):
        pytest.skip("needs a Chinese font to draw the page with")
    assert read(picture, tmp_path / "a.png").rows == [header, *ROWS[1:]]


@needs_ocr
def test_merged_cells_subscripts_and_footnote_marks(page, tmp_path):
    rows = [list(row) for row in ROWS]
    rows[0][2], rows[1][3], rows[2][1] = Paragraph("W<sub>2</sub>"), Paragraph("60.5<super>1</super>"), ""
    grid = read(page(rows, [*GRID, ("SPAN", (1, 1), (1, 2))], 300), tmp_path / "a.png")
    assert (grid.rows[0][2], grid.rows[1][3], grid.rows[2][1]) == ("W2", "60.5^1", "24")


@needs_ocr
@pytest.mark.parametrize("damage", ["blot", "lost point"])
def test_a_damaged_number_is_doubted(damage, page, tmp_path):
    page()
    picture = pypdfium2.PdfDocument(tmp_path / "page.pdf")[0].render(scale=3).to_pil().convert("L")
    if damage == "blot":
        ImageDraw.Draw(picture).ellipse((610, 254, 630, 276), fill=0)
    else:
        ImageDraw.Draw(picture).rectangle((627, 255, 635, 275), fill=255)
    grid = read(picture, tmp_path / "a.png")
    assert set(grid.doubts) == {(1, 3)}


def screenshot(path, rules="solid", ink="black", ground="white", header=None, size=13, rows=ROWS):
    """A table in screen pixels, cropped to its frame, with three pixels between its cells' text and rules."""
    font = ImageFont.truetype(Path(reportlab.__file__).parent / "fonts/Vera.ttf", size)
    widths = [round(max(map(font.getlength, column))) + 7 for column in zip(*rows, strict=True)]
    xs, pitch = [0, *accumulate(widths)], size + 8
    picture = Image.new("RGBA", (xs[-1] + 1, pitch * len(rows) + 1), ground)
    pen = ImageDraw.Draw(picture)
    if header:
        pen.rectangle((0, 0, xs[-1], pitch), header)
    for row, cells in enumerate(rows):
        for x, text in zip(xs, cells, strict=False):
            pen.text((x + 4, pitch * row + 3), text, "white" if header and not row else ink, font)
    drawn, period = {"solid": (1, 1), "dotted": (1, 3), "dashed": (4, 7)}[rules]
    across = [(x, y) for y in range(0, picture.height, pitch) for x in range(xs[-1]) if x % period < drawn]
    pen.point(across + [(x, y) for x in xs for y in range(picture.height) if y % period < drawn], ink)
    picture.save(path)
    [grid] = read_source(path).grids
    return grid


@needs_ocr
@pytest.mark.parametrize(
    ("name", "style"),
    [
        ("a.webp", {"size": 11}),
        ("a.png", {"rules": "dotted"}),
        ("a.gif", {"rules": "dashed", "size": 16}),
        ("a.png", {"ink": "white", "ground": (255, 255, 255, 0)}),
        ("a.png", {"ground": (0, 0, 0, 0), "header": "navy"}),
        ("a.bmp", {"ink": "#ddd", "ground": "#222"}),
        ("a.png", {"ground": "#ddd", "header": "#5b9bd5"}),
    ],
    ids=str,
)
def test_a_small_and_tightly_cropped_screenshot_gives_its_table(name, style, tmp_path):
    grid = screenshot(tmp_path / name, **style)
    assert grid.rows == ROWS
    assert not any(row for row, _ in grid.doubts)


@needs_ocr
def test_a_number_that_leaps_out_of_its_column_is_doubted_alone(tmp_path):
    rows = [[cell.replace("75.5", "755") for cell in row] for row in ROWS]
    assert set(screenshot(tmp_path / "a.png", rows=rows).doubts) == {(2, 3)}


@needs_ocr
def test_a_level_screenshot_with_one_long_rule_is_not_bent(originals, tmp_path):
    shown = pypdfium2.PdfDocument(originals / "pdfs/skf-llm.en.pdf")[10].render(scale=100 / 72).to_pil()
    [printed] = read_source(originals / "pdfs/skf-llm.en.pdf", ReadOptions(pages="11")).grids
    corners = *printed.boxes[0][0][1:3], *printed.boxes[-1][-1][3:]
    crop = shown.crop(
        [edge * 100 / 72 + margin for edge, margin in zip(corners, (-2, -2, 2, 2), strict=True)]
    )
    grid = read(crop, tmp_path / "a.webp", quality=75)
    assert [row[1:9] for row in grid.rows[1:]] == [row[1:9] for row in printed.rows[1:]]


@needs_ocr
def test_a_real_screenshot_gives_its_cells(originals):
    [grid] = read_source(originals / "pictures/hiwin-mgn.zh-hant.webp").grids
    assert [grid.rows[3][column] for column in (7, 8, 9, 16, 22, 23)] == [
        "13",
        "21.8",
        "30.8",
        "4.2",
        "1.37",
        "1.96",
    ]
    assert len(grid.rows) == 10
    assert sum(row > 1 for row, _ in grid.doubts) <= 4


@needs_ocr
def test_an_interrupted_scan_goes_on_where_it_stopped(page, tmp_path):
    def interrupt(done, total):
        raise KeyboardInterrupt

    page().save(tmp_path / "a.tif", save_all=True, append_images=[page(), page()])
    with pytest.raises(KeyboardInterrupt):
        read_source(tmp_path / "a.tif", ReadOptions(on_progress=interrupt))
    progress = []
    source = read_source(tmp_path / "a.tif", ReadOptions(on_progress=lambda *step: progress.append(step)))
    assert ([grid.rows for grid in source.grids], progress) == ([ROWS] * 3, [(1, 2), (2, 2)])


@pytest.mark.parametrize("name", ["a.png", "a.pdf"])
def test_without_the_extra_the_error_names_the_command(name, page, tmp_path, monkeypatch):
    monkeypatch.setattr(scan, "is_installed", lambda: False)
    with pytest.raises(InputError, match=r"page 1.*pip install 'railbook\[ocr\]'"):
        read(page(), tmp_path / name)


def test_make_learns_which_files_need_ocr(page, tmp_path):
    for name in "a.png", "a.pdf":
        page().save(tmp_path / name)
    names = "a.png", "a.pdf", "page.pdf", "missing.pdf"
    assert [is_ocr_needed(tmp_path / name) for name in names] == [True, True, False, False]
