import datetime
import re
from urllib.parse import parse_qs, urlencode, urlsplit

import ezdxf
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from tests.cad.reading import dimensions, holes


def result(page, name):
    return page.locator(f'[data-result="{name}"]')


def field(page, name):
    return page.locator(f'#calculator [name="{name}"]')


def example(visit, name="thk-horizontal", **options):
    page = visit("calculator/", **options)
    field(page, "preset").select_option(name)
    return page


def describe(page, kg="600"):
    typed = {"layout.rail_spacing_mm": "300", "layout.block_spacing_mm": "10 in", "motion.stroke_mm": "0.8 m"}
    for name, text in (typed | {"masses[1].kg": kg}).items():
        field(page, name).fill(text)


def open_file(page, name, content):
    page.set_input_files(
        "#calculator [type=file]", {"name": name, "mimeType": "text/plain", "buffer": content}
    )


@pytest.mark.parametrize("language", ["", "zh-hans/", "zh-hant/"])
def test_the_worked_examples_through_the_page(visit, language):
    page = visit(f"{language}calculator/")
    for preset, life, safety, mean in [
        ("thk-vertical", "68,200", "19.9", "1,495.1"),
        ("hir-horizontal", "56,200", "11.7", "4,077.2"),
        ("thk-horizontal", "20,700", "10.2", "2,940.1"),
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
        expect(page.locator('[data-result="life_km"], [data-lead="lead_smallest"]')).to_contain_text(
            re.compile(r"\d,\d00")
        )
        assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_editing_by_keyboard(visit):
    page = example(visit)
    field(page, "load_factor").fill("３")
    expect(result(page, "life_km")).to_have_text("2,580")
    field(page, "model").fill("shs 35 lc")
    page.keyboard.press("Enter")
    expect(page.locator(".rb-headline h2")).to_contain_text("THK SHS35LC")
    field(page, "forces").focus()
    page.keyboard.press("Enter")
    expect(field(page, "forces[1].fx_n")).to_be_focused()
    before = result(page, "life_km").inner_text()
    for _ in range(2):
        page.keyboard.press("Tab")
    page.keyboard.type("-5000")
    expect(field(page, "forces[1].fz_n")).to_have_value("-5000")
    expect(result(page, "life_km")).not_to_have_text(before)
    page.get_by_role("button", name="Remove F1").press("Enter")
    expect(result(page, "life_km")).to_have_text(before)


def test_a_fault_replaces_the_result_and_marks_its_field(visit):
    page = example(visit)
    field(page, "masses[2].kg").fill("1,5")
    expect(result(page, "fault")).to_contain_text('m2 Mass: write "1,5" with a decimal point')
    expect(field(page, "masses[2].kg")).to_have_attribute("aria-invalid", "true")
    expect(result(page, "life_km")).to_have_count(0)
    field(page, "masses[2].kg").fill("800")
    expect(result(page, "life_km")).to_have_text("20,700")


def test_a_tilt_goes_with_its_orientation(visit):
    page = example(visit)
    page.get_by_role("radio", name="Tilted").check()
    field(page, "lateral_tilt_deg").fill("90")
    tilted = result(page, "life_km").inner_text()
    page.get_by_role("radio", name="On a wall").check()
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
    expect(result(page, "life_km")).to_have_text("68,200")
    expect(page.locator(".rb-headline")).to_contain_text("<img src=x")

    open_file(page, "bad.toml", text.replace("stroke_mm", "strok_mm").encode())
    expect(page.get_by_role("alert").filter(has_text="bad.toml")).to_contain_text("Did you mean stroke_mm?")
    expect(result(page, "life_km")).to_have_text("68,200")

    field(page, "load_factor").fill("2.4")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save file").click()
    download.value.save_as(tmp_path / download.value.suggested_filename)
    saved = cli("life", tmp_path / "lift.toml", "--json", "--data", package.folder).json
    assert saved["life_km"] == pytest.approx(68_228 / 8, rel=1e-4)


def test_choosing_a_model_equals_the_command_line(visit, project, cli, package):
    options = ("--life-km", 50_000, "--vendor", "HIR", "--max-height", 45, "--json", "--data", package.folder)
    found = cli("select", project / "examples" / "thk-horizontal.toml", *options).json
    expected = [entry["model"] for entry in found if not entry["twin_of"]]
    page = example(visit)
    page.get_by_role("button", name="Choose a model").click()
    page.get_by_text("Narrow the choice").click()
    field(page, "requirements.life_km").fill("50000")
    field(page, "vendor").select_option("HIR")
    field(page, "height_mm").fill("4.5 cm")
    expect(page.locator(".rb-candidates tbody th > a")).to_have_text(expected)
    expect(page.locator(".rb-twins a")).to_have_count(len(found) - len(expected))
    expect(page.locator(".rb-leads > li").first).to_contain_text(re.compile(f"{expected[0]}.*First choice"))
    page.get_by_role("button", name=f"Check {expected[0]}", exact=True).first.click()
    expect(page.locator(".rb-headline h2")).to_contain_text(f"HIR {expected[0]}")


def test_a_link_names_the_model_and_another_language_keeps_the_edits(visit):
    page = visit("calculator/?vendor=HIR&model=LMR25C")
    describe(page)
    expect(page.locator(".rb-warnings")).to_contain_text("flagged value")
    field(page, "masses[1].kg").fill("123")
    safety = result(page, "static_safety").inner_text()
    page.locator(".rb-languages a").nth(1).click()
    expect(page.locator(".rb-warnings")).to_contain_text("带标记")
    expect(page.locator(".rb-warnings")).not_to_contain_text("catalog")
    expect(field(page, "masses[1].kg")).to_have_value("123")
    expect(result(page, "static_safety")).to_have_text(safety)


@pytest.mark.parametrize("link", ["?model=HNR25LR", "?model=none"])
def test_a_model_that_cannot_be_sized_says_why(visit, link):
    page = visit(f"calculator/{link}")
    describe(page)
    expect(result(page, "fault")).to_contain_text(link.removeprefix("?model="))


def test_a_damaged_link_still_gives_a_form(visit):
    page = visit("calculator/#application=layout%3D3%0Amasses%3D1%0Amodel%3D4%0Amoves%3D%5B%5B1%5D%5D")
    expect(result(page, "invitation")).to_contain_text("Blocks per rail")


def test_a_link_of_the_first_release_keeps_its_axis_and_filters(visit, project):
    text = (project / "examples" / "thk-horizontal.toml").read_text(encoding="utf-8")
    page = visit(f"calculator/#{urlencode({'application': text})}")
    expect(result(page, "life_km")).to_have_text("20,700")
    page = visit(f"calculator/#{urlencode({'application': text, 'choose': 'series=HR&height_mm=45'})}")
    expect(page.locator(".rb-candidates tbody th > a").first).to_have_text(re.compile("^HR"))


def test_a_model_link_starts_blank_with_the_loads_in_view(visit):
    page = visit("calculator/?vendor=THK&model=SRS12M", viewport={"width": 1280, "height": 800})
    expect(result(page, "invitation")).to_contain_text("check THK SRS12M")
    expect(page.locator(".rb-fault:visible, .rb-fails, [aria-invalid]")).to_have_count(0)
    expect(field(page, "masses[1].kg")).to_be_in_viewport(ratio=1)
    page.get_by_role("radio", name="1 × 2").check()
    expect(result(page, "invitation").get_by_role("button")).to_have_text(
        ["Block spacing", "Stroke", "m1 Mass"]
    )
    describe(page, kg="2")
    expect(page.locator(".rb-headline h2")).to_have_text("THK SRS12M")
    expect(page.locator(".rb-block-results tbody tr")).to_have_count(2)
    expect(page.locator(".rb-output")).to_contain_text(
        re.compile("more than 100,000 km.*Under so light a load")
    )


def test_from_a_blank_axis_to_the_configurator(visit):
    page = visit("calculator/")
    describe(page)
    expect(page.get_by_text("= 254 mm")).to_be_visible()
    page.get_by_text("Seals and preload").click()
    field(page, "seals").select_option("QZSS")
    field(page, "preload").select_option("light")
    first = page.locator('[data-lead="lead_smallest"]')
    link = urlsplit(first.locator(".rb-configure").get_attribute("href"))
    assert link.path.endswith("/configurator/")
    assert {name: value for name, [value] in parse_qs(link.query).items()} == {
        **{"vendor": "THK", "model": first.get_attribute("data-model"), "stroke": "800", "spacing": "254"},
        **{"blocks": "2", "rails": "2", "contact": "1", "seals": "QZSS", "preload": "C1"},
        "rail_spacing": "300",
    }


def test_an_examples_name_goes_once_it_is_edited(visit):
    page = example(visit, "milling-table")
    page.get_by_role("button", name="Choose a model").click()
    page.get_by_role("button", name="Check a model").click()
    expect(page.locator(".rb-headline h2")).to_contain_text("Milling table")
    page.locator(".rb-languages a").nth(1).click()
    expect(field(page, "name")).to_have_value("铣床工作台")
    field(page, "masses[1].kg").fill("421")
    expect(page.locator(".rb-headline h2")).to_have_text("THK SRG25C")
    expect(field(page, "name")).to_have_value("")
    expect(field(page, "preset")).to_have_value("")


def test_a_duty_cycle_is_built_in_the_form_and_loads_follow_their_move(visit):
    page = example(visit, "milling-table")
    life = result(page, "life_km").inner_text()
    page.get_by_text("Moves of the cycle", exact=True).first.click()
    field(page, "moves").click()
    expect(result(page, "life_km")).to_have_text(life)
    field(page, "moves[1].name").fill("Cut")
    field(page, "moves[1].dwell_s").fill("1")
    force = page.get_by_role("group", name="F1")
    expect(force.get_by_role("checkbox", name="Cut")).to_be_checked()
    expect(result(page, "life_km")).to_have_text(life)
    force.get_by_role("checkbox", name="Backward").check()
    expect(result(page, "life_km")).not_to_have_text(life)
    page.get_by_role("button", name="Remove 1", exact=True).click()
    expect(result(page, "fault")).to_contain_text('"cut" is not one of')


def test_own_ratings_need_no_model(visit, project):
    text = (project / "tests" / "sizing" / "axes" / "own-ratings.toml").read_text(encoding="utf-8")
    page = visit("calculator/")
    open_file(page, "own.toml", text.replace('model = "HSR25A"', "").encode())
    field(page, "ratings.smaller_load_share").fill("0.6")
    expect(result(page, "life_km")).to_have_text(re.compile(r"^4,[34]\d\d$"))
    expect(page.locator(".rb-headline h2")).to_contain_text("Own ratings")


def test_the_printed_report_has_the_inputs_its_date_and_its_sources(visit, package):
    page = example(visit, timezone_id="Asia/Taipei")
    page.clock.set_fixed_time(datetime.datetime(2030, 1, 1, 20, tzinfo=datetime.UTC))
    field(page, "load_factor").fill("2")
    expect(page.locator(".rb-print-only")).to_be_hidden()
    page.emulate_media(media="print")
    expect(page.locator(".rb-print-only")).to_contain_text("Block spacing: 600 mm")
    expect(field(page, "load_factor")).to_be_hidden()
    for part in (
        page.locator(".rb-print-only"),
        result(page, "provenance"),
        page.locator(".rb-vendor-notice"),
    ):
        expect(part).to_be_visible()
    for text in ("2030-01-02", package.version, package.sources["thk-general.zh-hans"].dating()):
        expect(result(page, "provenance")).to_contain_text(text)


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 375)])
def test_axe_finds_nothing_in_any_state(visit, scheme, width):
    page = visit("calculator/", color_scheme=scheme, viewport={"width": width, "height": 800})
    for step in (
        lambda: expect(result(page, "invitation")).to_be_visible(),
        lambda: describe(page),
        lambda: field(page, "preset").select_option("drilling-unit"),
    ):
        step()
        assert [found["id"] for found in Axe().run(page).response["violations"]] == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width


