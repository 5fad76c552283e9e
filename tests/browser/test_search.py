import re

import pytest
from playwright.sync_api import expect


def found(page, query):
    """The titles that the home page's box suggests."""
    page.locator("#home-search input").fill("")
    expect(page.get_by_role("option")).to_have_count(0)
    page.locator("#home-search input").fill(query)
    expect(page.locator("#home-search .rb-suggestions")).to_be_visible()
    return page.get_by_role("option").locator("b").all_text_contents()


def test_a_name_finds_its_model_or_series_first(visit):
    page = visit()
    for query, first in {
        "hsr 25 la": "HSR25LA",
        "ＳＨＳ２５Ｃ": "SHS25C",
        "thk shs-25c": "SHS25C",
        "HCR25A+60/500R": "HCR25A+60/500R",
        "SR25W": "SR25W",
        "HSR10": "HSR10RM",
        "SHS25LC2QZKKHH": "SHS25LC",
        "hsr": "THK HSR",
        "sr": "THK SR",
    }.items():
        assert found(page, query)[0] == first, query


def test_an_order_code_leads_to_the_decoder_and_then_to_its_model(visit):
    page = visit()
    assert found(page, "JSH35-60/420") == ["JSH35-60/420"]
    assert found(page, "SHS25C2UU") == ["SHS25C", "SHS25C2UU"]
    for code, model in {"2 HR2555 UU M +1000L P M": "HR2555M", "SHS25LC2QZKKHHC0+1200LP": "SHS25LC"}.items():
        assert found(page, code)[:2] == [code, model]
    page.keyboard.press("Enter")
    expect(page.locator("#decoded h2")).to_contain_text("THK SHS25LC")


def test_a_size_finds_its_own_blocks_before_others(visit, package):
    own = {row["model"] for row in package.where("blocks", rail="HSR25")}
    assert set(found(visit(), "HSR25")[: len(own)]) == own


@pytest.mark.parametrize(("home", "title"), [("", "Preload"), ("zh-hans/", "预压"), ("zh-hant/", "預壓")])
def test_a_topic_is_found_by_its_word_in_any_language(visit, site_url, home, title):
    page = visit(home)
    for query in ["预压", "預壓", "preload", "radial clearance"]:
        assert found(page, query)[0] == title, query
    page.keyboard.press("Enter")
    expect(page).to_have_url(f"{site_url}{home}guides/preload/")


def test_the_text_of_the_guides_is_searched(visit):
    assert found(visit(), "thickeners") == ["Lubrication"]


def test_nonsense_finds_nothing_and_says_so(visit):
    page = visit()
    for query in ["<img src=x onerror=alert(1)>", "(((\\", "z" * 5000]:
        assert found(page, query) == []
    expect(page.locator("#home-search")).to_contain_text("Nothing found")


def test_search_works_by_keyboard_alone(visit):
    page = visit("about/")
    expect(page.locator("#site-search input")).to_be_visible()
    page.keyboard.press("/")
    page.keyboard.type("shs25l")
    expect(page.get_by_role("option").first).to_contain_text("SHS25LC")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("h1")).to_have_text("SHS25LR")


def test_what_people_type_leads_somewhere_useful(visit, site_url):
    page = visit()
    for query, path in {
        "HGH20CA": "replace/?model=HGH20CA",
        "hiwin mgn12h": "replace/?model=MGN12H",
        "25mm rail": "selector/?size=25",
        "rail 23 mm": "selector/?rail_width_mm.min=23&rail_width_mm.max=23",
        "THK size 15 flange": "selector/?size=15&vendor=THK&block_style=flange",
        **dict.fromkeys(["stainless", "不锈钢", "不鏽鋼"], "selector/?stainless=true"),
        "微型导轨": "selector/?purpose_group=miniature",
        "線軌": "selector/",
        **dict.fromkeys(["拧紧力矩", "鎖緊扭力", "M6 torque"], "guides/mounting/#torque"),
        "lubricaton": "guides/lubrication/",
        "SHS52C": "model/thk/shs25c/",
        "HRS25A": "model/thk/hsr25a/",
    }.items():
        assert found(page, query), query
        assert page.get_by_role("option").first.get_attribute("href") == site_url + path, query


def test_a_page_shows_a_snippet_in_the_readers_language(visit):
    page = visit("zh-hant/")
    found(page, "tightening torque")
    expect(page.get_by_role("option").first.locator("mark")).to_have_text(re.compile("扭矩$"))


def test_when_nothing_matches_the_keyboard_has_a_way_on(visit, site_url):
    page = visit()
    found(page, "zzzz")
    for key in ["Tab", "Enter"]:
        page.keyboard.press(key)
    expect(page).to_have_url(f"{site_url}series/")


def test_every_line_of_a_parts_list_leads_to_its_answer(visit, part_lines):
    page = visit()
    ask = """async (lines) => {
      const frame = document.querySelector('script[src$="frame.js"]').src;
      const { search } = await import(new URL("lib/search.js", frame));
      return Promise.all(lines.map(async (line) => (await search(line)).map((one) => one.title)));
    }"""
    for (line, answers), titles in zip(part_lines.items(), page.evaluate(ask, list(part_lines)), strict=True):
        for name in (model for answer in answers for model in answer.get("models", [])):
            assert name in titles, line
        assert titles, line


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("hgr20", "HGH20CA"),
        ("SBR20", "supported round rail"),
        ("HDS20C", "does not start with a known model"),
        ("THK SHS-25", "SHS25LV"),
    ],
)
def test_enter_never_opens_a_model_that_was_not_named(visit, typed, said):
    page = visit()
    found(page, typed)
    page.keyboard.press("Enter")
    expect(page.locator("#code-status")).to_contain_text(said)
