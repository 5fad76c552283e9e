import csv
from urllib.parse import parse_qs, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

SIZED = "configurator/?vendor=THK&model=SHS25C&stroke=800&blocks=2&rails=2&spacing=250&contact=1"
PHONE = {"viewport": {"width": 360, "height": 740}}


def values(select):
    return select.locator("option").evaluate_all("options => options.map((option) => option.value)")


def test_a_model_and_a_stroke_give_an_order_that_the_address_keeps(visit):
    page = visit("configurator/?vendor=THK&model=SHS25C")
    expect(page.locator("#cfg-status")).to_contain_text("Enter the stroke")
    page.get_by_label("Stroke").fill("24 in")
    expect(page.locator("#warnings")).to_contain_text("taken to touch")
    page.get_by_label("Block spacing").fill("250")
    page.get_by_label("Seals").select_option("QZKKHH")
    page.get_by_label("Preload").select_option("C0")
    page.get_by_label("Accuracy grade").select_option("P")
    # 609.6 + 250 + 141.6 = 1001.2 mm, and rails go in steps of 60 mm from 40.
    expect(page.locator("#order-code")).to_have_text("SHS25C2QZKKHHC0+1060LP-II")
    expect(page.locator("#rail-drawing circle")).to_have_count(18)
    assert parse_qs(urlsplit(page.url).query)["seals"] == ["QZKKHH"]
    page.reload()
    expect(page.locator("#order-code")).to_have_text("SHS25C2QZKKHHC0+1060LP-II")
    with page.expect_download() as parts:
        page.get_by_role("button", name="Parts list (CSV)").click()
    rows = list(csv.reader(parts.value.path().read_text(encoding="utf-8-sig").splitlines()))
    assert [row[:2] for row in rows[2:]] == [["36", "M6×20"], ["36", "C6"], ["16", "M8"]]


def test_only_what_the_model_offers_can_be_chosen(visit):
    page = visit("configurator/?model=SHS15C&length=640&preload=C0&blocks=1")
    expect(page.locator("#configured")).to_contain_text("does not offer SHS15C with the preload C0")
    expect(page.locator("#order-code")).to_have_text("SHS15C1SS+640L-II")
    assert values(page.locator("#cfg-preload")) == ["normal", "C1"]
    page.get_by_role("combobox", name="Model", exact=True).fill("srg25c")
    page.keyboard.press("Enter")
    expect(page.locator("#order-code")).to_contain_text("SRG25C1")
    assert values(page.locator("#cfg-grade")) == ["P", "SP", "UP"]


@pytest.mark.parametrize(
    ("query", "said"),
    [
        ("model=SHS25C&stroke=1,5", "Stroke: "),
        ("model=SHS25C&stroke=100&blocks=0", "Blocks per rail: must be a whole number"),
        ("model=SHS25C&stroke=100&spacing=50", "need a spacing of 92 mm"),
        ("model=SHS25C&stroke=900&length=640", "too short"),
        ("model=SCR25&stroke=100", "crossed, curved or limited-stroke"),
        ("model=<img src=x>&stroke=100", "No catalog here lists <img src=x>"),
    ],
)
def test_a_fault_is_named_and_gives_no_code(visit, query, said):
    page = visit(f"configurator/?{query}")
    expect(page.locator("#cfg-status")).to_contain_text(said)
    expect(page.locator("#order-code")).to_have_count(0)


def test_joints_and_the_vendors_notice_show(visit):
    page = visit("configurator/?model=HSR25A&stroke=4000&spacing=200")
    expect(page.locator("#order-code")).to_have_text("HSR25A2SS+4300LT-II")
    expect(page.locator("#rail-drawing .rb-joint")).to_have_count(1)
    expect(page.locator("#configured")).to_contain_text("THK has re-rated HSR")
    expect(page.locator("#configured")).to_contain_text("undated")


@pytest.mark.parametrize(("home", "options"), [("", {"color_scheme": "dark"}), ("zh-hant/", PHONE)])
def test_it_is_accessible_and_fits_the_screen(visit, home, options):
    page = visit(home + SIZED, **options)
    expect(page.locator("#order-code")).to_have_text("SHS25C2SS+1180L-II")
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    found = Axe().run(page)
    assert found.violations_count == 0, found.generate_snapshot()
