"""Checks of the built site that need no browser, and of the snippets that it offers."""

import html
import re
import runpy
import sqlite3
import zipfile
from contextlib import closing
from functools import cache
from urllib.parse import urljoin, urlsplit
from xml.etree import ElementTree

import openpyxl

from railbook.package import flag_kinds
from railbook.site.layout import holds_catalog_values
from railbook.site.text import LANGUAGES, read_words

ADDRESS = re.compile(r"""<\w+\b[^<>]*?\s(?:href|src)=["']([^"']*)["']""")
TOP = "https://site.invalid/some/sub-path/"


def snippet(site_folder, number):
    page = (site_folder / "downloads/index.html").read_text(encoding="utf-8")
    return html.unescape(re.sub("<[^>]+>", "", re.findall(r"<pre>(.*?)</pre>", page, re.DOTALL)[number]))


def test_no_link_is_broken_or_leaves_the_site(site_folder, package):
    @cache
    def anchors(file):
        return set(re.findall(r'\bid="([^"]+)"', file.read_text(encoding="utf-8")))

    models = sorted(site_folder.glob("**/model/*/*/index.html"))
    # The models' pages come from one template, and the series' pages link to them all.
    for page in set(site_folder.rglob("*.html")) - set(models) | set(models[::23]):
        name = page.relative_to(site_folder).as_posix()
        for address in set(ADDRESS.findall(page.read_text(encoding="utf-8"))):
            url = urljoin(TOP + name, html.unescape(address))
            if url.startswith("data:") or url in {source.url for source in package.sources.values()}:
                continue
            assert url.startswith(TOP), (name, address)
            _, _, path, _, anchor = urlsplit(url.removeprefix(TOP))
            file = site_folder / path
            file = file / "index.html" if file.is_dir() else file
            assert file.is_file(), (name, address)
            assert not anchor or anchor in anchors(file), (name, address)


def test_the_sitemap_lists_every_page_and_each_names_its_translations(site_folder, package):
    listed = [entry[0].text for entry in ElementTree.parse(site_folder / "sitemap.xml").getroot()]
    built = {file.parent.relative_to(site_folder).as_posix() for file in site_folder.rglob("index.html")}
    pages = {name for name in built if not name.startswith("audit") and not name.endswith("model")}
    assert sorted(listed) == sorted(urljoin(TOP, f"{name}/") for name in pages)
    assert sum("/model/" in url for url in listed) == 3 * len(package.rows("blocks"))
    page = (site_folder / "zh-hans/model/thk/shs25c/index.html").read_text(encoding="utf-8")
    assert "<title>THK SHS25C 尺寸" in page
    assert f'<link rel="canonical" href="{TOP}zh-hans/model/thk/shs25c/">' in page
    assert f'<link rel="alternate" hreflang="en" href="{TOP}model/thk/shs25c/">' in page


def test_no_page_shows_an_id_meant_for_programs(site_folder, package):
    columns = {name for table in package.tables.values() for name in table.columns if "_" in name}
    ids = re.compile("|".join(map(re.escape, [*package.sources, *columns, "\0"])))
    pages = ["index.html", "series/**/index.html", "quality/**/index.html", "guides/*/index.html"]
    for file in (
        file for home in ("", "zh-hans/") for name in pages for file in site_folder.glob(home + name)
    ):
        assert not ids.findall(re.sub("<[^>]*>", "", file.read_text(encoding="utf-8"))), file


def test_the_sites_texts_name_no_vendor_or_series(project, package):
    names = {name for row in package.rows("blocks") for name in (row["vendor"], row["series"])}
    for key, text in read_words(project / "site/text")[LANGUAGES[0]].items():
        # The calculator's examples are named after their sources.
        assert key.startswith("calculator.") or not names & set(re.findall(r"\w+", text)), key


def test_every_page_exists_in_every_language(site_folder):
    def pages(folder):
        return {file.relative_to(folder).as_posix() for file in folder.rglob("index.html")}

    english = {name for name in pages(site_folder) if not name.startswith(("zh-", "audit/"))}
    assert pages(site_folder / "zh-hans") == pages(site_folder / "zh-hant") == english


