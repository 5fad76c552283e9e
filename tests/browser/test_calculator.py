import re

import pytest
from playwright.sync_api import expect


def result(page, name):
    return page.locator(f'[data-result="{name}"]')


def field(page, name):
    return page.locator(f'#calculator [name="{name}"]')


def open_file(page, name, content):
    page.set_input_files(
        "#calculator [type=file]", {"name": name, "mimeType": "text/plain", "buffer": content}
    )


@pytest.mark.parametrize("language", ["", "zh-hans/", "zh-hant/"])
def test_the_worked_examples_through_the_page(visit, language):
    page = visit(f"{language}calculator/")
    for preset, life, safety, mean in [
        ("thk-vertical", "68,228", "19.9", "1,495.1"),
        ("hir-horizontal", "56,231", "11.7", "4,077.2"),
        ("thk-horizontal", "20,674", "10.2", "2,940.1"),
    ]:
        field(page, "preset").select_option(preset)
        expect(result(page, "life_km")).to_have_text(life)
        expect(result(page, "static_safety")).to_have_text(safety)
        expect(page.locator(".rb-block-results")).to_contain_text(mean)
    expect(page.locator(".rb-sketch svg")).to_have_count(3)
    expect(page.locator(".rb-bars i")).to_have_count(24)


def test_every_example_is_a_preset_and_fits_a_phone(visit, project):
    page = visit("zh-hant/calculator/", viewport={"width": 360, "height": 740})
    for path in (project / "examples").glob("*.toml"):
        field(page, "preset").select_option(path.stem)
        expect(result(page, "life_km")).to_have_text(re.compile(r"^[\d,]+$"))
        assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_editing_by_keyboard(visit):
    page = visit("calculator/")
    field(page, "load_factor").fill("３")
    expect(result(page, "life_km")).to_have_text("2,584")
    field(page, "model").fill("shs 35 lc")
    page.keyboard.press("Enter")
    expect(page.locator(".rb-headline h2")).to_contain_text("THK SHS35LC")
    field(page, "forces").focus()
    page.keyboard.press("Enter")
    expect(field(page, "forces[1].name")).to_be_focused()
    before = result(page, "life_km").inner_text()
    for _ in range(4):
        page.keyboard.press("Tab")
    page.keyboard.type("-5000")
    expect(field(page, "forces[1].fz_n")).to_have_value("-5000")
    expect(result(page, "life_km")).not_to_have_text(before)
    page.get_by_role("button", name="Remove F1").press("Enter")
    expect(result(page, "life_km")).to_have_text(before)


def test_a_fault_replaces_the_result_and_marks_its_field(visit):
    page = visit("calculator/")
    field(page, "masses[2].kg").fill("1,5")
    expect(result(page, "fault")).to_contain_text('m2 Mass: needs a plain number, not "1,5".')
    expect(field(page, "masses[2].kg")).to_have_attribute("aria-invalid", "true")
    expect(result(page, "life_km")).to_have_count(0)
    field(page, "masses[2].kg").fill("800")
    expect(result(page, "life_km")).to_have_text("20,674")


def test_a_tilt_goes_with_its_orientation(visit):
    page = visit("calculator/")
    field(page, "orientation").select_option("tilted")
    field(page, "lateral_tilt_deg").fill("90")
    tilted = result(page, "life_km").inner_text()
    field(page, "orientation").select_option("wall")
    expect(field(page, "lateral_tilt_deg")).to_be_hidden()
    expect(result(page, "life_km")).to_have_text(tilted)


def test_own_ratings_do_not_pass_to_another_model(visit):
    page = visit("calculator/")
    field(page, "preset").select_option("hir-horizontal")
    field(page, "model").fill("SHS25C")
    field(page, "model").blur()
    expect(page.locator(".rb-formulas")).to_contain_text("31,700")
    expect(field(page, "ratings.dynamic_load_n")).to_have_value("")


def test_files_go_to_and_from_the_command_line(visit, project, cli, package, tmp_path):
    page = visit("calculator/")
    text = (project / "examples" / "thk-vertical.toml").read_text(encoding="utf-8")
    windows = text.replace("Vertical lift", "<img src=x onerror=alert(1)>").replace("\n", "\r\n")
    open_file(page, "lift.toml", windows.encode("utf-16"))
    expect(result(page, "life_km")).to_have_text("68,228")
    expect(page.locator(".rb-headline")).to_contain_text("<img src=x")

    open_file(page, "bad.toml", text.replace("stroke_mm", "strok_mm").encode())
    expect(page.get_by_role("alert").filter(has_text="bad.toml")).to_contain_text("Did you mean stroke_mm?")
    expect(result(page, "life_km")).to_have_text("68,228")

    field(page, "load_factor").fill("2.4")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save file").click()
    download.value.save_as(tmp_path / download.value.suggested_filename)
    saved = cli("life", tmp_path / "lift.toml", "--json", "--data", package.folder).json
    assert saved["life_km"] == pytest.approx(68_228 / 8, rel=1e-4)


def test_choosing_a_model_equals_the_command_line(visit, project, cli, package):
    options = ("--life-km", 50_000, "--vendor", "HIR", "--max-height", 45, "--json", "--data", package.folder)
    expected = [
        entry["model"] for entry in cli("select", project / "examples" / "thk-horizontal.toml", *options).json
    ]
    page = visit("calculator/")
    page.get_by_role("button", name="Choose a model").click()
    field(page, "requirements.life_km").fill("50000")
    field(page, "vendor").select_option("HIR")
    field(page, "height_mm").fill("45")
    expect(page.locator(".rb-candidates tbody th a")).to_have_text(expected)
    page.get_by_role("button", name=f"Check {expected[0]}", exact=True).click()
    expect(page.locator(".rb-headline h2")).to_contain_text(f"HIR {expected[0]}")


def test_a_link_names_the_model_and_another_language_keeps_the_edits(visit):
    page = visit("calculator/?vendor=HIR&model=LMR25C")
    expect(page.locator(".rb-warnings")).to_contain_text("flagged value")
    field(page, "masses[1].kg").fill("123")
    life = result(page, "life_km").inner_text()
    page.locator(".rb-languages a").nth(1).click()
    expect(page.locator(".rb-warnings")).to_contain_text("带标记")
    expect(field(page, "masses[1].kg")).to_have_value("123")
    expect(result(page, "life_km")).to_have_text(life)


@pytest.mark.parametrize(
    "link", ["?model=HNR25LR", "?model=none", "#application=layout%3D3%0Amasses%3D1%0Amodel%3D4"]
)
def test_a_link_that_cannot_be_sized_says_why(visit, link):
    expect(result(visit(f"calculator/{link}"), "fault")).to_be_visible()


def test_the_printed_report_has_the_inputs_in_place_of_the_form(visit):
    page = visit("calculator/")
    expect(page.locator(".rb-print-only")).to_be_hidden()
    page.emulate_media(media="print")
    expect(page.locator(".rb-print-only")).to_be_visible()
    expect(page.locator(".rb-print-only")).to_contain_text("Block spacing: 600 mm")
    expect(field(page, "load_factor")).to_be_hidden()
