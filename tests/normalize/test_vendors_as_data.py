"""A vendor or edition needs only files in raw/, and nothing hangs on a folder's name."""

import re
import shutil
import tomllib

import pytest
import tomlkit

from railbook.package import Package

FORMAT_1_KEYS = ("vendor", "title", "language", "sha256")
BLOCKS = (
    "Unit: mm\n\nModel No.\tM\tW\tL\tC (kN)\tC0 (kN)\n"
    "SHS 15C\t24\t47\t64.4\t14.2\t24.2\nSHS 20C\t30\t63\t79\t22.3\t38.4\n"
)
GUIDE = (
    "Model No.\tH\tW\tL\tC (kN)\tC0 (kN)\nLMA 15A\t24\t47\t60\t9\t14\n\n"
    "Preload class\tUse\nMedium preload (C0)\tMoments\nHeavy preload (C1)\tCutting\n"
)


def as_format_1(folder):
    settings = tomllib.loads((folder / "catalog.toml").read_text(encoding="utf-8"))
    text = tomlkit.dumps({"format": 1} | {key: settings[key] for key in FORMAT_1_KEYS})
    (folder / "catalog.toml").write_text(text, encoding="utf-8")
    (folder / "facts.toml").unlink(missing_ok=True)


def extracted(cli, raw):
    run = cli("extract", "--raw", raw, "--out", raw.parent / "out")
    assert run.status == 0, run.stderr
    return Package(raw.parent / "out")


def test_renamed_format_1_copies_give_the_same_values(cli, package, project, tmp_path):
    folders = sorted(path.parent for path in (project / "raw").glob("*/catalog.toml"))
    for number, folder in enumerate(reversed(folders)):
        as_format_1(shutil.copytree(folder, tmp_path / "raw" / f"copy-{number}"))
    changes = cli("diff", package.folder, extracted(cli, tmp_path / "raw").folder, "--json").json
    assert changes["added"] == changes["removed"] == []
    assert [change for change in changes["changed"] if change["field"] != "catalogs"] == []


def test_a_users_own_format_1_catalog_keeps_its_vendors_facts(cli, add_catalog):
    folder = add_catalog(BLOCKS, "mine")
    as_format_1(folder)
    own = extracted(cli, folder.parent)
    block = own.block("SHS15C")
    assert (block["height_mm"], block["rating_basis_km"], block["flagged_fields"]) == (24, 50, "")
    (seen,) = own.where("observations", table="series", field="rating_basis_km")
    assert re.fullmatch(r"THK general catalog.*, line \d+", seen["place"])


def test_a_catalogs_own_fact_overrules_the_bundled_one(cli, add_catalog):
    folder = add_catalog(BLOCKS, files={"facts.toml": "[[facts]]\npage = 3\nrating_basis_km = 100\n"})
    assert extracted(cli, folder.parent).block("SHS15C")["rating_basis_km"] == 100


def test_a_new_edition_borrows_the_meaning_of_its_preload_symbols_with_a_flag(cli, add_catalog):
    folder = add_catalog(GUIDE, vendor="HIR", files={"facts.toml": ""})
    (row,) = extracted(cli, folder.parent).where("preloads", preload="C1")
    assert (row["preload_class"], row["flagged_fields"]) == ("light", "preload_class")


@pytest.fixture(scope="module")
def invented(cli, project, tmp_path_factory):
    raw = shutil.copytree(project / "tests/stored/2/raw", tmp_path_factory.mktemp("zeta") / "raw")
    return extracted(cli, raw)


@pytest.mark.parametrize(
    ("table", "row"),
    [
        ("blocks", {"model": "ZX20A", "height_mm": 30, "dynamic_load_n": 15000, "rating_basis_km": 50}),
        ("series", {"series": "ZX", "name_zh_hant": "虛構的滾珠滑軌", "purpose_group": "general"}),
        ("rails", {"rail": "ZX20", "pitch_mm": 60, "end_distance_mm": 20, "max_length_mm": 3000}),
        ("standard_lengths", {"rail": "ZX15", "length_mm": 280}),
        ("accuracy", {"rail": "ZX15", "grade": "G1", "height_lower_mm": -0.02}),
        ("preloads", {"preload": "V2", "preload_class": "medium", "preload_max_fraction": 0.06}),
        ("option_limits", {"part": "lubricator", "max_temperature_c": 60}),
    ],
)
def test_an_invented_vendor_gets_its_tables(invented, table, row):
    assert len(invented.where(table, vendor="ZETA", **row)) == 1


