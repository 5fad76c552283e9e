import string

import pytest

from railbook.sizing.texts import data_file


@pytest.fixture
def life(cli, package):
    return lambda path: cli("life", path, "--json", "--data", package.folder)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (
            "stroke_mm",
            "strok_mm",
            "motion.strok_mm: unknown key. Did you mean stroke_mm? Known here: stroke_mm,",
        ),
        ("[layout]", "[layuot]", "layuot: unknown key. Did you mean layout?"),
        ("kg = 800", "mass = 800", "masses[2].mass: unknown key. Known here: name, kg,"),
        ("kg = 800", "kg = 800\nload_factor = 2", "masses[2].load_factor: this key belongs at the top"),
        ("rails = 2", "rails = 2\nstroke_mm = 5", "layout.stroke_mm: this key belongs under motion"),
        ("kg = 800", "kg = -800", "masses[2].kg: must be from 0 to 10,000,000, not -800."),
        ("kg = 800", "kg = nan", "masses[2].kg: needs a plain number, not nan."),
        ("kg = 800", "kg = inf", "masses[2].kg: must be from"),
        ("kg = 800", "kg = 1" + "0" * 400, "masses[2].kg: must be from"),
        ("kg = 800", 'kg = "800 N"', 'masses[2].kg: the unit of "800 N" does not fit here. Use one of kg,'),
        ("kg = 800", 'kg = "0,8 t"', 'masses[2].kg: write "0,8 t" with a decimal point'),
        (
            "kg = 800",
            'kg = "heavy"',
            'masses[2].kg: needs a plain number, or one with its unit, not "heavy".',
        ),
        ("kg = 800", "kg = 800 kg", "straight quotes around words and numbers with a unit"),
        ("kg = 800", 'kg = 800\nduring = "cut"', 'masses[2].during: "cut" is not one of always, forward,'),
        ("stroke_mm = 1450", "", "motion.stroke_mm: a value is needed."),
        ("format = 1", "reliability_percent = 93", "reliability_percent: 93 is not one of 90, 95, 96,"),
        (
            "format = 1",
            'seals = "QZ"',
            'seals: no catalog has the seals "QZ". Write them as in an order code',
        ),
        ("format = 1", 'preload = "tight"', 'preload: "tight" is not one of'),
        ("[motion]", "[[moves]]\ndistance_mm = 0\n[motion]", "moves[1].distance_mm: at least one move must"),
        ("[motion]", "[[moves]]\ndistance_mm = 30\n[motion]", "moves[1].distance_mm: the ramps take 50 mm"),
        ("[motion]", "[[moves]]\ndistance_mm = 900\n" * 2 + "[motion]", "the moves cover 1,800 mm"),
        ("kg = 800", "kg = true", "masses[2].kg: needs a plain number, not true."),
        ("kg = 800", "", "masses[2].kg: a value is needed."),
        ("kg = 800", "kg = 800,5", "is not valid TOML: kg = 800,5"),
        ("block_spacing_mm = 600", "block_spacing_mm = 0", "layout.block_spacing_mm: several blocks need"),
        ("rail_spacing_mm = 400", "rail_spacing_mm = 0", "layout.rail_spacing_mm: several rails need"),
        ("rail_spacing_mm = 400", "", "layout.rail_spacing_mm: several rails need"),
        ("rails = 2", "rails = 2.5", "layout.rails: needs a whole number"),
        (
            "blocks_per_rail = 2",
            "blocks_per_rail = 1000000000",
            "layout.blocks_per_rail: must be from 1 to 20",
        ),
        ("rails = 2", "rails = 2\nblocks_in_contact = 3", "layout.blocks_in_contact: must divide"),
        (
            "stroke_mm = 1450",
            "stroke_mm = 40",
            "motion.stroke_mm: the ramps take 50 mm, and the stroke is 40",
        ),
        ("accel_time_s = 0.05", "accel_time_s = 0", "motion.accel_time_s: must be from 0.0001"),
        ("speed_m_s = 0.5", "", "motion.speed_m_s: needed with"),
        ('"horizontal"', '"flat"', 'orientation: "flat" is not one of horizontal, inverted, wall,'),
        ('"horizontal"', '"tilted"', "orientation: a tilted axis needs"),
        ('"horizontal"', '"wall"\nlateral_tilt_deg = 5', "lateral_tilt_deg: tilts are measured"),
        ("load_factor = 1.5", "load_factor = 0.5", "load_factor: must be from 1"),
        ("load_factor = 1.5", "temperature_c = 120", "temperature_factor: needed above 100"),
        ("load_factor = 1.5", "drive = 3", "drive: needs to be one table"),
        ("[motion]", "[forces]\nfx_n = 1\n[motion]", "forces: head each entry with [[forces]]"),
        ("[motion]", "[[masses]]\nkg = 1\n" * 300 + "[motion]", "masses: 302 entries, and the limit is 200"),
        ("[motion]", "#" * 300_000 + "\n[motion]", "larger than 200,000 bytes"),
        ("format = 1", "format = 2\nnew_key = 1", "format: 2 is newer"),
        ('model = "HSR35LA"', "", "model: name the model"),
        ("HSR35LA", "HSR35LQ", "model: No model 'HSR35LQ'. Did you mean"),
    ],
    ids=lambda text: text[:25],
)
def test_a_fault_is_named_with_its_file_and_key(life, edited, old, new, said):
    path = edited(old, new)
    run = life(path)
    assert (run.status, run.stdout) == (2, "")
    assert run.stderr.startswith(f"railbook: {path}: ")
    assert said in run.stderr


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "gb18030", "big5", "cp1252"]
)
def test_a_file_saved_on_windows_gives_the_same_result(life, edited, encoding):
    path = edited("# the catalog rounds it", "# Größe" if encoding == "cp1252" else "# 重力加速度")
    expected = life(path).json
    path.write_bytes(path.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    assert life(path).json == expected


@pytest.mark.parametrize(("name", "encoding"), [("功", "big5"), ("ソ軸", "cp932")])
def test_a_name_whose_bytes_hold_a_backslash_is_read(life, project, tmp_path, name, encoding):
    example = project / "examples" / "thk-vertical.toml"
    keys = [line for line in example.read_text(encoding="utf-8").splitlines() if not line.startswith("name")]
    (tmp_path / "axis.toml").write_bytes("\n".join([f'name = "{name}"', *keys]).encode(encoding, "replace"))
    assert life(tmp_path / "axis.toml").json["life_km"] == life(example).json["life_km"]


@pytest.mark.parametrize("encoding", ["gb18030", "cp949"])
def test_moves_stay_apart_whatever_their_code_page(life, project, tmp_path, encoding):
    example, path = project / "examples" / "drilling-unit.toml", tmp_path / "saved.toml"
    text = example.read_text(encoding="utf-8").replace('"drill"', '"加工"').replace('"return"', '"退回"')
    path.write_bytes(text.encode(encoding))
    assert life(path).json["life_km"] == life(example).json["life_km"]


def test_what_is_no_application_file_is_refused(life, tmp_path):
    (tmp_path / "empty.toml").touch()
    (tmp_path / "book.xlsx").write_bytes(b"PK\x03\x04\0\0\x08\x08\xff\xfe\0\0\0\0" * 9)
    for name, said in [
        ("empty.toml", "layout.rails"),
        ("book.xlsx", "not a text file"),
        ("none", "No such"),
        ("", ""),
    ]:
        run = life(tmp_path / name)
        assert run.status == 2
        assert said in run.stderr


def test_every_translation_has_the_same_blanks():
    for code, texts in data_file("messages").items():
        blanks = [{field for _, field, _, _ in string.Formatter().parse(text) if field} for text in texts]
        assert blanks == [blanks[0]] * 3, code
