"""What `find` says beside its list."""


def test_find_gives_each_notice_once_and_dates_its_catalogs(cli, package):
    listed = cli("find", "series=HSR,HSR-M1", "--data", package.folder).stdout
    assert listed.count("re-rated") == 1
    assert "(undated)" in listed
    assert "re-rated" in cli("find", "model=HSR25A", "--json", "--data", package.folder).stderr
    assert "re-rated" not in cli("find", "series=SHS", "--data", package.folder).stdout


def test_find_names_the_models_whose_value_is_lost_but_not_those_with_a_dash(cli, package):
    run = cli(
        "find", "series=SRS,SR", "size=15", "hole_pitch_along_mm<=100", "--json", "--data", package.folder
    )
    assert "SRS15N" not in {row["model"] for row in run.json}
    assert "1 more may match" in run.stderr
    assert "SRS15N" in run.stderr


def test_mass_is_the_blocks(cli, package):
    found = cli("find", "mass<=1lb", "series=SHS", "--json", "--data", package.folder).json
    assert 0.3 < max(row["block_mass_kg"] for row in found) <= 0.4536