def test_an_invented_vendor_gets_order_codes_and_pages(cli, invented):
    code = cli("decode", "ZX20AV2/340G1", "--data", invented.folder)
    assert code.status == 0
    assert all(text in code.stdout for text in ("Medium preload", "Fine", "340 mm", "coated rail"))
    site = invented.folder.parent / "site"
    assert cli("site", "--data", invented.folder, "--out", site).status == 0
    page = (site / "series/zeta/zx/index.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("ZX20A", "Invented ball guide", "V2", "G1"))


def test_every_observation_has_a_place_or_says_why_not(package):
    unplaced = [
        seen for seen in package.rows("observations") if not re.search(r"(line|page) \d", seen["place"])
    ]
    assert {seen["place"] for seen in unplaced} == {"assumption", "vendor profile"}
    assert all(seen["note"].startswith(("Assumed.", "From the vendor profile.")) for seen in unplaced)
    (steel,) = package.where("observations", subject="SHS25C", field="stainless")
    assert steel["note"].startswith("Assumed.")


@pytest.mark.parametrize("supersedes", [True, False])
def test_facts_that_disagree_are_settled_only_by_a_newer_edition(cli, add_catalog, supersedes):
    fact = "[[facts]]\nline = 1\nmax_temperature_c = {}\n"
    add_catalog(BLOCKS, "old", files={"facts.toml": fact.format(70)})
    new = add_catalog(BLOCKS + "\n", "new", files={"facts.toml": fact.format(90)}) / "catalog.toml"
    new.write_text('newer_than = ["old"]\n' * supersedes + new.read_text(encoding="utf-8"), encoding="utf-8")
    (series,) = extracted(cli, new.parent.parent).rows("series")
    assert ("max_temperature_c" in series["flagged_fields"]) != supersedes
    assert series["max_temperature_c"] in ((90,) if supersedes else (70, 90))


def test_a_new_edition_has_its_vendors_oddities_with_a_flag(cli, add_catalog):
    text = (
        "Unit: mm\n\nModel No.\tM\tW\tL\tC (kN)\tC0 (kN)\n"
        "SRG 15A\t24\t47\t69\t11.3\t25.8\nSRG 20A\t30\t63\t86\t21\t46.9\n\n"
        "Accuracy of SRG\nItem\tHigh\tPrecision\nDifference in height\t0.01\t0.006\n"
    )
    own = extracted(cli, add_catalog(text).parent)
    flags = {row["grade"]: row["flagged_fields"] for row in own.where("accuracy", rail="SRG15")}
    assert flags == {"H": "height_difference_mm", "P": ""}


def test_a_table_of_errors_is_not_lost_as_the_half_of_a_block_table(cli, add_catalog):
    errors = (
        "Error allowance in vertical level between two rails\nUnit: μm\n[Model SHS]\n"
        "Model No.\tClearance C0\tClearance C1\tNormal clearance\n15\t-\t85\t130\n20\t50\t85\t130\n"
    )
    own = extracted(cli, add_catalog(f"{BLOCKS}\n{errors}").parent)
    (row,) = own.where("mounting_errors", rail="SHS20", preload="C0")
    assert (row["level_um"], row["level_span_mm"], row["flagged_fields"]) == (50, 500, "level_span_mm")


def supersede(folder, older):
    path = folder / "catalog.toml"
    path.write_text(f'newer_than = ["{older}"]\n' + path.read_text(encoding="utf-8"), encoding="utf-8")


def test_a_figure_that_only_a_superseded_edition_states_is_flagged(cli, add_catalog):
    old = "[[facts]]\nline = 1\nmax_temperature_c = 70\nrelubrication_km = 50\ncaged = true\n"
    add_catalog(BLOCKS, "old", files={"facts.toml": old})
    new = add_catalog(BLOCKS + "\n", "new", files={"facts.toml": "[[facts]]\nrelubrication_km = 50\n"})
    supersede(new, "old")
    own = extracted(cli, new.parent)
    (series,) = own.rows("series")
    reasons = own.flag_reasons("series", series)
    assert series["max_temperature_c"] == 70
    assert "superseded" in reasons["max_temperature_c"]
    assert not {"relubrication_km", "caged"} & reasons.keys()
    (seen,) = own.where("observations", field="relubrication_km")
    assert (seen["catalog"], seen["place"]) == ("new", "facts.toml")


def test_a_note_of_one_translation_holds_for_a_new_edition_of_another(cli, project, tmp_path):
    for name in ("thk-hdr.en", "thk-hdr.zh-hant"):
        shutil.copytree(project / "raw" / name, tmp_path / "raw" / name)
    new = shutil.copytree(project / "raw/thk-hdr.en", tmp_path / "raw/new")
    supersede(new, "thk-hdr.en")
    with (new / "catalog.toml").open("a", encoding="utf-8") as file:
        file.write('edition = "2"\n')
    widths = {row["model"]: row["lacs_added_width_mm"] for row in extracted(cli, new.parent).rows("greasing")}
    assert widths["HDR15C"] is None
    assert widths["HDR15R"] == 4.4
