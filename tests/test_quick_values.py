import pytest
from typer.core import TyperCommand

import railbook.cli


@pytest.mark.parametrize(
    "options",
    [
        "--max-height 30 --vendor THK --vendor hir --limit 3 size=15..20 --lang zh-hant",
        "--max-height 1e1 --limit 02 --sort -width",
        "--max-height ３０",
        "--max-height tall",
        "--max-height nan",
        "--limit 0",
        "--limit 1.5",
        "--lang fr",
    ],
)
def test_arguments_mean_what_they_mean_to_typer(cli, package, monkeypatch, options):
    arguments = ["find", "--json", "--data", package.folder, *options.split()]
    quick = cli(*arguments)
    monkeypatch.setattr(railbook.cli, "QuickCommand", TyperCommand)
    assert quick == cli(*arguments)
