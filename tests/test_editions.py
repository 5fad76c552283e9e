"""Newer and older editions, as edited copies of the bundled catalogs."""

import re
import shutil

import pytest

from railbook.package import Package, flagged_fields
from railbook.package.changes import compare, value_tables

HR, HIR = "thk-hr.en", "hir.zh-hant"
RE_RATED = ("\t18.6\t30.5\t", "\t19.4\t30.5\t")
WITHOUT_HR918 = (r"(?m)^(328|358)\t.*\n", "")
WITHOUT_A_MASS = (r"(?m)^(363\t.*)\t0\.43\t", r"\1\t\t")


@pytest.fixture
def raw(project, tmp_path):
    """Puts a copy of a bundled catalog into raw/, with further settings and edits to its snapshot."""

    def copy(original, name=None, settings="", *edits, corrections=True):
        folder = tmp_path / "raw" / (name or original)
        shutil.copytree(project / "raw" / original, folder)
        path = folder / "catalog.toml"
        path.write_text(f"{settings}\n{path.read_text('utf-8')}", "utf-8")
        for pattern, replacement in edits:
            text, count = re.subn(pattern, replacement, (folder / "tables.txt").read_text("utf-8"))
            assert count, pattern
            (folder / "tables.txt").write_text(text, "utf-8")
        if not corrections:
            shutil.rmtree(folder / "corrections")
        return folder

    return copy


@pytest.fixture
def run(cli, tmp_path):
    return lambda out="out": cli("extract", "--raw", tmp_path / "raw", "--out", tmp_path / out)


@pytest.fixture
def extract(run, tmp_path):
    def package(out="out"):
        result = run(out)
        assert result.status == 0, result.stderr
        return Package(tmp_path / out)

    return package


def changes(old, new):
    found = compare(old, new, value_tables(new))
    return {(cell.subject, cell.field): cell.new for cell in found.changed if cell.field != "catalogs"}


def outcome(package, model, field):
    [compared] = package.where("comparisons", table="blocks", subject=model, field=field)
    return compared["outcome"]


def test_a_re_rated_edition_is_published_with_its_history(cli, raw, extract):
    raw(HR)
    old = extract("old")
    raw(HR, "new", f'newer_than = ["{HR}"]\nedition = "511E"\npublished = "2016-05"', RE_RATED)
    new = extract()
    assert changes(old, new) == {("HR2555", "dynamic_load_n"): 19400, ("HR2555M", "dynamic_load_n"): 19400}
    assert [outcome(new, "HR2555", field) for field in ("dynamic_load_n", "width_mm")] == ["revised", "equal"]
    assert [source.label() for source in new.sources_of(new.block("HR2555"))] == [
        "THK LM Guide model HR (511E, 2016-05)"
    ]
    explained = cli("explain", "HR2555", "dynamic_load", "--data", new.folder).stdout
    assert re.search(r"new .* 19\.4 .*\n.* 18\.6 ", explained) and "(undated), superseded by new" in explained
    assert "18600 → 19400  (revised." in cli("diff", old.folder, new.folder).stdout
    assert len(cli("diff", old.folder, new.folder, "--json").json["revised"]) == 2
    assert "edition prints 18600" in cli("show", "HR2555", "--data", new.folder).stdout
    assert cli("validate", "--data", new.folder).status == 0


def test_add_makes_a_new_edition_that_is_read_like_the_old(cli, raw, extract, originals, tmp_path):
    raw(HIR)
    old = extract("old")
    text = (originals / "catalogs" / f"{HIR}.txt").read_text("utf-8")
    (tmp_path / "new.txt").write_text("A new cover.\n\n" + text.replace("28.0 34.3", "29.0 34.3", 1), "utf-8")
    added = cli(
        "add",
        tmp_path / "new.txt",
        "--id",
        "new",
        "--vendor",
        "HIR",
        "--newer-than",
        HIR,
        "--raw",
        tmp_path / "raw",
    )
    assert added.status == 0, added.stderr
    assert changes(old, extract()) == {("LMA25A", "dynamic_load_n"): 29000}


