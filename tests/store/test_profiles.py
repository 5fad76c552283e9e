"""The typed loader, and how a user's vendor profiles meet the bundled ones."""

import json
import shutil

import pytest

from railbook.errors import InputError
from railbook.store.catalog import inherited_files, load_catalog, load_catalogs
from railbook.store.profiles import all_profiles, profile_of
from railbook.store.published import published_profiles


@pytest.fixture
def raw(project, tmp_path):
    """An invented vendor's folder, with every kind of file."""
    return shutil.copytree(project / "tests/stored/2/raw", tmp_path / "raw")


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("zeta.en/hints/rails.toml", "variant", "varient", "unknown key 'varient'. Did you mean 'variant'"),
        ("zeta.en/hints/rails.toml", 'variant = "standard"', "damaged_rows = 3", r"must be a \[list\]"),
        ("zeta.en/catalog.toml", "2020-03", "2020-13", "must be a year or month"),
        ("zeta.en/catalog.toml", 'edition = "2A"', 'url = "javascript:alert(1)"', "begins with https"),
        ("zeta.en/facts.toml", "life_exponent", "life_exponnet", "Did you mean 'life_exponent'"),
        ("zeta.en/facts.toml", '"option_limits"', '"option_limit"', "Did you mean 'option_limits'"),
        ("vendors/zeta/vendor.toml", '"width_mm"', '"widht_mm"', "Did you mean 'width_mm'"),
        ("vendors/zeta/vendor.toml", "'^V2$', preload_class", "'^V2$', clas", "unknown key 'clas'"),
        ("vendors/zeta/vendor.toml", "'^G1$'", "'(G1'", "must be a regular expression"),
        ("vendors/zeta/series.toml", '"general"', '"usual"', 'must be "general" or'),
        ("vendors/zeta/series.toml", "format = 1", "replace = 1", "must be true or false"),
        ("vendors/zeta/tables.toml", "pitch_mm", "pich_mm", "Did you mean 'pitch_mm'"),
        ("vendors/zeta/order-codes.toml", "required", "requierd", "Did you mean 'required'"),
    ],
)
def test_a_mistake_is_named_with_its_file_and_line(raw, name, old, new, message):
    text = (raw / name).read_text(encoding="utf-8")
    line = text[: text.index(old)].count("\n") + 1
    write(raw / name, text.replace(old, new))
    with pytest.raises(InputError, match=f"{name.rpartition('/')[2]}, line {line}: .*{message}"):
        load_catalogs(raw)


def test_the_line_is_that_of_the_entry_at_fault(raw):
    hints = '[[hint]]\nanchor = [\n  "a",\n]\n\n# tabels = 1\n[[hint]]\nanchor = [\n  "b",\n]\ntabels = 2\n'
    write(raw / "zeta.en/hints/rails.toml", hints)
    with pytest.raises(InputError, match="line 11: unknown key 'tabels'"):
        load_catalogs(raw)


def test_a_misnamed_or_newer_file_is_refused(raw):
    write(raw / "vendors/zeta/series.toml", "format = 2")
    with pytest.raises(InputError, match="format 2 is newer"):
        profile_of(raw, "ZETA")
    (raw / "vendors/zeta/series.toml").rename(raw / "vendors/zeta/serie.toml")
    with pytest.raises(InputError, match=r"unknown file 'serie\.toml'. Did you mean 'series\.toml'"):
        profile_of(raw, "ZETA")


def test_a_profile_extends_the_bundled_one(raw):
    bundled = profile_of(raw, "THK").vendor
    write(raw / "vendors/THK/vendor.toml", '[symbols]\nM = "width_mm"\n[[families]]\nmodels = "NEW"\n')
    own = profile_of(raw, "thk").vendor
    assert own.symbols == bundled.symbols | {"M": ["width_mm"]}
    assert [family.models for family in own.families] == [*(one.models for one in bundled.families), "NEW"]
    assert own.notices == bundled.notices


def test_a_mistake_in_an_extension_has_its_own_line(raw):
    write(raw / "vendors/thk/vendor.toml", '[[families]]\nmodels = "NEW"\nseris = "N"\n')
    with pytest.raises(InputError, match=r"thk.vendor\.toml, line 3: unknown key 'seris'"):
        profile_of(raw, "THK")


def test_a_profile_replaces_the_bundled_one(raw):
    write(raw / "vendors/thk/vendor.toml", 'replace = true\n[symbols]\nM = "width_mm"\n')
    own = profile_of(raw, "THK")
    assert (own.vendor.symbols, own.vendor.notices) == ({"M": ["width_mm"]}, {})
    assert "SHS" in own.series.series


def test_a_copy_of_the_bundled_profiles_changes_nothing(raw, project):
    before = published_profiles(load_catalogs(raw))
    shutil.copytree(project / "raw/vendors", raw / "vendors", dirs_exist_ok=True)
    assert json.dumps(published_profiles(load_catalogs(raw))) == json.dumps(before)


def test_an_unknown_vendor_has_the_common_symbols(raw):
    profile = profile_of(raw, "Acme Motion")
    assert list(profile.vendor.grades) == ["normal", "H", "P", "SP", "UP"]
    assert profile.vendor.symbols == {}
    assert [one.name for one in all_profiles(raw)] == ["HIR", "HIWIN", "THK", "ZETA"]


def test_profiles_are_published_as_plain_data(raw):
    published = json.loads(json.dumps(published_profiles(load_catalogs(raw))))
    assert published["ZETA"]["preload_classes"] == {"V0": "normal", "V2": "medium"}
    assert published["ZETA"]["notices"][0]["text"]["zh-hant"] == "ZX is now sold with a coated rail."
    assert published["THK"]["notices"][0]["series"] == ["HSR", "HSR-M1"]
    assert published["HIWIN"]["other_names"]


def test_a_refresh_of_a_format_1_copy_is_given_the_bundled_facts(project, tmp_path):
    folder = shutil.copytree(project / "raw/thk-hr.en", tmp_path / "raw/mine")
    facts = (folder / "facts.toml").read_bytes()
    assert inherited_files(folder) == {}
    (folder / "facts.toml").unlink()
    assert inherited_files(folder) == {"facts.toml": facts}
    assert load_catalog(folder).said.facts.level_spans[0].span_mm == 500


def test_a_translation_is_not_cited_for_the_facts_of_another(project, tmp_path):
    shutil.copytree(project / "raw/thk-hdr.zh-hant", tmp_path / "raw/mine")
    (catalog,) = load_catalogs(tmp_path / "raw")
    assert "mine" not in [said.catalog for said in catalog.said_elsewhere]
