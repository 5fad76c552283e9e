"""Values that fit their block, but not their line or the other blocks of its size."""

import pytest

HEADER = "Model No.|M (mm)|W (mm)|L (mm)|W1 (mm)|M1 (mm)|C (kN)|C0 (kN)"
VALUES = {
    20: "28|42|66.5|20|15.5|19.6|23.4",
    25: "33|48|83|23|18|31.5|36.4",
    30: "42|60|97|28|23|46.5|52.7",
    35: "48|70|110.9|34|27.5|64.6|71.6",
    0: "",
}
STACKED = """Model No.|Block dimensions Rail dimensions Load rating Mass
M W L B C W1 M1 C kN C0 kN Block kg Rail kg/m
SVR25R|SVR25LR|31 50 82.8|102 32 35|50 25 17 48|57 68|86 0.4|0.5 2.9
SVR30R|SVR30LR|38 60 98|120.5 40 40|60 28 21 64|76 91|115 0.7|0.9 4.2
SVR35R|SVR35LR|44 70 109.5|135 50 50|72 34 24.5 90|108 124|159 1|1.3 6
"""


def aligned(names, sizes):
    rows = [HEADER, *(f"{name}|{VALUES[size]}" for name, size in zip(names.split(","), sizes, strict=True))]
    return "\n".join("".join(cell.ljust(13) for cell in row.split("|")).rstrip() for row in rows) + "\n"


@pytest.mark.parametrize(
    ("names", "sizes", "misread"),
    [
        ("SSR20XW,SSR25XW,SSR30XW,SSR35XW", [20, 25, 35, 0], "SSR30XW"),
        ("SSR20XW,SSR25XW,SSR30XW,SSR35XW", [20, 25, 0, 30], "SSR35XW"),
        ("SSR20XW,SSR25XW,SSR25XWM,SSR30XW,SSR30XWM,SSR35XW", [20, 25, 30, 0, 0, 35], "SSR25XWM"),
        ("SSR20XW,SSR25XW,SSR25XWM,SSR35XW", [20, 25, 30, 35], "SSR25XWM"),
    ],
    ids=["a line early", "a line late", "two rows run together", "another size's rail"],
)
def test_values_on_another_models_line_are_flagged(read_text, names, sizes, misread):
    assert read_text(aligned(names, sizes)).seen["blocks", misread, "height_mm"].doubt


def test_a_variant_may_share_all_cells(read_text):
    read = read_text(aligned("SSR20XW,SSR25XW,SSR25XWM,SSR30XW", [20, 25, 0, 30]))
    assert (read.values("SSR30XW", "height_mm"), read.doubted()) == ([42], set())


def test_whole_stacks_are_not_flagged(read_text):
    read = read_text(STACKED.replace("|", "\n"))
    assert (read.values("SVR30LR", "hole_pitch_along_mm"), read.doubted()) == ([60], set())


@pytest.mark.parametrize(
    ("whole", "damaged", "field"),
    [
        ("40 40|60", "40 40", "hole_pitch_along_mm"),
        ("40 40|60", "40|50 40|60", "hole_pitch_across_mm"),
        ("91|115", "91|91", "static_load_n"),
        ("0.9 4.2", "0.9 2|4.2", "rail_mass_kg_per_m"),
    ],
)
def test_a_size_with_a_lost_or_stray_value_is_flagged(read_text, whole, damaged, field):
    read = read_text(STACKED.replace(whole, damaged).replace("|", "\n"))
    assert read.doubted() == {"SVR30R", "SVR30LR"}
    assert all(read.seen["blocks", model, field].doubt for model in read.doubted())
