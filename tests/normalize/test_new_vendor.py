"""A vendor that Railbook has never seen needs nothing but its catalog.toml."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from railbook.errors import InputError
from railbook.normalize.blocks import read_block_tables
from railbook.normalize.blocks.names import stack_in
from railbook.normalize.blocks.shapes import shape_of, values_in
from railbook.normalize.blocks.words import name_in, words_in
from railbook.normalize.numbers import parse_number
from railbook.normalize.sheet import sheets_of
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
    return {(each.key[1], each.field): each.value for reading in readings for each in reading.observations}


@pytest.fixture
def read(add_catalog):
    def run(table, settings=SYMBOLS, **files):
        folder = add_catalog(table.replace("|", "\t"), vendor="ZETA", **files)
        path = folder / "catalog.toml"
        path.write_text(path.read_text("utf-8").partition("\n\n")[0] + "\n" + settings, "utf-8")
        return values(folder)

    return run


def test_add_lists_the_headers_and_its_draft_is_all_it_takes(cli, tmp_path):
    (tmp_path / "zeta.txt").write_text(TABLE.replace("|", "\t"))
    arguments = "add", tmp_path / "zeta.txt", "--id", "zeta", "--raw", tmp_path
    assert re.search(r"Cdyn .* dynamic_load_n .* line 2, column 7", cli(*arguments).stdout)
    assert values(tmp_path / "zeta") == {}
    settings = tmp_path / "zeta/catalog.toml"
    settings.write_text(re.sub(r"(?m)^# (\S+ = |\[\[)", r"\1", settings.read_text("utf-8")), "utf-8")
    assert "2 block models" in cli(*arguments).stdout
    found = values(tmp_path / "zeta")
    assert {field: value for (model, field), value in found.items() if model == "ZX15A"} == {
        "series": "ZX", "size": 15, "suffix": "A", "rail": "ZX15",
        "height_mm": 24, "width_mm": 47, "length_mm": 60.5, "rail_offset_mm": 16, "rail_width_mm": 15,
        "dynamic_load_n": 9806.65, "static_load_n": 19613.3, "moment_roll_n_m": 98.0665, "block_mass_kg": 0.2,
    }  # fmt: skip


def test_an_ambiguous_locale_is_drafted_and_stops_extract(cli, add_catalog, tmp_path):
    folder = add_catalog("Type\tH\tC\nZX 15A\t24\t45,500\n", vendor="ZETA")
    assert '# decimal_mark = ","' in (folder / "catalog.toml").read_text("utf-8")
    run = cli("extract", "--raw", folder.parent, "--out", tmp_path / "out")
    assert (run.status, "decimal_mark" in run.stderr) == (2, True)


@pytest.mark.parametrize(
    ("heading", "cell", "mapping", "field", "expected"),
    [
        ("Tragzahl (kN)", "8.5", 'Tragzahl = "dynamic_load_n"', "dynamic_load_n", 8500),
        ("B (inch)", "1.5", 'B = "hole_pitch_across_mm"', "hole_pitch_across_mm", 38.1),
        ("Rail g per 100 mm", "22", '"Rail per 100" = "rail_mass_kg_per_m"', "rail_mass_kg_per_m", 0.22),
        ("Mxl", "M 3 x 3.5", '"M x l" = "thread"', "thread_depth_mm", 3.5),
        ("W1", "15^0 -0.05", 'W1 = "rail_width_mm"', "rail_width_lower_mm", -0.05),
        ("C (kN)", "8.5^(1)", 'C = "dynamic_load_n"', "dynamic_load_n", 8500),
        ("C (kN)", "8.5", 'C = "rail_width_mm"', "rail_width_mm", None),
        ("C (×10^3 N)", "8.5", 'C = "dynamic_load_n"', "dynamic_load_n", None),
        ("N|C", "16|8.5", 'N = "rail_offset_mm"\nC = "dynamic_load_n"', "dynamic_load_n", None),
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
    ],
)
def test_models_are_found_in_other_vendors_forms(read, header, label, model):
    assert read(f"{header}|H|W|L|B\n{label}|24|47|60.5|38\n")[model, "width_mm"] == 47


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
        ("order = [1]", "'order' must be a list of texts"),
        ('[[families]]\nmodel = "ZX"', "Did you mean 'models'"),
        ('[[families]]\nmodels = "ZX"\nseries = 3', "'series' cannot be 3"),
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
    assert parse_number(text) is None or shape_of(text).value == "number"
    for meaning in ("thread", "rail_width_mm", "rail_hole_mm × rail_counterbore_mm"):
        assert all(" " not in value for stack in values_in(text, meaning).values() for value in stack)
