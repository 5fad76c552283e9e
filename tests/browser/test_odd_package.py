"""A package from an unknown vendor: few rows, a table that the site has never seen, and hostile text."""

import csv
import json
import shutil
import subprocess
import sys
from urllib.parse import urlencode

import openpyxl
import pytest
from playwright.sync_api import expect

HOSTILE = (
    "</table> @body@ <script>alert(1)</script><img src=x> | *a* _a_ [b](c) `d` {{ 7*7 }} {: #e} &amp; \"'\\"
)
VENDOR, SERIES, MODEL = "<i>Acme</i> & Co", "../A|*b* _c_", "=A<B>&1#"
NEW_TABLE = {"vendor": VENDOR, "series": SERIES, "noise_db": -3.5, "catalogs": "acme", "flagged_fields": ""}


def odd_rows(package):
    def renamed(row, **changes):
        return {**row, "vendor": VENDOR, **changes}

    names = {"series": SERIES, "catalogs": "acme", "rolling_element": None, "rating_basis_km": None}
    block, subject = package.block("SHS25C"), {"table": "blocks", "subject": MODEL, "field": "thread"}
    printing = renamed(package.rows("observations")[0], **subject, catalog="acme", place=HOSTILE)
    finding = renamed(package.rows("findings")[0], **subject, rule="new-rule", flags=True, detail=HOSTILE)
    printed = {"catalog": "acme", "table_number": 1, "place": "line 1", "cells": json.dumps([HOSTILE] * 2)}
    return {
        "blocks": [
            renamed(block, **names, model=MODEL, thread="=1+1", nipple=HOSTILE, flagged_fields="thread"),
            renamed(dict.fromkeys(block), **names, model="BARE1", flagged_fields=""),
        ],
        "observations": [{**printing, "value": HOSTILE, "printed": HOSTILE, "note": f"a\n\n# {HOSTILE}"}],
        "findings": [{**finding, "resolution": "a\n---\n\n# b"}],
        "comparisons": [renamed(package.rows("comparisons")[0], **subject, outcome="conflict")],
        "printed_rows": [
            printed | {"row_number": 1, "header": True, "places": None},
            printed | {"row_number": 2, "header": False, "places": json.dumps(["", HOSTILE])},
        ],
        "noise": [NEW_TABLE],
    }


@pytest.fixture(scope="module")
def odd_package(package, tmp_path_factory):
    folder = tmp_path_factory.mktemp("odd-package")
    descriptor = json.loads((package.folder / "datapackage.json").read_bytes())
    descriptor["sources"] = [
        {"id": "acme", "vendor": VENDOR, "title": HOSTILE, "language": "de", "sha256": ""}
    ]
    titles = dict.fromkeys(["en", "zh-hans", "zh-hant"], "Noise")
    fields = [{"name": name, "type": "any", "descriptions": titles} for name in NEW_TABLE]
    schema = {"fields": fields, "primaryKey": ["vendor", "series"]}
    descriptor["resources"].append(
        {"name": "noise", "titles": titles, "descriptions": titles, "schema": schema}
    )
    (folder / "datapackage.json").write_text(json.dumps(descriptor), encoding="utf-8")
    rows = odd_rows(package)
    for name in [*package.tables, "noise"]:
        (folder / f"{name}.json").write_text(json.dumps(rows.get(name, [])), encoding="utf-8")
        (folder / f"{name}.csv").touch()
    return folder


@pytest.fixture(scope="module")
def built(cli, odd_package, tmp_path_factory):
    """A folder with the site, its MkDocs project, and the audit of some other package."""
    folder = tmp_path_factory.mktemp("odd-site")
    (folder / "audit").mkdir()
    (folder / "audit/audit.json").write_text('{"passed": true, "package_sha256": "0"}')
    (folder / "audit/index.html").touch()
    options = {
        "data": odd_package,
        "out": folder / "site",
        "project": folder / "project",
        "audit": folder / "audit",
    }
    run = cli("site", *(f"--{name}={value}" for name, value in options.items()), "--json", "--no-step")
    assert run.json["audit"] is False
    return folder


@pytest.fixture
def odd(visit, serve, built):
    return lambda path="", **options: visit(path, site=serve(built / "site"), **options)


