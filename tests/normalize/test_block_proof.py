"""A table must show that it is of blocks, and what the reader guesses must fit a block."""

import pytest

from railbook.normalize.plausibility import LIMITS, breaches
from railbook.normalize.run import normalize
from railbook.store.catalog import load_catalog

SYMBOLS = """[symbols]
H = "height_mm"
W = "width_mm"
L = "length_mm"
WR = "rail_width_mm"
K = "body_height_mm"
S = "thread"
C = "dynamic_load_n"
C0 = "static_load_n"
MR = "moment_roll_n_m"
"""
HEADER = "Model|H (mm)|W (mm)|L (mm)|WR (mm)|C (kN)|C0 (kN)\n"
ROWS = "AX15A|24|47|60.5|15|9.8|19.6\nAX20A|30|63|75.5|20|14.7|29.4\nAX25A|36|70|84|23|24.5|41\n"
LEFT = "Model No.|External dimensions||\n|M|W|L\nABC 15A|24|47|60\nABC 20A|30|63|75\nABC 25A|36|70|85\n"


class Read:
    def __init__(self, readings):
        seen = [one for reading in readings for one in reading.observations if one.table == "blocks"]
        self.seen = {(one.key[1], one.field): one for one in seen if one.printed}
        self.models = {model for model, _ in self.seen}
        self.findings = [
            found for reading in readings for found in reading.findings if found.table == "blocks"
        ]
        self.rules = {found.rule for found in self.findings}
        self.refusals = " ".join(reading.unread_because for reading in readings)

    def plain(self, model):
        return {
            field: one.value for (name, field), one in self.seen.items() if name == model and not one.doubt
        }

    def doubted(self):
        return {field for (_, field), one in self.seen.items() if one.doubt}


@pytest.fixture
def added(add_catalog):
    def add(text, settings=SYMBOLS, vendor="ACME", **files):
        folder = add_catalog(text.replace("|", "\t"), vendor=vendor, **files)
        path = folder / "catalog.toml"
        own = settings if vendor == "ACME" else ""
        path.write_text(path.read_text("utf-8").partition("\n\n")[0] + "\n" + own, "utf-8")
        return folder

    return add


@pytest.fixture
def read(added):
    return lambda *arguments, **named: Read(normalize([load_catalog(added(*arguments, **named))]).readings)


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        ("Model|Lead (mm)|H|W|L|C (kN)|C0 (kN)\nQB16A|5|32|42|56|7.4|13.9\n", "it says 'Lead'"),
        ("Linear bushings\n\nModel|H|W|L|C (N)|C0 (N)\nQH12A|28|42|36|5100|7840\n", "it says 'bushings'"),
        ("Model|H|W|L|C (N)|C0 (N)\nQH12A|28|42|36|510|784\n", "not those of a block"),
        ("Model|H|W|L|WR\nQS55A|4890|4890|4570|55\n", "No guide has height_mm = 4890"),
        ("Model|D|Basic load rating C (kN)|C0 (kN)\nQN16A|30|5.4|13.3\n", "no block's outline or rail"),
        (
            "Model|Static moment (Nm)||\n|Pitching|Yawing|Rolling\nQX20A|31|31|83\n",
            "neither a block's outline",
        ),
    ],
)
def test_a_table_of_other_products_is_refused_with_the_reason(read, table, reason):
    found = read(f"{HEADER}{ROWS}\nTable 2\n\n{table}")
    assert found.models == {"AX15A", "AX20A", "AX25A"}
    assert reason in found.refusals


def test_moments_alone_add_to_the_models_of_another_table(read):
    moments = "Model|Static moment (Nm)||\n|Pitching|Yawing|Rolling\nAX20A|240|240|300\n"
    assert read(f"{moments}\nTable 2\n\n{HEADER}{ROWS}").plain("AX20A")["moment_yaw_n_m"] == 240


@pytest.mark.parametrize(("unit", "doubted"), [("kN", set()), ("N", {"dynamic_load_n", "static_load_n"})])
def test_an_assumed_unit_is_flagged_unless_the_block_confirms_it(read, unit, doubted):
    found = read(HEADER.replace(" (kN)", "") + ROWS, f'units = ["{unit}"]\n{SYMBOLS}')
    rating = found.seen["AX15A", "dynamic_load_n"]
    assert (rating.unit_assumed, rating.note) == (True, f"No unit is printed; taken as {unit}.")
    assert (found.doubted(), found.seen["AX15A", "height_mm"].unit_assumed) == (doubted, False)


