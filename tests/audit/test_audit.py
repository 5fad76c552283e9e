import hashlib
import json
import re
import subprocess
import sys

import pytest


@pytest.fixture
def audit(cli, edited, tmp_path, monkeypatch):
    """Audits a package against the unchanged blocks, from an empty folder."""
    monkeypatch.chdir(tmp_path)
    released = edited(name="last")
    return lambda data, *more: cli("audit", "--data", data, "--baseline", released, *more)


def without_shs(rows):
    return [row for row in rows if row["series"] != "SHS"]


def test_the_catalogs_pass_offline_against_the_committed_baseline(package, tmp_path, project):
    refuse_network = (
        "import os, sys; from railbook.cli import main\n"
        "network = ('socket.connect', 'socket.getaddrinfo')\n"
        "sys.addaudithook(lambda event, _: event in network and os._exit(9))\n"
        "main()"
    )
    command = ["audit", "--data", package.folder, "--out", tmp_path, "--json"]
    run = subprocess.run([sys.executable, "-c", refuse_network, *command], cwd=project, capture_output=True)
    assert run.returncode == 0, run.stderr.decode()
    assert b"Traceback" not in run.stderr
    report = json.loads(run.stdout)
    assert report["passed"] and report["baseline_version"]
    descriptor = (package.folder / "datapackage.json").read_bytes()
    assert report["package_sha256"] == hashlib.sha256(descriptor).hexdigest()
    assert json.loads((tmp_path / "audit.json").read_bytes()) == report
    page = (tmp_path / "index.html").read_text(encoding="utf-8")
    assert "dynamic_load_n" in page and "must be greater than or equal to" in page
    assert set(re.findall(r'(?:href|src)="([^"]*)"', page)) == {"data:,", "audit.json"}
    assert not re.search(r"<script|url\(|@import|https?:", page)


@pytest.mark.parametrize(
    ("formats", "rehash"), [(("csv", "json"), True), (("csv",), False), (("json",), False), (("csv",), True)]
)
def test_a_missing_series_is_named(audit, edited, formats, rehash):
    run = audit(edited(without_shs, formats=formats, rehash=rehash))
    assert run.status == 1
    assert "THK SHS: the series is missing" in run.stderr


def test_the_shipped_baseline_serves_outside_the_checkout(cli, edited, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run = cli("audit", "--data", edited(without_shs))
    assert run.status == 1
    assert "THK SHS: the series is missing" in run.stderr


def test_lost_models_values_and_changed_ratings_are_drift(audit, edited, package):
    def change(rows):
        new = {"SHS25C": {"dynamic_load_n": 31000}, "HSR25A": {"static_load_n": None, "block_mass_kg": None}}
        return [row | new.get(row["model"], {}) for row in rows if row["model"] != "SHS15C"]

    run = audit(edited(change), "--json")
    problems = {(item["kind"], item["detail"]) for item in json.loads(run.stdout)["problems"]}
    assert run.status == 1 and "--accept" in run.stderr
    assert problems >= {
        ("drift", "SHS15C is gone."),
        ("drift", f"dynamic_load_n of SHS25C was {package.block('SHS25C')['dynamic_load_n']} and is 31000."),
        ("drift", "static_load_n of HSR25A was 34400 and is empty."),
    }
    assert re.search(r"THK HSR: \d+ models have block_mass_kg, down from", run.stderr)


def test_a_corrected_mass_and_a_new_vendor_pass(audit, edited, setting, tmp_path):
    def change(rows):
        new = rows[0] | {"vendor": "<script>", "series": "$N", "model": "N15", "dynamic_load_n": None}
        return [*setting("SHS25C", block_mass_kg=0.73)(rows), new]

    run = audit(edited(change))
    assert run.status == 0, run.stderr
    assert "<script> $N: 0% of the models have dynamic_load_n" in run.stderr
    assert "1 models are not in the baseline" in run.stdout
    page = (tmp_path / "build/audit/index.html").read_text(encoding="utf-8")
    assert "&lt;script&gt; $N" in page and "<script" not in page


def test_an_accepted_change_becomes_the_baseline(cli, edited, setting, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    last, rerated = edited(name="last"), edited(setting("SHS25C", dynamic_load_n=31000))
    assert cli("audit", "--data", last, "--accept", "First release").status == 0
    assert cli("audit", "--data", rerated).status == 1
    assert "Accepted: THK SHS: dynamic_load_n" in cli("audit", "--data", rerated, "--accept", "New").stdout
    assert cli("audit", "--data", rerated, "--json").json["baseline_reason"] == "New"


def test_errors_cannot_be_accepted(cli, edited, setting, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    broken = edited(setting("SHS25C", height_mm=37), rehash=False)
    run = cli("audit", "--data", broken, "--baseline", "new", "--accept", "Please")
    assert run.status == 1
    assert "Errors cannot be accepted" in run.stderr
    assert not (tmp_path / "new").exists()


def test_a_file_changed_by_hand_fails(audit, edited, setting):
    run = audit(edited(setting("SHS25C", block_mass_kg=0.73), formats=["csv"], rehash=False))
    assert run.status == 1
    assert "blocks.csv is missing, or was changed" in run.stderr
    assert "CSV and JSON differ in 1 rows, such as THK SHS25C" in run.stderr


def test_an_unreadable_table_is_one_error(audit, edited):
    data = edited()
    (data / "blocks.json").write_text("[{")
    run = audit(data)
    assert run.status == 1 and "blocks.json: not valid JSON" in run.stderr
    assert "series is missing" not in run.stderr


@pytest.mark.parametrize(
    ("content", "message"),
    [("<<<<<<< HEAD", "not a baseline"), ("[]", "not a baseline"), ('{"format": 2}', "Upgrade")],
)
def test_a_bad_baseline_is_refused(cli, package, tmp_path, content, message):
    (tmp_path / "baseline.json").write_text(content)
    run = cli("audit", "--data", package.folder, "--baseline", tmp_path, "--out", tmp_path / "report")
    assert run.status == 2 and message in run.stderr


def test_help_does_not_import_great_expectations():
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "railbook", "--help"], capture_output=True
    )
    assert b"audit" in run.stdout and b"great_expectations" not in run.stderr
