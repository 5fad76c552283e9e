"""Three whole jobs from the home page, by clicking and typing alone."""

import io

import ezdxf
import pdfplumber
import pytest
from playwright.sync_api import expect

DEVICES = {
    "desktop": {"viewport": {"width": 1280, "height": 800}},
    "phone": {"viewport": {"width": 390, "height": 844}, "is_mobile": True, "has_touch": True},
}
AXIS = {
    "layout.rail_spacing_mm": "300",
    "layout.block_spacing_mm": "250",
    "motion.stroke_mm": "800",
    "masses[1].kg": "200",
}


@pytest.fixture(params=DEVICES)
def home(visit, request):
    return visit(**DEVICES[request.param])


def search(page, query):
    page.locator("#home-search input").fill(query)
    page.get_by_role("option").first.click()


def test_from_a_blank_axis_to_an_order_code_and_its_dxf(home, cli, package):
    home.get_by_role("link", name="Size an axis").click()
    for name, value in AXIS.items():
        expect(home.locator(f'[name="{name}"]')).to_have_value("")
        home.locator(f'[name="{name}"]').fill(value)
    first = home.locator('[data-lead="lead_smallest"]')
    model = first.get_attribute("data-model")
    first.locator("a.rb-configure").click()
    expect(home.locator("#order-code")).to_contain_text(model)
    order = cli("decode", home.locator("#order-code").inner_text(), "--data", package.folder, "--json").json
    block = package.block(model)
    assert order["rails"][0]["length_mm"] >= 800 + 250 + block["length_mm"]
    with home.expect_download() as download:
        home.locator("#dxf").click()
    drawing = ezdxf.readfile(download.value.path()).modelspace()
    assert block["rail_hole_mm"] in {round(2 * circle.dxf.radius, 3) for circle in drawing.query("CIRCLE")}


def test_from_another_brands_name_to_a_replacement_that_fits(home, package):
    search(home, "HGH20CA")
    best = home.locator('#equivalents [data-model][data-fit="same"]').first
    model = best.get_attribute("data-model")
    best.get_by_role("link", name=model, exact=True).click()
    expect(home.locator("h1")).to_have_text(model)
    mounting = ["height_mm", "width_mm", "hole_pitch_across_mm", "hole_pitch_along_mm", "thread"]
    assert [package.block(model)[field] for field in mounting] == [30, 44, 32, 36, "M5"]


def test_from_a_model_to_its_printed_datasheet(home):
    search(home, "shs 25 c")
    expect(home.locator(".rb-jump [aria-current]")).to_be_attached()
    home.evaluate("window.print = () => (document.title = 'printed'); null")
    home.get_by_role("button", name="Print datasheet").click()
    expect(home).to_have_title("printed")
    with pdfplumber.open(io.BytesIO(home.pdf(format="A4"))) as pdf:
        assert len(pdf.pages) <= 2
        text = " ".join(page.extract_text() for page in pdf.pages)
    for expected in ["SHS25C", "W=70", "31,700", "7 × 11 × 9", "13.7", "undated", "QZKKHH", "Shoulder"]:
        assert expected in text
