import json

from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from railbook.sizing.checking import sections

MODELS = st.sampled_from(["SHS25C", "SSR25XW", "SVR30R", "SNS30R", "SRG30C", "LMA25C", "SR20MSW"])
POSITIONS = {axis: st.integers(-800, 800) for axis in ("x_mm", "y_mm", "z_mm")}
DURING = st.sampled_from(["always", "forward", "backward"])
MASSES = st.lists(
    st.fixed_dictionaries({"kg": st.integers(1, 900), "during": DURING, **POSITIONS}), min_size=1, max_size=3
)
PARTS = {part: st.integers(-5000, 5000) for part in ("fx_n", "fy_n", "fz_n")}
DOWN = {"horizontal": (0, 0, -1), "inverted": (0, 0, 1), "wall": (0, -1, 0), "vertical": (-1, 0, 0)}


@st.composite
def layouts(draw):
    touching = draw(st.integers(1, 3))
    return {
        "rails": draw(st.integers(1, 3)),
        "blocks_per_rail": touching * draw(st.integers(1, 3)),
        "blocks_in_contact": touching,
        "rail_spacing_mm": draw(st.integers(100, 900)),
        "block_spacing_mm": draw(st.integers(100, 900)),
    }


AXES = st.fixed_dictionaries(
    {
        "layout": layouts(),
        "orientation": st.sampled_from(list(DOWN)),
        "motion": st.just({"stroke_mm": 900, "speed_m_s": 1, "accel_time_s": 0.1, "decel_time_s": 0.3}),
        "masses": MASSES,
        "forces": st.lists(st.fixed_dictionaries({"during": DURING, **PARTS, **POSITIONS}), max_size=2),
        "drive": st.fixed_dictionaries(POSITIONS),
    }
)


@given(AXES)
def test_forces_and_moments_balance(size, axis):
    result = size(**axis)
    rails, count = axis["layout"]["rails"], len(result["blocks"])
    for index, phase in enumerate(result["phases"]):
        field = [9.8 * part for part in DOWN[axis["orientation"]]]
        field[0] -= phase["acceleration_m_s2"]
        acting = ("always", phase["travel"])
        on_table = [(m, [m["kg"] * part for part in field]) for m in axis["masses"] if m["during"] in acting]
        on_table += [(f, [f[part] for part in PARTS]) for f in axis["forces"] if f["during"] in acting]
        on_table.append((axis["drive"], [phase["drive_n"], 0, 0]))
        for block in result["blocks"]:
            load = block["loads"][index]
            on_table.append((block | {"z_mm": 0}, [0, -load["lateral_n"], load["radial_n"]]))
        assert [sum(force[part] for _, force in on_table) for part in range(3)] == approx([0] * 3, abs=1e-6)
        moments = [
            sum(at[a] * force[j] - at[b] * force[i] for at, force in on_table) / 1000
            for a, b, i, j in (("y_mm", "z_mm", 1, 2), ("z_mm", "x_mm", 2, 0), ("x_mm", "y_mm", 0, 1))
        ]
        carried = [phase["roll_n_m"] * count, phase["pitch_n_m"] * rails, phase["yaw_n_m"] * rails]
        assert moments == approx(carried, abs=1e-6)


@given(MODELS, AXES, st.sampled_from("xy"))
def test_mirrored_input_gives_mirrored_loads(size, model, axis, name):
    if axis["orientation"] == {"x": "vertical", "y": "wall"}[name]:
        axis = axis | {"orientation": "inverted"}
    other = {"forward": "backward", "backward": "forward"} if name == "x" else {}

    def flipped(entry):
        signs = {key: -entry[key] for key in (f"{name}_mm", f"f{name}_n") if key in entry}
        return entry | signs | {key: other.get(entry[key], entry[key]) for key in entry if key == "during"}

    def loads(result, mirror):
        x, y = (-1 if mirror and name == one else 1 for one in "xy")
        return {
            (x * block["x_mm"], y * block["y_mm"], travel, phase["stage"], quantity): value
            for block in result["blocks"]
            for phase, load in zip(result["phases"], block["loads"], strict=True)
            for travel in [other.get(phase["travel"], phase["travel"]) if mirror else phase["travel"]]
            for quantity, value in enumerate(
                (load["radial_n"], y * load["lateral_n"], load["radial_equivalent_n"])
            )
        }

    mirrored = {key: [flipped(entry) for entry in axis[key]] for key in ("masses", "forces")}
    image = size(model, **axis | mirrored | {"drive": flipped(axis["drive"])})
    assert loads(image, True) == approx(loads(size(model, **axis), False))


@given(MODELS, AXES, st.integers(1, 900), st.integers(0, 900), st.integers(1, 500))
def test_more_mass_never_lengthens_life_in_a_centred_case(size, model, axis, kg, more, height):
    centred = axis | {"forces": [], "drive": {}}
    light, heavy = (size(model, **centred | {"masses": [{"kg": m, "z_mm": height}]}) for m in (kg, kg + more))
    assert heavy["life_km"] <= light["life_km"]
    assert heavy["static_safety"] <= light["static_safety"]


def within_range(section):
    """Any values that the section's numeric keys allow, with a liking for their limits."""
    ranges = {key: one["range"] for key, one in sections()[section]["keys"].items() if "range" in one}
    return st.fixed_dictionaries(
        {key: st.sampled_from(limits) | st.floats(*map(float, limits)) for key, limits in ranges.items()}
    )


@given(MODELS, layouts(), *map(within_range, ("masses", "forces", "drive", "ratings")))
def test_extreme_input_gives_finite_results(size, model, layout, mass, force, drive, ratings):
    motion = {"stroke_mm": 1e7, "speed_m_s": 100, "accel_time_s": 0.0001}
    drive["count"] = min(round(drive["count"]), layout["rails"])
    result = size(
        model, layout=layout, motion=motion, masses=[mass], forces=[force], drive=drive, ratings=ratings
    )
    assert json.loads(json.dumps(result, allow_nan=False)) == result
