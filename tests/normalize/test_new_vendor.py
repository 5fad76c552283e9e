"""A vendor that Railbook has never seen needs nothing but its catalog.toml."""

import re
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from railbook.errors import InputError
from railbook.normalize.blocks.catalog_tables import read_block_tables
from railbook.normalize.numbers import parse_number
from railbook.normalize.sheets import sheets_of
from railbook.normalize.tokens.cells import Kind, kind_of, values_in
from railbook.normalize.tokens.names import stack_in
from railbook.normalize.tokens.words import name_in, words_in
from railbook.read.spelling import spelled
from railbook.store.catalog import load_catalog

TABLE = """\
Type|H (mm)|W (mm)|L (mm)|N (mm)|WR (mm)|Cdyn (kgf)|C0 (kgf)|MR (kgf-m)|Weight (g)
ZX 15A|24|47|60,5|16|15|1 000|2 000|10|200
ZX 20A|30|63|75,5|21,5|20|1 500|3 000|20|400
"""
SYMBOLS = '[symbols]\nH = "height_mm"\nW = "width_mm"\nL = "length_mm"\n'


def values(folder):
    readings, _ = read_block_tables(sheets_of(load_catalog(folder)))
    seen = (each for reading in readings for each in reading.observations)
    return {(each.key[1], each.field): each.value for each in seen if not each.doubt or each.field == "size"}


@pytest.fixture
def read(add_catalog):
    def run(table, settings=SYMBOLS, **files):
        folder = add_catalog(table.replace("|", "\t"), vendor="ZETA", **files)
        path = folder / "catalog.toml"
        path.write_text(path.read_text("utf-8").partition("\n\n")[0] + "\n" + settings, "utf-8")
        return values(folder)

    return run


@pytest.mark.parametrize("is_confirmed", [False, True])
def test_add_shows_how_it_read_each_column_and_drafts_the_same(cli, tmp_path, is_confirmed):
    (tmp_path / "zeta.txt").write_text(TABLE.replace("|", "\t"))
    arguments = "add", tmp_path / "zeta.txt", "--id", "zeta", "--raw", tmp_path
    assert re.search(r"Cdyn +1000 +dynamic_load_n +kgf", cli(*arguments).stdout)
    settings = tmp_path / "zeta/catalog.toml"
    if is_confirmed:
        settings.write_text(re.sub(r"(?m)^# (\S+ = |\[\[)", r"\1", settings.read_text("utf-8")), "utf-8")
    assert "2 block models" in cli(*arguments).stdout
    found = values(tmp_path / "zeta")
    assert {field: value for (model, field), value in found.items() if model == "ZX15A"} == {
        "series": "ZX", "size": 15, "suffix": "A", "rail": "ZX15",
        "height_mm": 24, "width_mm": 47, "length_mm": 60.5, "rail_offset_mm": 16, "rail_width_mm": 15,
        "dynamic_load_n": 9806.65, "static_load_n": 19613.3, "moment_roll_n_m": 98.0665, "block_mass_kg": 0.2,
    }  # fmt: skip


def test_add_reports_as_json(cli, tmp_path):
    (tmp_path / "zeta.txt").write_text(TABLE.replace("|", "\t"))
    found = cli("add", tmp_path / "zeta.txt", "--id", "zeta", "--raw", tmp_path, "--json").json
    assert (found["vendor"], found["tables"], found["models"], found["warnings"]) == ("ZETA", 1, 2, [])
    assert {each["symbol"]: each["meaning"] for each in found["columns"]}["Cdyn"] == "dynamic_load_n"


def test_an_ambiguous_locale_is_drafted_and_stops_extract(cli, add_catalog, tmp_path):
    folder = add_catalog("Type\tH\tC\nZX 15A\t24\t45,500\n", vendor="ZETA")
    assert '# decimal_mark = ","' in (folder / "catalog.toml").read_text("utf-8")
    run = cli("extract", "--raw", folder.parent, "--out", tmp_path / "out")
    assert (run.status, "decimal_mark" in run.stderr) == (2, True)


