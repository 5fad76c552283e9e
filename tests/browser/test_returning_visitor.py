"""A visitor who comes back after the site was rebuilt. Requests are not routed, which would stop caching."""

import os
import shutil
import time

import pytest
from playwright.sync_api import expect

from railbook.package import Package
from railbook.site.build import build_site
from railbook.site.context import SiteSettings

HEAD = "Model|Height (mm)|Width (mm)|Length (mm)|Dynamic load rating (kN)|Static load rating (kN)\n"
ROWS = "ZX20A|30|63|75|{rating}|30\nZX25A|36|70|85|22|42\n"
# It moves the other models down by one row.
NEW_ROW = "ZX15A|24|47|60|10|20\n"
DATASHEET = "model/zeta/zx20a/"


@pytest.fixture(scope="module")
def builds(cli, project, tmp_path_factory):
    """The first site, one with more data, and one that also has other scripts."""
    folder = tmp_path_factory.mktemp("builds")
    for name, rows in [("first", ROWS.format(rating=15)), ("more", NEW_ROW + ROWS.format(rating=17))]:
        (folder / "zeta.txt").write_text((HEAD + rows).replace("|", "\t"), encoding="utf-8")
        assert cli("add", folder / "zeta.txt", "--id", "zeta.en", "--raw", folder / "raw").status == 0
        assert cli("extract", "--raw", folder / "raw", "--out", folder / "data").status == 0
        build(folder / "data", folder / name)
    source = shutil.copytree(project / "site", folder / "source")
    with (source / "assets/scripts/lib/sources.js").open("a", encoding="utf-8") as script:
        script.write("document.body.dataset.upgraded = 'yes';\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("railbook.site.context.bundled", lambda name: source)
        build(folder / "data", folder / "upgraded")
    # A browser takes a file that is a month old to be good for three more days.
    for age, name in enumerate(["upgraded", "more", "first"], 30):
        for file in (folder / name).rglob("*"):
            os.utime(file, (time.time() - age * 86_400,) * 2)
    return folder


def build(data, out):
    build_site(Package(data), out, SiteSettings(lambda: None), wanted=lambda job: not job.startswith("d"))


@pytest.fixture
def publish(builds, tmp_path):
    """`publish(name)` puts that build in the served folder, and returns the folder."""

    def link(name):
        (tmp_path / "served").unlink(missing_ok=True)
        (tmp_path / "served").symlink_to(builds / name)
        return tmp_path / "served"

    return link


@pytest.fixture
def page(browser):
    with browser.new_context() as context:
        yield context.new_page()


def rating(page, kilonewtons):
    return page.locator("#key-ratings [data-at]", has_text=f"{kilonewtons},000").first


def expect_own_source(page, kilonewtons):
    expect(rating(page, kilonewtons)).to_be_visible()
    page.wait_for_load_state("networkidle")
    rating(page, kilonewtons).click()
    expect(page.locator("#source-title")).to_contain_text("ZX20A")
    expect(page.locator("#source code")).to_have_text(str(kilonewtons))


def come_back(page, url):
    page.goto("about:blank")
    page.goto(url)


@pytest.mark.parametrize(
    ("before", "after", "ratings"), [("first", "more", (15, 17)), ("more", "first", (17, 15))]
)
def test_a_cached_page_gives_way_to_that_of_the_served_data(page, serving, publish, before, after, ratings):
    with serving(publish(before)) as url:
        page.goto(url + DATASHEET)
        expect_own_source(page, ratings[0])
        publish(after)
        come_back(page, url + DATASHEET)
        expect_own_source(page, ratings[1])


@pytest.mark.parametrize("seen", [DATASHEET, "model/zeta/zx25a/"])
def test_after_an_upgrade_no_cached_script_runs_on_a_new_page(page, serving, publish, seen):
    with serving(publish("first")) as url:
        page.goto(url + seen, wait_until="networkidle")
        publish("upgraded")
        come_back(page, url + DATASHEET)
        expect_own_source(page, 17)
        expect(page.locator("body")).to_have_attribute("data-upgraded", "yes")


def test_a_page_that_stayed_open_refuses_the_new_data_and_says_so(page, serving, publish):
    with serving(publish("first")) as url:
        page.goto(url + DATASHEET, wait_until="networkidle")
        publish("more")
        rating(page, 15).click()
        expect(page.get_by_role("alert")).to_contain_text("the site has been updated")
        expect(page.get_by_role("alert")).to_be_in_viewport()
        expect(page.locator("#source")).to_have_count(0)
        page.reload()
        expect_own_source(page, 17)


def test_offline_a_saved_page_gets_the_data_of_its_own_build_or_none(
    page, serving, publish, builds, tmp_path
):
    # The service worker's own file stays the old one, as when the connection breaks before it is updated.
    half_seen = shutil.copytree(builds / "more", tmp_path / "half-seen")
    shutil.copy2(builds / "first/offline.js", half_seen)
    with serving(publish("first")) as url:
        page.goto(url)
        page.wait_for_function("navigator.serviceWorker.controller")
        page.goto(url + DATASHEET)
        expect_own_source(page, 15)
        publish(half_seen)
        page.goto(f"{url}model/zeta/zx25a/", wait_until="networkidle")
        rating(page, 22).click()
        expect(page.locator("#source-title")).to_contain_text("ZX25A")
    # The sources are now saved as the second build has them, and this page as the first.
    page.goto(url + DATASHEET, wait_until="networkidle")
    rating(page, 15).click()
    expect(page.get_by_role("alert")).to_be_visible()
    expect(page.locator("#source")).to_have_count(0)
    page.goto(f"{url}selector/")
    expect(page.locator("#results")).to_contain_text("ZX20A")
    expect(page.locator("#results")).not_to_contain_text("ZX15A")


def test_once_the_new_build_is_saved_it_works_offline(page, serving, publish):
    with serving(publish("first")) as url:
        page.goto(url)
        page.wait_for_function("navigator.serviceWorker.controller")
        page.goto(url + DATASHEET)
        expect_own_source(page, 15)
        publish("upgraded")
        page.evaluate("""async () => {
          const changed = new Promise((resolve) => (navigator.serviceWorker.oncontrollerchange = resolve));
          await (await navigator.serviceWorker.ready).update();
          await changed;
        }""")
        come_back(page, url + DATASHEET)
        expect_own_source(page, 17)
    come_back(page, url + DATASHEET)
    expect_own_source(page, 17)


def test_scripts_load_files_only_through_the_check_of_the_build(project):
    scripts = (project / "site/assets/scripts").rglob("*.js")
    assert [path.name for path in scripts if "fetch(" in path.read_text(encoding="utf-8")] == ["build.js"]
