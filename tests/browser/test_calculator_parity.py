"""The browser's calculator against the command line's: the same results, warnings and errors."""

import json
import random

import pytest
import tomlkit

from railbook import InputError
from railbook.sizing.application_file import read_application_file
from railbook.sizing.checking import checked, sections
from railbook.sizing.guides import OWN_GUIDE, factor_tables, guides_of
from railbook.sizing.life import Axis
from railbook.sizing.selection import SelectionWishes, select_from

IN_BROWSER = """async ([job, files]) => {
  const module = (name) => import(new URL(`${name}.js`, [...document.scripts].at(-1).src));
  const { readApplicationFile, writeApplicationFile, checked, guides, guideOf, Axis, selectFrom,
    InputError } = Object.assign({}, ...(await Promise.all(
      ["application-file", "checking", "guides", "life", "selection", "texts"].map(module))));
  const jobs = {
    check: (content) => checked(content),
    save: (content) => writeApplicationFile(content),
    life: (content) => new Axis(checked(content)).life(guideOf(checked(content))),
    select: (content) => selectFrom(guides, checked(content)),
    all: (content) => selectFrom(guides, checked(content), { every_type: true }),
    size: (content) => selectFrom(guides, checked(content), { by_size: true }),
  };
  return JSON.stringify(files.map((file) => {
    try {
      return jobs[job](readApplicationFile(Uint8Array.from(file, (byte) => byte.charCodeAt(0))));
    } catch (error) {
      if (error instanceof InputError) return { error: error.message };
      throw error;
    }
  }));
}"""


@pytest.fixture
def calculator(visit):
    return visit("calculator/")


@pytest.fixture
def tables(package):
    return factor_tables(package)


@pytest.fixture
def in_browser(calculator):
    return lambda job, files: json.loads(
        calculator.evaluate(IN_BROWSER, [job, [f.decode("latin-1") for f in files]])
    )


@pytest.fixture
def in_python(package, tables, tmp_path):
    path = tmp_path / "axis.toml"
    guides = list(guides_of(package, package.rows("blocks")))
    by_model = {None: OWN_GUIDE} | {guide.model: guide for guide in guides}
    jobs = {
        "check": lambda axis: axis,
        "life": lambda axis: Axis(axis, tables).life(by_model[axis["model"]]),
        "select": lambda axis: select_from(guides, axis, tables),
        "all": lambda axis: select_from(guides, axis, tables, SelectionWishes(every_type=True)),
        "size": lambda axis: select_from(guides, axis, tables, SelectionWishes(by_size=True)),
    }

    def run(job, file):
        path.write_bytes(file)
        try:
            return jobs[job](checked(read_application_file(path)))
        except InputError as error:
            return {"error": str(error).removeprefix(f"{path}: ")}

    return lambda job, files: [run(job, file) for file in files]


def assert_alike(ours, theirs, place):
    if isinstance(ours, dict):
        assert ours.keys() == theirs.keys(), (place, ours.get("error"), theirs.get("error"))
        for key, value in ours.items():
            assert_alike(value, theirs[key], f"{place}.{key}")
    elif isinstance(ours, list):
        for index, (one, other) in enumerate(zip(ours, theirs, strict=True)):
            assert_alike(one, other, f"{place}[{index}]")
    elif isinstance(ours, float):
        assert abs(ours - theirs) <= 1e-9 * max(abs(ours), 1e-3), place
    else:
        assert ours == theirs, place


