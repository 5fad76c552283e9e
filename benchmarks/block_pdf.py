"""Writes block tables as PDFs in the styles that vendors use."""

# ruff: noqa: ANN001, ANN201, ANN202

import re
from dataclasses import dataclass
from itertools import groupby

from reportlab.lib import colors
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph, Table

from railbook.records import as_text

LANGUAGES = ("en", "zh-hans", "zh-hant")
FONTS = {"en": "Helvetica", "zh-hans": "STSong-Light", "zh-hant": "MSung-Light"}
MODEL = ("Model No.", "公称型号", "型號")
OUTER = ("External dimensions", "外形尺寸", "外形尺寸")
BLOCK = ("Block dimensions", "滑块尺寸", "滑塊尺寸")
RAIL = ("Rail dimensions", "轨道尺寸", "軌道尺寸")
RATING = ("Basic load rating", "基本额定载荷", "基本額定負荷")
MOMENT = ("Static permissible moment", "静态容许力矩", "靜態容許力矩")
MASS = ("Mass", "质量", "質量")
HOLE = ("rail_hole_mm", "rail_counterbore_mm", "rail_counterbore_depth_mm")
# Group, symbol, unit, fields, and what the package's value is divided by.
COLUMNS = [
    (OUTER, "M", "", ["height_mm"], 1),
    (OUTER, "W", "", ["width_mm"], 1),
    (OUTER, "L", "", ["length_mm"], 1),
    (BLOCK, "B", "", ["hole_pitch_across_mm"], 1),
    (BLOCK, "C", "", ["hole_pitch_along_mm"], 1),
    (BLOCK, "S", "", ["thread"], 1),
    (BLOCK, "L<sub>1</sub>", "", ["body_length_mm"], 1),
    (RAIL, "W<sub>1</sub>", "", ["rail_width_mm"], 1),
    (RAIL, "W<sub>2</sub>", "", ["rail_offset_mm"], 1),
    (RAIL, "M<sub>1</sub>", "", ["rail_height_mm"], 1),
    (RAIL, "F", "", ["rail_pitch_mm"], 1),
    (RAIL, "d<sub>1</sub>×d<sub>2</sub>×h", "", HOLE, 1),
    (RATING, "C", "kN", ["dynamic_load_n"], 1000),
    (RATING, "C<sub>0</sub>", "kN", ["static_load_n"], 1000),
    (MOMENT, "M<sub>A</sub>", "kN-m", ["moment_pitch_n_m"], 1000),
    (MOMENT, "M<sub>B</sub>", "kN-m", ["moment_yaw_n_m"], 1000),
    (MOMENT, "M<sub>C</sub>", "kN-m", ["moment_roll_n_m"], 1000),
    (MASS, ("Block", "滑块", "滑塊"), "kg", ["block_mass_kg"], 1),
    (MASS, ("Rail", "轨道", "軌道"), "kg/m", ["rail_mass_kg_per_m"], 1),
]
FIRST_OF_RIGHT_HALF = 8
PAGE = (842, 595)


@dataclass(frozen=True)
class PdfStyle:
    language: str = "en"
    rules: str = "grid"
    """grid, open (no frame), rows, header (verticals there only), columns, booktabs, zebra, gutters, none"""
    shared: str = "repeated"
    """How a size's common values are printed: repeated, stacked, or merged at the TOP, MIDDLE or BOTTOM."""
    align: str = "CENTER"
    split: str = ""
    """facing, rows (with the header again) or headless"""
    turn: str = ""
    """page (by its /Rotate entry) or content"""
    padding: float = 5
    cropped: bool = False


def _cells(blocks, layout):
    """Return the header's rows and each size's rows, as the texts of their cells."""
    language = LANGUAGES.index(layout.language)

    def leaf(symbol, unit):
        name = symbol if isinstance(symbol, str) else symbol[language]
        return f"{name}<br/>{unit}" if unit else name

    def printed(block, fields, divisor):
        return "×".join(as_text(block[f] / divisor if divisor > 1 else block[f]) for f in fields)

    header = [
        [MODEL[language], *(group[language] for group, *_ in COLUMNS)],
        ["", *(leaf(symbol, unit) for _, symbol, unit, _, _ in COLUMNS)],
    ]
    sizes = []
    for _, size in groupby(blocks, key=lambda block: block["size"]):
        rows = [
            [f"{b['series']} {b['size']}{b['suffix']}", *(printed(b, *c[3:]) for c in COLUMNS)] for b in size
        ]
        if layout.shared == "stacked":
            columns = zip(*rows, strict=True)
            rows = [["\n".join(column) if len(set(column)) > 1 else column[0] for column in columns]]
        sizes.append(rows)
    return header, sizes


def _spans(header, sizes, layout):
    spans, column = [], 0
    for _, run in groupby(header[0] if header else []):
        width = len(list(run))
        spans.append(((column, 0), (column + width - 1, 0 if header[1][column] else 1)))
        column += width
    row = len(header)
    for size in sizes:
        for column, texts in enumerate(zip(*size, strict=True)):
            if layout.shared.isupper() and len(set(texts)) == 1 < len(texts):
                spans.append(((column, row), (column, row + len(size) - 1)))
        row += len(size)
    return spans


