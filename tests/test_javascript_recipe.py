import re
import shutil
import subprocess
from pathlib import Path

import playwright


def test_the_javascript_recipe_prints_what_it_shows(package, project, tmp_path):
    page = (project / "docs/programmer.md").read_text("utf-8")
    [(script, shown)] = re.findall(r"(?s)```js\n(.*?)```\s*```text\n(.*?)```", page)
    (tmp_path / "qz.mjs").write_text(script, "utf-8")
    shutil.copytree(package.folder, tmp_path / "normalized", ignore=shutil.ignore_patterns("observations.*"))
    # Playwright brings its own Node.
    node = shutil.which("node") or shutil.which("node", path=Path(playwright.__file__).parent / "driver")
    run = subprocess.run([node, "qz.mjs"], cwd=tmp_path, capture_output=True, text=True)
    assert (run.stdout, run.stderr) == (shown, "")