@pytest.mark.parametrize(
    ("heading", "cell", "mapping", "field", "expected"),
    [
        ("Tragzahl (kN)", "8.5", 'Tragzahl = "dynamic_load_n"', "dynamic_load_n", 8500),
        ("C (N)", "6.05E+03", 'C = "dynamic_load_n"', "dynamic_load_n", 6050),
        ("B (inch)", "1.5", 'B = "hole_pitch_across_mm"', "hole_pitch_across_mm", 38.1),
        ("Rail g per 100 mm", "22", '"Rail per 100" = "rail_mass_kg_per_m"', "rail_mass_kg_per_m", 0.22),
        ("Mxl", "M 3 x 3.5", '"M x l" = "thread"', "thread_depth_mm", 3.5),
        ("W1", "15^0 -0.05", 'W1 = "rail_width_mm"', "rail_width_lower_mm", -0.05),
        ("C (kN)", "8.5^(1)", 'C = "dynamic_load_n"', "dynamic_load_n", 8500),
        ("C (kN)", "8.5", 'C = "rail_width_mm"', "rail_width_mm", None),
        ("C (×10^3 N)", "8.5", 'C = "dynamic_load_n"', "dynamic_load_n", None),
        ("N|C", "16|8.5", 'N = "rail_offset_mm"\nC = "dynamic_load_n"', "dynamic_load_n", None),
        ("C kN (kgf)", "8.5 (867)", 'C = "dynamic_load_n"', "dynamic_load_n", 8500),
        ("C kN (kgf)", "867", 'C = "dynamic_load_n"', "dynamic_load_n", None),
        ("C (kN)", "8.5*1", 'C = "dynamic_load_n"', "dynamic_load_n", 8500),
        ("C (kN)", "8.51)", 'C = "dynamic_load_n"', "dynamic_load_n", None),
        ("C (10 N)", "850", 'C = "dynamic_load_n"', "dynamic_load_n", None),
        ("C", "8.5 kN", 'C = "dynamic_load_n"', "dynamic_load_n", 8500),
        ("C (kN)|C0 (kp)", "8.5|1200", 'C0 = "static_load_n"', "static_load_n", None),
        ("STATIC LOAD (KG)", "1000", "", "static_load_n", 9806.65),
        ("Static friction (N)", "2", "", "static_load_n", None),
        ("Seal weight (g)", "2", "", "block_mass_kg", None),
        ("Static pitch moment (kg-m)", "10", "", "moment_pitch_n_m", 98.0665),
        ("Dynamic roll moment (Nm)", "70", "", "moment_roll_n_m", None),
        ("Rail width (in.)", "0.5", "", "rail_width_mm", 12.7),
        ("Max length (m)|P", "4|60", 'P = "rail_pitch_mm"', "rail_pitch_mm", 60),
        ("M", "4-M4×0.7×5", 'M = "thread"', "thread_depth_mm", 5),
        ("M", "M8×1.25", 'M = "thread"', "thread_depth_mm", None),
        ("M", "Ø4.5", 'M = "thread"', "thread", None),
        ("ML0 (Nm)", "90", 'ML0 = "moment_pitch_n_m & moment_yaw_n_m"', "moment_yaw_n_m", 90),
        ("TX (Nm)", "100<br>570", 'TX = "moment_pitch_n_m"', "moment_pitch_double_n_m", 570),
        ("TX (Nm)", "100<br>170", 'TX = "moment_pitch_n_m"', "moment_pitch_n_m", None),
        ("B|B", "26|35", 'B = "hole_pitch_across_mm"', "hole_pitch_across_mm", None),
        ("B|B", "26|35", 'B = ["ignore", "hole_pitch_across_mm"]', "hole_pitch_across_mm", 35),
    ],
)
def test_a_heading_gives_the_right_value_or_none(read, heading, cell, mapping, field, expected):
    found = read(f"Type|H|W|L|{heading}\nZX 15A|24|47|60.5|{cell}\n", SYMBOLS + mapping)
    assert (found["ZX15A", "height_mm"], found.get(("ZX15A", field))) == (24, expected)


