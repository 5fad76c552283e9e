import re

import pytest
from playwright.sync_api import expect

PHONE = {"width": 360, "height": 740}
MENU_PAGES = ["", "series/", "selector/", "replace/?model=SHS25C", "guides/", "quality/", "downloads/"]
OTHER_PAGES = [
    *("series/hir/lmw/", "model/?model=HR2555T", "guides/life/", "guides/options/", "dictionary/", "about/"),
    *("quality/editions/", "quality/findings/", "quality/coverage/"),
]


def test_the_language_switch_keeps_page_query_and_hash(visit, site_url):
    place = "model/?vendor=THK&model=HCR25A%2B60%2F500R#values"
    page = visit(place)
    for name, tag, home in [("繁", "zh-Hant", "zh-hant/"), ("简", "zh-Hans", "zh-hans/"), ("EN", "en", "")]:
        page.wait_for_load_state("networkidle")
        page.get_by_role("link", name=name, exact=True).click()
        expect(page).to_have_url(site_url + home + place)
        expect(page.locator("html")).to_have_attribute("lang", tag)
        expect(page.locator("h1")).to_have_text("HCR25A+60/500R")


@pytest.mark.parametrize(("home", "paths"), [("", MENU_PAGES + OTHER_PAGES), ("zh-hant/", MENU_PAGES)])
def test_each_kind_of_page_loads_without_error_and_fits_a_phone(visit, site_url, home, paths):
    page = visit(home, viewport=PHONE)
    for path in paths:
        page.goto(site_url + home + path, wait_until="networkidle")
        expect(page.locator("#site-search input")).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"], path


def test_the_audit_report_is_reached_from_the_quality_page(visit, site_url):
    page = visit("zh-hans/quality/")
    page.get_by_role("link", name="发布审核").click()
    expect(page).to_have_url(f"{site_url}audit/")
    page.wait_for_load_state("networkidle")
    expect(page.locator("body")).to_contain_text("blocks")


def test_the_colour_scheme_follows_the_system_and_can_be_switched(visit):
    page = visit("about/", color_scheme="dark")
    expect(page.locator("body")).to_have_attribute("data-md-color-scheme", "slate")
    page.get_by_title("Switch to light colours").click()
    page.reload()
    expect(page.locator("body")).to_have_attribute("data-md-color-scheme", "default")


def test_a_page_says_so_when_its_data_is_damaged(browser, site_url):
    with browser.new_context() as context:
        context.route(re.compile("tables/blocks.json"), lambda route: route.fulfill(body="[[1,"))
        page = context.new_page()
        page.goto(f"{site_url}selector/")
        expect(page.get_by_role("alert")).to_contain_text("could not be loaded")


def test_the_keyboard_can_skip_the_header_and_switch_colours(visit):
    page = visit("guides/", color_scheme="light")
    expect(page.locator("#site-search input")).to_be_visible()
    for key in ["Tab", "Enter", "Tab"]:
        page.keyboard.press(key)
    expect(page.locator(":focus")).to_contain_text("Load ratings and life")
    page.get_by_role("link", name="繁", exact=True).focus()
    for key in ["Tab", "Enter"]:
        page.keyboard.press(key)
    expect(page.locator("body")).to_have_attribute("data-md-color-scheme", "slate")