def generated(chance, package):
    def some(share, **keys):
        return {key: value for key, value in keys.items() if chance.random() < share}

    def between(least, most):
        return round(chance.uniform(least, most), chance.choice([2, 3, 6]))

    def load(**keys):
        position = {axis: between(-400, 400) for axis in ("x_mm", "y_mm", "z_mm")}
        return keys | some(0.6, **position, during=chance.choice(["always", "forward", "backward", *named]))

    moves = [
        {"name": name, "distance_mm": chance.choice([between(600, 900), between(-900, -600)] * 3 + [0])}
        | some(0.4, speed_m_s=between(0.1, 2.5), dwell_s="500 ms", repeat=2)
        | some(0.2, speed_m_s="30 m/min", accel_time_s=0.1)
        | some(0.1, speed_m_s=6, accel_time_s=0.005)
        for name in chance.choice([[], [], ["Cut", "forward", "back"]])
    ]
    named = ["cut", ["CUT", "back"]] if moves else []
    series = chance.choice(package.rows("series"))
    block = chance.choice(package.where("blocks", vendor=series["vendor"], series=series["series"]))
    orientation = chance.choice(["horizontal", "inverted", "wall", "vertical", "tilted"])
    tilts = {"lateral_tilt_deg": chance.choice([90, 180, between(-180, 180)])}
    tilts |= some(0.5, longitudinal_tilt_deg=between(-90, 90))
    rails, touching = chance.randint(1, 3), chance.choice([1, 1, 1, 2, 3])
    pushed = {"speed_m_s": between(0.1, 2.5), "accel_m_s2": between(1, 20), **some(0.2, decel_time_s=0.02)}
    moving = {"speed_m_s": between(0.1, 2.5), **some(0.7, accel_time_s=between(0.02, 0.2), decel_time_s=0.1)}
    return {
        **(some(0.96, model=block["model"]) or {"name": "Own"}),
        "orientation": orientation,
        **(tilts if orientation == "tilted" else {}),
        **some(0.7, load_factor=between(1, 3)),
        **some(0.2, hardness_factor=0.9, temperature_factor=0.85, contact_factor=0.7, gravity_m_s2=9.8),
        **some(0.3, machine="machine_tool", vibration=True, temperature_c=between(20, 100)),
        **some(0.3, seals=chance.choice(["UU", "ss", "QZ SSHH", "KKHHYY", "GG", "LL", "ZZ"])),
        **some(0.5, preload=chance.choice(["light", "medium", "normal", "c0", "auto", "Auto", "auto"])),
        **some(0.2, preload_n="0.4 kN"),
        **some(0.15, bellows=True, reliability_percent=97, friction_coefficient=0.004),
        **some(0.1, environment=chance.choice(["vacuum", "corrosive"]), temperature_c="-22 °F"),
        "moves": moves,
        "layout": {
            "rails": rails,
            "blocks_per_rail": touching * chance.randint(1, 3),
            "blocks_in_contact": touching,
            "rail_spacing_mm": between(40, 700),
            "block_spacing_mm": between(40, 700),
        },
        "motion": {
            **({} if moves else {"stroke_mm": chance.choice([between(50, 3000)] * 7 + [6])}),
            **chance.choice([{}, moving, moving, pushed]),
            **some(0.2, overrun_mm=25),
            **some(0.4, cycles_per_min=12),
        },
        "masses": [load(kg=between(0.1, 300)) for _ in range(chance.randint(1, 3))],
        "forces": [
            load(**some(0.6, **{part: between(-3000, 3000) for part in ("fx_n", "fy_n", "fz_n")}))
            for _ in range(chance.randint(0, 2))
        ],
        "drive": some(0.3, y_mm=between(-99, 99), z_mm=between(-99, 99))
        | some(0.3, count=min(rails, 2), screw_diameter_mm=chance.choice([12, 25, 40])),
        "tool": some(0.2, x_mm=between(-400, 400), z_mm=between(0, 400)),
        "requirements": some(0.3, life_km=chance.choice([20_000, 300_000]), static_safety=4)
        | some(0.2, deflection_um=between(5, 90))
        | some(0.1, block_stiffness_n_per_um="40 kgf/um"),
        "ratings": some(0.05, smaller_load_share=0.6, lateral_dynamic_ratio=0.8, radial_y=1.4, reverse_y=0.5)
        | some(0.08, dynamic_load_n=9000, static_load_n=15_000, moment_roll_n_m=90, moment_yaw_n_m=70)
        | some(0.05, rolling_element="roller", rating_basis_km=100, four_way_equal=True),
    }


def as_files(contents):
    return [tomlkit.dumps(content).encode() for content in contents]


