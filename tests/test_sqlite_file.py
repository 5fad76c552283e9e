import re
import shutil
import sqlite3
from contextlib import closing

import pytest

from railbook.package import Package
from railbook.package.sqlite_file import write_sqlite


@pytest.fixture(scope="module")
def database(package, tmp_path_factory):
    path = tmp_path_factory.mktemp("sqlite") / "railbook.sqlite"
    write_sqlite(package, path)
    with closing(sqlite3.connect(path)) as connection:
        yield connection


def test_every_table_has_the_packages_rows(database, package):
    for name in package.tables:
        assert database.execute(f"SELECT * FROM {name}").fetchall() == [
            tuple(row.values()) for row in package.rows(name)
        ]


def test_types_and_keys_are_declared_and_hold(database):
    columns = {row[1]: row[2:4] + row[5:] for row in database.execute("PRAGMA table_info(blocks)")}
    assert [columns[name] for name in ("model", "size", "height_mm")] == [
        ("TEXT", 1, 2),
        ("INTEGER", 1, 0),
        ("REAL", 0, 0),
    ]
    assert {row[2] for row in database.execute("PRAGMA foreign_key_list(blocks)")} == {"series", "rails"}
    assert database.execute("PRAGMA foreign_key_check").fetchall() == []


def test_the_views_answer_questions_across_tables(database):
    def ask(query):
        return database.execute(query).fetchall()

    assert ask("SELECT takes_qz, length_qzuu_mm FROM block_options WHERE model = 'SHS25C'") == [
        ("yes", 114.4)
    ]
    assert ask("SELECT max(rail_length_mm) FROM block_rail_lengths WHERE model = 'HSR15M2A'") == [(640,)]
    assert ask("SELECT rule FROM flagged_values WHERE subject = 'NRS100LB' AND \"table\" = 'blocks'") == [
        ("correction",)
    ]
    assert "CC0" in ask("SELECT terms FROM about")[0][0]


def test_a_package_of_the_first_release_always_gives_the_same_bytes(project, tmp_path):
    shutil.unpack_archive(project / "tests/stored/1/normalized.zip", tmp_path)
    for name in "ab":
        write_sqlite(Package(tmp_path / "normalized"), tmp_path / name)
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()


def test_the_sql_recipes_print_what_they_show(database, project):
    recipes = re.findall(
        r"(?s)```sql\n(.*?)```\s*```text\n(.*?)```", (project / "docs/programmer.md").read_text("utf-8")
    )
    assert len(recipes) == 2
    for query, shown in recipes:
        assert ["|".join(map(str, row)) for row in database.execute(query)] == shown.splitlines()