@pytest.mark.parametrize(
    ("header", "label", "model"),
    [
        ("Type", "H15FN", "H15FN"),
        ("Type", "LU09AL", "LU09AL"),
        ("Series|Size", "ZX|15A", "ZX15A"),
        ("Kind|Type", "Flange|ZX 15", "ZX15"),
        ("Type", "BM W 15-A", "BMW15-A"),
        ("Type", "ZX 15A1)", "ZX15A"),
    ],
)
def test_models_are_found_in_other_vendors_forms(read, header, label, model):
    assert read(f"{header}|H|W|L|B\n{label}|24|47|60.5|38\n")[model, "width_mm"] == 47


@pytest.mark.parametrize(
    ("header", "label", "model", "series"),
    [
        ("Size|Part number", "20|R1651 813 20", "R165181320", "R1651"),
        ("Part No.|Size", "1651-813-20|20", "1651-813-20", "1651"),
        ("Article no.|Size", "5020170|20", "5020170", "ZETA"),
        ("Type|Rail width", "TW-01-20|20", "TW-01-20", "TW"),
    ],
)
def test_a_part_number_has_the_size_beside_it(read, header, label, model, series):
    found = read(f"{header}|H|W|L|B\n{label}|30|63|75.5|53\n")
    assert [found[model, field] for field in ("series", "size", "width_mm")] == [series, 20, 63]


def test_tables_of_part_numbers_and_of_sizes_join_by_size_and_not_by_order(read):
    dimensions = "Size|H|W|L|B\n20|30|63|75.5|53\n15|24|47|60.5|38\n"
    ratings = (
        "Size|Part number|Dynamic load (N)|Static load (N)\n15|1651-1|7800|13500\n20|1651-8|18800|24400\n"
    )
    found = read(f"{dimensions}\nRatings\n\n{ratings}")
    assert (found["1651-1", "height_mm"], found["1651-8", "static_load_n"]) == (24, 24400)


@pytest.mark.parametrize(
    "table",
    [
        "|ZX 15|ZX 20\nH: Height|24|30\nW: Width|47|63\nL: Length|60.5|75\nC: Capacity (kN)|8.5|12",
        "Name|Sign|Unit|ZX 15|ZX 20\nTall|H|mm|24|30\nWide|W|mm|47|63\nLong|L|mm|60.5|75\nLoad|C|kN|8.5|12",
        "Type|ZX 15|ZX 20\nH|24|30\nW|47|63\nL|60.5|75\nLoad ratings (kN)||\nC|8.5|12",
        "Type|ZX 15|ZX 20||ZY 20\nH|24||30|\nW|47||63|\nL|60.5|75||90\nC (kN)|8.5||12|",
        "Type|H|W|L|C (kN)\nFlange|Flange|Flange|Flange|Flange\nZX 15|24|47|60.5|8.5\nZX 20|30|63|75|12",
        "H|W|Model|L|C (kN)\n24|47|ZX 15|60.5|8.5\n30|63|ZX 20|75|12",
    ],
)
def test_models_may_head_the_columns_or_stand_in_any(read, table):
    found = read(table + "\n", SYMBOLS + 'C = "dynamic_load_n"')
    assert (found["ZX15", "length_mm"], found["ZX20", "dynamic_load_n"]) == (60.5, 12000)


