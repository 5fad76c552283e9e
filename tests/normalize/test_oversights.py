"""Files and entries in raw/ that have no effect are reported."""

import shutil

import pytest

from railbook.normalize.report.oversights import oversights
from railbook.normalize.run import normalize
from railbook.store.catalog import load_catalogs

VALUES = '[[values]]\ntable = "greasing"\nmodels = "NONE"\nset = { no_front_nipple_with = "KK" }\n'
LIMIT = '[[limits]]\ntable = "blocks"\nfields = "length_mm"\nrows = "NONE"\n'


def reported(raw):
    catalogs = load_catalogs(raw)
    return oversights(catalogs, *normalize(catalogs))


@pytest.fixture
def raw(project, tmp_path):
    return shutil.copytree(project / "tests/stored/2/raw", tmp_path / "raw")


def test_nothing_is_idle_in_the_bundled_folder_or_the_example(project, raw):
    (raw / "zeta.en/hints/rails.toml.bak").write_text("")
    assert reported(project / "raw") == reported(raw) == []


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("zeta.en/fact.toml", "", "fact.toml is not read"),
        ("zeta.en/hint/rails.toml", "", "rails.toml is not read"),
        ("zeta.en/corrections/rails.toml.txt", "", "rails.toml.txt is not read"),
        ("vendor/zeta/vendor.toml", "", "vendor.toml is not read"),
        ("vendors/zeta.toml", "", "zeta.toml is not read"),
        ("vendors/zetta/vendor.toml", "", "zetta: no catalog has this vendor"),
        ("vendors/zeta/vendor.toml", '[notices.new]\nseries = "NONE"\ntext = ["New."]', "no series 'NONE'"),
        ("zeta.en/facts.toml", VALUES, "fits no row of `greasing`"),
        ("zeta.en/facts.toml", LIMIT, "fits no row of `blocks`"),
    ],
)
def test_what_has_no_effect_is_reported(raw, name, text, message):
    (raw / name).parent.mkdir(parents=True, exist_ok=True)
    with (raw / name).open("a", encoding="utf-8") as file:
        file.write(f"\n{text}\n")
    (found,) = reported(raw)
    assert message in found


def test_two_spellings_of_a_vendor_are_reported(raw):
    settings = shutil.copytree(raw / "zeta.en", raw / "zeta2.en") / "catalog.toml"
    settings.write_text(settings.read_text(encoding="utf-8").replace('"ZETA"', '"Zeta"'), encoding="utf-8")
    (found,) = reported(raw)
    assert "'Zeta' is 'ZETA' in zeta.en" in found