def test_centimetres_without_a_unit_do_not_pass_as_millimetres(read):
    found = read("Model|H|W|L|WR\nAX45A|6|12|13.9|4.5\nAX55A|7|14|16.3|5.3\n")
    assert found.doubted() == {"height_mm", "width_mm", "length_mm", "rail_width_mm"}


def test_explain_does_not_call_an_assumed_unit_printed(cli, added, tmp_path):
    folder = added(HEADER.replace(" (kN)", "") + ROWS, f'units = ["kN"]\n{SYMBOLS}')
    assert cli("extract", "--raw", folder.parent, "--out", tmp_path / "out").status == 0
    [seen] = cli("explain", "AX15A", "static_load_n", "--data", tmp_path / "out", "--json").json[
        "observations"
    ]
    assert (seen["value"], seen["unit"], seen["note"]) == (19600, "", "No unit is printed; taken as kN.")


@pytest.mark.parametrize(("columns", "is_confirmed"), [('"WR", "K"', True), ('"K", "WR"', False)])
def test_columns_placed_by_position_say_so_and_must_fit(read, columns, is_confirmed):
    hint = f'[[hint]]\nanchor = ["AX15A"]\ncolumns = ["H", "W", "L", {columns}]\n'
    table = "Model|a|b|c|d|e\nAX15A|16|75|55|42|13\nAX20A|20|90|65|48|16\n"
    found = read(f"Unit: mm\n\n{table}", files={"hints/a.toml": hint})
    assert found.seen["AX15A", "rail_width_mm"].note == "Placed by its position."
    assert ("rail_width_mm" in found.plain("AX15A")) == is_confirmed


@pytest.mark.parametrize(
    ("right", "outcome"),
    [
        ("15|15|8|13\n20|18|14|24\n23|22|20|34\n", "plain"),
        ("63|53|200|340\n85|65|280|440\n99|70|400|640\n", "refused"),
        ("15|15|0.8|1.3\n20|18|1.4|2.4\n23|22|20|34\n", "doubted"),
    ],
)
def test_a_join_without_a_rail_offset_needs_other_evidence(read, right, outcome):
    header = "Rail dimensions||Basic load rating|\nW1|M1|C kN|C0 kN\n"
    found = read(f"{LEFT}\nUnit: mm\n\n{header}{right}", vendor="THK")
    rating = found.seen.get(("ABC25A", "dynamic_load_n"))
    assert outcome == ("refused" if not rating else "doubted" if rating.doubt else "plain")


def test_one_row_is_enough_to_refute_a_join(read):
    right = "Rail dimensions|||Basic load rating|\nW1|W2|M1|C kN|C0 kN\n15|9.5|15|8|13\n"
    found = read(f"{LEFT.partition('ABC 20A')[0]}\nUnit: mm\n\n{right}", vendor="THK")
    assert "unjoined-half" in found.rules


@pytest.mark.parametrize(
    "row", ["30|75.5|20|14.7|29.4", "30|75.5|20|14.7|29.4|", "30|63|63|75.5|20|14.7|29.4"]
)
def test_a_row_with_a_cell_more_or_less_is_reported_and_gives_nothing_wrong(read, row):
    found = read(HEADER + ROWS.replace("30|63|75.5|20|14.7|29.4", row))
    assert "shifted-row" in found.rules
    assert found.plain("AX20A").items() <= read(HEADER + ROWS).plain("AX20A").items()
    assert found.seen["AX20A", "static_load_n"].value == 29400
    assert found.plain("AX25A")["length_mm"] == 84


def test_two_columns_without_their_rule_do_not_pass_for_stacked_values(read):
    found = read("Model|H|W|L|K WR\nAX15A AX15LA|24|47|60 75|20 15\nAX20A AX20LA|30|63|75 92|25 20\n")
    assert ("AX15LA", "body_height_mm") not in found.seen


def test_rows_after_a_page_break_take_the_header_before_it(read):
    first, rest = ROWS.split("\n", 1)
    found = read(f"{HEADER}{first}\n\nPage 12\n\n{rest}")
    assert found.plain("AX25A")["static_load_n"] == 41000


def test_a_blank_is_borrowed_only_where_it_can_be_a_merged_cell(read):
    long = "AX25LA|{}|103|{}|29|52\n"
    assert read(HEADER + ROWS + long.format("|", "")).plain("AX25LA")["height_mm"] == 36
    lone = read(HEADER + ROWS + long.format("|70", "23"))
    assert ("AX25LA", "height_mm") not in lone.seen
    assert [found[3:5] for found in lone.findings] == [(("ACME", "AX25LA"), "height_mm")]