@pytest.mark.parametrize(
    ("home", "said"),
    [("", "also calls this one radial"), ("zh-hans/", "系列一览又称本系列"), ("zh-hant/", "又稱本系列")],
)
def test_a_catalog_that_contradicts_itself_is_said_to_in_every_language(visit, home, said):
    page = visit(f"{home}calculator/")
    field(page, "preset").select_option("thk-horizontal")
    field(page, "model").fill("HNR35LC")
    field(page, "model").blur()
    expect(page.locator("article")).to_contain_text(said)
    expect(page.locator("article")).not_to_contain_text(re.compile("未说明|未載明"))


def test_a_twin_screw_router_goes_from_the_example_to_its_order_and_drawing(
    visit, cli, package, project, tmp_path
):
    drawn = tmp_path / "axis.dxf"
    ordered = cli(
        "design", project / "examples/router-gantry.toml", "--out", drawn, "--json", "--data", package.folder
    ).json
    page = example(visit, "router-gantry")
    expect(field(page, "drive.count")).to_have_value("2")
    expect(page.locator(".rb-sketch svg").first.locator(".rb-drive")).to_have_count(2)
    first = page.locator('[data-lead="lead_smallest"]')
    expect(first).to_contain_text(re.compile(f"{ordered['model']}.*Preload.*C1.*Deflection.*estimate"))
    expect(result(page, "why-preload")).to_contain_text("machine tool")

    first.get_by_role("button", name="Check").click()
    expect(result(page, "preload")).to_have_text("C1")
    expect(result(page, "deflection")).to_have_text(f"{ordered['deflection_um']:.3g}")
    expect(result(page, "peak_of_one_drive")).to_be_visible()
    page.locator(".rb-headline .rb-configure").click()
    expect(page.locator("#order-code")).to_have_text(ordered["order_code"])
    expect(page.locator("#cfg-preload")).to_have_value("C1")
    expect(page.locator("#cfg-margin")).to_have_value("20")
    expect(page.locator("#cfg-seals option:checked")).to_contain_text("SS: End and side seals")

    with page.expect_download() as download:
        page.locator("#dxf").click()
    saved = ezdxf.readfile(download.value.path())
    for layer in ("BASE_HOLES", "TABLE_HOLES"):
        assert holes(saved, layer) == holes(ezdxf.readfile(drawn), layer) != {}
    assert {"1200", "180"} <= set(dimensions(saved))


def test_the_advice_opens_with_what_would_improve_it_and_keeps_a_notice_by_its_rows(visit, project):
    page = visit("calculator/")
    open_file(page, "z.toml", (project / "tests/sizing/axes/machining-centre-z.toml").read_bytes())
    expect(result(page, "first-lines")).to_contain_text("smallest guide that lasts")
    expect(page.locator("tr:has(+ tr .rb-row-notice) th > a")).to_have_text([re.compile("^HSR")])
    field(page, "drive.screw_diameter_mm").fill("40")
    expect(page.locator('[data-lead="lead_smallest"]')).to_have_attribute("data-model", re.compile("35"))
    expect(result(page, "first-lines")).to_be_empty()

    open_file(page, "shaker.toml", (project / "tests/sizing/axes/oscillating.toml").read_bytes())
    expect(page.get_by_text("THK advises its AFC grease")).to_have_count(1)
    expect(page.locator('[data-lead="lead_smallest"]')).to_contain_text("no forecast")
