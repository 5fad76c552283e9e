import gzip
import io
import re
from datetime import datetime

import pdfplumber
import pytest
from playwright.sync_api import expect

from railbook.site.addresses import model_path

SHS25C = "model/thk/shs25c/"


def test_the_first_screen_has_what_a_designer_needs(visit):
    page = visit(SHS25C, viewport={"width": 1280, "height": 800})
    for part, text in {
        ".rb-views": "W=70",
        "#key-ratings": "31,700 N",
        "#bolts": "7 × 11 × 9",
        "#edition": "(Simplified Chinese, undated)",
        "#dxf": "DXF",
    }.items():
        expect(page.locator(part)).to_contain_text(text)
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    expect(page.locator("#bolts")).to_contain_text("M6 every 60 mm")
    expect(page.locator("#bolts")).to_contain_text("steel 13.7 cast iron 9.21 aluminium 6.86")
    assert page.evaluate("document.documentElement.scrollHeight") < 1600


def test_the_menu_and_the_download_work_without_scripts(visit):
    page = visit(SHS25C, java_script_enabled=False)
    expect(page.locator(".rb-tabs > section:visible")).to_have_id("dimensions")
    page.get_by_role("link", name="Preload", exact=True).click()
    expect(page.locator(".rb-tabs > section:visible")).to_have_id("preload")
    expect(page.locator("#table-clearances tbody tr")).to_have_text(["-8 / 0-14 / -8-20 / -14"])
    with page.expect_download() as download:
        page.locator("#dxf").click()
    assert download.value.suggested_filename == "SHS25C.dxf"


def test_a_page_loads_under_150_kb_compressed(visit, site_url, site_folder):
    largest = max(site_folder.glob("zh-hant/model/*/*/index.html"), key=lambda file: file.stat().st_size)
    page = visit(f"{largest.parent.relative_to(site_folder).as_posix()}/")
    expect(page.locator("#site-search input")).to_be_visible()
    page.wait_for_load_state("networkidle")
    loaded = page.evaluate("performance.getEntriesByType('resource').map((entry) => entry.name)")
    files = [largest, *(site_folder / url.removeprefix(site_url) for url in loaded)]
    assert sum(len(gzip.compress(file.read_bytes(), 6)) for file in files) < 150_000


@pytest.mark.parametrize(("home", "paper"), [("", "Letter"), ("zh-hant/", "A4")])
def test_the_longest_datasheets_print_whole_on_two_pages(visit, site_url, site_folder, home, paper):
    files = sorted(site_folder.glob(f"{home}model/*/*/index.html"), key=lambda file: file.stat().st_size)
    page = visit(color_scheme="dark")
    for file in files[-3:]:
        page.goto(f"{site_url}{file.parent.relative_to(site_folder).as_posix()}/#options")
        with pdfplumber.open(io.BytesIO(page.pdf(format=paper))) as pdf:
            assert len(pdf.pages) <= 2, file
            assert all(char["x1"] < sheet.width - 25 for sheet in pdf.pages for char in sheet.chars), file
            assert "Railbook" in pdf.pages[-1].extract_text(), file


def test_a_printed_datasheet_has_its_address_and_the_day_of_printing(visit):
    page = visit(f"{SHS25C}#options")
    expect(page.locator("#printed")).to_be_hidden()
    page.clock.set_fixed_time(datetime(2031, 3, 4, 12))
    with pdfplumber.open(io.BytesIO(page.pdf(format="A4"))) as pdf:
        corner = pdf.pages[0].crop((pdf.pages[0].width / 2, 0, pdf.pages[0].width, 75)).extract_text()
    assert "Printed on 2031-03-04 from" in corner
    assert re.search(rf"https?://\S+/sub-path/{SHS25C}(?!#)", corner.replace("\n", ""))


@pytest.mark.parametrize(
    ("path", "letters"),
    [
        (SHS25C, {"Height": "M", "Gap below": "H3", "Rail height": "M1", "Rail hole ⌀": "d1"}),
        ("model/hir/lmw21ca/", {"Height": "H", "Gap below": "H2", "Rail height": "H1", "Rail hole ⌀": "d"}),
    ],
)
def test_dimension_tables_show_the_letters_of_the_drawing(visit, path, letters):
    page = visit(path)
    lines = page.locator("#dimensions .rb-values > div").evaluate_all(
        "(lines) => lines.map((line) => [...line.children].map((part) => part.textContent))"
    )
    drawn = re.findall(r"([\w×]+)=([\w.×]+)", " ".join(page.locator(".rb-views text").all_text_contents()))
    assert len(drawn) > 10
    for names, values in drawn:
        for letter, value in zip(names.split("×"), values.split("×"), strict=True):
            is_named = re.compile(rf"\({letter}\)|dimension {letter} ").search
            # A THK block's table has no end distance: it is in the rail's.
            assert letter == "G" or any(is_named(label) and text == value for label, text in lines), letter
    page.locator(".rb-lead a").click()
    for heading, letter in letters.items():
        expect(
            page.locator("[id^=table][id$=dimensions] th", has_text=f"{heading} ({letter})")
        ).to_have_count(1)


