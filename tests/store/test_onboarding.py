"""`railbook add` without set-up: what it takes from the file, what it says, and its review page."""

import re
import tomllib

import pytest
from reportlab.platypus import SimpleDocTemplate, Table

from railbook.package import Package
from railbook.store.language import language_of

TABLE = """\
Model No.|H (mm)|W (mm)|L (mm)|WR (mm)|C (kN)|C0 (kN)
MGN9C|10|20|28.9|9|1.86|2.55
MGN12C|13|27|34.7|12|2.84|3.92
MGN15C|16|32|42.1|15|4.61|5.59
""".replace("|", "\t")
HIWIN = f"HIWIN G99TE20-1808\n\n{TABLE}"
ACME = TABLE.replace("MGN", "AX")


@pytest.fixture
def add(cli, tmp_path):
    def run(text, *options, name="download.txt"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return cli("add", tmp_path / name, "--raw", tmp_path / "raw", *options)

    return run


def settings(tmp_path, catalog_id):
    return tmp_path / "raw" / catalog_id / "catalog.toml"


def accept_suggestions(path):
    path.write_text(re.sub(r"(?m)^# (\S+ = |\[\[)", r"\1", path.read_text("utf-8")), "utf-8")


def test_a_known_vendor_needs_no_option(add, cli, tmp_path):
    printed = add(HIWIN.replace(".", ",").replace("No,", "No.")).stdout
    assert "hiwin-g99te20-1808.en: 1 tables" in printed
    assert "Edition G99TE20-1808, published 2018-08. Numbers: decimal comma." in printed
    assert "Vendor HIWIN, language en: 3 block models." in printed
    assert cli("extract", "--raw", tmp_path / "raw", "--out", tmp_path / "out").status == 0
    assert Package(tmp_path / "out").block("MGN12C")["dynamic_load_n"] == 2840


def test_a_vendor_is_data_in_its_profile(add, tmp_path):
    (tmp_path / "raw/vendors/zeta").mkdir(parents=True)
    profile = "name = 'Zeta'\n[recognition]\nnames = ['Zeta Motion']\nedition = ['Issue (\\d+)']\n"
    (tmp_path / "raw/vendors/zeta/vendor.toml").write_text(profile)
    found = add(f"Zeta Motion, Issue 7\n\n{ACME}", "--json", name="minis.txt").json
    assert (found["id"], found["vendor"], found["edition"]) == ("zeta-minis.en", "Zeta", "7")


def test_a_vendor_that_is_only_guessed_is_said_to_be(add):
    assert "HIWIN is a guess from the names of its models" in add(TABLE).stderr
    assert "ACME is a guess from the file's name" in add(ACME, name="acme mini.txt").stderr
    unknown = add(f"Fits THK rails\n\n{ACME}", name="catalog.txt")
    assert (unknown.status, "listed under Unknown. Add it again with --vendor" in unknown.stderr) == (0, True)


def test_a_vendor_keeps_one_spelling(add):
    assert add(HIWIN, "--vendor", "hiwin", "--json").json["vendor"] == "HIWIN"
    add(ACME, "--id", "one", "--vendor", "Acme")
    assert add(ACME, "--id", "acme-2", "--json").json["vendor"] == "Acme"


def test_a_derived_id_never_overwrites_another_catalog(add):
    first = add(HIWIN, "--json", name="mini.txt").json
    assert add(HIWIN, "--json", name="renamed.txt").json["id"] == first["id"] == "hiwin-mini.en"
    second = add(HIWIN.replace("1.86", "1.9"), "--json", name="mini.txt").json
    assert second["id"] == "hiwin-mini-g99te20-1808.en"
    assert "--newer-than hiwin-mini.en" in second["warnings"][0]


def test_a_named_id_says_what_it_replaces_and_refuses_another_vendor(add, tmp_path):
    assert add(ACME, "--id", "acme").status == 0
    assert "made from another file" in add(ACME.replace("1.86", "1.9"), "--id", "acme").stderr
    refused = add(HIWIN, "--id", "acme")
    assert (refused.status, "MGN" in (tmp_path / "raw/acme/tables.txt").read_text()) == (2, False)


def test_outside_a_checkout_the_bundled_catalogs_come_along(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mini.txt").write_text(HIWIN)
    assert cli("add", "missing.txt").status == 2
    assert not (tmp_path / "raw").exists()
    assert "Railbook's own" in cli("add", "mini.txt").stderr
    assert {"hiwin-mini.en", "thk-hr.en"} <= {path.name for path in (tmp_path / "raw").iterdir()}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--published", "last year"), "--published: it must be a year or month"),
        (("--language", "Russian text"), "--language: it must be a language tag"),
        (("--newer-than", "acme-0"), "has no catalog 'acme-0'"),
        (("--newer-than", "acme-2", "--older-than", "acme-1"), "newer than itself"),
        (("--newer-than", "acme-1", "--vendor", "ZETA"), "no edition of ACME's"),
        (("--id", "vendors"), "vendors' profiles"),
    ],
)
def test_bad_options_are_refused_before_anything_is_written(add, tmp_path, options, message):
    add(ACME, "--id", "acme-1")
    add(ACME, "--id", "acme-2", "--newer-than", "acme-1")
    run = add(ACME + "\n", *options)
    assert (run.status, message in run.stderr) == (2, True)
    assert {path.name for path in (tmp_path / "raw").iterdir()} == {"acme-1", "acme-2"}


