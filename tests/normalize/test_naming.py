"""Columns are named from their numbers where the order and the headings say little."""

import pytest
from benchmarks import naming

from railbook.normalize.naming.conventions import is_main

# An invented series, with a drawing's letters among its columns.
ROWS = """\
Model|H (mm)|N (mm)|W (mm)|B (mm)|J (mm)|L (mm)|T (mm)|WR (mm)|HR (mm)|P (mm)|\
C (kN)|C0 (kN)|MR (N·m)|MP (N·m)|Mass (kg)
QX15A|24|16|47|38|30|58.5|7|15|13|60|9.2|14.3|118|86|0.19
QX15LA|24|16|47|38|30|73.5|7|15|13|60|11.7|19.8|163|158|0.25
QX20A|30|21.5|63|53|40|75.2|9|20|17|60|16.1|24.6|268|197|0.42
QX20LA|30|21.5|63|53|40|93.2|9|20|17|60|20.4|33.9|371|362|0.55
QX25A|36|23.5|70|57|45|84.6|11|23|21|60|23.3|35.2|441|327|0.61
QX30A|42|31|90|72|52|99.4|12|28|25|80|33.8|49.4|752|541|1.12
"""
HEADER, *BODY = (line.split("|") for line in ROWS.splitlines())
MEANINGS = """height_mm rail_offset_mm width_mm hole_pitch_across_mm hole_pitch_along_mm length_mm
drawing_t_mm rail_width_mm rail_height_mm rail_pitch_mm dynamic_load_n static_load_n moment_roll_n_m
moment_pitch_n_m block_mass_kg""".split()  # noqa: SIM905


@pytest.fixture(scope="module")
def table():
    models, *cells = map(list, zip(*BODY, strict=True))
    headings = (heading.rstrip(")").split(" (") for heading in HEADER[1:])
    columns = [
        naming.TrueColumn(meaning, *heading, own)
        for meaning, heading, own in zip(MEANINGS, headings, cells, strict=True)
    ]
    truth = {
        (model, column.meaning): float(text) * (1000 if column.unit == "kN" else 1)
        for column in columns
        for model, text in zip(models, column.cells, strict=True)
    }
    return naming.Table(models, columns, truth)


@pytest.mark.parametrize("separator", naming.SEPARATORS)
@pytest.mark.parametrize("headings", naming.HEADINGS)
def test_shuffled_columns_are_named_under_any_headings(table, headings, separator):
    seen = naming.values_read(naming.printed(table, headings, 1), naming.SEPARATORS[separator])
    outcomes = naming.graded(table, seen)
    assert "wrong" not in outcomes.values()
    sure = [field for field in MEANINGS if is_main(field) and not field.startswith("moment_")]
    assert {outcomes[field].partition(",")[0] for field in sure} == {"right"}


def test_a_moment_without_a_heading_is_flagged(table):
    seen = naming.values_read(naming.printed(table, "hidden", 1), "\t")
    assert {bool(each.doubt) for (_, field), each in seen.items() if field.startswith("moment_")} == {True}
    assert not seen["QX15A", "static_load_n"].doubt


def test_one_misread_cell_is_flagged_and_not_its_column():
    rows = [HEADER, *map(list, BODY)]
    rows[3][HEADER.index("HR (mm)")] = "1.7"
    seen = naming.values_read(rows, "\t")
    assert [key for key, each in seen.items() if each.doubt and key[1] == "rail_height_mm"] == [
        ("QX20A", "rail_height_mm")
    ]


def test_an_unusual_guide_under_a_clear_header_is_read_as_printed():
    header = ["Model", "Height (mm)", "Width (mm)", "Length (mm)", "Rail width (mm)", "Static load (kN)"]
    seen = naming.values_read([header, ["QX15A", "40", "31", "90", "12", "9"]], "\t")
    assert [seen["QX15A", field].value for field in ("height_mm", "width_mm")] == [40, 31]


@pytest.mark.parametrize("name", ["SR 25WY", "SR 25W"])
def test_a_rails_letter_is_no_part_of_the_name(add_catalog, cli, tmp_path, name):
    folder = add_catalog(f"Model No.\tM\tW\tL\tW1\n{name}\t33\t48\t83\t23\n")
    assert cli("extract", "--raw", folder.parent, "--out", tmp_path / "out").status == 0
    assert cli("show", "SR25W", "--data", tmp_path / "out").status == 0


def read(text):
    return naming.values_read([[text.replace("|", "\n")]], "")


@pytest.mark.parametrize("name", ["QX15LA (new)", "QX15LA NEW", "QX15LA¹⁾", "QX15LA *2"])
def test_a_note_beside_a_name_in_text_is_dropped(name):
    seen = read("|".join("|".join(row) for row in [HEADER, *BODY]).replace("QX15LA", name))
    assert {model for model, _ in seen} == {row[0] for row in BODY}
    assert seen["QX15LA", "length_mm"].value == 73.5


def test_a_name_may_have_its_ending_on_the_next_line():
    seen = read("|".join("|".join(row) for row in [HEADER, *BODY]).replace("0A|", "0|A|"))
    assert seen["QX30A", "height_mm"].value == 42


def test_a_long_block_with_only_its_own_values_keeps_its_hole_pitch():
    long_ones = {"QX15LA": "34 73.5 11.7 19.8 163 158 0.25", "QX20LA": "50 93.2 20.4 33.9 371 362 0.55"}
    rows = (f"{row[0]} {long_ones.get(row[0], ' '.join(row[1:]))}" for row in BODY)
    seen = read("|".join([" ".join(HEADER), *rows]))
    assert [seen["QX20LA", f"hole_pitch_{way}_mm"].value for way in ("across", "along")] == [53, 50]


def test_sizes_of_one_digit_are_no_list_of_types():
    assert (
        read("Model\tH\tW\tL\tWR|KM7N\t8\t17\t23.4\t7|KM9N\t10\t20\t30\t9")["KM9N", "height_mm"].value == 10
    )


@pytest.mark.parametrize("headings", naming.HEADINGS)
def test_tabs_spaces_and_line_breaks_give_the_same_values(table, headings):
    rows = naming.printed(table, headings, 2)
    read = (naming.values_read(rows, separator) for separator in naming.SEPARATORS.values())
    tabs, *others = ({key: each.value for key, each in seen.items()} for seen in read)
    assert tabs
    assert others == [tabs, tabs]


def test_a_garbled_heading_does_not_draw_a_rating_to_a_column_of_lengths(originals):
    tables = [each for each in naming.original_tables(originals) if each.models[0] in ("QWW17CC", "SEBS5A")]
    assert len(tables) == 2
    for table in tables:
        seen = naming.values_read(naming.printed(table, "garbled", 430), " ")
        assert "wrong" not in naming.graded(table, seen).values()
