"""A new vendor's package has block tables and little else."""

import json
import shutil

import pytest

import railbook

AXIS = {
    "model": "SHS25C",
    "load_factor": 1,
    "layout": {"rails": 1, "blocks_per_rail": 2, "block_spacing_mm": 300},
    "motion": {"stroke_mm": 1000},
    "forces": [{"fz_n": -6340}],
}


@pytest.fixture(scope="module")
def sparse(package, tmp_path_factory):
    folder = tmp_path_factory.mktemp("sparse")
    shutil.copy(package.folder / "datapackage.json", folder)
    for name in package.tables:
        (folder / f"{name}.json").write_text("[]")
    unstated = {"rolling_element": None, "rating_basis_km": None, "stainless": None}
    blocks = [package.block(model) | unstated for model in ("SHS25C", "HSR25A")]
    (folder / "blocks.json").write_text(json.dumps(blocks))
    return folder


def test_each_missing_fact_is_asked_for_and_can_be_given(sparse):
    own = {"rolling_element": "ball", "rating_basis_km": 50}
    for keys, missing in [
        ({}, "rolling_element"),
        ({"ratings": {"rolling_element": "ball"}}, "rating_basis_km"),
        ({"ratings": own, "forces": [{"fy_n": 6340}]}, "four_way_equal"),
        ({"ratings": own, "load_factor": None}, "load_factor"),
    ]:
        with pytest.raises(railbook.InputError, match=missing):
            railbook.life(AXIS | keys, data=sparse)
    pulled = AXIS | {"ratings": own | {"four_way_equal": True}, "forces": [{"fz_n": 6340}]}
    result = railbook.life(pulled, data=sparse)
    assert result["life_km"] == pytest.approx(50_000)
    assert result["static_safety_guide"] is None


def test_look_ups_do_without(sparse):
    assert len(railbook.select(AXIS, data=sparse)["not_judged"]) == 2
    [found] = railbook.equivalents("SHS25C", data=sparse)
    assert (found["model"], found["dynamic_ratio"]) == ("HSR25A", None)
    assert len(railbook.find("size=25", data=sparse)) == 2