@pytest.mark.parametrize(
    ("rows", "lengths"),
    [
        ("ZX 15A|24|47|70.5|8.5", {}),
        ("HA|24|47|70.5|9.5", {"ZX15A": 60.5, "ZX15HA": 70.5}),
        ("Type|L|H|W|C\nZY 15A|60.5|24|47|8.5", {"ZX15A": 60.5}),
        ("ZX 20A<br>ZX 20B|30|63|75 (80)|12", {"ZX15A": 60.5}),
    ],
)
def test_a_later_row_never_gives_a_wrong_value(read, rows, lengths):
    found = read(f"Type|H|W|L|C\nZX 15A|24|47|60.5|8.5\n{rows}\n")
    assert {model: value for (model, field), value in found.items() if field == "length_mm"} == lengths


def test_the_names_of_a_guides_parts_are_no_models(read):
    found = read("Guide|Carriage|Rail|H|W|L|B\nZX 15A|ZW 15A|ZT 15|24|47|60.5|38\n")
    assert {model for model, _ in found} == {"ZX15A"}


def test_moments_of_two_blocks_may_have_a_row_of_their_own(read):
    table = "Type|H|W|L|B|TX (Nm)|TY (Nm)\nZX 15A|24|47|60.5|38|100|90\n|||||570|500\n"
    found = read(table, SYMBOLS + 'TX = "moment_pitch_n_m"')
    assert (found["ZX15A", "moment_pitch_n_m"], found["ZX15A", "moment_pitch_double_n_m"]) == (100, 570)


def test_values_under_a_header_that_slipped_say_how_they_were_placed(add_catalog):
    folder = add_catalog("Type\t\tH\tW\tL\tB\nZX 15A\t24\t47\t60.5\t38\t\n", vendor="ZETA")
    path = folder / "catalog.toml"
    path.write_text(path.read_text("utf-8").partition("\n\n")[0] + "\n" + SYMBOLS, "utf-8")
    [reading], _ = read_block_tables(sheets_of(load_catalog(folder)))
    [height] = [each for each in reading.observations if each.field == "height_mm"]
    assert (height.value, "Placed by its position" in height.note) == (24, True)


def drafted(folder):
    return tomllib.loads(re.sub(r"(?m)^# (\S+ = |\[\[)", r"\1", (folder / "catalog.toml").read_text("utf-8")))


def test_suggestions_follow_the_numbers_and_the_axes(add_catalog):
    table = (
        "Type|H|A|B|B1|E1|E2|Dxdxg|C (N)|Mx (Nm)|My (Nm)|Mz (Nm)\n"
        "ZX 15A|24|47|58|39|38|30|7.5x4.5x5.3|9200|130|90|90\n"
    )
    assert drafted(add_catalog(table.replace("|", "\t"), vendor="ZETA"))["symbols"] == {
        "H": "height_mm", "A": "width_mm", "B": "length_mm", "B1": "body_length_mm",
        "E1": "hole_pitch_across_mm", "E2": "hole_pitch_along_mm", "C": "dynamic_load_n",
        "D×d×g": "rail_counterbore_mm × rail_hole_mm × rail_counterbore_depth_mm",
        "Mx": "moment_roll_n_m", "My": "moment_pitch_n_m", "Mz": "moment_yaw_n_m",
    }  # fmt: skip


@pytest.mark.parametrize(
    ("sentence", "basis", "is_assumed"),
    [("Ratings are for 100 000 m.", 100, False), ("For a long life, lubricate every 100 km.", 50, True)],
)
def test_facts_are_drafted_from_the_text_or_as_assumed(add_catalog, sentence, basis, is_assumed):
    folder = add_catalog(f"{sentence}\n\n" + TABLE.replace("|", "\t"), vendor="ZETA")
    [entry] = [entry for entry in drafted(folder)["facts"] if "rating_basis_km" in entry]
    assert (entry["rating_basis_km"], "assumed" in entry) == (basis, is_assumed)


def test_extract_shows_the_nearest_miss_and_writes_no_empty_package(cli, add_catalog, tmp_path):
    folder = add_catalog("Type\tH\tW\tL\tC (N)\nSBR16UU\t45\t45\t45\t774\n", vendor="ZETA")
    run = cli("extract", "--raw", folder.parent, "--out", tmp_path / "out")
    assert (run.status, (tmp_path / "out").exists()) == (2, False)
    assert "SBR16UU runs on a round rail or shaft. Those are out of scope" in " ".join(run.stderr.split())


