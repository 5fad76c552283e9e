"""Two whole catalogs as extracted text, and three PDFs as pdftotext gives them."""

import csv
import shutil
import subprocess
import tomllib

import pytest


@pytest.mark.parametrize(("name", "vendor", "models"), [("hiwin", "HIWIN", 391), ("thk", "THK", 764)])
def test_a_whole_catalog_gives_the_sampled_values(originals, read_text, name, vendor, models):
    read = read_text((originals / "outside" / f"{name}-general.en.txt").read_text(encoding="utf-8"), vendor)
    assert len(read.subjects()) == models
    with (originals / "reference" / f"{name}-general.en.sample.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            wanted = {field: text for field, text in list(row.items())[2:-1] if text not in ("?", "-")}
            found = read.values(row["model"], " ".join(wanted))
            assert found == pytest.approx(list(map(float, wanted.values()))), row["model"]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
@pytest.mark.parametrize(
    ("name", "option", "models", "model", "values"),
    [
        ("hiwin-mg", "-layout", 19, "MGW15H", [16, 60, 8930, 13380]),
        ("hiwin-mg", "-raw", 19, "MGN12H", [13, 27, 3720, 5880]),
        ("nb-seb", "-layout", 20, "SEBS5AY", [6, 12, 590, 990]),
        ("skf-llm", "-layout", 14, "LLMWS15LA", [16, 60, 5830, 10600]),
        ("skf-llm", "-q", 14, "LLMHS7LA", [8, 17, 1400, 2700]),
    ],
)
def test_pdftotext_gives_what_the_pdf_does(
    originals, project, read_text, name, option, models, model, values
):
    command = ["pdftotext", option, originals / "pdfs" / f"{name}.en.pdf", "-"]
    text = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    symbols = project / "tests" / "read" / "vendors" / f"{name}.en.toml"
    settings = tomllib.loads(symbols.read_text(encoding="utf-8")) if symbols.exists() else {}
    read = read_text(text, name.partition("-")[0].upper(), **settings)
    assert len(read.subjects()) == models
    assert read.values(model, "height_mm width_mm dynamic_load_n static_load_n") == values


def test_the_russian_edition_gives_the_sampled_values(originals, read_text):
    read = read_text((originals / "outside" / "thk-511.ru.txt").read_text(encoding="utf-8"))
    with (originals / "reference" / "thk-511.ru.sample.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            model = row.pop("model")
            assert read.values(model, " ".join(row)) == pytest.approx(list(map(float, row.values()))), model