def _lines(rules, top, size_ends):
    """Return ReportLab's commands for one style of ruled lines."""
    everywhere, line = ((0, 0), (-1, -1)), (0.4, colors.black)
    ends = [("LINEABOVE", (0, 0), (-1, 0), *line), ("LINEBELOW", (0, -1), (-1, -1), *line)]
    ends += [("LINEBELOW", (0, top - 1), (-1, top - 1), *line)] if top else []
    rows = [*ends, ("LINEBELOW", *everywhere, *line)]
    return {
        "grid": [("GRID", *everywhere, *line)],
        "open": [*ends, ("INNERGRID", *everywhere, *line)],
        "rows": rows,
        "header": [*rows, ("INNERGRID", (0, 0), (-1, max(top - 1, 0)), *line)],
        "columns": [*ends, ("LINEAFTER", (0, 0), (-2, -1), *line)]
        + [("LINEBELOW", (0, end), (-1, end), *line) for end in size_ends],
        "booktabs": ends,
        "zebra": [("ROWBACKGROUNDS", *everywhere, [colors.lavender, None])],
        "gutters": [
            ("BACKGROUND", *everywhere, colors.lavender),
            ("INNERGRID", *everywhere, 1, colors.white),
        ],
        "none": [],
    }[rules]


def _widths(header, sizes, layout):
    def width(text):
        lines = re.sub("</?sub>", "", text).replace("<br/>", "\n").split("\n")
        return max(pdfmetrics.stringWidth(line, FONTS[layout.language], 7) for line in lines)

    columns = zip(*header, *(row for size in sizes for row in size), strict=True)
    return [
        max(width(group) / header[0].count(group), *map(width, texts)) + 2 * layout.padding
        for group, *texts in columns
    ]


def _table(header, sizes, layout, widths):
    """Build a ReportLab table of these rows in the layout's font, alignment and lines."""
    font = FONTS[layout.language]
    body = [row for size in sizes for row in size]
    style = ParagraphStyle(
        "", fontName=font, fontSize=7, leading=9, alignment=["LEFT", "CENTER", "RIGHT"].index(layout.align)
    )
    ends = [len(header) + sum(map(len, sizes[:count])) - 1 for count in range(1, len(sizes))]
    commands = [
        ("FONT", (0, 0), (-1, -1), font, 7, 9),
        ("ALIGN", (0, 0), (-1, -1), layout.align),
        ("VALIGN", (0, 0), (-1, -1), layout.shared if layout.shared.isupper() else "MIDDLE"),
        *((side, (0, 0), (-1, -1), layout.padding - 0.5) for side in ("LEFTPADDING", "RIGHTPADDING")),
        *(("SPAN", *span) for span in _spans(header, sizes, layout)),
        *_lines(layout.rules, len(header), ends),
    ]
    marked_up = [[Paragraph(text, style) if "<" in text else text for text in row] for row in header]
    return Table([*marked_up, *body], widths, style=commands)


def _tables(blocks, layout):
    header, sizes = _cells(blocks, layout)
    widths = _widths(header, sizes, layout)
    if layout.split == "facing":
        for half in slice(0, FIRST_OF_RIGHT_HALF), slice(FIRST_OF_RIGHT_HALF, None):
            body = [[row[half] for row in size] for size in sizes]
            yield _table([row[half] for row in header], body, layout, widths[half])
    elif layout.split:
        yield _table(header, sizes[:3], layout, widths)
        yield _table(header if layout.split == "rows" else [], sizes[3:], layout, widths)
    else:
        yield _table(header, sizes, layout, widths)


def write_pdf(path, blocks, layout, copies=1):
    """Write the blocks' table to a PDF in this layout, among a title and other text, and return its path."""
    if layout.language != "en":
        pdfmetrics.registerFont(UnicodeCIDFont(FONTS[layout.language]))
    canvas = Canvas(str(path), pagesize=PAGE[::-1] if layout.turn else PAGE, invariant=True)
    for number, table in enumerate(list(_tables(blocks, layout)) * copies, start=1):
        if layout.turn == "page":
            canvas.setPageSize(PAGE)
            canvas.setPageRotation(90)
        if layout.turn:
            canvas.translate(PAGE[1], 0)
            canvas.rotate(90)
        if layout.cropped:
            canvas.setCropBox((25, 20, 820, 580))
            for row in range(30):
                canvas.drawString(2, 150 + 12 * row, "999")
        _, height = table.wrapOn(canvas, *PAGE)
        canvas.setFont("Helvetica", 14)
        canvas.drawString(40, 545, "Linear guides")
        canvas.setFont("Helvetica", 7)
        canvas.drawString(400, 30, str(number))
        canvas.drawString(
            40, 488 - height, "The values of this table are given for a test, and for nothing else."
        )
        canvas.setFont(FONTS[layout.language], 7)
        canvas.drawString(300, 505, ("Unit: mm", "单位：mm", "單位：mm")[LANGUAGES.index(layout.language)])
        table.drawOn(canvas, 40, 500 - height)
        canvas.showPage()
    canvas.save()
    return path
