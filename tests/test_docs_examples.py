"""Runs the ```console and ```python examples of the README and docs/.

A page's examples run in order in one scratch folder that holds a copy of examples/. Each `$` line has to
succeed, unless it ends in `# exit N`. The lines shown below it have to be in its output, in that order;
`...` stands for anything, and spacing does not count.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

PROJECT = Path(__file__).parent.parent
BLOCK = re.compile(r"^( *)```(console|python)\n(.*?)^\1```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*(?:.*<<'(\w+)'\n(?:.*\n)*?\2|.*))\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
PAGES = [
    page
    for page in [*PROJECT.glob("README.md"), *sorted(PROJECT.glob("docs/**/*.md"))]
    if BLOCK.search(page.read_text(encoding="utf-8"))
]


def shows(output, shown):
    rest = " ".join(output.split())
    for piece in re.split(r"\n|\.\.\.|…", shown):
        if piece := " ".join(piece.split()):
            _, found, rest = rest.partition(piece)
            if not found:
                return False
    return True


def run_console(block):
    railbook = f'railbook() {{ {shlex.quote(sys.executable)} -m railbook "$@"; }}'
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    commands = COMMAND.findall(block)
    assert commands, f"no `$` line in:\n{block}"
    for command, _, shown in commands:
        run = subprocess.run(
            ["bash", "-o", "pipefail", "-c", f"{railbook}\n{command}"],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            env=environment,
            timeout=300,
        )
        status = re.search(r"# exit (\d)$", command)
        assert run.returncode == (int(status[1]) if status else 0), f"$ {command}\n{run.stdout}"
        assert shows(run.stdout, shown), f"$ {command}\nThe page shows:\n{shown}\nIt prints:\n{run.stdout}"


@pytest.mark.skipif(not shutil.which("bash"), reason="the examples are written for bash")
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_work_as_shown(page, package, tmp_path, monkeypatch):
    shutil.copytree(package.folder, tmp_path / "normalized")
    if (PROJECT / "examples").is_dir():
        shutil.copytree(PROJECT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for indent, language, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        block = re.sub(f"(?m)^{indent}", "", block)
        if language == "python":
            exec(compile(block, page.name, "exec"), names)
        else:
            run_console(block)


def test_shown_output_is_compared_in_order():
    assert shows("life  120 km\nmore\nsafety 3", "life ... km\nsafety 3\n")
    assert not shows("life 120 km", "life 121 km\n")
    assert not shows("one\ntwo", "two\none\n")