def test_catalog_text_stays_text_on_static_pages(odd):
    page = odd("series/")
    top = page.url.removesuffix("series/")
    page.get_by_role("link", name=SERIES).click()
    expect(page.locator("h1")).to_have_text(f"{VENDOR} {SERIES}")
    expect(page).to_have_title(f"{VENDOR} {SERIES} - Railbook")
    expect(page.locator("#table-other-dimensions td", has_text=HOSTILE)).to_have_text(HOSTILE)
    expect(page.locator("#table-noise td")).to_have_text("-3.5")
    for path in [page.url, *(top + one for one in ["quality/", "quality/editions/", "quality/findings/"])]:
        page.goto(path)
        expect(page.locator("article")).to_contain_text(HOSTILE)
        expect(page.locator("article :is(script, img, em, i)")).to_have_count(0)
        expect(page.locator("h1")).to_have_count(1)


def test_catalog_text_stays_text_in_search_and_on_the_models_page(odd):
    page = odd()
    page.locator("#home-search input").fill(MODEL)
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text(MODEL)
    expect(page.locator("#flags")).to_contain_text(f"A consistency check reported this. {HOSTILE}")
    page.locator("#bolts .rb-flag").click()
    expect(page.get_by_role("dialog").locator("code")).to_have_text(HOSTILE)
    expect(page.get_by_role("dialog").locator("thead td, mark")).to_have_text([HOSTILE] * 3)
    expect(page.locator(":is(article, dialog) :is(script, img, i)")).to_have_count(0)


def test_the_decoder_reads_a_model_a_count_and_a_length_of_any_vendor(odd):
    page = odd("decoder/?" + urlencode({"code": "BARE1 2 +500L"}))
    expect(page.locator("#decoded h2")).to_contain_text(f"{VENDOR} BARE1")
    expect(page.locator('[data-result="blocks"]')).to_have_text("2")
    expect(page.locator("#notes")).to_contain_text("does not determine the holes")
    expect(page.locator("article :is(script, img, i)")).to_have_count(0)


def test_a_model_without_any_value_has_a_page(odd):
    page = odd("model/?" + urlencode({"vendor": VENDOR, "model": "BARE1"}))
    expect(page.locator("#sheet")).to_contain_text("too few dimensions")
    page.get_by_role("link", name="Equivalents").click()
    expect(page.locator("#equivalents")).to_contain_text("cannot be matched")


def test_the_export_defuses_formulas_and_keeps_negative_numbers(odd):
    page = odd("selector/")
    expect(page.locator("#count")).to_have_text("2 of 2 models")
    with page.expect_download() as download:
        page.get_by_role("button", name="Export CSV").click()
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        row = next(csv.DictReader(file))
    assert (row["model"], row["thread"], row["nipple"]) == (f"'{MODEL}", "'=1+1", HOSTILE)
    assert row["rail_width_lower_mm"] == "-0.05"


def test_a_formula_stays_text_in_the_workbook(built):
    names, values, _ = openpyxl.load_workbook(built / "site/downloads/railbook.xlsx")["blocks"].rows
    cells = {name.value: (cell.value, cell.data_type) for name, cell in zip(names, values, strict=True)}
    assert cells["thread"] == ("=1+1", "s")
    assert cells["nipple"] == (HOSTILE, "s")
    assert cells["rail_width_lower_mm"] == (-0.05, "n")


def test_the_audit_of_another_package_is_left_out(built):
    assert not (built / "site/audit").exists()
    assert "without an audit" in (built / "site/quality/index.html").read_text(encoding="utf-8")


def test_mkdocs_builds_the_kept_project_strictly(built):
    subprocess.run(
        [sys.executable, "-m", "mkdocs", "build", "--strict", "-q"], cwd=built / "project", check=True
    )
    assert (built / "project/site/index.html").read_bytes() == (built / "site/index.html").read_bytes()


def test_a_damaged_package_leaves_the_site_as_it_was(cli, odd_package, built, tmp_path):
    damaged = shutil.copytree(odd_package, tmp_path / "package")
    (damaged / "rails.csv").unlink()
    before = sorted((built / "site").rglob("*"))
    run = cli("site", "--data", damaged, "--out", built / "site", "--no-step")
    assert run.status == 2
    assert "rails.csv" in run.stderr
    assert sorted((built / "site").rglob("*")) == before


def test_the_project_cannot_be_kept_inside_the_site(cli, odd_package, tmp_path):
    run = cli("site", "--data", odd_package, "--out", tmp_path, "--project", tmp_path / "project")
    assert run.status == 2
    assert "overlap" in run.stderr
