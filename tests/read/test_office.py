"""Workbooks and documents: XLSX, XLS, ODS, DOCX and ODT."""

import zipfile

import openpyxl
import pytest
import xlwt

from railbook.errors import InputError
from railbook.read.grid import Span
from railbook.read.office.number_formats import shown_number
from railbook.read.passages import passages_of
from railbook.read.source import read_source
from railbook.read.spelling import spelled

TABLE = [["Model", "H", "L"], ["AB15", "0.94 in", "60.5^1"], ["AB15L", "0.94 in", "1030.25"]]
ODF = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "table", "text", "style")
)
ODF_TABLE = """<table:table table:name="Blocks"><table:table-header-rows><table:table-row>
<table:table-cell><text:p>Model</text:p></table:table-cell>
<table:table-cell><text:p>H</text:p></table:table-cell>
<table:table-cell><office:annotation><text:p>7</text:p></office:annotation><text:p>L</text:p></table:table-cell>
</table:table-row></table:table-header-rows><table:table-row><table:table-cell><text:p>AB15</text:p>
</table:table-cell><table:table-cell table:number-rows-spanned="2"
office:value-type="float" office:value="0.94">
<text:p>0.94 in</text:p></table:table-cell><table:table-cell>
<text:p>60.5<text:span text:style-name="T1"
>1</text:span></text:p></table:table-cell></table:table-row><table:table-row><table:table-cell>
<text:p>AB15L</text:p></table:table-cell>
<table:covered-table-cell/><table:table-cell office:value-type="float"
office:value="1030.25"><text:p>{shown}</text:p></table:table-cell></table:table-row>{more}</table:table>"""


def zipped(path, part, text):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr(part, text)


def open_document(path, body):
    raised = (
        '<style:style style:name="T1"><style:text-properties style:text-position="super 58%"/></style:style>'
    )
    zipped(
        path,
        "content.xml",
        f"<office:document-content {ODF}>{raised}<office:body>{body}</office:body></office:document-content>",
    )


def ods(path, filler=""):
    more = f"""<table:table-row table:number-rows-repeated="1048570">
    <table:table-cell table:number-columns-repeated="16384">{filler}</table:table-cell></table:table-row>"""
    open_document(
        path, f"<office:spreadsheet>{ODF_TABLE.format(shown='1.030', more=more)}</office:spreadsheet>"
    )


def odt(path):
    open_document(path, f"<office:text>{ODF_TABLE.format(shown='1030.25', more='')}</office:text>")


def docx(path):
    def run(text, style=""):
        return f"<w:r><w:rPr>{style}</w:rPr><w:t>{text}</w:t></w:r>"

    def cell(runs, style=""):
        return f"<w:tc><w:tcPr>{style}</w:tcPr><w:p>{runs}</w:p></w:tc>"

    raised = run("1", '<w:vertAlign w:val="superscript"/>')
    rows = [
        cell(run("Model")) + cell(run("H")) + cell(run("L")),
        cell(run("AB15")) + cell(run("0.94 in"), '<w:vMerge w:val="restart"/>')
        + cell(run("6") + run("0.5") + raised),
        cell(run("AB15L")) + cell("", "<w:vMerge/>")
        + cell(f"<w:del>{run('9')}</w:del>{run('7', '<w:vanish/>')}<w:ins>{run('1030.25')}</w:ins>"),
    ]  # fmt: skip
    table = "".join(f"<w:tr>{row}</w:tr>" for row in rows)
    body = f"<w:body><w:p>{run('ACME guides')}</w:p><w:tbl>{table}</w:tbl></w:body>"
    zipped(path, "word/document.xml", f'<w:document xmlns:w="urn:word">{body}</w:document>')


def xls(path):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Blocks")
    for row, column, value in (0, 0, "Model"), (0, 1, "H"), (0, 2, "L"), (1, 0, "AB15"), (2, 0, "AB15L"):
        sheet.write(row, column, value)
    sheet.write_merge(1, 2, 1, 1, 0.94, xlwt.easyxf(num_format_str='0.00" in"'))
    sheet.write_rich_text(1, 2, ["60.5", ("1", xlwt.easyfont("escapement superscript"))])
    sheet.write(2, 2, 1030.25, xlwt.easyxf(num_format_str="#,##0"))
    book.save(path)


def xlsx(path):
    book = openpyxl.Workbook()
    rich = openpyxl.cell.rich_text
    marked = rich.CellRichText("60.5", rich.TextBlock(rich.InlineFont(vertAlign="superscript"), "1"))
    for row in TABLE[0], ["AB15", 0.94, marked], ["AB15L", None, 1030.25]:
        book.active.append(row)
    book.active["B2"].number_format = '0.00" in"'
    book.active.merge_cells("B2:B3")
    hidden = book.create_sheet("Old")
    hidden.append([1, 2])
    hidden.sheet_state = "hidden"
    book.save(path)


@pytest.mark.parametrize("write", [xlsx, xls, ods, odt, docx])
def test_every_format_gives_merges_marks_units_and_all_digits(write, tmp_path):
    write(path := tmp_path / "catalog")
    [grid] = read_source(path).grids
    assert [[spelled(cell) for cell in row] for row in grid.rows] == TABLE
    assert (grid.merges, grid.doubts, grid.miscounted) == ([Span(1, 1, 2, 1)], {}, {})


@pytest.mark.parametrize("write", [xlsx, xls, ods, docx])
def test_a_file_that_is_cut_short_is_refused(write, tmp_path):
    write(path := tmp_path / "catalog")
    path.write_bytes(path.read_bytes()[:700])
    with pytest.raises(InputError, match=r"catalog: .*Save it"):
        read_source(path)


def test_a_documents_paragraphs_are_its_captions_and_passages(tmp_path):
    docx(path := tmp_path / "catalog.docx")
    assert read_source(path).grids[0].captions == ["ACME guides"]
    assert next(passages_of(path, None)) == ("line 1", "ACME guides")


def test_a_hidden_sheet_is_reported(tmp_path):
    xlsx(path := tmp_path / "catalog.xlsx")
    assert read_source(path).problems == [f"{path}, sheet Old is hidden, and was not read."]


def test_a_cell_repeated_over_a_whole_sheet_is_refused(tmp_path):
    ods(path := tmp_path / "catalog.ods", "<text:p>1</text:p>")
    with pytest.raises(InputError, match="cells, and the limit is"):
        read_source(path)


def test_a_cell_inserted_into_a_row_of_a_sheet_is_marked(tmp_path):
    book = openpyxl.Workbook()
    for row in ["Model", "H", "W"], ["AB15", 24, 47], ["AB20", 7, 30, 63], ["AB25", 36, 70]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert read_source(tmp_path / "a.xlsx").grids[0].miscounted == {2: 1}


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (0.94, "General", "0.94"),
        (0.946, '0.00\\"', '0.946"'),
        (9800, '0.0," kN"', "9.8 kN"),
        (9800, "#,##0\\ [$N-409]", "9800 N"),
        (8, '"M"0', "M8"),
        (24, 'General" mm"', "24 mm"),
        (0.05, "0%", "5%"),
        (1.875, "# ?/?", "1.875"),
        (0.9375, "?/16", "0.9375"),
        (0.00138, "0.00E+00", "0.00138"),
        (-2.5, "0.00_);[Red](0.00)", "-2.50"),
        (0, '_(* #,##0.00_);_(* (#,##0.00);_(* "-"??_);_(@_)', "-"),
        (24, "@", "24"),
    ],
)
def test_a_number_is_given_with_what_its_format_adds(value, code, shown):
    assert shown_number(value, code) == shown
