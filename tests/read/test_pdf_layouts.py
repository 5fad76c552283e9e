"""PDFs made from the package's own tables give the same values back, however they are laid out."""

import pytest

RULES = ["grid", "open", "rows", "header", "columns", "booktabs", "zebra", "gutters", "none"]


@pytest.mark.parametrize("language", ["en", "zh-hans", "zh-hant"])
@pytest.mark.parametrize(
    "layout",
    [{"rules": "grid"}, {"rules": "none"}, {"rules": "open", "split": "facing"}],
    ids=["ruled", "unruled", "facing"],
)
def test_each_language_round_trips(make_pdf, observed, sample_values, language, layout):
    assert observed(make_pdf(language=language, shared="MIDDLE", **layout)) == sample_values


@pytest.mark.parametrize("rules", RULES)
def test_merged_cells_apply_to_every_row_they_cover(make_pdf, cli, rules):
    [table] = cli("tables", make_pdf(rules=rules, shared="MIDDLE"), "--json").json
    expected = [["SHS 15C", "24", "47", "64.4"], ["SHS 15LC", "24", "47", "79.4"]]
    if rules == "columns":  # No rule divides the two models, so they are one row of stacks.
        expected = [["SHS 15C\nSHS 15LC", "24", "47", "64.4\n79.4"]]
    assert [row[:4] for row in table["rows"][2 : 2 + len(expected)]] == expected
    assert table["rows"][0][1:4] == ["External dimensions"] * 3
    assert table["rows"][1][8:13] == ["W1", "W2", "M1", "F", "d1×d2×h"]
    assert table["captions"][-1] == "Unit: mm"


@pytest.mark.parametrize(
    "layout",
    [
        {"rules": "rows", "shared": "stacked"},
        {"rules": "none", "shared": "stacked", "align": "LEFT"},
        {"rules": "booktabs", "shared": "TOP", "align": "RIGHT", "padding": 2.5},
        {"rules": "none", "shared": "BOTTOM"},
        {"rules": "zebra", "split": "rows"},
        {"rules": "booktabs", "split": "headless", "shared": "MIDDLE"},
        {"rules": "none", "split": "facing", "shared": "MIDDLE"},
        {"rules": "grid", "turn": "page", "split": "facing"},
        {"rules": "grid", "turn": "content", "split": "headless", "shared": "MIDDLE"},
        {"rules": "none", "cropped": True},
    ],
    ids=lambda layout: "-".join(map(str, layout.values())),
)
def test_layouts_round_trip(make_pdf, observed, sample_values, layout):
    assert observed(make_pdf(**layout)) == sample_values


def test_a_cell_knows_its_page_and_box(make_pdf, cli):
    left, right = cli("tables", make_pdf(split="facing", shared="MIDDLE"), "--json").json
    assert (left["page"], right["page"]) == (1, 2)
    assert left["boxes"][2][0][:2] == [1, 40]
    assert left["boxes"][2][1] == left["boxes"][3][1]
    assert left["boxes"][2][3] != left["boxes"][3][3]
