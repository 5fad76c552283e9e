"""HIWIN from its bundled profile alone. The look-alike has its layout and invented figures."""

import pytest

from railbook.package import Package

SECTIONS = {
    "Dimensions": """
        Model No.|H (mm)|N (mm)|W (mm)|L (mm)|WR (mm)|Basic Dynamic Load Rating C (kN)|C0 (kN)|MR (N-m)
        MGN9C|10|5.5|20|29|9|1.9|2.6|12
        MGN9H|10|5.5|20|40|9|2.6|4.1|19
        MGW9C|12|6|30|39|18|2.8|4.2|39""",
    "Accuracy of non-interchangeable guideways": """
        Accuracy Classes|Normal (C)|High (H)
        Dimensional tolerance of height H|± 0.05|± 0.03
        Pair Variation of height H|0.04|0.02
        Running parallelism of block surface C to surface A|See Table 9-1-3|See Table 9-1-3""",
    "Accuracy of interchangeable guideways": """
        Accuracy Classes|Normal (C)|High (H)
        Dimensional tolerance of height H|± 0.06|± 0.04
        Pair Variation of width N|0.04|0.02
        Pair Variation of width N (Master Rail)|0.08|0.05""",
    "Table 9-1-3 Accuracy of Running Parallelism": """
        Rail Length (mm)|Accuracy (µm)|Accuracy (µm)|Rail Length (mm)|Accuracy (µm)|Accuracy (µm)
        Rail Length (mm)|(C)|(H)|Rail Length (mm)|(C)|(H)
        ~ 50|11|5|100 ~ 200|15|9
        50 ~ 100|13|7|200 ~|16|10""",
    "Preload Classes": """
        Class|Code|Preload|Accuracy
        Light Clearance|ZF|Clearance 3~9µm|C
        Light Preload|Z1|0.03C|C~P""",
    "Max. Parallelism Tolerance (P) unit: µm": """
        Size|Preload classes|Preload classes
        Size|Z0|Z1
        MG9|5|4""",
    "Shoulder Heights and Fillets": """
        Size|Max. radius of fillets r1 (mm)|Max. radius of fillets r2 (mm)|Shoulder height H1 (mm)
        MGN9|0.1|0.4|1.5""",
    "Tightening Torque": """
        Size|Bolt size|Torque, N-cm (kgf-cm)|Torque, N-cm (kgf-cm)
        Size|Bolt size|Iron|Casting
        MGN9|M3×0.5P×8L|196 (20)|137 (14)""",
    "Block lengths": """
        Size|Overall block length (L)|Overall block length (L)|Overall block length (L)
        Size|SS/SH|SW|ZZ/ZH
        *MGN9H|40 (41)|42 (42)|44.5 (45)""",
    "Seal Resistance": """
        Size|Resistance N (kgf)
        MGN9|0.49 (0.05)""",
    "Lengths": """
        Item|MGNR 9M|MGWR 9M
        Standard Length L (n)|55 (3)|80 (3)
        Pitch (P)|20|30
        Distance to End (Es)|7.5|10
        Max. Standard Length|895 (45)|890 (30)
        Max. Length|900|900""",
}


def added(cli, original, folder):
    run = cli("add", original, "--id", "hiwin.en", "--vendor", "HIWIN", "--raw", folder / "raw")
    assert run.status == 0, run.stderr
    run = cli("extract", "--raw", folder / "raw", "--out", folder / "out")
    assert run.status == 0, run.stderr
    return Package(folder / "out")


@pytest.fixture(scope="module")
def look_alike(cli, tmp_path_factory):
    folder = tmp_path_factory.mktemp("hiwin")
    tables = (title + rows.replace("        ", "").replace("|", "\t") for title, rows in SECTIONS.items())
    (folder / "mg.txt").write_text("\n\n".join(tables) + "\n", encoding="utf-8")
    return added(cli, folder / "mg.txt", folder)


@pytest.mark.parametrize(
    ("table", "row"),
    [
        ("series", {"series": "MGW", "purpose_group": "miniature", "rating_basis_km": 50}),
        ("accuracy", {"rail": "MGW9", "variant": "standard", "grade": "H", "height_upper_mm": 0.03}),
        ("accuracy", {"rail": "MGN9", "variant": "interchangeable", "width_difference_mm": 0.04}),
        ("running_parallelism", {"grade": "normal", "over_mm": 0, "up_to_mm": 50, "parallelism_um": 11}),
        ("running_parallelism", {"grade": "H", "over_mm": 100, "up_to_mm": 200, "parallelism_um": 9}),
        ("preloads", {"series": "MGN", "preload": "Z1", "preload_max_fraction": 0.03, "flagged_fields": ""}),
        ("preloads", {"series": "MGN", "preload": "Z0", "preload_class": "normal"}),
        ("clearances", {"rail": "MGW9", "preload": "ZF", "min_um": 3, "max_um": 9}),
        ("mounting_errors", {"rail": "MGW9", "preload": "Z1", "parallelism_um": 4}),
        ("shoulders", {"rail_radius_mm": 0.1, "block_radius_mm": 0.4, "rail_shoulder_mm": 1.5}),
        ("bolt_torques", {"thread": "M3", "material": "cast-iron", "torque_n_m": 1.37}),
        ("rails", {"rail": "MGW9", "pitch_mm": 30, "max_length_mm": 900, "parallelism_chart": "MGN"}),
        ("seal_lengths", {"model": "MGN9H", "length_ss_mm": 40, "length_zz_mm": 44.5}),
        ("seal_resistances", {"model": "MGN9H", "uu_n": 0.49, "flagged_fields": ""}),
        ("standard_lengths", {"rail": "MGN9", "length_mm": 895}),
    ],
)
def test_the_look_alike(look_alike, table, row):
    assert len(look_alike.where(table, **row)) == 1


def test_the_mg_catalog(cli, originals, project, tmp_path):
    package = added(cli, originals / "pdfs/hiwin-mg.en.pdf", tmp_path)
    counts = {"blocks": 19, "accuracy": 60, "running_parallelism": 60, "mounting_errors": 30, "shoulders": 10}
    assert {table: len(package.rows(table)) for table in counts} == counts
    assert package.where("rails", rail="MGN12", pitch_mm=25, end_distance_mm=10, max_length_mm=2000)
    assert package.where("bolt_torques", thread="M4", material="steel", torque_n_m=3.92)
    axis = project / "tests/stored/1/axis.toml"
    life = cli("life", axis, "--model", "MGN12H", "--data", package.folder, "--json").json
    assert life["life_km"] == pytest.approx(50 * 3.72**3)
    assert cli("decode", "MGN12HZ0CM", "--data", package.folder).status == 0


def test_the_drag_of_one_end_seal_is_doubled_and_held_against_its_kgf(cli, tmp_path):
    (tmp_path / "hg.txt").write_text(
        "Model No.\tH (mm)\tW (mm)\tL (mm)\tBasic Dynamic Load Rating C (kN)\tC0 (kN)\n"
        "HGH15CA\t28\t34\t61\t11\t17\nHGH20CA\t30\t44\t77\t18\t28\n\n"
        "Seal Resistance\nSize\tResistance N (kgf)\nHG15\t1.47 (0.15)\nHG20\t1.96 (0.3)\n",
        encoding="utf-8",
    )
    rows = added(cli, tmp_path / "hg.txt", tmp_path).rows("seal_resistances")
    assert [(row["uu_n"], row["flagged_fields"]) for row in rows] == [(2.94, ""), (3.92, "uu_n")]
