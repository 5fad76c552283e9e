from urllib.parse import urlencode

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

CODE = "SHS25LC2QZKKHHC0+1200LPZT-II"


def address(code, home=""):
    return f"{home}decoder/?{urlencode({'code': code})}"


def result(page, name):
    return page.locator(f'[data-result="{name}"]')


@pytest.mark.parametrize(
    ("home", "preload"), [("", "Medium preload"), ("zh-hans/", "中预压"), ("zh-hant/", "中預壓")]
)
def test_a_code_in_the_address_is_explained(visit, home, preload):
    page = visit(address(CODE, home))
    expect(page.locator("#parts dt")).to_have_count(11)
    for name, text in {
        "block_length_mm": "158.6 mm",
        "preload_class": preload,
        "clearance_min_um": "-20 … -14 µm",
        "hole_count": "20",
        "mass_kg": "5.62 kg",
    }.items():
        expect(result(page, name)).to_have_text(text)
    page.locator("#decoded .rb-actions a").first.click()
    expect(page.locator("h1")).to_have_text("SHS25LC")


def test_typing_keeps_the_code_in_the_address_and_in_other_languages(visit, site_url):
    page = visit()
    page.locator(".rb-menu").get_by_role("link", name="Decode").click()
    page.get_by_label("Order code", exact=True).press_sequentially("ｓｈｓ15c 2 c0 +640l")
    expect(page.locator("#warnings")).to_contain_text("SHS15 is not offered with this preload")
    expect(page).to_have_url(site_url + address("ｓｈｓ15c 2 c0 +640l"))
    page.goto(page.locator('.rb-languages a[href*="zh-hans"]').first.evaluate("link => link.href"))
    expect(page.locator("#warnings")).to_contain_text("SHS15 不提供此预压")


@pytest.mark.parametrize(
    ("query", "code"),
    [
        (CODE, CODE),
        ("4SCR25UU+1200/1000LP", "4SCR25UU+1200/1000LP"),
        ("LMA+25+-1000L", "LMA 25 -1000L"),
        ("HSR+25LA+2", "HSR 25LA 2"),
    ],
)
def test_a_plus_in_a_handwritten_address_is_understood(visit, query, code):
    page = visit(f"decoder/?code={query}")
    expect(page.locator("#code")).to_have_value(code)
    expect(page.locator("#decoded h2")).to_be_visible()


def test_every_example_decodes_and_fits_a_phone(visit):
    page = visit("zh-hant/decoder/", viewport={"width": 360, "height": 740})
    examples = page.locator(".rb-code-links a")
    expect(examples).to_have_count(6)
    for example, model in zip(examples.all(), ["LMA", "SHS", "HR2555", "SCR", "HCR", "JSH"], strict=True):
        example.press("Enter")
        expect(page.locator("#decoded h2")).to_contain_text(model)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_flagged_value_is_named_with_its_reason_and_source(visit):
    page = visit(address("LMW27CA2UU+980L"))
    expect(page.locator("#flagged .rb-flag")).to_have_count(1)
    expect(result(page, "mass_kg").locator(".rb-mark")).to_have_text("5.13")
    expect(result(page, "rails_mass_kg").locator(".rb-flag, .rb-mark")).to_have_count(0)
    expect(page.locator("#flagged")).to_contain_text("disagrees with itself")
    page.locator("#flagged .rb-mark").last.click()
    expect(page.get_by_role("dialog")).to_contain_text("LMW27CA")


def test_a_fault_replaces_the_last_result(visit):
    page = visit(address(CODE))
    expect(result(page, "mass_kg")).to_be_visible()
    page.locator("#code").fill("SHS25X2UU+640L")
    page.keyboard.press("Enter")
    expect(page.locator("#code-status")).to_contain_text("has no SHS25X2UU+640L")
    expect(page.locator("#code")).to_have_attribute("aria-invalid", "true")
    expect(page.locator("#decoded").get_by_role("link", name="SHS25C")).to_be_visible()
    expect(result(page, "mass_kg")).to_have_count(0)
    page.locator("#code").fill("")
    expect(page.locator("#code-status")).to_be_empty()


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("<img src=x onerror=alert(1)>", "'<IMGSRC=XONERROR=ALERT(1)>' does not start"),
        ("SHS25C<script>alert(1)</script>{read}$&", "'<SCRIPT>ALERT(1)</SCRIPT>{READ}$&' after 'SHS25C'"),
        ("SHS25C" + "W" * 190, "Cannot read"),
        ("9" * 5000, "at most 200 characters"),
    ],
    ids=["image", "script", "long", "too long"],
)
def test_hostile_text_stays_text(visit, code, message):
    page = visit(address(code), viewport={"width": 360, "height": 740})
    expect(page.locator("#code-status")).to_contain_text(message)
    expect(page.locator("#decoder :is(img, script)")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_result_shows_its_notice_and_is_accessible(visit):
    page = visit(address("THK HSR25A2SS+4000L carriage"))
    expect(page.locator("#decoded")).to_contain_text("THK has re-rated HSR")
    found = Axe().run(page)
    assert found.violations_count == 0, found.generate_snapshot()
