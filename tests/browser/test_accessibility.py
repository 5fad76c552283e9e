import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

KINDS = [
    *("", "series/", "zh-hant/series/thk/hsr-m2/", "model/?model=SHS25Q", "404.html"),
    *("model/thk/hsr25a/", "zh-hans/model/thk/hr2555t/#flags", "model/thk/srs12wn/#accuracy"),
    *("model/thk/shs25c/#equivalents", "model/thk/shs25c/#values"),
    *("selector/?series=HSR-M1&size=25&compare=HSR25A&compare=SRS12WN", "replace/?model=HGH20CA"),
    *("calculator/", "configurator/?model=SHS25C&stroke=500", "decoder/?code=SHS25C2UU%2B640L"),
    *("guides/", "guides/life/", "guides/preload/", "downloads/", "about/"),
    *("quality/", "quality/editions/", "quality/findings/", "quality/coverage/", "dictionary/", "audit/"),
]
# axe takes seconds over thousands of like rows, and finds no more in them than in the first few.
SHORTEN = "document.querySelectorAll('tbody > tr:nth-child(n+7)').forEach((row) => row.remove())"


def violations(page):
    page.evaluate(SHORTEN)
    found = Axe().run(page).response["violations"]
    return [(page.url, one["id"], one["nodes"][0]["html"]) for one in found]


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 390)])
def test_axe_finds_nothing_on_any_kind_of_page(visit, site_url, scheme, width):
    page, found = visit("about/", color_scheme=scheme, viewport={"width": width, "height": 800}), []
    for path in KINDS:
        page.goto(site_url + path, wait_until="networkidle")
        assert page.evaluate("document.documentElement.scrollWidth") <= width, path
        found += violations(page)
    assert found == []


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_in_search_results_or_a_source(visit, scheme):
    page = visit("model/thk/hr2555t/", color_scheme=scheme)
    for query, shown in {"torque": "Mounting", "zzzz": "Nothing found"}.items():
        page.locator("#site-search input").fill(query)
        expect(page.locator(".rb-suggestions")).to_contain_text(shown)
        assert violations(page) == []
    page.locator("#table-dimensions .rb-flag").first.click()
    expect(page.get_by_role("dialog")).to_be_visible()
    assert violations(page) == []
