"""Block tables as tools extract them. A `|` in these texts is a line break."""

import random

import pytest
from benchmarks import pdf_text

LEFT = (
    "Model No.|Outer dimensions \tBlock dimensions|Grease|nipple|M \tW \tL \tB \tC \tS \tl \tL 1 \tK \tH3|"
    "AXS 15V|AXS 15LV 24 \t34 64.4|79.4 26 \t26 \tM44 48|63 21 PB1021B \t3|"
    "AXS 20V|AXS 20LV 30 \t44 79|98 32 36|50 M55 59|78 25.4 \tB-M6F \t4.6|"
    "AXS 45V \t60 \t86 \t140 \t60 \t60 \tM10 \t15 106 51.1 B-PT1/8 \t8.9|W2|4-S l|"
)
RIGHT = (
    "-- 1 of 2 --|Unit: mm|Rail dimensions Basic load|rating|Static permissible|moment kN-m Mass|"
    "Width \tHeight Pitch \tLength \tC \tC 0|M A \tMC \tBlock \tRail|"
    "W1|0|-0.05|W 2 \tM1 \tF \td 1d \t2h \tMax \tkN \tkN 1|block|Double|blocks|1|block kg \tkg/m|"
    "15 \t9.5 \t13 \t60 \t4.57.55.3 2500|(1240) 14.2|17.2|24.2|31.9|0.175|0.296|"
    "0.898|1.43|0.16|0.212|0.19|0.22 1.3|"
    "20 \t12 16.5 \t60 \t69.58.5 \t3000 22.3|28.1|38.4|50.3|0.334|0.568|1.75|2.8|0.361|0.473|0.35|0.46 2.3|"
    "45 \t20.5 \t32 \t105 \t1420 \t17 \t3090 \t82.8 126 2.05 10.1 2.68 \t2.54 \t10.4|φ d 1|"
)
HEADER = (
    "Model No.|Dimensions of Block (mm)|Dimensions of Rail (mm)|Mounting|Bolt for|Rail|Basic|Load|Rating|"
    "Moment|Weight|MR|kN-m|MP|kN-m|MY|kN-m|Block|kg|Rail|kg/m|"
    "H|N|W|B|C|L1|L|K1|G|Mxl|WR HR|P|(mm)|C(kN)|C0 (kN)|"
)
MERGED = (
    "HGH20CA|30|12|44|32|36|50.5|77.5 12.25|12|M5x6|20 17.5|60|M5x16|27.1|36.68|0.27|0.20|0.20|0.30|2.21|"
    "HGH20HA|50|65.2|92.2|12.6|32.7|47.96|0.35|0.35|0.35|0.39|"
    "HGH35CA|55|18|70|50|50|80|112.420.6|12|M8 x 12|34|29|80|M8x25|64.6|93.88|1.16|0.81|0.81|1.45|6.30|"
)
THREE_LINES = """Model No. H N W B C L1 L WR HR P C(kN) C0 (kN) Weight kg kg/m
MGN9C 10 18.9 28.9 1.86 2.55 0.016
10 5.5 20 15 9 6.5 20 0.38
MGN9H 16 29.9 39.9 2.55 4.02 0.026
MGN12C 15 21.7 34.7 2.84 3.92 0.034
13 7.5 27 20 12 8 25 0.65
MGN12H 20 32.4 45.4 3.72 5.88 0.054
"""
LAID_OUT = (
    """
                    Block dimensions              Rail dimensions     Load rating
  Model No.     H      W      L       B          WR      HR      P     C (kN)   C0 (kN)
  MGN9C                      28.9                                       1,86     2,55
                10     20             15          9      6,5
  MGN9H                      39.9                                       2,55     4,02
                                                                 20
  MGN12C                     34.7                                       2,84     3,92      GUIDES
                13     27             20         12       8
  MGN12H                     45.4                                       3,72     5,88
""".replace(".9", ",9")
    .replace(".7", ",7")
    .replace(".4", ",4")
)
OUTLINE = "height_mm width_mm length_mm"


def lines(*texts):
    return "".join(texts).replace("|", "\n")


def test_stacks_go_to_their_models_across_both_halves(read_text):
    read = read_text(lines(LEFT, RIGHT))
    fields = (
        f"{OUTLINE} hole_pitch_across_mm hole_pitch_along_mm dynamic_load_n moment_pitch_double_n_m nipple"
    )
    assert read.values("AXS15LV", fields) == [24, 34, 79.4, 26, 26, 17200, 1430, "PB1021B"]
    assert read.values("AXS20LV", fields) == [30, 44, 98, 32, 50, 28100, 2800, "B-M6F"]
    assert read.values("AXS45V", fields) == [60, 86, 140, 60, 60, 82800, 10100, "B-PT1/8"]
    assert read.values("AXS15V", "rail_max_length_stainless_mm rail_width_lower_mm") == [1240, -0.05]
    assert (read.left_out, read.doubted()) == ([], set())


