import datetime
import os
import subprocess
import sys

import pytest

from railbook import cad


@pytest.mark.parametrize("ending", ["dxf", "svg", "step"])
def test_two_exports_are_the_same_bytes(cli, package, project, tmp_path, ending):
    if ending == "step" and not cad.can_write_step():
        pytest.skip("needs the extra railbook[cad]")
    arguments = ["design", project / "examples/milling-table.toml", "--data", package.folder, "--out"]
    files = [tmp_path / f"{name}.{ending}" for name in ("first", "second", "elsewhere")]
    for file in files[:2]:
        assert cli(*arguments, file).status == 0
    elsewhere = os.environ | {"TZ": "Asia/Taipei", "PYTHONHASHSEED": "7"}
    subprocess.run([sys.executable, "-m", "railbook", *arguments, files[2]], env=elsewhere, check=True)
    content, *others = (file.read_bytes() for file in files)
    assert others == [content, content]
    assert b"Author" not in content
    assert datetime.date.today().isoformat().encode() not in content
