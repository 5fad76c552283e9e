"""The other tables as tools extract them. A `|` in these texts is a line break, and `\\f` ends a page."""

import pytest

THK = (
    "Model No. M W L W1 M1 F C C0 kN kN|"
    "SHS 15C 24 47 64.4 15 13 60 14.2 24.2|SHS 15LC 24 47 79.4 15 13 60 17.2 31.9|"
    "SHS 20C 30 63 79 20 16.5 60 22.3 38.4|SHS 30C 42 90 106 28 23 80 44.8 66.6|"
    "SSR 15XW 24 34 56.9 15 12.5 60 14.7 16.5|SSR 20XW 28 42 66.5 20 15.5 60 19.6 23.4|"
    "SHW 21CA 21 68 59 37 11 50 8.24 12.8|SHW 27CA 27 80 72.8 42 15 60 16 22.7|\f"
)
HIWIN = (
    "Model No. H W L WR HR P C(kN) C0(kN)|HGH15CA 28 34 61.4 15 15 60 14.7 23.47|"
    "HGH20CA 30 44 77.5 20 17.5 60 27.1 36.68|HGH30CA 45 60 97.4 28 26 80 48.5 71.87|\f"
)
CLEARANCE = "Indication|symbol Normal Light|preload|Model No. No Symbol C1|"


@pytest.fixture(scope="module")
def read(read_text):
    return lambda text, vendor="THK": read_text(
        ((THK if vendor == "THK" else HIWIN) + text).replace("|", "\n"), vendor
    )


def lengths(read, rail):
    return [
        int(subject.split()[1]) for subject in read.subjects("standard_lengths") if subject.split()[0] == rail
    ]


def test_standard_lengths_column_by_column(read):
    found = read(
        "Model No. SHS 15 SHS 20 SHS 30|LM rail standard|length (L0 )|160|220|280|220|280|280|360|440|600|"
        "Standard pitch F 60 60 80|G 20 20 20|Max length 2500|(1240) 3000 3000|"
    )
    assert [lengths(found, rail) for rail in ("SHS15", "SHS20", "SHS30")] == [
        [160, 220, 280],
        [220, 280],
        [280, 360, 440, 600],
    ]
    assert found.values("SHS15", "max_length_mm max_length_stainless_mm", "rails") == [2500, 1240]


def test_a_length_that_fits_two_rails_is_left_out(read):
    found = read(
        "Item|HG15|HG20|HG30|Standard Length L(n)|160 (3)|220 (4)|280 (4)|220 (4)|280 (5)|440 (6)|"
        "340 (6)|600 (8)|1,080 (14)|Pitch (P)|60|60|80|Distance to End (Es)|20|20|20|"
        "Max. Standard Length|4,000 (67)|1,960 (33)|3,960 (50)|Max. Length|4,000|20004|4,000|",
        "HIWIN",
    )
    assert [lengths(found, rail) for rail in ("HG15", "HG20", "HG30")] == [
        [160, 220, 4000],
        [220, 280, 1960],
        [280, 440, 600, 1080, 3960],
    ]
    assert found.left_out == ["no single rail fits the lengths 340 (6)"]
    longest = found.seen["rails", "HG20", "max_length_mm"]
    assert (longest.value, "footnote" in longest.doubt) == (2000, True)


def test_moment_factors_with_a_lost_times_sign_and_merged_directions(read):
    found = read(
        "Model No. Equivalent factor|K AR1 K AL1 K B1 K CR K CL|SHS|15 1.3810 -1 1.3810 -1 1.5010 -1|"
        "15L 1.0710 -1 1.0710 -1 1.5010 -1|SSR|15XW 2.0810 -1 1.0410 -1 1.4610 -1 1.7110 -1 8.5710 -2|"
        "20XW 1.6910 -1 8.4610 -2 1.1910 -1 1.2910 -1|"
    )
    fields = "pitch_radial_per_mm pitch_reverse_per_mm roll_reverse_per_mm"
    assert found.values("SHS15LC", fields, "moment_factors") == [0.107, 0.107, 0.15]
    assert found.values("SSR15XW", fields, "moment_factors") == [0.208, 0.104, 0.0857]
    assert found.left_out == ["20XW: the row does not have the table's 5 cells"]