def test_a_lost_times_sign_is_put_back(read_text):
    read = read_text(lines(LEFT, RIGHT))
    fields = "thread thread_depth_mm rail_hole_mm rail_counterbore_mm rail_counterbore_depth_mm"
    assert read.values("AXS15V", fields) == ["M4", 4, 4.5, 7.5, 5.3]
    assert read.values("AXS20V", fields) == ["M5", 5, 6, 9.5, 8.5]
    assert read.values("AXS45V", fields) == ["M10", 15, 14, 20, 17]


def test_each_value_has_its_own_line(read_text):
    text = lines(LEFT, RIGHT)
    place = read_text(text).seen["blocks", "AXS20LV", "static_load_n"].place
    assert place == f"line {text.splitlines().index('50.3') + 1}"


def test_a_right_half_of_other_blocks_is_not_joined(read_text):
    others = RIGHT.replace("\t9.5 ", "\t16 ").replace("\t12 ", "\t21.5 ").replace("\t20.5 ", "\t37.5 ")
    read = read_text(lines(LEFT, others))
    assert read.values("AXS20V", "height_mm rail_offset_mm dynamic_load_n") == [30, None, None]


def test_a_right_half_with_a_row_more_is_not_joined(read_text):
    longer = RIGHT.replace("φ d 1", "53 23.5 38 120 162320 3060 128 197 3.96 19.3 4.9 4.05 14.5")
    assert read_text(lines(LEFT, longer)).values("AXS15V", "height_mm dynamic_load_n") == [24, None]


def test_a_misprinted_unit_is_mended_and_flagged(read_text):
    read = read_text(lines(LEFT, RIGHT.replace("kN-m", "N-m")))
    seen = read.seen["blocks", "AXS45V", "moment_roll_n_m"]
    assert (seen.value, seen.doubt) == (2680, "The heading says N·m, but only kN·m fits the block.")


def test_merged_cells_come_from_the_row_of_the_same_size(read_text):
    read = read_text(lines(HEADER, MERGED), "HIWIN")
    fields = (
        f"{OUTLINE} hole_pitch_along_mm drawing_k1_mm nipple_protrusion_mm moment_roll_n_m rail_mass_kg_per_m"
    )
    assert read.values("HGH20HA", fields) == [30, 44, 92.2, 50, 12.6, 12, 350, 2.21]
    assert (read.left_out, read.doubted()) == ([], set())


def test_numbers_without_a_gap_are_parted(read_text):
    read = read_text(lines(HEADER, MERGED), "HIWIN")
    assert read.values("HGH35CA", "length_mm drawing_k1_mm thread_depth_mm") == [112.4, 20.6, 12]


def test_where_several_readings_fit_the_values_stay_empty_and_it_is_said(read_text):
    read = read_text(lines(HEADER, MERGED.replace("|1.16|0.81|0.81|", "|0.9|0.81|")), "HIWIN")
    assert read.values("HGH35CA", "rail_pitch_mm moment_roll_n_m moment_yaw_n_m") == [80, None, None]
    [said] = read.left_out
    assert said.startswith("HGH35CA: no single reading fits")
    assert "MR, MP, MY" in said
    assert read.doubted() == {"HGH35CA"}


def test_a_row_with_a_stray_number_is_flagged(read_text):
    read = read_text(lines(HEADER, MERGED.replace("|34|29|", "|34|999|29|")), "HIWIN")
    assert read.values("HGH35CA", "rail_height_mm rail_pitch_mm") == [29, 80]
    assert read.doubted() == {"HGH35CA"}


def test_a_drawings_labels_after_the_table_are_no_models(read_text):
    read = read_text(lines(HEADER, MERGED, "HGH35|HGH20CA|HGH35HA|"), "HIWIN")
    assert read.subjects() == ["HGH20CA", "HGH20HA", "HGH35CA"]
    assert read.left_out == ["HGH35HA: no values follow it"]


def test_a_twin_may_be_named_after_its_values(read_text):
    rows = "HGH20CA|30 44 77.5 20 17.5 60 27.1 36.68|HGH20CAM|HGH25CA|40 48 84 23 22 60 34.9 52.82|HGH25CAM|"
    read = read_text(lines("Model No. H W L WR HR P C(kN) C0(kN)|", rows), "HIWIN")
    assert [read.values(model, "height_mm")[0] for model in read.subjects()] == [30, 30, 40, 40]


def test_shared_cells_on_a_line_between_two_models(read_text):
    read = read_text(THREE_LINES, "HIWIN")
    fields = (
        f"{OUTLINE} hole_pitch_across_mm hole_pitch_along_mm static_load_n block_mass_kg rail_mass_kg_per_m"
    )
    assert read.values("MGN9H", fields) == [10, 20, 39.9, 15, 16, 4020, 0.026, 0.38]
    assert read.values("MGN12C", fields) == [13, 27, 34.7, 20, 15, 3920, 0.034, 0.65]


def test_a_layout_shows_cells_merged_over_two_sizes(read_text):
    read = read_text(LAID_OUT, "HIWIN")
    fields = f"{OUTLINE} rail_height_mm rail_pitch_mm dynamic_load_n"
    assert read.values("MGN9C", fields) == [10, 20, 28.9, 6.5, 20, 1860]
    assert read.values("MGN12H", fields) == [13, 27, 45.4, 8, 20, 3720]


