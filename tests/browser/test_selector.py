import csv

from playwright.sync_api import expect


def test_filters_narrow_the_table_and_the_plot_and_survive_a_reload(visit, package):
    page = visit("selector/")
    page.get_by_label("Height, max").fill("36")
    page.get_by_label("Static load C0, min").fill("30000")
    page.get_by_label("HIR").check()
    wanted = {
        row["model"]
        for row in package.where("blocks", vendor="HIR")
        if (row["height_mm"] or 99) <= 36 and (row["static_load_n"] or 0) >= 30000
    }
    assert len(wanted) > 3
    for _ in ("as filtered", "reloaded"):
        expect(page.locator("#count")).to_contain_text(f"{len(wanted)} of ")
        assert set(page.locator("#results tbody th").all_text_contents()) == wanted
        expect(page.locator("#plot circle")).to_have_count(len(wanted))
        expect(page.get_by_label("Height, max")).to_have_value("36")
        page.reload()
    page.get_by_role("button", name="Clear filters").click()
    page.get_by_role("button", name="Show all").click()
    expect(page.locator("#results tbody tr")).to_have_count(len(package.rows("blocks")))


def test_sorting_and_comparing_keep_the_keyboard_focus(visit):
    page = visit("selector/?series=SHS&size=25")
    page.locator("#sort-static_load_n").focus()
    page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    expect(page.locator("#results tbody th").first).to_have_text("SHS25LC")
    page.get_by_label("Compare SHS25C").focus()
    page.keyboard.press("Space")
    expect(page.get_by_label("Compare SHS25C")).to_be_focused()
    page.get_by_role("combobox", name="Add a model").fill("LMA25C")
    page.keyboard.press("Enter")
    expect(page.locator("#compared thead a")).to_have_text(["SHS25C", "LMA25C"])
    page.reload()
    lines = page.locator("#compared tbody tr")
    expect(lines.filter(has_text="Height").first.locator(".rb-differs")).to_have_count(0)
    expect(lines.filter(has_text="Static load").locator(".rb-differs")).to_have_count(1)


def test_the_export_holds_every_match_with_its_flags_and_catalogs(visit, package):
    page = visit("selector/?vendor=HIR")
    with page.expect_download() as download:
        page.get_by_role("button", name="Export CSV").click()
    with download.value.path().open(encoding="utf-8-sig", newline="") as file:
        exported = {row["model"]: (row["flagged_fields"], row["catalogs"]) for row in csv.DictReader(file)}
    blocks = package.where("blocks", vendor="HIR")
    assert exported == {row["model"]: (row["flagged_fields"], row["catalogs"]) for row in blocks}


def test_a_mangled_address_is_harmless(visit):
    page = visit("selector/?height_mm.min=abc&sort=-nothing&x=constructor&compare=%3Cb%3E&series=NONE")
    expect(page.locator("#results")).to_contain_text("No model passes")
    page.get_by_role("button", name="Clear filters").click()
    expect(page.locator("#results tbody tr")).to_have_count(100)


def test_loads_are_taken_and_shown_in_kn(visit):
    page = visit("selector/?series=SHS&size=25")
    least = page.get_by_label("Static load C0, min")
    least.fill("60 kN")
    expect(page.locator("#results tbody th")).to_have_text(["SHS25LC", "SHS25LV", "SHS25LR"])
    assert "static_load_n.min=60000" in page.url
    page.get_by_label("kN", exact=True).check()
    expect(least).to_have_value("60")
    expect(page.locator("#results tbody tr").first).to_contain_text("64.7")
    least.fill("50")
    expect(page.locator("#results tbody tr")).to_have_count(6)
    least.fill("50 mm")
    expect(least).to_have_attribute("aria-invalid", "true")


def test_blocks_are_filtered_by_style_and_length(visit):
    page = visit("selector/?series=SHS&series=SR&size=25")
    page.get_by_label("Flange block").check()
    page.get_by_role("checkbox", name="Long (").check()
    page.get_by_label("Short (").check()
    assert set(page.locator("#results tbody th").all_text_contents()) == {"SHS25LC", "SR25SB", "SR25SBM"}


def test_a_shared_comparison_opens_in_view(visit):
    page = visit("selector/?compare=THK:SHS25C&compare=HIR:LMA25C", viewport={"width": 390, "height": 844})
    expect(page.locator("#compared thead")).to_be_in_viewport(ratio=1)


def test_datasheets_add_to_the_last_comparison_and_a_link_replaces_it(visit, site_url):
    page = visit("model/thk/shs25c/")
    compared = page.locator("#compared thead a")
    page.get_by_role("link", name="Compare", exact=True).click()
    expect(compared).to_have_text(["SHS25C"])
    page.goto(f"{site_url}model/thk/hsr25a/")
    page.get_by_role("link", name="Compare with SHS25C").click()
    expect(compared).to_have_text(["SHS25C", "HSR25A"])
    page.goto(f"{site_url}zh-hans/model/hir/lmw21ca/")
    page.locator("#compare").click()
    expect(compared).to_have_text(["SHS25C", "HSR25A", "LMW21CA"])
    page.locator("#compared .rb-actions button", has_text="HSR25A").click()
    page.go_back()
    expect(page.locator("#compare")).to_have_text("与 SHS25C 比较")
    page.goto(f"{site_url}selector/?compare=THK:SHS15C")
    expect(compared).to_have_text(["SHS15C"])


def test_four_compared_models_fit_a_phone(visit):
    names = ["SHS25C", "HCR65A%2B30/3000R", "LMW21CA", "HNR25LC"]
    page = visit(
        "selector/?" + "&".join(f"compare={name}" for name in names), viewport={"width": 360, "height": 740}
    )
    expect(page.locator("#compared thead a")).to_have_count(4)
    cut_off = page.locator("#compared :is(th, td, .rb-scroll)").evaluate_all(
        """(parts) => parts.filter((part) => part.getBoundingClientRect().right > innerWidth ||
             part.scrollWidth > part.clientWidth + 1).map((part) => part.textContent)"""
    )
    assert cut_off == []


def test_models_in_doubt_can_be_left_out_without_losing_corrected_ones(visit):
    page = visit("selector/?series=LMW")
    page.get_by_label("Only models with no value in doubt").check()
    expect(page.locator("#results tbody a", has_text="LMW17CA")).to_have_count(1)
    expect(page.locator("#results tbody a", has_text="LMW21CA")).to_have_count(0)
    page.get_by_label("Only models without flags").check()
    expect(page.locator("#results tbody tr")).to_have_count(0)
