"""An invented vendor's site, from raw/ alone: its editions, and what a second build keeps of the first."""

import re
import shutil

import pytest

from railbook.package import Package
from railbook.site.addresses import model_path
from railbook.site.build import build_site
from railbook.site.context import SiteSettings

COLUMNS = [
    "Model",
    "Height (mm)",
    "Width (mm)",
    "Length (mm)",
    "Dynamic load rating (kN)",
    "Static load rating (kN)",
]
HEAD = f"| {' | '.join(COLUMNS)} |\n{'|---' * len(COLUMNS)}|\n"
ZX = "| ZX15A | 24 | 47 | 60 | 10 | 20 |\n| ZX20A | 30 | 63 | 75 | {rating} | 30 |\n"
ZX25 = "| ZX25A | 36 | 70 | 85 | 22 | 42 |\n"
ZY = "| ZY15A | 28 | 34 | 60 | 10 | 20 |\n| ZY20A | 30 | 44 | 75 | 15 | 30 |\n"
CORRECTION = """[[correction]]
subject = "ZX20A"
field = "dynamic_load_n"
printed = "17"
value = 17500
evidence = "The vendor confirms it."
"""


def text_of(file):
    return re.sub(r"<[^>]*>", "", file.read_text(encoding="utf-8"))


def files_of(folder):
    # MkDocs dates the packed sitemap.
    files = (file for file in folder.rglob("*") if file.is_file() and file.suffix != ".gz")
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in files}


@pytest.fixture(scope="module")
def editions(cli, tmp_path_factory):
    """The package of a catalog, and that of a second edition which re-rates one model and drops another."""
    folder, packages = tmp_path_factory.mktemp("editions"), []
    for name, rows, options in [
        ("old", ZX.format(rating=15) + ZX25, []),
        ("new", ZX.format(rating=17), ["--edition", "2E", "--published", "2024-05", "--newer-than", "old"]),
    ]:
        (folder / f"{name}.md").write_text(f"# ZX\n\n{HEAD}{rows}\n# ZY\n\n{HEAD}{ZY}", encoding="utf-8")
        common = [
            "--id",
            name,
            "--vendor",
            "Zeta",
            "--language",
            "en",
            "--title",
            "Guides",
            "--raw",
            folder / "raw",
        ]
        for run in (
            cli("add", folder / f"{name}.md", *common, *options),
            cli("extract", "--raw", folder / "raw", "--out", folder / name),
        ):
            assert run.status == 0, run.stderr
        packages.append(folder / name)
    return packages


@pytest.fixture(scope="module")
def site(editions, tmp_path_factory):
    folder = tmp_path_factory.mktemp("edition-site") / "site"
    build(editions[1], folder)
    return folder


def build(package, out, **settings):
    return build_site(Package(package), out, SiteSettings(lambda: None, **settings))


def test_an_invented_vendor_gets_its_pages_with_their_history(site):
    revised = text_of(site / model_path("Zeta", "ZX20A") / "index.html")
    for expected in [
        "17,000",
        "Guides (English, 2E, 2024-05)",
        "revised by a newer edition: 1",
        "prints 15000",
    ]:
        assert expected in revised
    assert "旧版印为 15000" in text_of(site / "zh-hans/model/zeta/zx20a/index.html")
    assert "may be discontinued" in text_of(site / "model/zeta/zx25a/index.html")
    assert "discontinued: ZX25A" in text_of(site / "series/zeta/zx/index.html")
    assert "ZX20A" in text_of(site / "quality/editions/index.html").partition("its value is published")[2]
    assert "Zeta ZY" in text_of(site / "index.html")
    assert (site / "downloads/cad/zeta/zx20a.dxf").is_file()


def test_a_correction_redoes_its_series_alone_and_gives_what_a_fresh_build_gives(
    cli, editions, site, tmp_path
):
    raw, package = shutil.copytree(editions[1].parent / "raw", tmp_path / "raw"), tmp_path / "package"
    (raw / "new/corrections").mkdir(exist_ok=True)
    (raw / "new/corrections/blocks.toml").write_text(CORRECTION, encoding="utf-8")
    assert cli("extract", "--raw", raw, "--out", package).status == 0
    out = shutil.copytree(site, tmp_path / "site")
    watched = ["model/zeta/zx20a/index.html", "model/zeta/zy20a/index.html", "downloads/cad/zeta/zx20a.dxf"]
    before = {name: (out / name).stat().st_ino for name in watched}
    (out / "downloads/cad/zeta/zy15a.dxf").write_text("damaged")
    build(package, out)
    assert [(out / name).stat().st_ino == before[name] for name in watched] == [False, True, True]
    build(package, tmp_path / "fresh")
    assert files_of(out) == files_of(tmp_path / "fresh")
    assert "17,500" in text_of(out / watched[0])


def test_another_address_or_edition_leaves_nothing_stale(editions, site, tmp_path):
    out = shutil.copytree(site, tmp_path / "site")
    build(editions[0], out, url="https://example.org/")
    page = (out / "model/zeta/zy20a/index.html").read_text(encoding="utf-8")
    assert 'rel="canonical" href="https://example.org/model/zeta/zy20a/"' in page
    assert not [name for name, content in files_of(out).items() if b"2024-05" in content]


def test_a_damaged_record_of_the_last_build_is_ignored(editions, site, tmp_path):
    out = shutil.copytree(site, tmp_path / "site")
    (out / ".railbook-jobs").write_text('{"shells": 5}')
    assert build(editions[1], out).reused == 0
    assert files_of(out) == files_of(site)


def test_step_files_are_offered_as_envelopes(editions, site, tmp_path):
    pytest.importorskip("OCP")
    out = shutil.copytree(site, tmp_path / "site")
    build(editions[1], out, with_step=True)
    assert "STEP envelope" in text_of(out / "model/zeta/zx20a/index.html")
    assert (out / "downloads/cad/zeta/zx20a.step").read_bytes().startswith(b"ISO-10303-21")


@pytest.mark.parametrize(
    "url", ["example.org", "https://", "https://a.org/?b", 'https://a.org/"{{', "http://["]
)
def test_an_address_that_cannot_be_the_sites_is_refused(cli, editions, tmp_path, url):
    run = cli("site", "--data", editions[0], "--out", tmp_path / "site", "--url", url, "--no-step")
    assert (run.status, "--url" in run.stderr) == (2, True)