def test_an_older_edition_changes_no_value_and_fills_a_gap_flagged(raw, extract):
    raw(HR, HR, "", WITHOUT_A_MASS)
    before = extract("before")
    assert before.empty_reason("blocks", before.block("HR2555"), "block_mass_kg") == "lost"
    raw(HR, "a-old", f'older_than = ["{HR}"]', ("\t18.6\t30.5\t", "\t186\t30.53\t"))
    after = extract()
    assert changes(before, after) == {
        (model, field): value
        for model in ("HR2555", "HR2555M")
        for field, value in (
            ("block_mass_kg", 0.43),
            ("flagged_fields", "block_mass_kg"),
            ("flag_kinds", "block_mass_kg:doubt"),
        )
    }
    assert "superseded edition" in after.flag_reasons("blocks", after.block("HR2555"))["block_mass_kg"]
    assert outcome(after, "HR2555", "static_load_n") == "rounding"
    assert not after.where("findings", rule="lost-value", subject="HR2555")


def test_a_model_that_the_newer_edition_lacks_is_marked(cli, raw, extract):
    raw(HR)
    raw(HR, "new", f'newer_than = ["{HR}"]', WITHOUT_HR918)
    package = extract()
    assert {row["model"] for row in package.rows("blocks") if row["dropped_by"]} == {"HR918", "HR918M"}
    block = package.block("HR918")
    assert (package.dropped_by(block).id, block["static_load_n"], block["catalogs"]) == ("new", 3040, HR)
    assert flagged_fields(block) == ["dropped_by"]
    assert "HR918 may be discontinued" in cli("show", "HR918", "--data", package.folder).stdout
    assert cli("validate", "--data", package.folder).status == 0


def test_the_bands_of_two_charts_are_not_mixed(raw, extract):
    raw(HIR)
    before = extract("before")
    raw(HIR, "old", f'older_than = ["{HIR}"]', (r"(?<=\t)315(?=\t)", "320"))
    after = extract()
    assert any(
        seen["subject"].endswith(" 320") for seen in after.where("observations", table="running_parallelism")
    )
    assert len(after.rows("running_parallelism")) == len(before.rows("running_parallelism"))


def test_a_brochure_supersedes_only_its_own_series(raw, extract, project):
    whole = raw(HR)
    hdr = (project / "raw/thk-hdr.en/tables.txt").read_text("utf-8").partition("\n")[2]
    (whole / "tables.txt").write_text((whole / "tables.txt").read_text("utf-8") + hdr, "utf-8")
    raw(HR, "new", f'newer_than = ["{HR}"]', RE_RATED)
    package = extract()
    assert package.block("HR2555")["dynamic_load_n"] == 19400
    assert (package.block("HDR25R")["dropped_by"], package.block("HDR25R")["flagged_fields"]) == (None, "")


def test_the_newest_of_a_chain_wins_and_a_third_catalog_with_the_old_value_yields(raw, extract):
    raw(HR, "a", 'edition = "1"')
    raw(HR, "b", 'edition = "2"\nnewer_than = ["a"]', RE_RATED)
    raw(HR, "c", 'edition = "3"\nnewer_than = ["b"]', (RE_RATED[0], "\t19.9\t30.5\t"))
    raw(HR, "other", 'edition = "x"')
    package = extract()
    assert (package.block("HR2555")["dynamic_load_n"], package.sources["c"].supersedes) == (19900, "a b")
    assert package.block("HR2555")["flagged_fields"] == ""


def test_a_translation_is_superseded_with_its_brochure(raw, extract):
    raw("thk-hdr.zh-hant")
    raw("thk-hdr.en")
    raw("thk-hdr.en", "new", 'newer_than = ["thk-hdr.en"]')
    package = extract()
    assert package.sources["new"].supersedes == "thk-hdr.en thk-hdr.zh-hant"
    assert outcome(package, "HDR25C", "side_hole_drop_mm") == "revised"
    never_in_english = package.block("HDR15SC")
    assert not never_in_english["dropped_by"] and "dynamic_load_n" in flagged_fields(never_in_english)


