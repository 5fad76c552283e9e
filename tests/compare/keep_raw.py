"""A pytest plugin that copies the catalogs which each test stored to the folder that KEEP_RAW names."""

import hashlib
import os
import re
import shutil
from pathlib import Path

import pytest

_LONGEST_NAME = 90


@pytest.fixture(autouse=True)
def _keep_raw(request, tmp_path):
    yield
    raw = tmp_path / "raw"
    if any(raw.glob("*/tables.txt")):
        name = re.sub(r"[\W_]+", "-", request.node.name.removeprefix("test_"), flags=re.ASCII).strip("-")
        distinct = hashlib.sha256(request.node.nodeid.encode()).hexdigest()[:4]
        shutil.copytree(raw, Path(os.environ["KEEP_RAW"], f"{name[:_LONGEST_NAME]}-{distinct}"))