def with_model_or_ratings(content):
    if "model" not in content:
        content["ratings"] |= {"dynamic_load_n": "20 kN", "static_load_n": "7000 lbf"}
    return content


def test_life_agrees_on_generated_applications(package, in_python, in_browser):
    chance = random.Random(1)
    files = as_files(with_model_or_ratings(generated(chance, package)) for _ in range(600))
    ours = in_python("life", files)
    assert_alike(ours, in_browser("life", files), "life")
    sized = [result for result in ours if "error" not in result]
    assert len(sized) > 500
    assert len({warning["code"] for result in sized for warning in result["warnings"]}) >= 42


def test_printed_preload_forces_agree(package, tables, calculator, in_python, in_browser):
    """No bundled catalog prints any, so both sides are given classes and forces like HIWIN's."""
    shares = {"normal": 0.02, "light": 0.06, "medium": 0.12, "heavy": 0.14}
    for row in tables["preloads"]:
        share = shares.get(row["preload_class"])
        row |= {"preload_min_fraction": share and share - 0.02, "preload_max_fraction": share}
        row["preload_class"] = {"normal": "light", "light": "medium"}.get(row["preload_class"], "heavy")
        row["preload"] = row["preload"].replace("normal", "Z0")
    calculator.evaluate(
        """async (rows) => {
      const { shared } = await import(new URL("texts.js", [...document.scripts].at(-1).src));
      shared.factorTables.preloads.splice(0, Infinity, ...rows);
      shared.factorTables.clearances.length = 0;
    }""",
        tables["preloads"],
    )
    tables["clearances"].clear()
    chance = random.Random(5)
    files = as_files(
        with_model_or_ratings(generated(chance, package))
        | {"preload": name, "machine": "machine_tool", "vibration": True}
        for name in ["C1", "normal", "auto", "auto"] * 30
    )
    ours = in_python("life", files)
    assert_alike(ours, in_browser("life", files), "life")
    assert sum(result.get("preload_n") not in (None, 400) for result in ours) > 40
    reasons = {(result.get("preload_reason") or {}).get("code") for result in ours}
    assert reasons >= {"preload_lightest", "preload_for_life", "preload_for_heavy_work"}


@pytest.mark.parametrize(("job", "count"), [("select", 8), ("all", 2), ("size", 2)])
def test_selection_agrees(package, project, in_python, in_browser, job, count):
    chance = random.Random(count)
    files = as_files(generated(chance, package) for _ in range(count))
    names = ["router"] + ["machining-centre-z", "twin-screw-gantry", "oscillating"] * (job == "select")
    files += [(project / "tests" / "sizing" / "axes" / f"{name}.toml").read_bytes() for name in names]
    ours = in_python(job, files)
    assert_alike(ours, in_browser(job, files), job)
    assert sum(len(selection.get("models", [])) for selection in ours) > 500


def test_quantities_are_read_alike(in_python, in_browser):
    typed = [
        "24 in",
        '24"',
        "24″",
        "1 1/2 in",
        "1½ in",
        "3/4",
        "-.5m",
        "１２ｃｍ",
        "−2 MM",
        "5 公分",
        "1e3um",
    ]
    typed += ["1,5 m", "5 kg", "mm", "5 5", "1/0", "", "5 .", "5 constructor", "2 1/min", "٣ mm"]
    contents = [{"masses": [{"kg": 1, "x_mm": text}]} for text in typed]
    contents += [{"masses": [{"kg": "2 lb"}], "temperature_c": text} for text in ("300K", "20℃", "68 °F")]
    files = as_files(tomlkit.loads(AXIS).unwrap() | content for content in contents)
    assert_alike(in_python("check", files), in_browser("check", files), "quantity")