def test_extract_names_the_columns_that_were_left_out(cli, add_catalog, tmp_path):
    folder = add_catalog("Type\tH\tW\tL\tC (N)\tQ7\nZX15A\t24\t47\t58\t9200\t999\n", vendor="ZETA")
    run = cli("extract", "--raw", folder.parent, "--out", tmp_path / "out")
    assert (run.status, "some columns were left out. Map Q7 under" in run.stderr) == (0, True)


def test_add_asks_for_the_names_of_a_table_of_sizes(cli, tmp_path):
    (tmp_path / "zeta.csv").write_text("Size,H,W,L,B,J,N\n15,24,47,60.5,38,30,16\n")
    run = cli("add", tmp_path / "zeta.csv", "--id", "zeta", "--raw", tmp_path)
    assert 'model = "NAME{}"' in run.stderr


@pytest.mark.parametrize("mapping", ['"moment_pitch_n_m"', '["moment_pitch_n_m", "moment_pitch_double_n_m"]'])
def test_a_moment_for_two_blocks_shares_its_symbol(read, mapping):
    table = "Type|H|W|L|MP (Nm)|MP (Nm)\n||||Single|Double\nZX 15A|24|47|60.5|120|680\n"
    found = read(table, f"{SYMBOLS}MP = {mapping}")
    assert (found["ZX15A", "moment_pitch_n_m"], found["ZX15A", "moment_pitch_double_n_m"]) == (120, 680)


def test_a_hint_names_the_models_of_a_table_of_sizes(read):
    hint = {"hints/blocks.toml": '[[hint]]\nanchor = ["Size"]\nmodel = "FNS{}"'}
    assert read("Size|H|W|L|B\n15|24|47|60.5|38\n", files=hint)["FNS15", "length_mm"] == 60.5


def test_a_table_of_rails_adds_to_the_models_before_it(read):
    rails = "Rails\n\nType|WR|HR|P|E\nZX 15A|15|13|60|20\n"
    found = read(f"{TABLE}\n{rails}", SYMBOLS + 'WR = "rail_width_mm"\nHR = "rail_height_mm"')
    assert found["ZX15A", "rail_height_mm"] == 13


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ('[symbols]\nH = "hieght_mm"', "Did you mean 'height_mm'"),
        ('units = ["stone"]', "'stone' is no unit"),
        ("units = [“kN”]", "Replace the left double quotation mark"),
        ("order = [1]", "'order' must be text"),
        ('[[families]]\nmodel = "ZX"', "Did you mean 'models'"),
        ('[[families]]\nmodels = "ZX"\nseries = 3', "'series' must be text"),
    ],
)
def test_mistakes_in_the_mapping_are_explained(read, settings, message):
    with pytest.raises(InputError, match=message):
        read(TABLE, settings)


PIECES = [
    *"0159.,-–+±×x^()/*※ \n$_{}²₀５型",
    "M",
    "AB",
    "kN",
    "mm",
    "10^",
    "<sub>",
    "</sub>",
    "\\times",
    "block",
]


@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=12))
def test_cell_and_header_parsers_take_any_text(printed):
    text = spelled(printed)
    assert text == text.strip()
    assert " " not in name_in(text)
    assert all(words_in(text).symbols)
    assert all(
        re.fullmatch(r"[A-Z]+-?\d+\S*", name) for line in stack_in(text, any_vendor=True) for name in line
    )
    assert parse_number(text) is None or kind_of(text) is Kind.NUMBER
    for meaning in ("thread", "rail_width_mm", "rail_hole_mm × rail_counterbore_mm"):
        assert all(" " not in value for stack in values_in(text, meaning).values() for value in stack)
