import pytest
from playwright.sync_api import expect

DRAW_ALL = """async () => {
  const { drawing } = await import("../assets/scripts/model/drawing.js");
  const { blocks } = await import("../assets/scripts/lib/blocks.js");
  const { h } = await import("../assets/scripts/lib/dom.js");
  return blocks.map((block) => {
    const drawn = h("div", {}, drawing(block, { curved: false }));
    const isOutside = (box) => {
      const [, , width, height] = box.closest("svg").getAttribute("viewBox").split(" ").map(Number);
      const [x, y, w, h] = ["x", "y", "width", "height"].map((name) => Number(box.getAttribute(name)));
      return !(w > 0 && h > 0 && x >= 0 && y >= 0 && x + w <= width && y + h <= height);
    };
    return {
      figures: [...drawn.querySelectorAll("text")].map((text) => [text.dataset.field, text.textContent]),
      broken: /NaN|Infinity|null/.test(drawn.innerHTML)
        || [...drawn.querySelectorAll("rect")].some(isOutside),
    };
  });
}"""


def test_the_drawing_is_to_scale(visit):
    page = visit("model/?model=hsr+25+la")
    expect(page.locator(".rb-drawing text")).to_have_text(
        ["57", "70", "23", "23.5", "36", "22", "78.6", "45", "102.2", "60"]
    )
    sizes = page.locator(".rb-drawing rect").evaluate_all(
        "boxes => boxes.map((box) => [box.width.baseVal.value, box.height.baseVal.value])"
    )
    block, rail, _, side, _ = ([value * 70 / sizes[0][0] for value in size] for size in sizes)
    assert block + rail + side == pytest.approx([70, 30.5, 23, 22, 102.2, 30.5], rel=1e-5)


def test_every_drawing_shows_only_its_own_numbers_and_marks_flagged_ones(visit, package):
    drawings = visit("model/").evaluate(DRAW_ALL)
    for block, drawn in zip(package.rows("blocks"), drawings, strict=True):
        assert not drawn["broken"], block["model"]
        assert drawn["figures"] or not block["height_mm"] or not (block["width_mm"] or block["length_mm"])
        for field, text in drawn["figures"]:
            assert float(text.split()[-1]) == block[field]
            assert ("⚠" in text) == (field in block["flagged_fields"].split())


@pytest.mark.parametrize(
    ("model", "note"),
    [
        ("CSR25", "dashed box gives only the overall size"),
        ("HR2555", "moments are for a pair of rails"),
        ("HCR25A%2B60%2F500R", "curved rail is drawn straight"),
        ("SRS9GM", "too few dimensions"),
    ],
)
def test_odd_designs_say_what_the_view_cannot_show(visit, model, note):
    expect(visit(f"model/?model={model}").locator(".rb-overview")).to_contain_text(note)


def test_a_conflict_shows_each_printing_and_the_reason_in_the_readers_language(visit, package):
    page = visit("zh-hans/model/?vendor=THK&model=HR2555T")
    expect(page.locator("#flags")).to_contain_text("各处样本对该数值的印刷不一致")
    lines = page.locator("#values tr[data-field=length_mm]")
    printings = package.where("observations", table="blocks", subject="HR2555T", field="length_mm")
    expect(lines.locator("code")).to_have_text([seen["printed"] for seen in printings])
    expect(lines.filter(has_text="146.6")).to_contain_text("第 334 行")
    expect(lines.first.locator(".rb-flag")).to_have_text("146.4")


def test_the_tables_of_the_series_are_cut_down_to_the_model(visit):
    page = visit("model/?model=SHS25C")
    expect(page.locator("#table-clearances tbody tr")).to_have_text(["SHS25-8 / 0-14 / -8-20 / -14"])
    expect(page.locator("#table-seal-lengths tbody th")).to_have_text(["SHS25C"])
    expect(page.locator("#table-rail-options thead th")).to_have_text(["Item", "SHS25"])


def test_an_unknown_model_gets_suggestions(visit):
    page = visit("model/?model=SHS25Q")
    expect(page.locator("#model-view")).to_contain_text("no model “SHS25Q”")
    page.get_by_role("link", name="SHS25C", exact=True).click()
    expect(page.locator("h1")).to_have_text("SHS25C")


def test_replacements_are_those_of_the_command_line(visit, cli, package):
    page = visit("replace/")
    page.get_by_role("combobox", name="The model to replace").fill("shs25c")
    page.keyboard.press("Enter")
    models = [one["model"] for one in cli("equivalents", "SHS25C", "--data", package.folder, "--json").json]
    assert {"HSR25A", "HDR25C", "LMA25C"} <= set(models)
    expect(page.locator("#equivalents tbody th a")).to_have_text(["SHS25C", *models])
    expect(page.locator("#equivalents")).to_contain_text("Replace block and rail together")
    assert page.url.endswith("?vendor=THK&model=SHS25C")


def test_a_measured_block_is_looked_up_within_a_tolerance(visit):
    page = visit("replace/")
    page.get_by_label("Height").fill("35.8")
    page.get_by_label("Width").fill("70.3")
    page.keyboard.press("Enter")
    expect(page.locator("#results")).to_contain_text("LMA25C")
    assert set(page.locator("#results tbody td:nth-child(3)").all_text_contents()) == {"36"}


def test_a_model_without_ratings_says_so(visit):
    expect(visit("model/?model=SRS20M").locator(".rb-panel")).to_contain_text("No load rating")