def test_a_newer_edition_is_read_like_the_older(add, tmp_path):
    add(ACME, "--id", "acme-1", "--published", "2020-03")
    accept_suggestions(settings(tmp_path, "acme-1"))
    found = add(ACME + "\n", "--newer-than", "acme-1", "--edition", "B", "--published", "2010", "--json").json
    assert (found["vendor"], found["edition"], found["models"]) == ("ACME", "B", 3)
    assert any("of 2010 is added as newer than acme-1" in warning for warning in found["warnings"])


def test_add_reports_a_fact_whose_sentence_is_gone(add, tmp_path):
    add(ACME, "--id", "acme")
    fact = '[[facts]]\nline = 1\nhash = "0123456789ab"\nrolling_element = "ball"\n'
    (tmp_path / "raw/acme/facts.toml").write_text(fact)
    assert "is gone" in add(ACME, "--id", "acme").stderr


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("Модель Высота Ширина Длина Масса каретки", "ru"),
        ("Typ Höhe Breite Länge Tragzahl dynamisch statisch Gewicht", "de"),
        ("호칭형번 높이 폭 길이", "ko"),
        ("呼び形番 高さ 幅 長さ ブロック", "ja"),
        ("型號 寬度 長度 滑軌", "zh-hant"),
        ("Type Model Cdyn Cstat", "en"),
    ],
)
def test_the_language_comes_from_the_words(text, language):
    assert language_of(text) == language


def test_a_second_add_appends_only_the_new_suggestions(add, tmp_path):
    add(ACME, "--id", "acme")
    path = settings(tmp_path, "acme")
    path.write_text(path.read_text("utf-8").replace("# H =", "H ="), "utf-8")
    wider = ACME.replace("\n", "\t15\n").replace("(kN)\t15", "(kN)\tB (mm)")
    add(wider, "--id", "acme", "--edition", "2")
    once = path.read_text("utf-8")
    add(wider, "--id", "acme")
    assert path.read_text("utf-8") == once
    accept_suggestions(path)
    saved = tomllib.loads(path.read_text("utf-8"))
    assert (saved["edition"], saved["symbols"]["B"]) == ("2", "hole_pitch_across_mm")


def test_add_and_extract_account_for_what_was_skipped(add, cli, tmp_path):
    text = (
        ACME.replace("2.84\t3.92", "n/a\tn/a") + "\nColours\n\nColour\tShare\tSpan\nred\t12\t7\nblue\t5\t3\n"
    )
    add(text, "--id", "acme")
    path = settings(tmp_path, "acme")
    accept_suggestions(path)
    path.write_text(path.read_text("utf-8") + 'Q9 = "rail_pitch_mm"\n', "utf-8")
    (path.parent / "hints").mkdir()
    (path.parent / "hints/a.toml").write_text('[[hint]]\nanchor = ["AX9C"]\nvariant = "wide"\n')
    extract = "extract", "--raw", tmp_path / "raw", "--out", tmp_path / "out"
    account = add(text, "--id", "acme", "--json").json["account"]
    assert cli(*extract, "--json").json["accounts"] == [account]
    assert (account["models"], account["without_ratings"], account["idle_symbols"]) == (3, ["AX12C"], ["Q9"])
    assert account["unread_tables"] == ["line 8: No reader knows this kind of table."]
    assert account["idle_hints"][0].endswith("has no use for variant.")
    assert "Models read without load ratings: 1 (AX12C)" in cli(*extract).stdout


def test_no_mapping_is_asked_for_where_every_column_is_read(add, cli, tmp_path):
    extract = "extract", "--raw", tmp_path / "raw", "--out", tmp_path / "out"
    add("Colour\tShare\nred\t12\n", "--id", "acme")
    assert "[symbols]" not in cli(*extract).stderr
    add(ACME, "--id", "acme")
    assert "[symbols]" not in cli(*extract).stderr
    assert '# C0 = "static_load_n"' in settings(tmp_path, "acme").read_text("utf-8")


def test_the_review_page_shows_fields_flags_and_lines_as_text(add, tmp_path):
    text = HIWIN.replace("3.92", "39.2") + "\nColours\n\n<script>x</script>\tShare\nred\t12\n"
    assert add(text, "--review", tmp_path / "review.html").status == 0
    page = (tmp_path / "review.html").read_text("utf-8")
    assert "<b>static_load_n</b>" in page
    assert re.search(r'class="flagged" title="MGN12C: static_load_n = 39200"[^>]*>39.2<', page)
    assert re.search(r'class="unread"[^>]*>12<', page)
    assert "MGN9C\t10\t20" in page
    assert not re.search(r"<script|(src|href)=\"(?!data:|#)", page)


def test_the_review_page_of_a_pdf_holds_its_picture(cli, tmp_path):
    rows = [line.split("\t") for line in TABLE.splitlines()]
    SimpleDocTemplate(str(tmp_path / "hiwin.pdf")).build(
        [Table(rows, style=[("GRID", (0, 0), (-1, -1), 1, "black")])]
    )
    for _ in range(2):
        run = cli("add", tmp_path / "hiwin.pdf", "--raw", tmp_path / "raw", "--review", tmp_path / "r.html")
        assert run.status == 0, run.stderr
    assert (tmp_path / "r.html").read_text("utf-8").count('src="data:image/webp;base64,') == 1


def test_the_review_page_replaces_no_other_file(add, tmp_path):
    run = add(HIWIN, "--review", tmp_path / "download.txt")
    assert (run.status, (tmp_path / "download.txt").read_text()) == (2, HIWIN)