def test_nothing_is_borrowed_where_the_source_shows_its_merged_cells(read):
    rows = [line.split("|") for line in (HEADER + ROWS + "AX25LA|||103||29|52").splitlines()]
    html = "".join("<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in rows)
    html = html.replace("<td>23</td>", '<td rowspan="2">23</td>').replace("103</td><td></td>", "103</td>")
    values = read(f"<table>{html}</table>").plain("AX25LA")
    assert (values["rail_width_mm"], "height_mm" in values) == (23, False)


def test_a_dash_a_lost_value_and_a_missing_column_differ(package):
    def reason(model, field):
        return package.empty_reason("blocks", package.block(model), field)

    assert reason("SRS9N", "hole_pitch_along_mm") == "lost"
    assert reason("LMB15V", "hole_pitch_along_mm") == "dash"
    assert reason("SRS9N", "through_hole_mm") == "not applicable"


def test_a_value_in_brackets_is_flagged_with_its_condition(package):
    for model in ("SRG15A", "SRG20A", "SRG20LA"):
        found = [one for one in package.findings("blocks", package.block(model)) if one["flags"]]
        assert any(one["field"] == "through_hole_mm" and "counterbored" in one["detail"] for one in found)
    assert "through_hole_mm" not in (package.block("SRG25C")["flagged_fields"] or "")


@pytest.mark.parametrize(("second", "flagged"), [("25", ["AX15A"]), ("(25)", [])])
def test_a_whole_column_in_brackets_is_only_for_reference(read, second, flagged):
    found = read(f"Model|H|W|L|K\nAX15A|24|47|60|(20)\nAX20A|30|63|75|{second}\n")
    assert [one.key[1] for one in found.findings if one.rule == "conditional-value"] == flagged


@pytest.mark.parametrize(
    ("heading", "cell", "field", "expected"),
    [
        ("C, kN", "9.8", "dynamic_load_n", 9800),
        ("С, кН", "9,8", "dynamic_load_n", 9800),
        ("C0, Н", "19600", "static_load_n", 19600),
        ("MR, кН·м", "0.15", "moment_roll_n_m", 150),
        ("MR/Nm", "150", "moment_roll_n_m", 150),
        ("C(千牛)", "9.8", "dynamic_load_n", 9800),
        ("MR(牛·米)", "150", "moment_roll_n_m", 150),
        ("K, см", "2", "body_height_mm", 20),
        ("K (mm)", "0.75 in", "body_height_mm", 19.05),
        ("K (in)", "13/16", "body_height_mm", 20.6375),
        ("K", '3/4"', "body_height_mm", 19.05),
        ("WR (in)", "1 1/8", "rail_width_mm", 28.575),
        ("WR (in)", "1-1/8", "rail_width_mm", 28.575),
        ("WR (in)", "1⅛", "rail_width_mm", 28.575),
        ("WR (mm)", "15/16", "rail_width_mm", None),
        ("Масса, кг", "0.2", "block_mass_kg", 0.2),
        ("Gewicht [g]", "200", "block_mass_kg", 0.2),
    ],
)
def test_units_and_fractions_in_their_ordinary_forms(read, heading, cell, field, expected):
    found = read(f"Model|H (mm)|W (mm)|L (mm)|{heading}\nAX15A|24|47|60|{cell}\n")
    assert found.plain("AX15A").get(field) == expected


def test_sizes_beside_a_list_of_types_name_each_type(read):
    table = "Type|Size|H|W|L|WR\nAXB, SAXB (stainless), AX2B (2 blocks)|9|10|20|30|9\n|12|13|27|34|12\n"
    found = read(table)
    assert found.models == {"AXB9", "AXB12", "SAXB9", "SAXB12"}
    assert any("AX2B" in one.detail for one in found.findings)


def test_a_value_past_the_absolute_limits_stops_the_run(cli, added, tmp_path):
    folder = added("Model|C (kN)|C0 (kN)\nAX15A|9800|19600\n")
    run = cli("extract", "--raw", folder.parent, "--out", tmp_path / "out")
    assert (run.status, "absolute-limits" in run.stderr) == (1, True)
    assert not (tmp_path / "out").exists()


def test_the_bundled_blocks_keep_the_relations_but_for_flagged_values(package):
    for block in package.rows("blocks"):
        flagged = (block["flagged_fields"] or "").split()
        figures = {k: v for k, v in block.items() if type(v) in (int, float) and k not in flagged}
        assert breaches(figures) == [], block["model"]


def test_a_figure_beyond_its_limit_is_a_breach():
    assert all(breaches({field: 2 * most}) for field, (_, most) in LIMITS.items())