def test_two_translations_do_not_outvote_another_catalog(package):
    [cap] = package.where("accessories", vendor="THK", part="C4")
    assert package.empty_reason("accessories", cap, "diameter_mm") == "lost"


def test_a_newer_edition_inherits_the_corrections_that_it_still_needs(raw, extract):
    raw(HIR)
    before = extract("before")
    assert before.block("LMW17CA")["block_mass_kg"] == 0.15
    put_right = ("\t0.15\t2.01", "\t160\t2.01")
    raw(HIR, "new", f'newer_than = ["{HIR}"]', put_right, corrections=False)
    found = changes(before, extract())
    assert {field for _, field in found} == {"block_mass_kg", "flagged_fields", "flag_kinds"}
    assert found["LMW17CA", "block_mass_kg"] == 0.16 and len(found) <= 4


@pytest.mark.parametrize(
    ("first", "second", "message"),
    [
        ("", 'newer_than = ["thk-hr"]', "names 'thk-hr', but .* no such catalog. Did you mean thk-hr.en"),
        ('newer_than = ["new"]', f'newer_than = ["{HR}"]', "newer than itself"),
        ("", f'older_than = ["{HIR}"]', "whose vendor is HIR and not THK"),
    ],
)
def test_an_order_that_cannot_be_is_refused(raw, run, first, second, message):
    raw(HIR)
    raw(HR, HR, first)
    raw(HR, "new", second)
    result = run()
    assert result.status == 2 and re.search(f"new.catalog.toml.*{message}", result.stderr)


class TestMisprints:
    TOO_LONG = ("\t121\t16\t45\t", "\t121\t16\t450\t")

    def test_they_stop_the_run_by_default(self, raw, run):
        raw(HR, HR, "", self.TOO_LONG)
        assert run().status == 1

    @pytest.mark.parametrize(
        ("edit", "field"),
        [(TOO_LONG, "hole_pitch_along_mm"), (("\t0.43\t3.2", "\t-0.43\t3.2"), "block_mass_kg")],
    )
    def test_they_can_be_left_empty(self, raw, run, tmp_path, edit, field):
        raw(HR, HR, 'misprints = "empty"', edit)
        result = run()
        assert result.status == 0 and re.search(rf"HR2555, {field}: .*{HR}, line \d+", result.stderr)
        package = Package(tmp_path / "out")
        block = package.block("HR2555")
        assert (package.empty_reason("blocks", block, field), field in flagged_fields(block)) == (
            "lost",
            True,
        )
        assert block["static_load_n"] == 30500

    def test_one_that_a_checked_catalog_has_discarded_does_not_come_back(self, raw, extract):
        raw(HIR)
        raw(HIR, "second", 'misprints = "empty"', corrections=False)
        block = extract().block("LMX25")
        assert (block["rail_hole_mm"], "rail_hole_mm" in flagged_fields(block)) == (None, True)

    def test_many_are_a_misreading(self, raw, run):
        raw(HIR, HIR, 'misprints = "empty"', corrections=False)
        assert run().status == 1

    def test_one_in_an_older_edition_never_stops_the_run(self, raw, extract):
        raw(HR, HR, "", WITHOUT_A_MASS)
        raw(HR, "old", f'older_than = ["{HR}"]', ("\t0.43\t3.2", "\t-0.43\t3.2"))
        block = extract().block("HR2555")
        assert (block["block_mass_kg"], flagged_fields(block)) == (None, ["block_mass_kg"])


def test_a_result_without_models_replaces_no_package(raw, extract, run):
    folder = raw(HR)
    before = (extract().folder / "blocks.csv").read_bytes()
    (folder / "tables.txt").write_text("railbook snapshot 1\n\ntable\n1\tBolt\tTorque\n2\tM4\t4\n", "utf-8")
    result = run()
    assert (result.status, "Nothing was written" in result.stderr) == (2, True)
    assert (folder.parent.parent / "out/blocks.csv").read_bytes() == before
