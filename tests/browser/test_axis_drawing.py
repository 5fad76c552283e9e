import ezdxf
import pytest
from playwright.sync_api import expect
from tests.cad.reading import dimensions, holes, texts

APPLICATION = """
model = "{model}"
[layout]
rails = {rails}
rail_spacing_mm = 380
blocks_per_rail = {blocks}
blocks_in_contact = {contact}
block_spacing_mm = 260
[motion]
stroke_mm = {stroke}
speed_m_s = 0.4
accel_time_s = 0.1
[[masses]]
kg = 10
"""
ADDRESS = "configurator/?model={model}&rails={rails}&blocks={blocks}&contact={contact}&stroke={stroke}"


def downloaded(page):
    with page.expect_download() as download:
        page.locator("#dxf").click()
    document = ezdxf.readfile(download.value.path())
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    return document


def content(document):
    """All that is drawn, in order. A dimension's block is left out: each writer draws its own."""
    found = []
    for entity in document.modelspace():
        kind, own = entity.dxftype(), entity.dxf
        places = {
            "LINE": ["start", "end"],
            "CIRCLE": ["center"],
            "TEXT": ["insert"],
            "DIMENSION": ["defpoint2", "defpoint3", "text_midpoint"],
        }
        points = [own.get(name) for name in places[kind]] if kind in places else entity.vertices_in_wcs()
        numbers = [number for point in points for number in point.vec2] + [
            own.radius if kind == "CIRCLE" else 0
        ]
        found.append((kind, own.layer, own.linetype, pytest.approx(numbers, abs=1e-4)))
    return found, texts(document), dimensions(document)


def by_command(cli, package, application, out, *options):
    run = cli("design", application, *options, "--out", out, "--json", "--data", package.folder)
    assert run.status == 0, run.stderr
    return ezdxf.readfile(out), run.json


def test_the_milling_table_leads_from_the_calculator_to_the_command_s_holes(
    visit, cli, package, project, tmp_path
):
    page = visit("calculator/")
    page.locator("input[type=file]").set_input_files(project / "examples/milling-table.toml")
    page.get_by_role("link", name="SRG25C").and_(page.locator(".rb-configure")).first.click()
    expected, result = by_command(
        cli, package, project / "examples/milling-table.toml", tmp_path / "axis.dxf"
    )
    expect(page.locator("#order-code")).to_have_text(result["order_code"])
    document = downloaded(page)
    assert document.acad_release == "R2010"
    for layer in ("RAIL_HOLES", "BLOCK_HOLES", "BASE_HOLES", "TABLE_HOLES"):
        assert holes(document, layer) == holes(expected, layer) != {}
    assert {"260", "380"} <= set(dimensions(document))


@pytest.mark.parametrize(
    ("model", "rails", "blocks", "contact", "stroke"),
    [
        ("SRG25C", 2, 3, 1, 800),
        ("HSR25CB", 3, 4, 2, 4000),
        ("HR2555", 2, 2, 1, 500),
        ("HSR25YR", 2, 2, 1, 500),
        ("LMC15WM", 2, 2, 1, 300),
        ("HRW27CA", 2, 2, 1, 610.5),
    ],
)
def test_the_browser_draws_what_the_command_draws(
    visit, cli, package, tmp_path, model, rails, blocks, contact, stroke
):
    axis = {"model": model, "rails": rails, "blocks": blocks, "contact": contact, "stroke": stroke}
    (tmp_path / "axis.toml").write_text(APPLICATION.format(**axis))
    expected, _ = by_command(cli, package, tmp_path / "axis.toml", tmp_path / "axis.dxf", "--margin", "10")
    page = visit(ADDRESS.format(**axis) + "&spacing=260&rail_spacing=380&margin=10")
    shapes, *words = content(downloaded(page))
    expected_shapes, *expected_words = content(expected)
    assert words == expected_words
    assert [(*shape[:3], shape[3].expected) for shape in shapes] == expected_shapes


def test_the_rail_spacing_is_asked_for_and_checked(visit):
    page = visit("configurator/?model=SHS25C&stroke=500&spacing=200")
    expect(page.locator("#dxf-note")).to_contain_text("shows one rail")
    document = downloaded(page)
    assert {y for _, y in holes(document, "RAIL_HOLES")} == {0}
    assert "more rails or blocks than are drawn" in " ".join(texts(document))
    page.get_by_label("Rail spacing").fill("50")
    expect(page.locator("#dxf-note")).to_be_empty()
    page.locator("#dxf").click()
    expect(page.locator("#dxf-note")).to_contain_text("need a rail spacing of 70 mm")


@pytest.mark.parametrize(("model", "rows"), [("HRW27CA", 2), ("LMC15WM", 0)])
def test_the_page_draws_only_the_rows_of_holes_that_are_known(visit, model, rows):
    page = visit(f"configurator/?model={model}&length=400&blocks=1")
    count = int(page.locator('[data-result="hole_count"]').inner_text())
    expect(page.locator("#rail-drawing circle")).to_have_count(rows * count)
