from pathlib import Path

import pytest

from railbook.order_codes.resolving import Resolver
from railbook.package import Package


@pytest.fixture(scope="session")
def decode(package):
    return Resolver(package).decode


@pytest.fixture(scope="session")
def hiwin(cli, tmp_path_factory):
    """The package of a look-alike, which has HIWIN's layout and invented figures."""
    folder, original = tmp_path_factory.mktemp("hiwin"), Path(__file__).with_name("hiwin-look-alike.txt")
    for run in (
        cli("add", original, "--vendor", "HIWIN", "--raw", folder / "raw"),
        cli("extract", "--raw", folder / "raw", "--out", folder / "out"),
    ):
        assert run.status == 0, run.stderr
    return Package(folder / "out")
