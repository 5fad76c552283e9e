import re

from playwright.sync_api import expect


def test_the_language_switch_keeps_page_query_and_hash(visit, site_url):
    place = "selector/?compare=THK%3AHCR25A%2B60%2F500R#comparison"
    page = visit(place)
    for name, tag, home in [("繁", "zh-Hant", "zh-hant/"), ("简", "zh-Hans", "zh-hans/"), ("EN", "en", "")]:
        page.wait_for_load_state("networkidle")
        page.get_by_role("link", name=name, exact=True).click()
        expect(page).to_have_url(site_url + home + place)
        expect(page.locator("html")).to_have_attribute("lang", tag)
        expect(page.locator("#compared thead a")).to_have_text("HCR25A+60/500R")


def test_the_audit_report_is_reached_from_the_quality_page(visit, site_url):
    page = visit("zh-hans/quality/")
    page.get_by_role("link", name="发布审核").click()
    expect(page).to_have_url(f"{site_url}audit/")
    page.wait_for_load_state("networkidle")
    expect(page.locator("body")).to_contain_text("Release audit")


def test_the_colour_scheme_follows_the_system_and_can_be_switched(visit):
    page = visit("about/", color_scheme="dark")
    expect(page.locator("body")).to_have_attribute("data-md-color-scheme", "slate")
    page.get_by_role("button", name="Dark colours").click()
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


def test_a_missing_page_offers_a_search_at_any_depth(browser, site_url):
    with browser.new_context(service_workers="block") as context:
        page = context.new_page()
        page.goto(f"{site_url}some/old/address")
        expect(page.get_by_role("combobox")).to_have_value("address")
        page.goto(f"{site_url}zh-hant/model/thk/shs52c/")
        expect(page.locator("h1")).to_have_text("此網址沒有頁面")
        page.get_by_role("link", name="SHS25C").click()
        expect(page).to_have_url(f"{site_url}zh-hant/model/thk/shs25c/")


def test_the_tools_work_when_the_server_is_gone(browser, serving, site_folder):
    with browser.new_context() as context:
        page = context.new_page()
        with serving(site_folder) as url:
            page.goto(url)
            page.wait_for_function("navigator.serviceWorker.controller", timeout=90_000)
            page.goto(f"{url}model/thk/shs25c/", wait_until="networkidle")
        for path, part, text in [
            ("selector/?series=SHS&size=25", "#results", "SHS25LC"),
            ("zh-hans/replace/?model=HGH20CA", "#equivalents", "HSR20R"),
            ("calculator/?model=SRS12M", "#calculator", "SRS12M"),
            ("configurator/?model=SHS25C&stroke=500", "#order-code", "SHS25C"),
            ("decoder/?code=SHS25C2UU%2B640L", "#decoded", "640"),
            ("model/thk/shs25c/", "#key-ratings", "31,700"),
            ("model/thk/shs30c/", "h1", "not been saved"),
        ]:
            page.goto(url + path)
            expect(page.locator(part)).to_contain_text(text)


def test_the_home_page_lists_every_series_once_under_a_purpose(visit, package):
    page = visit(java_script_enabled=False)
    listed = page.locator(".rb-purposes a b").all_text_contents()
    assert sorted(listed) == sorted({f"{row['vendor']} {row['series']}" for row in package.rows("blocks")})
    expect(page.locator("#for-miniature")).to_contain_text("THK SRS Miniature caged ball guide")
    expect(page.locator(".rb-purposes svg")).to_have_count(page.locator(".rb-purposes h3").count())
