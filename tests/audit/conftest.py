import hashlib
import json
import shutil

import pytest

from railbook.package import Package
from railbook.publish.formats import csv_pieces, json_pieces


@pytest.fixture
def edited(package, tmp_path):
    """Makes a package of `tables` alone, in which `change` has replaced the rows of the first."""

    def edit(change=list, *, name="edited", tables=("blocks",), formats=("csv", "json"), rehash=True):
        folder = tmp_path / name
        folder.mkdir()
        descriptor = json.loads((package.folder / "datapackage.json").read_bytes())
        resources = {item["name"]: item for item in descriptor["resources"] if item["name"] in tables}
        for table in tables:
            for path in package.folder.glob(f"{table}.*"):
                shutil.copy(path, folder)
        rows = change(Package(package.folder).rows(tables[0]))
        columns = {field: [row[field] for row in rows] for field in package.tables[tables[0]].columns}
        for suffix in formats:
            content = b"".join({"csv": csv_pieces, "json": json_pieces}[suffix](columns))
            (folder / f"{tables[0]}.{suffix}").write_bytes(content)
            if rehash:
                declared = resources[tables[0]] if suffix == "csv" else resources[tables[0]]["json"]
                declared["hash"] = f"sha256:{hashlib.sha256(content).hexdigest()}"
        descriptor["resources"] = list(resources.values())
        (folder / "datapackage.json").write_text(json.dumps(descriptor), encoding="utf-8")
        return folder

    return edit


@pytest.fixture
def setting():
    """Makes a change for `edited` that sets some of one model's values."""
    return lambda name, **values: lambda rows: [row | values if row["model"] == name else row for row in rows]
