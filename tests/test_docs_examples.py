"""Runs the ```console and ```python examples of the README and docs/, and checks their lists and links.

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
import tomllib
from pathlib import Path

import pytest
from docs import lists
from pydantic import ValidationError

from railbook.store.block_words import BlockWords
from railbook.store.facts import Facts
from railbook.store.hints import Hints
from railbook.store.order_codes import OrderCodes, OtherNames
from railbook.store.rails import Rails
from railbook.store.table_words import TableWords
from railbook.store.vendor import SeriesFile

PROJECT = Path(__file__).parent.parent
BLOCK = re.compile(r"^( *)```(console|python)\n(.*?)^\1```", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*(?:.*<<'(\w+)'\n(?:.*\n)*?\2|.*))\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
MANUAL = {
    page: page.read_text("utf-8") for page in [PROJECT / "README.md", *sorted(PROJECT.glob("docs/*.md"))]
}
PAGES = [page for page, text in MANUAL.items() if BLOCK.search(text)]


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


def test_the_generated_lists_are_current():
    stale = [page.name for page, text in MANUAL.items() if lists.refreshed(text) != text]
    assert not stale, "Run `python -m docs.lists`."
    assert set(re.findall(r"<!--list:(.*)-->", "".join(MANUAL.values()))) == set(lists.LISTS)


def test_a_list_that_lost_a_key_is_stale():
    page = MANUAL[PROJECT / "docs/corrections.md"]
    assert lists.refreshed(page.replace("- `anchor`", "- `anchors`")) == page


def anchors(text):
    titles = re.findall(r"(?m)^#+ (.*)", text)
    return {re.sub(r"[^\w -]", "", title).lower().replace(" ", "-") for title in titles}


def test_every_link_leads_somewhere():
    broken = []
    for page, text in MANUAL.items():
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
            target = (page.parent / path).resolve() if path else page
            if not target.exists() or (anchor and anchor not in anchors(MANUAL[target])):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert not broken


def test_the_source_names_only_pages_that_exist():
    patterns = ["pipeline/**/*.py", "benchmarks/*.py", "raw/**/*.toml", "site/**/*.js", "site/*.yml"]
    texts = (file.read_text("utf-8") for pattern in patterns for file in PROJECT.glob(pattern))
    named = {name for text in texts for name in re.findall(r"docs/[\w-]+\.md", text)}
    assert named and not [name for name in named if PROJECT / name not in MANUAL]


def test_the_toml_examples_are_valid_files():
    models = [BlockWords, Facts, Hints, OrderCodes, OtherNames, Rails, SeriesFile, TableWords]
    examples = [
        tomllib.loads(text) for text in re.findall(r"(?s)```toml\n(.*?)```", "".join(MANUAL.values()))
    ]
    assert examples
    for example in examples:
        assert any(is_valid(example, model) for model in models), example


def is_valid(content, model):
    try:
        model.model_validate(content)
    except ValidationError:
        return False
    return True
