import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

PHONE = {"viewport": {"width": 360, "height": 740}}


def row(page, model):
    return page.locator(f'#equivalents tr[data-model="{model}"]')


@pytest.mark.parametrize("typed", ["hgh 20ca", "HIWIN HGH20CAZ0C block"])
def test_another_brands_name_leads_to_a_block_that_fits(visit, typed):
    page = visit("replace/")
    page.locator("#replace-query").fill(typed)
    page.keyboard.press("Enter")
    expect(row(page, "SHS20V")).to_have_attribute("data-fit", "same")
    expect(row(page, "HSR20CA")).to_have_count(0)
    expect(page.locator("#equivalents")).to_contain_text("its ratings are unknown")
    expect(page.locator("#equivalents")).to_contain_text("THK has re-rated HSR")
    row(page, "SHS20V").get_by_role("link", name="Order code").click()
    expect(page.get_by_role("combobox", name="Model", exact=True)).to_have_value("SHS20V")


def test_an_order_code_is_replaced_and_special_types_come_on_request(visit):
    page = visit("replace/?model=SHS25C2SSC1%2B640L")
    expect(page.locator("#equivalents tr[data-model]").first).to_have_attribute("data-strength", "as_strong")
    expect(row(page, "HSR25M2A")).to_have_count(0)
    page.get_by_label("Also show special").check()
    expect(row(page, "HSR25M2A")).to_contain_text("Weaker")
    assert "all=1" in page.url


def test_measurements_are_matched_and_kept_in_the_address(visit):
    page = visit("replace/#measured")
    for name, value in {"height_mm": "30.2", "width_mm": "43.9", "hole_pitch_across_mm": "32"}.items():
        page.locator(f'[name="{name}"]').fill(value)
    page.get_by_role("button", name="Find models").click()
    expect(row(page, "SHS20V")).to_contain_text("May fit. Unknown: hole pitch along, block thread")
    expect(page.locator("#equivalents")).to_contain_text("Models that fit: 0.")
    expect(page.locator(".rb-measuring svg")).to_be_visible()
    page.reload()
    expect(row(page, "SHS20LV")).to_have_attribute("data-fit", "unknown")


def test_a_fit_is_earned_by_measuring_everything(visit):
    given = "height_mm=30&width_mm=44&hole_pitch_across_mm=32&hole_pitch_along_mm=36&rail_width_mm=20"
    page = visit(f"replace/?{given}&rail_pitch_mm=60&rail_hole_mm=6")
    expect(row(page, "SHS20V").locator('[data-check="thread"]')).to_have_attribute("data-outcome", "unknown")
    page.get_by_label("Thread").fill("m5")
    page.keyboard.press("Enter")
    expect(row(page, "SHS20V")).to_have_attribute("data-fit", "same")


def test_the_rail_that_was_ordered_decides(visit):
    page = visit("replace/?model=SR15W2UU%2B340LY")
    expect(row(page, "SHS15V")).to_have_attribute("data-fit", "same")
    expect(row(page, "LMB15W").locator('[data-check="rail_holes"]')).to_contain_text("Rail holes: differs")


def test_a_rail_leads_to_its_blocks_and_on_to_their_replacements(visit):
    page = visit("replace/?model=HGR20-1000")
    page.get_by_role("link", name="HGH20CA").click()
    expect(row(page, "SHS20V")).to_have_attribute("data-fit", "same")


def test_an_application_file_decides(visit, project):
    page = visit("replace/?vendor=THK&model=HDR25UW")
    page.locator("#replace-axis").set_input_files(
        {"name": "bad.toml", "mimeType": "text/plain", "buffer": b"["}
    )
    expect(page.get_by_role("alert").filter(has_text="bad.toml")).to_be_visible()
    page.locator("#replace-axis").set_input_files(project / "tests/sizing/axes/wall.toml")
    expect(row(page, "SSR25XW")).to_contain_text("Weaker on this axis: life −8")


@pytest.mark.parametrize(
    ("model", "said"),
    [("SHS52C", "SHS25C"), ("SHS25-1000L", "Name the block"), ("<b>x", "does not start with a known model")],
)
def test_what_names_no_block_is_explained(visit, model, said):
    expect(visit(f"replace/?model={model}").locator("#equivalents")).to_contain_text(said)


def test_a_models_page_shows_its_best_replacements(visit):
    page = visit("model/?vendor=THK&model=SHS25C")
    page.locator('a[href="#equivalents"]').click()
    expect(row(page, "SHS25LC")).to_contain_text("At least as strong")


@pytest.mark.parametrize(("home", "options"), [("", {"color_scheme": "dark"}), ("zh-hans/", PHONE)])
def test_strength_is_in_view_and_the_page_is_accessible(visit, home, options):
    page = visit(f"{home}replace/?vendor=THK&model=HDR25UW", **options)
    lateral = row(page, "SSR25XW").locator(".rb-change", has_text="−57%")
    lateral.scroll_into_view_if_needed()
    expect(lateral).to_be_in_viewport(ratio=1)
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    found = Axe().run(page)
    assert found.violations_count == 0, found.generate_snapshot()
