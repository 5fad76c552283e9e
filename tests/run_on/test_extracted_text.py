"""What is kept of a PDF's text."""

from railbook.read.extracted import with_extracted
from railbook.read.text import text_grids

ROWS = "AX15 24 47 60.5 15\nAX20 30 63 75.5 20\n"


def grids_of(text):
    return with_extracted(text, text_grids(text, "test"))


def test_aligned_columns_keep_their_blanks_and_headings():
    text = (
        "Flange type\n"
        "Model    Dimensions       Rating\n"
        "         H      L         C (kN)\n"
        "AX15A    24     60.5      9.8\n"
        "AX15LA          75.5      12.1\n"
        "AX15LAM\n"
    )
    [grid] = [grid for grid in grids_of(text) if grid.layout == "aligned"]
    assert grid.captions == ["Flange type"]
    assert grid.rows[:2] == [["Model", "Dimensions", "Dimensions", "Rating"], ["", "H", "L", "C (kN)"]]
    assert grid.rows[3:] == [["AX15LA", "", "75.5", "12.1"], ["AX15LAM", "", "", ""]]
    assert not grid.doubts


def test_a_no_break_space_does_not_split_an_aligned_cell():
    text = "Model   H    W\u00a0(mm)   L\nAX15    24   47       60.5\nAX20    30   63       75.5\n"
    [grid] = grids_of(text)
    assert grid.rows[0] == ["Model", "H", "W (mm)", "L"]


def test_an_aligned_row_that_moved_left_is_in_doubt():
    text = "Model   H    W    L\nAX15    24   47   60.5\nAX20    63   75.5\nAX25    36   70   84\n"
    [grid] = [grid for grid in grids_of(text) if grid.layout == "aligned"]
    assert {row for row, _ in grid.doubts} == {2}


def test_pages_of_figures_are_kept_without_their_sentences():
    text = f"It glides well and can be mounted in any direction.\nModel H W L WR\n{ROWS}\fWe thank you.\n12\n"
    [grid] = grids_of(text)
    assert (grid.layout, grid.lines) == ("run-on", [1, 2, 3, 4])
    assert [row[0] for row in grid.rows[:3]] == ["[prose]", "Model H W L WR", "AX15 24 47 60.5 15"]


def test_a_paragraph_beside_a_table_goes_and_the_row_keeps_its_place():
    sentence = "These blocks are made of stainless steel."
    [grid] = grids_of(f"Model H W L WR\n{sentence}     {ROWS}")
    assert grid.rows[1] == [" " * len(sentence) + "     AX15 24 47 60.5 15"]


def test_stray_tabs_make_no_cells():
    text = "Model \tH \tW L\nAX15 24 \t47 60.5\n75.5 15 \t16 \t60\nAX20 \t30 \t63 \t79 20\n"
    assert [grid.layout for grid in grids_of(text)] == ["run-on"]


def test_a_file_of_real_cells_is_left_as_it_is():
    text = "Model\tH\tW\tL\nAX15\t24\t47\t60.5\nAX20\t30\t63\t75.5\nSee pages 3 and 4.\n"
    grids = text_grids(text, "test")
    assert with_extracted(text, grids) is grids
