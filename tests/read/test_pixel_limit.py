"""Small files that hold more pixels than the limit are refused before anything is decoded or installed."""

import zlib

import pytest
from PIL import Image

from railbook.errors import InputError
from railbook.read import limits, scan
from railbook.read.__main__ import needs_ocr
from railbook.read.pictures import page_picture
from railbook.read.source import read_source

TABLE = b" ".join(
    b"BT /F 8 Tf %d %d Td (%d) Tj ET" % (40 + 50 * column, 700 - 12 * row, 10 * row + column)
    for row in range(4)
    for column in range(4)
)
DRAW = b"595 0 0 842 0 0 cm /I Do"


def stream(settings, data=b""):
    return b"<<%s/Length %d>>stream\n%s\nendstream" % (settings, len(data), data)


def picture(side, more=b""):
    settings = b"/Subtype/Image/Width %d/Height %d/ColorSpace/DeviceGray/BitsPerComponent 1" % (side, side)
    return stream(settings + b"/Filter/FlateDecode" + more, zlib.compress(bytes(1000)))


def form(inner, more=b"/Subtype/Form"):
    return stream(more + b"/BBox[0 0 1 1]/Resources<</XObject<</I %d 0 R>>>>" % inner, b"/I Do")


def write(path, content, *objects, resources=b"/XObject<</I 5 0 R>>", page=b"/MediaBox[0 0 595 842]"):
    """The objects are numbered from 5."""
    font = b"/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>"
    start = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Count 1/Kids[3 0 R]>>",
        b"<</Type/Page/Parent 2 0 R/Contents 4 0 R%s/Resources<<%s%s>>>>" % (page, font, resources),
        stream(b"", content),
    ]
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % entry for entry in enumerate([*start, *objects], start=1))
    path.write_bytes(b"%PDF-1.4\n" + body + b"trailer\n<< /Root 1 0 R >>\n%%EOF\n")
    return path


HUGE = picture(30_000)
WAYS = {
    "alone": lambda path: write(path, DRAW, HUGE),
    "behind a table": lambda path: write(path, TABLE + b" " + DRAW, HUGE),
    "escaped name": lambda path: write(path, DRAW.replace(b"/I", b"/#49"), HUGE),
    "nested forms": lambda path: write(path, TABLE + b" " + DRAW, form(6), form(7), HUGE),
    "soft mask": lambda path: write(path, DRAW, picture(8, b"/SMask 6 0 R"), HUGE),
    "stencil mask": lambda path: write(path, DRAW, picture(8, b"/Mask 6 0 R"), HUGE),
    "many": lambda path: write(path, DRAW + b" /I Do" * 8, picture(10_000)),
    "inline": lambda path: write(path, TABLE + b" BI /W 30000 /H 30000 /BPC 1 /CS /G /F /AHx ID 00> EI"),
    "pattern": lambda path: write(
        path,
        TABLE + b" /Pattern cs /P scn 0 0 9 9 re f",
        form(6, b"/PatternType 1"),
        HUGE,
        resources=b"/Pattern<</P 5 0 R>>",
    ),
    "note": lambda path: write(
        path, TABLE, form(6), HUGE, page=b"/MediaBox[0 0 595 842]/Annots[<</AP<</N 5 0 R>>>>]"
    ),
}


@pytest.fixture(autouse=True)
def without_ocr(monkeypatch, tmp_path):
    monkeypatch.setenv("RAILBOOK_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(scan, "is_installed", lambda: False)


@pytest.mark.parametrize("way", WAYS)
def test_a_page_with_too_many_pixels_is_refused_without_ocr(way, tmp_path):
    path = WAYS[way](tmp_path / "a.pdf")
    with pytest.raises(InputError, match=r"page 1 .* 900,000,000 pixels, and the limit is 120,000,000"):
        read_source(path)
    assert not needs_ocr(path)


def test_a_picture_that_the_page_does_not_draw_is_not_counted(tmp_path):
    assert len(read_source(write(tmp_path / "a.pdf", TABLE, HUGE)).grids) == 1


def test_a_huge_page_is_read_but_not_drawn(tmp_path):
    path = write(tmp_path / "a.pdf", TABLE, page=b"/MediaBox[0 0 14400 14400]")
    assert len(read_source(path).grids) == 1
    with pytest.raises(InputError, match="pixels, and the limit is 120,000,000"):
        page_picture(path, 1)


@pytest.mark.parametrize("name", ["a.png", "a.webp", "a.gif", "a.bmp", "a.tif"])
def test_a_picture_file_with_too_many_pixels_is_refused_without_ocr(name, tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "PIXELS", 1000)
    small, large = Image.new("L", (9, 9)), Image.new("L", (40, 40))
    if name == "a.tif":
        small.save(tmp_path / name, save_all=True, append_images=[large])
    else:
        large.save(tmp_path / name)
    with pytest.raises(InputError, match="1,600 pixels, and the limit is 1,000"):
        read_source(tmp_path / name)
    assert not needs_ocr(tmp_path / name)
