from playwright.sync_api import expect


def line(page, table, name):
    row = page.locator(f"#table-{table} tbody tr").filter(has=page.get_by_text(name, exact=True))
    return row.first.locator("th, td").all_text_contents()


def test_a_series_page_is_complete_without_scripts(visit):
    page = visit("series/thk/shs/", java_script_enabled=False)
    assert line(page, "dimensions", "SHS25C")[:6] == ["SHS25C", "36", "70", "92", "57", "45"]
    assert line(page, "ratings", "SHS25C")[:3] == ["SHS25C", "31,700", "52,400"]
    assert line(page, "clearances", "SHS15") == ["SHS15", "-5 / 0", "-12 / -5", "–"]
    assert line(page, "accuracy", "SHS25, SHS30, SHS35")[1:4] == [
        *("Height tolerance mm", "+0.08 / -0.08", "+0.04 / -0.04")
    ]
    assert line(page, "standard-lengths", "SHS65") == ["SHS65", "1270 1570 2020 2620"]
    assert line(page, "rail-options", "GC caps")[1:3] == ["no", "yes"]
    expect(page.locator("#table-ratings thead")).to_contain_text("Dynamic load C N")
    expect(page.locator("#table-ratings .rb-source")).to_contain_text("THK general catalog")


def test_a_flag_leads_to_its_reason_without_scripts(visit):
    page = visit("zh-hant/series/thk/hr/", java_script_enabled=False)
    page.locator("#table-dimensions").get_by_role("link", name="146.4").first.click()
    note = page.locator("li:target")
    expect(note).to_be_visible()
    expect(note).to_contain_text("各處型錄對此數值的印刷不一致")
    expect(note).to_contain_text("146.6")


def test_columns_sort_by_number_with_missing_values_last(visit, package):
    page = visit("series/hir/hnr/")
    loads = [row["dynamic_load_n"] for row in package.where("blocks", series="HNR")]
    known = sorted(filter(None, loads))
    for order in (known, known[::-1]):
        page.locator("#table-ratings").get_by_role("button", name="Dynamic load").click()
        shown = page.locator("#table-ratings tbody td:nth-child(2)").all_text_contents()
        assert shown[: len(known)] == [f"{load:,}" for load in order]


def test_the_heading_and_model_column_stay_in_view(visit):
    page = visit("series/thk/shs/", viewport={"width": 500, "height": 600})
    region = page.locator("#table-dimensions .rb-scroll")
    region.evaluate("region => region.scrollTo(300, 400)")
    frame = region.bounding_box()
    assert abs(region.locator("thead th").last.bounding_box()["y"] - frame["y"]) < 2
    assert abs(region.locator("tbody th").last.bounding_box()["x"] - frame["x"]) < 2


def test_any_value_shows_its_source_by_keyboard(visit, package):
    page = visit("series/thk/shs/")
    expect(page.locator("#table-ratings .rb-sort").first).to_be_attached()
    page.locator("#table-ratings .rb-scroll").focus()
    for key in ["Enter", "ArrowDown", "ArrowRight", "Enter"]:
        page.keyboard.press(key)
    seen = package.where("observations", table="blocks", subject="SHS15LC", field="static_load_n")[0]
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("SHS15LC · Static load rating")
    expect(dialog).to_contain_text(seen["place"])
    expect(dialog.locator("code").first).to_have_text(seen["printed"])
    page.keyboard.press("Escape")
    expect(page.locator(":focus")).to_have_text("31,900")


def test_block_types_are_explained_from_their_numbers(visit, site_url):
    page = visit(java_script_enabled=False)
    for series, code, text in [
        ("shs", "LC", "Flange block, long, bolted from above or below"),
        ("shs", "R", "Square block, standard length, tall, tapped holes"),
        ("sr", "SBM", "Flange block, short, plain holes, stainless"),
        ("srs", "N", "Square block, long, tapped holes, stainless"),
    ]:
        page.goto(f"{site_url}series/thk/{series}/")
        card = page.locator(".rb-types > div").filter(has=page.get_by_role("heading", name=code, exact=True))
        expect(card.locator("p").first).to_have_text(text)