def test_lengths_with_seals_under_a_series_that_wraps(read):
    found = read(
        "Unit: mm|Model No.|L|Standard|overall|length UU SS KK|SHS|15C 64.4 64.4 64.4 72.2|"
        "20C 79 79 79 89.4|SSR/|SHW|21CA 59 59 59 —|"
    )
    assert found.values("SHS20C", "length_uu_mm length_kk_mm", "seal_lengths") == [79, 89.4]
    assert found.values("SHW21CA", "length_ss_mm length_kk_mm", "seal_lengths") == [59, None]


def test_titles_apart_from_their_tables_go_by_order_and_sizes(read):
    found = read(
        "[Radial clearance for model SHS]|Unit: μ m|[Radial clearance for model SSR]|Unit: μ m|"
        "[Radial clearance for|model SHW]|Unit: μ m|"
        f"{CLEARANCE}15 – 5 to 0 – 12 to – 5|30 – 9 to 0 – 17 to – 9|"
        f"{CLEARANCE}21 – 4 to +2 – 8 to – 4|27 – 5 to +2 – 11 to – 5|"
    )
    assert {subject.split()[0] for subject in found.subjects("clearances")} == {
        "SHS15",
        "SHS30",
        "SHW21",
        "SHW27",
    }
    assert found.values("SHW21 standard C1", "min_um max_um", "clearances") == [-8, -4]


def test_a_table_that_fits_two_titles_is_not_read(read):
    titles = "[Radial clearance for model SHS]|Unit: μ m|[Radial clearance for model SSR]|Unit: μ m|"
    found = read(f"{titles}{CLEARANCE}15 – 5 to 0 – 12 to – 5|20 – 6 to 0 – 12 to – 6|")
    assert found.subjects("clearances") == []


def test_accuracy_with_sizes_and_limits_over_several_lines(read):
    found = read(
        "Table7 Accuracy Standard for Model SHS|Unit: mm|Model|No.|Accuracy standards Normal|grade|Precision|"
        "grade|Item No Symbol P|15|20|Dimensional tolerance|in height M ±0.07 0|– 0.03|"
        "Difference in width W 2 0.02 0.006|30|Dimensional tolerance in height M ± 0.08 0|– 0.04|"
        "Difference in width W 2 0.025 0.007|"
    )
    fields = "height_upper_mm height_lower_mm width_difference_mm"
    assert found.values("SHS20 standard P", fields, "accuracy") == [0, -0.03, 0.006]
    assert found.values("SHS30 standard normal", fields, "accuracy") == [0.08, -0.08, 0.025]


def test_the_accuracy_table_with_fewer_grades_is_for_interchangeable_parts(read):
    found = read(
        "(1) Non-interchangeable|(2) Interchangeable|Unit: mm|"
        "Item|HG - 15, 20|Accuracy Classes|Normal|Precision|Dimensional tolerance of height H|± 0.1|± 0.015|"
        "Variation of height H|0.02|0.006|Item|HG - 15, 20|Accuracy Classes|Normal|Precision|Super|Precision|"
        "Dimensional tolerance of height H|± 0.1|0|- 0.03|0|- 0.015|Variation of height H|0.02|0.006|0.004|",
        "HIWIN",
    )
    assert found.values("HG20 standard P", "height_lower_mm", "accuracy") == [-0.03]
    assert found.values("HG20 interchangeable P", "height_lower_mm", "accuracy") == [-0.015]


def test_torques_and_shoulders_with_a_cell_to_a_line(read):
    found = read(
        "Size|Bolt size|Torque N-cm (kgf-cm)|Iron|Casting|HG15|M4×0.7P×16L|392 (40)|274 (28)|"
        "HG20|M5×0.8P×16L|883 (90)|588 (60)|Size|Max. radius|of fillets|Shoulder height|of the rail|"
        "r1 (mm)|E1 (mm)|HG15|0.5|3|HG20|0.5|3.5|HG30|1.0|5|",
        "HIWIN",
    )
    assert found.values("socket-head M5 cast-iron", "torque_n_m", "bolt_torques") == [5.88]
    assert found.values("HG20 standard", "rail_radius_mm rail_shoulder_mm", "shoulders") == [0.5, 3.5]