def test_every_value_and_flag_of_the_package_is_on_a_static_page(site_folder, package):
    shown = {}
    for page in [*site_folder.glob("series/*/*/index.html"), *site_folder.glob("guides/*/index.html")]:
        text = page.read_text(encoding="utf-8")
        for table, content in re.findall(r'data-table="(\w+)">(.*?)</section>', text, re.DOTALL):
            for row, column, flag in re.findall(
                r'data-at="(\d+)\.(\d+)">(?:<a class="rb-(flag|mark)")?', content
            ):
                shown[table, int(row), int(column)] = flag
    tables = [table for table in package.tables.values() if holds_catalog_values(table)]
    assert {table.name for table in tables if package.rows(table.name)} == {table for table, _, _ in shown}
    for (table, row, column), mark in shown.items():
        field = list(package.tables[table].columns)[column]
        assert mark == {None: "", "doubt": "flag"}.get(
            flag_kinds(package.rows(table)[row]).get(field), "mark"
        )
    for column, field in enumerate(package.tables["blocks"].columns):
        if field.endswith(("_mm", "_n", "_n_m", "_kg")):
            filled = [number for number, row in enumerate(package.rows("blocks")) if row[field] is not None]
            assert all(("blocks", row, column) in shown for row in filled), field


def test_the_site_without_downloads_is_under_150_mb(site_folder):
    files = [file for file in site_folder.rglob("*") if file.is_file()]
    kept = [file for file in files if not file.is_relative_to(site_folder / "downloads")]
    assert sum(file.stat().st_size for file in kept) < 150_000_000


def test_translations_are_complete(project, package):
    english, *others = (read_words(project / "site/text")[language] for language in LANGUAGES)
    for key, text in english.items():
        for other in others:
            assert set(re.findall(r"\{\w+\}", other[key])) == set(re.findall(r"\{\w+\}", text)), key
            assert other[key] or not text, key
    assert {f"rule.{finding['rule']}" for finding in package.rows("findings")} <= set(english)


def test_the_zip_is_the_package_and_carries_no_date(site_folder, package):
    with zipfile.ZipFile(site_folder / "downloads/railbook-data.zip") as archive:
        assert {entry.date_time for entry in archive.infolist()} == {(1980, 1, 1, 0, 0, 0)}
        packed = {name: archive.read(name) for name in archive.namelist()}
    assert packed == {f"railbook-data/{file.name}": file.read_bytes() for file in package.folder.iterdir()}


def test_the_workbook_keeps_negative_numbers_as_numbers(site_folder, package):
    book = openpyxl.load_workbook(site_folder / "downloads/railbook.xlsx", read_only=True)
    names, *rows = book["clearances"].values
    book.close()
    column = names.index("min_um")
    assert [row[column] for row in rows] == [row["min_um"] for row in package.rows("clearances")]
    assert rows[0][column] < 0


def test_the_pandas_snippet_runs(site_folder, tmp_path, monkeypatch):
    (tmp_path / "snippet.py").write_text(snippet(site_folder, 0), encoding="utf-8")
    monkeypatch.chdir(site_folder / "downloads")
    assert "SHS25C" in set(runpy.run_path(str(tmp_path / "snippet.py"))["low"]["model"])


def test_the_javascript_snippet_runs(visit, site_folder):
    code = f"async () => {{ {snippet(site_folder, 1)}; return low.map((block) => block.model); }}"
    assert "SHS25C" in visit("downloads/").evaluate(code)


def test_the_sql_snippet_runs_on_the_offered_database(site_folder):
    with closing(sqlite3.connect(site_folder / "downloads/railbook.sqlite")) as database:
        assert "SHS25C" in {row[1] for row in database.execute(snippet(site_folder, 2))}
    assert "CC0" in (site_folder / "downloads/index.html").read_text(encoding="utf-8")


def test_the_mounting_guide_gives_the_steps_for_aligning_two_rails(site_folder):
    for language in LANGUAGES:
        page = (site_folder / language.home / "guides/mounting/index.html").read_text(encoding="utf-8")
        steps = re.search(r'<h2 id="aligning">.*?<ol>(.*?)</ol>', page, re.DOTALL)[1]
        assert steps.count("<li><strong>") == 8 and "**" not in steps