def test_a_new_vendors_symbols_can_be_mapped(read_text):
    symbols = {
        "H": "height_mm",
        "W": "width_mm",
        "L": "length_mm",
        "C": "dynamic_load_n",
        "C0": "static_load_n",
    }
    read = read_text(LAID_OUT.replace("MGN", "AX"), "ACME", symbols=symbols)
    assert read.values("AX9H", f"{OUTLINE} static_load_n") == [10, 20, 39.9, 4020]


def test_a_bushing_is_no_block(read_text):
    rows = "SC 20UU 41 54 50 40 40 M6 862 1370|SC 25UU 51.5 76 67 54 50 M8 980 1570|"
    assert read_text(lines("Model No.|M W L B C S C (N) C0 (N)|", rows)).subjects() == []


def test_a_header_in_inches_is_not_taken_for_millimetres(read_text):
    rows = "HGH20CA|1.18 1.73 3.05 0.79 0.69 27.1 36.68|HGH25CA|1.57 1.89 3.31 0.91 0.87 34.9 52.82|"
    read = read_text(lines("Model No.|Dimensions (inch)|H W L WR HR C(kN) C0(kN)|", rows), "HIWIN")
    assert read.values("HGH20CA", "height_mm width_mm") == pytest.approx([29.972, 43.942])


@pytest.mark.parametrize("style", pdf_text.STYLES[2::3], ids=str)
@pytest.mark.parametrize("tool", pdf_text.TOOLS)
def test_no_tools_text_gives_a_wrong_value(package, tool, style):
    blocks = pdf_text.blocks_of(package, "HSR", "R", "LR")[:8]
    counts = pdf_text.outcomes(pdf_text.TOOLS[tool](pdf_text.pdf_of(blocks, style)), blocks)
    assert not counts["wrong"]
    if tool in ("pdfplumber", "pdftotext -layout"):
        assert counts["right"] > 0.75 * counts.total()


ONE_PER_LINE = (
    "Block dimensions|Model No.|M|W|L|B|C|S×l|Rail dimensions|L1|K|H3|W1|W2|M1|F|Load rating|d1×d2×h|C|C0|"
    "kN|kN|Moment kN-m|MA|MB|Mass|MC|Block|Rail|kg|kg/m"
)


def one_per_line(header, blocks):
    columns = pdf_text.LEFT + pdf_text.RIGHT
    rows = ([block["model"], *(pdf_text._cell(block, column) for column in columns)] for block in blocks)
    return "\n".join([*header.split("|"), *(cell for row in rows for cell in row)]) + "\n"


def test_a_header_whose_groups_stand_among_its_symbols_is_read_whole(package):
    blocks = pdf_text.blocks_of(package, "SHS", "V", "LV")[:6]
    counts = pdf_text.outcomes(one_per_line(ONE_PER_LINE, blocks), blocks)
    assert counts["right"] == counts.total()


def test_a_header_that_lost_its_first_symbols_gives_no_wrong_value(package):
    blocks = pdf_text.blocks_of(package, "SHS", "V", "LV")[:6]
    counts = pdf_text.outcomes(one_per_line(ONE_PER_LINE.partition("S×l|")[2], blocks), blocks)
    assert not counts["wrong"]


def test_a_long_block_that_lost_its_length_does_not_take_the_next_value(package):
    blocks = pdf_text.blocks_of(package, "SVR", "R", "LR")
    text = pdf_text.TOOLS["pdfium"](pdf_text.pdf_of(blocks, pdf_text.Style(True, "merged", True)))
    assert "SVR35LR 135 72" in text
    counts = pdf_text.outcomes(text.replace("SVR35LR 135 72", "SVR35LR 72"), blocks)
    assert counts["right"] and not counts["wrong"]


@pytest.mark.parametrize("kind", pdf_text.DAMAGE)
def test_damage_gives_no_wrong_value(package, kind):
    blocks = pdf_text.blocks_of(package, "NR", "A", "LA")[:8]
    text = pdf_text.TOOLS["pdfplumber"](pdf_text.pdf_of(blocks, pdf_text.Style(False, "merged", False)))
    chance = random.Random(1)
    trials = [pdf_text.outcomes(pdf_text.damaged(text, kind, chance), blocks) for _ in range(8)]
    assert all(counts["right"] and not counts["wrong"] for counts in trials)


def test_chinese_headings_of_one_block_and_two(read_text):
    english = "1|block|Double|blocks|1|block"
    right = RIGHT.replace(english, "单滑块|双滑块 单滑块").replace(
        "Rail dimensions Basic load|rating", "轨道尺寸 额定载荷"
    )
    read = read_text(lines(LEFT.replace("Model No.", "公称型号").replace("Grease|nipple", "油嘴"), right))
    assert read.values("AXS20V", "moment_pitch_n_m moment_pitch_double_n_m moment_roll_n_m") == [
        334,
        1750,
        361,
    ]
