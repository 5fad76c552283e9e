import pytest

from railbook.errors import InputError, ValidationError

LOAD = ("SHS25C", "dynamic_load_n")


def record(action, printed='"31.7"', subject='"SHS25C"', field='"dynamic_load_n"'):
    cell = f"subject = {subject}\nfield = {field}\nprinted = {printed}"
    return f'[[correction]]\n{cell}\n{action}\nevidence = "Why."'


def test_a_corrected_value_is_published_flagged_with_its_evidence(checked):
    result = checked("SHS", {LOAD: 3170}, corrections=record("value = 31700", '"3170"'))
    assert (result.rows["SHS25C"]["dynamic_load_n"], result.flagged) == (31700, {LOAD})
    [finding] = result.findings
    assert "3170" in finding.detail and finding.detail.endswith("Why.")


def test_a_unit_is_corrected_for_several_rows_and_fields(checked, project):
    records = (project / "raw/hir.zh-hant/corrections/blocks.toml").read_text(encoding="utf-8").split("\n\n")
    row = checked("LMW", corrections="\n".join(one for one in records if "LMW" in one)).rows["LMW21CR"]
    assert (row["moment_roll_n_m"], row["block_mass_kg"]) == (220, 0.2)
    assert {"moment_roll_n_m", "block_mass_kg"} <= set(row["flagged_fields"].split())


def test_a_stacked_cell_is_matched_by_the_models_own_number(checked):
    assert checked("SHS", corrections=record('verdict = "suspect"', subject='"shs 25c"')).flagged == {LOAD}


@pytest.mark.parametrize(
    ("verdict", "width", "flagged"),
    [("suspect", 72, True), ("keep as printed", 72, False), ("discard", None, True)],
)
def test_each_verdict_resolves_an_error(checked, verdict, width, flagged):
    cell = ("SHS25C", "width_mm")
    result = checked(
        "SHS", {cell: 72}, corrections=record(f'verdict = "{verdict}"', '"72"', field='"width_mm"')
    )
    assert (result.rows["SHS25C"]["width_mm"], cell in result.flagged) == (width, flagged)


def test_the_record_that_the_error_suggests_resolves_it(checked):
    changes = {("SHS25C", "height_mm"): -36}
    with pytest.raises(ValidationError) as error:
        checked("SHS", changes)
    suggested = str(error.value).partition("corrections/blocks.toml:")[2]
    assert checked("SHS", changes, corrections=suggested).rows["SHS25C"]["height_mm"] is None


def test_a_verdict_for_one_rule_leaves_the_others_in_force(checked):
    keep = record('verdict = "keep as printed"\nrule = "siblings-agree"', '"3170"')
    assert checked("SHS", {LOAD: 3170}, corrections=keep).flagged == {LOAD}


def test_a_lost_value_can_be_inferred(checked):
    result = checked("HNR", corrections=record("value = 0.7", '""', '"HNR25LR"', '"block_mass_kg"'))
    assert result.rows["HNR25LR"]["block_mass_kg"] == 0.7
    assert ("HNR25LR", "block_mass_kg") in result.flagged


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (record("value = 1", '"31.8"'), "expects '31.8', but the catalog prints '31.7 36.8' kN"),
        (record("value = 1", '""'), "expects no value"),
        (record("value = 1", subject='"SHS25X"'), "no such row. Did you mean .*SHS25C"),
        (record('printed_unit = "N"\nunit = "kN"'), "expects '31.7 N'"),
        (record("value = 31700"), "no longer needed"),
        (record('verdict = "keep as printed"'), "no longer needed"),
    ],
)
def test_a_stale_record_stops_the_run(checked, text, message):
    with pytest.raises(ValidationError, match=f"blocks.toml, correction 1: .*{message}"):
        checked("SHS", corrections=text)


def test_a_record_that_answers_an_absent_catalog_is_not_stale(checked):
    assert (
        checked("SHS", corrections=record('verdict = "keep as printed"\nneeds = "other.en"')).flagged == set()
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (record("valeu = 1"), "unknown key 'valeu'. Did you mean value"),
        (record(""), "exactly one of"),
        (record('value = 1\nverdict = "suspect"'), "exactly one of"),
        (record('verdict = "wrong"'), "not 'wrong'"),
        (record('value = "1"'), "takes a value of type number"),
        (record("value = nan"), "takes a value of type number"),
        (record("value = true"), "takes a value of type number"),
        (record("value = [1, 2]"), "flat list of 1"),
        (record('printed_unit = "kN"\nunit = "kg"'), "'kg' does not convert"),
        (record('unit = "N"'), "`printed_unit` is missing"),
        (record("value = 1", field='"dynamic_load"'), "Did you mean dynamic_load_n"),
        (record("value = 1", subject="25"), "`subject` must be text"),
        (record('value = 1\ntable = "findings"'), "no table 'findings'"),
        (record("value = 1").replace("Why.", " "), "`evidence` is missing"),
    ],
)
def test_a_malformed_record_is_refused(checked, text, message):
    with pytest.raises(InputError, match=f"blocks.toml, correction 1: .*{message}"):
        checked("SHS", corrections=text)


def test_a_lost_value_that_another_catalog_prints_needs_its_record_no_longer(checked):
    supplied = record("value = 1", '""', '"HDR15SC"')
    row = checked("HDR", corrections=supplied, catalog="thk-hdr.en").rows["HDR15SC"]
    assert (row["dynamic_load_n"], row["flagged_fields"]) == (7070, "")


@pytest.mark.parametrize(
    ("printed", "value", "message"),
    [('""', 300, "must end in the length_mm"), ('"290"', 300, "Discard this row")],
)
def test_a_value_that_names_its_row_cannot_be_changed(checked, printed, value, message):
    with pytest.raises(InputError, match=message):
        checked(
            "MX",
            corrections=record(
                f'table = "standard_lengths"\nvalue = {value}', printed, '"MX7W 290"', '"length_mm"'
            ),
        )


def test_a_mistyped_key_is_named_with_its_line(cli, add_catalog):
    record = '[[correction]]\nsubject = "SHS15C"\nfield = "width_mm"\nprinted = "47"\nvalu = 48\n'
    table = "Model No.\tM\tW\tL\tC (kN)\tC0 (kN)\nSHS 15C\t24\t47\t64.4\t14.2\t24.2\n"
    raw = add_catalog(table, files={"corrections/blocks.toml": f"# Widths\n{record}"}).parent
    run = cli("extract", "--raw", raw, "--out", raw.parent / "out")
    assert run.status == 2
    assert "blocks.toml, line 6." in " ".join(run.stderr.split())
