import json
import os
import re
import shutil
import subprocess
import sys

import pytest


@pytest.fixture
def run(cli, package):
    return lambda *arguments: cli(*arguments, "--data", package.folder)


@pytest.fixture
def copy(package, tmp_path):
    """The files that `show` reads, free to be damaged."""
    for name in ("datapackage.json", "blocks.json", "findings.json"):
        shutil.copy(package.folder / name, tmp_path)
    return tmp_path


def rewrite(path, change):
    path.write_text(change(path.read_text(encoding="utf-8")), encoding="utf-8")


def process(project, package, *arguments, **settings):
    environment = os.environ | {"PYTHONPATH": str(project / "pipeline")} | settings
    command = [sys.executable, "-X", "importtime", "-m", "railbook", *arguments, "--data", package.folder]
    return subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.PIPE)


@pytest.mark.parametrize(
    "typed", [["SHS25C"], ["shs 25c"], ["shs", "25c"], ["ＳＨＳ２５Ｃ"], ["THK SHS-25C"]]
)
def test_show_forgives_the_spelling_of_a_model(run, typed):
    block = run("show", *typed, "--json").json
    assert (block["model"], block["dynamic_load_n"], block["flagged_fields"]) == ("SHS25C", 31700, "")


@pytest.mark.parametrize(
    ("typed", "suggested"), [("SHS25X", "SHS25C"), ("shs25", "SHS25LC"), ("HS25C", "SHS25C")]
)
def test_an_unknown_model_gets_suggestions(run, typed, suggested):
    result = run("show", typed, "--json")
    assert (result.status, result.stdout) == (2, "")
    assert suggested in result.stderr


def test_show_gives_the_catalog_and_the_reason_for_a_flag(run):
    text = run("show", "HNR25LC", "--lang", "zh-hant").stdout
    assert "基本額定動負荷" in text and "hir.zh-hant" in text
    assert "! moment_yaw_n_m: " in text and "lever arm" in text


def test_explain_lists_each_edition_and_what_was_done(run):
    explanation = run("explain", "hdr 25c", "side_hole_drop", "--json").json
    printings = [(seen["catalog"], seen["place"], seen["printed"]) for seen in explanation["observations"]]
    assert printings == [
        ("thk-hdr.en", "line 725, column 19", "6.6"),
        ("thk-hdr.zh-hant", "line 835, column 19", "6.8"),
    ]
    assert (explanation["value"], explanation["flagged"]) == (6.6, True)
    assert "Corrected: read in kg" in run("explain", "LMW17CA", "block_mass_kg").stdout


def test_explain_refuses_an_unknown_field(run):
    result = run("explain", "SHS25C", "lenght_mm")
    assert result.status == 2 and "Did you mean length_mm" in result.stderr


def test_catalog_text_is_neither_markup_nor_terminal_control(cli, copy):
    rewrite(copy / "blocks.json", lambda text: text.replace("B-M6F", r"[/red]:smile:\u001b[2J"))
    assert "[/red]:smile:\ufffd[2J" in cli("show", "SHS25C", "--data", copy).stdout


def test_a_model_of_two_vendors_needs_its_vendor(cli, copy):
    rewrite(copy / "blocks.json", lambda text: text.replace('"LMA25C"', '"SHS25C"'))
    assert "'HIR SHS25C' or 'THK SHS25C'" in cli("show", "SHS25C", "--data", copy).stderr
    assert cli("show", "SHS25C", "--vendor", "hir", "--data", copy, "--json").json["series"] == "LMA"


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("datapackage.json", lambda text: text.replace('Format": 1', 'Format": 2'), "Upgrade Railbook"),
        ("datapackage.json", lambda text: "{}", "not written by Railbook"),
        ("datapackage.json", lambda text: "7", "not laid out"),
        ("datapackage.json", lambda text: text[:99], "not valid JSON"),
        ("blocks.json", lambda text: text[:999], "not valid JSON"),
        ("blocks.json", lambda text: "{}", "not a list of records"),
        ("blocks.json", lambda text: text.replace('"size":25,', ""), "lacks size"),
        ("blocks.json", lambda text: text.replace(":31700,", ':"x",'), "not of type number"),
        ("blocks.json", lambda text: text.replace(":31700,", ":NaN,"), "NaN"),
    ],
)
def test_a_damaged_or_newer_package_is_refused(cli, copy, name, change, message):
    rewrite(copy / name, change)
    result = cli("show", "SHS25C", "--data", copy)
    assert result.status == 2 and name in result.stderr and message in result.stderr


def test_a_missing_package_is_named(cli, tmp_path):
    result = cli("show", "SHS25C", "--data", tmp_path / "none")
    assert result.status == 2 and "no data package here" in result.stderr


def test_json_survives_an_ascii_console_without_importing_pandas(project, package):
    out, imports = process(
        project, package, "explain", "SHS25C", "moment_roll", "--json", PYTHONIOENCODING="ascii"
    ).communicate()
    assert json.loads(out)["unit"] == "N·m"
    assert b"typer" in imports and b"pandas" not in imports


def test_text_survives_an_ascii_console(project, package):
    child = process(project, package, "show", "SHS25C", "--lang", "zh-hans", PYTHONIOENCODING="ascii")
    assert b"31700" in child.communicate()[0] and child.returncode == 0


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_a_closed_pipe_gives_no_traceback(project, package, options):
    with process(project, package, "show", "SHS25C", *options) as child:
        child.stdout.close()
        assert b"BrokenPipe" not in child.stderr.read()


def test_a_field_may_be_named_by_its_symbol_unless_that_has_two_meanings(run):
    assert run("explain", "SHS25C", "C0", "--json").json["field"] == "static_load_n"
    refused = run("explain", "SHS25C", "C")
    assert refused.status == 2 and "hole_pitch_along_mm and dynamic_load_n" in refused.stderr


def test_show_and_explain_tell_a_lost_value_from_a_dash(run):
    assert re.search(r"\? +mm +hole_pitch_along_mm(?s:.*)\? Unknown", run("show", "SRS9N").stdout)
    assert re.search(r"– +mm +hole_pitch_along_mm(?s:.*)– None", run("show", "SR15V").stdout)
    assert run("explain", "SRS9N", "hole_pitch_along", "--json").json["empty_reason"] == "lost"


def test_a_notice_and_the_edition_stand_beside_the_values(run):
    for result in (run("show", "HSR25A"), run("explain", "HSR25A", "dynamic_load")):
        assert "edition 511" in result.stdout and "(undated)" in result.stdout
    assert "edition 511" in run("show", "HSR25A", "--json").stderr
