import tomllib

import pytest

import railbook


def test_every_exported_name_exists_and_no_other():
    assert all(getattr(railbook, name) for name in railbook.__all__)
    assert not hasattr(railbook, "open_package")


def test_tables_are_data_frames_with_the_package_s_types(package):
    blocks = railbook.table("blocks", data=str(package.folder)).set_index("model")
    assert blocks.loc["SHS25C", "dynamic_load_n"] == 31_700
    assert blocks["dynamic_load_n"].isna()["HNR25LR"]
    assert [str(blocks[name].dtype) for name in ("height_mm", "hole_count", "stainless")] == [
        "float64",
        "Int64",
        "boolean",
    ]
    for name in ("series", "findings", "comparisons"):
        assert len(railbook.table(name, data=package.folder)) == len(package.rows(name))
    with pytest.raises(railbook.InputError, match="no table"):
        railbook.table("block", data=package.folder)


def test_look_ups(package):
    assert railbook.show("shs 25c", data=package.folder)["model"] == "SHS25C"
    assert "LMA25C" in [found["model"] for found in railbook.equivalents("SHS25C", data=package.folder)]
    found = railbook.find("model=SHS25C", data=package.folder)
    assert found["dynamic_load_100km_n"].tolist() == [25_159]
    nothing = railbook.find("height_mm<0", data=package.folder)
    assert nothing.empty
    assert nothing.dtypes.equals(found.dtypes)


def test_life_takes_a_file_or_a_mapping_and_equals_the_command(cli, package, project):
    path = project / "examples" / "milling-table.toml"
    content = tomllib.loads(path.read_text(encoding="utf-8"))
    expected = cli("life", path, "--json", "--data", package.folder).json
    assert railbook.life(str(path), data=package.folder) == expected
    assert railbook.life(content, data=package.folder) == expected
    railbook.select(content, "series=SRG", life_km=5, data=package.folder)
    assert content == tomllib.loads(path.read_text(encoding="utf-8"))