def test_faulty_keys_get_the_same_messages(package, in_python, in_browser):
    chance, contents = random.Random(3), []
    values = [0, -1, 2.5, 1e9, float("nan"), float("inf"), "12", " Wall ", True, [1], {"a": 1}, "x" * 300]
    for name, section in sections().items():
        for key in section["keys"]:
            wrong = [(key, value) for value in chance.sample(values, 4)]
            for typed, value in [*wrong, (key[1:], 1), (key.upper(), 1), ("rails", 1), ("vibration", 1)][
                :: chance.choice([1, 2])
            ]:
                content = generated(chance, package)
                content["forces"].append({})
                content["moves"] += [{"distance_mm": 700}] * (name == "moves")
                table = content if name == "top" else content[name]
                (table[-1] if isinstance(table, list) else table)[typed] = value
                contents.append(content)
    ours = in_python("check", as_files(contents))
    assert_alike(ours, in_browser("check", as_files(contents)), "check")
    assert sum("error" in result for result in ours) > 200


AXIS = "layout = { rails = 1, blocks_per_rail = 1 }\nmotion.stroke_mm = 1_000\n"
MASS = "[[masses]]\nkg = 5\n"
TEXTS = [
    AXIS + "masses = [\n  { kg = 0x10, x_mm = -1.5e+2 },  # one\n  { 'kg' = +3 },\n]",
    AXIS + 'name = "a\\t\\"b\\" \\u00e9 \\U0001F600 # c"\n[[ masses ]] # d\n"kg" = 5',
    AXIS + 'name = """\nab \\\n   cd""""\n' + MASS,
    AXIS + "name = '''C:\\new'''\n" + MASS,
    AXIS + "[[masses]]\nkg\u3000=\u00a05",
    AXIS + "name = 2024-01-02\n" + MASS,
    AXIS + "__proto__.x = 1\n" + MASS,
    AXIS + "constructor = 1\n" + MASS,
    AXIS + "[masses]\nkg = 5",
    AXIS + MASS + "[masses.more]\nkg = 5",
    *(
        AXIS + MASS + f"x_mm = {typed}\ny_mm = 1\n"
        for typed in ("1,5", ".5", "5.", "05", "5 mm", "", "５", "“5”", '"5', "1__0")
    ),
    *(
        AXIS + MASS + more
        for more in (
            "kg = 6\n\nz_mm = 1",
            "[layout]",
            "[motion]",
            "[drive]\n[drive]",
            "[masses]",
            "[drive",
            "z_mm: 1",
        )
    ),
    "",
    "#" * 200_001,
    "\0\0\0\0PK\0\0",
]


def test_files_are_read_alike_however_they_were_saved(in_python, in_browser):
    named = (AXIS + 'name = "X 轴"\n' + MASS).replace("\n", "\r\n")
    files = [
        named.encode(encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")
    ]
    files += [(AXIS + "# 质量\n" + MASS).encode("gb18030"), (AXIS + "# Maß\n" + MASS).encode("cp1252")]
    ours = in_python("check", files)
    assert [result["masses"][0]["kg"] for result in ours] == [5] * 7
    files += [text.encode() for text in TEXTS]
    assert_alike(in_python("check", files), in_browser("check", files), "file")


@pytest.mark.parametrize(
    ("home", "cause"),
    [("", "Line 5 is not valid TOML"), ("zh-hans/", "第 5 行不是有效的"), ("zh-hant/", "第 5 行不是有效的")],
)
def test_a_file_that_is_not_toml_is_refused_with_its_line(visit, home, cause):
    faulty = ["x_mm = 1,5", "kg = 6", "x_mm = " + "[" * 5000]
    files = [f"{AXIS}{MASS}{line}\n" for line in faulty]
    results = json.loads(visit(f"{home}calculator/").evaluate(IN_BROWSER, ["check", files]))
    for line, result in zip(faulty, results, strict=True):
        assert result["error"].startswith(cause)
        assert line[:20] in result["error"]


def test_a_saved_file_means_the_same_to_the_command_line(package, in_python, in_browser):
    chance = random.Random(4)
    files = as_files(generated(chance, package) | {"name": 'A "b" \\ 轴\x7f\n'} for _ in range(40))
    saved = [text.encode() for text in in_browser("save", files)]
    assert in_python("check", saved) == in_python("check", files)