def test_the_old_address_leads_to_the_page_and_keeps_its_anchor(visit, site_url):
    page = visit("zh-hans/model/?model=hcr25a%2B60%2F500r#rails")
    expect(page).to_have_url(f"{site_url}zh-hans/{model_path('THK', 'HCR25A+60/500R')}#rails")
    expect(page.locator("#table-curved-rails")).to_be_visible()


def test_an_unknown_model_gets_suggestions(visit):
    page = visit("model/?model=SHS25Q")
    expect(page.locator("#model-view")).to_contain_text("no model “SHS25Q”")
    page.get_by_role("link", name="SHS25C", exact=True).click()
    expect(page.locator("h1")).to_have_text("SHS25C")


def test_a_conflict_shows_each_printing_and_the_reason_in_the_readers_language(visit, package):
    page = visit("zh-hans/model/thk/hr2555t/#flags")
    expect(page.locator("#flags")).to_contain_text("发布值为 146.4")
    expect(page.locator("#flags [lang=en]")).to_have_count(0)
    page.get_by_role("link", name="出处").click()
    lines = page.locator("#values tr[data-field=length_mm]")
    printings = package.where("observations", table="blocks", subject="HR2555T", field="length_mm")
    expect(lines.locator("code")).to_have_text([seen["printed"] for seen in printings])
    expect(lines.filter(has_text="146.6")).to_contain_text("第 334 行")
    expect(lines.first.locator(".rb-flag")).to_have_text("146.4")


def test_a_value_shows_its_header_and_row_with_the_cell_marked(visit):
    page = visit(SHS25C, viewport={"width": 360, "height": 740})
    page.locator("#key-ratings").get_by_text("31,700").click()
    excerpt = page.locator("#source .rb-excerpt")
    expect(excerpt.locator("thead")).to_contain_text("基本额定载荷")
    expect(excerpt.locator("tbody td").first).to_have_text("5.8")
    expect(excerpt.locator("mark")).to_have_text("31.7 36.8")
    expect(excerpt.locator("mark")).to_be_in_viewport(ratio=1)
    expect(excerpt.locator("tfoot td").nth(7)).to_contain_text("Dynamic load")
    page.get_by_role("button", name="Close").click()
    page.get_by_role("link", name="Sources").click()
    page.get_by_role("button", name="line 3636, column 3").click()
    expect(excerpt.locator("mark")).to_have_text("70")


def test_only_doubt_warns_and_a_correction_is_a_quiet_mark_with_its_reason(visit):
    page = visit("model/hir/lmw21ca/")
    expect(page.locator("#key-ratings .rb-flag")).to_have_count(0)
    expect(page.locator("#edition .rb-mark")).to_have_text("Corrected or inferred: 6")
    page.locator("#key-ratings .rb-mark").first.click()
    expect(page.locator("#source")).to_contain_text("The unit label is wrong")
    expect(page.locator("#source :is(.rb-notice, .rb-flag)")).to_have_count(0)
    page.get_by_role("button", name="Close").click()
    page.locator("#dimensions .rb-flag").first.click()
    expect(page.locator("#source .rb-notice")).to_contain_text("In doubt.")


def test_a_lost_value_a_dash_and_no_value_read_differently(visit, site_url):
    page = visit("model/thk/srs12wn/")
    expect(page.locator("#key-ratings div", has_text="Roll moment").locator("dd")).to_contain_text("lost")
    compared = "&".join(f"compare={name}" for name in ["SRS9N", "SR25V", "SHS25C"])
    page.goto(f"{site_url}selector/?{compared}")
    lines = page.locator("#compared tbody tr")
    expect(lines.filter(has_text="Holes along").locator("td")).to_have_text(["lost", "–", "45"])
    expect(lines.filter(has_text="Plain hole").locator("td")).to_have_text(["·", "·", "6.8"])


def test_a_vendors_notice_stands_wherever_its_series_is_shown(visit, site_url):
    page = visit()
    shown = ["model/thk/hsr25m1a/", "zh-hant/series/thk/hsr/", "series/", "selector/?series=HSR"]
    for path in [*shown, "selector/?series=SHS&compare=HSR25A"]:
        page.goto(site_url + path)
        expect(page.locator(".rb-vendor-notice").first).to_contain_text("27.6")
    page.goto(site_url + SHS25C)
    expect(page.locator(".rb-vendor-notice")).to_have_count(0)


def test_equivalents_are_loaded_when_their_section_is_opened(visit):
    page = visit(SHS25C)
    page.get_by_role("link", name="Equivalents").click()
    expect(page.locator("#equivalents table")).to_contain_text("LMA25")


@pytest.mark.parametrize(
    ("model", "note"),
    [("hr2555", "moments are for a pair of rails"), ("srs9gm", "too few dimensions")],
)
def test_odd_designs_say_what_the_page_cannot_show(visit, model, note):
    expect(visit(f"model/thk/{model}/").locator(".rb-overview")).to_contain_text(note)
