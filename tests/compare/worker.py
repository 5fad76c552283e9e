"""Stores and extracts catalogs with whichever release of Railbook is on the path: `worker.py TASK < JOBS`.

It uses only the command line and the package's files, which every release has.
"""

import contextlib
import io
import json
import re
import shutil
import sys
import tempfile
import traceback
from pathlib import Path

from railbook.cli import main


def railbook(*arguments):
    """Run a command in this process. Return why it failed, or an empty text."""
    messages = io.StringIO()
    try:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(messages):
            main(list(map(str, arguments)))
    except SystemExit as ended:
        return (messages.getvalue().strip() or f"Exit status {ended.code}") if ended.code else ""
    except Exception:
        return traceback.format_exc()


def store(file, catalog_id, out):
    """Add a file to the new raw/ folder `out`. The folder stays empty if the file is refused."""
    partial = Path(f"{out}.partial")
    shutil.rmtree(partial, ignore_errors=True)
    partial.mkdir(parents=True)
    railbook("add", file, "--id", catalog_id, "--raw", partial)
    partial.rename(out)


def extract(raw, out):
    """Write the tables of values that a raw/ folder gives, or why it gives none, to the JSON file `out`."""
    with tempfile.TemporaryDirectory() as work:
        package = Path(work, "normalized")
        refusal = railbook("extract", "--raw", raw, "--out", package)
        result = {"refusal": re.sub(r"\s+", " ", refusal), "tables": {} if refusal else _tables(package)}
    partial = Path(f"{out}.partial")
    partial.parent.mkdir(parents=True, exist_ok=True)
    partial.write_text(json.dumps(result), "utf-8")
    partial.replace(out)


def _tables(package):
    """Return the key and rows of each table that holds catalog values, and not a report of the run."""
    schemas = {
        resource["name"]: resource["schema"]
        for resource in json.loads((package / "datapackage.json").read_bytes())["resources"]
        if "schema" in resource
    }
    return {
        name: {"key": schema["primaryKey"], "rows": json.loads((package / f"{name}.json").read_bytes())}
        for name, schema in schemas.items()
        if any(field["name"] == "flagged_fields" for field in schema["fields"])
    }


if __name__ == "__main__":
    for job in json.load(sys.stdin):
        {"store": store, "extract": extract}[sys.argv[1]](**job)
