"""Whole files: the ones that are refused, page selection, failures of one page, and the cache."""

import os

import pypdfium2
import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from railbook.read import document, limits, scan
from railbook.read.pdf import pool, worker


@pytest.fixture(autouse=True)
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("RAILBOOK_CACHE", str(tmp_path / "cache"))


def prose(path, **options):
    canvas = Canvas(str(path), **options)
    canvas.drawString(50, 700, "This page has a sentence on it, and no table at all.")
    canvas.save()


BAD_FILES = {
    "empty": lambda path, good: path.write_bytes(b""),
    "truncated": lambda path, good: path.write_bytes(good[: len(good) * 9 // 10]),
    "encrypted": lambda path, good: prose(path, encrypt="secret"),
    "OCR": lambda path, good: Image.new("L", (600, 800), 200).save(path),
    "no table": lambda path, good: prose(path),
    "does not begin like a PDF": lambda path, good: path.write_text("<html>Not found</html>"),
}


@pytest.mark.parametrize("cause", BAD_FILES)
def test_a_bad_file_is_refused_with_its_cause_and_raw_stays(cause, make_pdf, cli, tmp_path):
    good, bad, raw = make_pdf(), tmp_path / "bad.pdf", tmp_path / "raw"
    assert cli("add", good, "--id", "thk", "--raw", raw).status == 0
    before = {path: path.read_bytes() for path in raw.rglob("*") if path.is_file()}
    BAD_FILES[cause](bad, good.read_bytes())
    run = cli("add", bad, "--id", "thk", "--raw", raw)
    assert run.status == 2
    assert cause in run.stderr.partition("bad.pdf")[2]
    assert {path: path.read_bytes() for path in raw.rglob("*") if path.is_file()} == before


def test_too_many_pages_are_refused(make_pdf, cli, monkeypatch):
    monkeypatch.setattr(limits, "PAGES", 2)
    assert "3 pages, and the limit is 2" in cli("tables", make_pdf(copies=3)).stderr


def test_pages_are_selected_and_remembered(make_pdf, cli, tmp_path):
    path, raw = make_pdf(copies=4), tmp_path / "raw"
    assert [table["page"] for table in cli("tables", path, "--pages", "1, 3-", "--json").json] == [1, 3, 4]
    cli("add", path, "--id", "thk", "--raw", raw, "--pages", "2-3")
    assert "2 tables" in cli("add", path, "--id", "thk", "--raw", raw).stdout
    assert "4 tables" in cli("add", path, "--id", "thk", "--raw", raw, "--pages", "all").stdout


@pytest.mark.parametrize("pages", ["0", "2", "1-999999999", "two", "", "1,,1"])
def test_bad_page_selections_are_refused(pages, make_pdf, cli):
    run = cli("tables", make_pdf(), "--pages", pages)
    assert (run.status, "--pages" in run.stderr) == (2, True)


def fail():
    raise KeyError("broken font")


@pytest.mark.parametrize(("fault", "cause"), [(fail, "broken font"), (lambda: os._exit(1), "crashed")])
def test_a_failing_page_costs_only_itself(fault, cause, make_pdf, cli, monkeypatch):
    if not hasattr(os, "fork"):
        pytest.skip("the fault reaches the workers by fork")
    monkeypatch.setattr(pool, "_start_method", lambda: "fork")
    read = worker.page_tables
    monkeypatch.setattr(
        worker,
        "page_tables",
        lambda content, number, *rest: fault() if number == 2 else read(content, number, *rest),
    )
    run = cli("tables", make_pdf(copies=5), "--json")
    assert [table["page"] for table in run.json] == [1, 3, 4, 5]
    assert "page 2 was not read" in run.stderr
    assert cause in run.stderr


def test_a_scanned_page_among_others_is_reported_without_ocr(make_pdf, cli, tmp_path, monkeypatch):
    monkeypatch.setattr(scan, "is_installed", lambda: False)
    Image.new("L", (600, 800), 200).save(tmp_path / "scan.pdf")
    mixed = pypdfium2.PdfDocument(make_pdf())
    mixed.import_pages(pypdfium2.PdfDocument(tmp_path / "scan.pdf"))
    mixed.save(tmp_path / "mixed.pdf")
    run = cli("tables", tmp_path / "mixed.pdf", "--json")
    assert len(run.json) == 1
    assert "only a picture on page 2" in run.stderr


def test_an_unchanged_pdf_is_read_once(make_pdf, cli, monkeypatch, tmp_path):
    read, batches = document.read_in_parallel, []
    monkeypatch.setattr(document, "read_in_parallel", lambda *job: batches.append(job[1]) or read(*job))
    path = make_pdf(copies=2)
    cli("tables", path, "--pages", "2")
    first = cli("tables", path, "--json").json
    assert cli("add", path, "--id", "thk", "--raw", tmp_path / "raw").status == 0
    assert cli("tables", path, "--json").json == first
    assert batches == [[2], [1]]
    for cached in (tmp_path / "cache").iterdir():
        cached.write_text("[1, ")
    assert cli("tables", path, "--json").json == first
    cli("tables", make_pdf(rules="none"))
    assert batches[2:] == [[1, 2], [1]]


def test_debug_draws_the_cells_of_each_page(make_pdf, cli, tmp_path):
    assert cli("tables", make_pdf(split="facing"), "--debug", tmp_path / "debug").status == 0
    pictures = sorted((tmp_path / "debug").iterdir())
    assert [path.name for path in pictures] == ["page-0001.png", "page-0002.png"]
    with Image.open(pictures[1]) as picture:
        assert (255, 0, 0) in {colour for _, colour in picture.getcolors(1 << 20)}
