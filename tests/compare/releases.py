"""Takes a release's code from git, and runs scripts with it or with today's code."""

import io
import json
import os
import shutil
import subprocess
import sys
import tarfile
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

from railbook.errors import InputError

HERE = Path(__file__).parent
PROJECT = HERE.parent.parent
WORK = PROJECT / "build" / "compare"
# The commit of each release, oldest first.
RELEASES = ("b29aa7a", "bbc239c")
_MOST_PROCESSES = 4
_JOBS_WORTH_A_PROCESS = 10


class Code(NamedTuple):
    """A checkout of Railbook, and the folder that keeps what it stored and extracted."""

    name: str
    checkout: Path
    results: Path

    def python(self, *arguments, **options):
        """Run Python in the checkout, where `import railbook` finds this code and not the installed one."""
        environment = os.environ | {
            "PYTHONPATH": os.pathsep.join(map(str, (self.checkout / "pipeline", self.checkout))),
            "RAILBOOK_CACHE": str(self.results / "pages"),
            "RAILBOOK_ORIGINALS": "",
        }
        command = [sys.executable, "-P", *map(str, arguments)]
        return subprocess.run(command, cwd=self.checkout, env=environment, text=True, **options)

    def work(self, task, jobs):
        """Call a function of `worker` once for each dictionary of arguments, on several cores."""
        if not jobs:
            return
        print(f"{self.name}: {task} {len(jobs)} catalogs", file=sys.stderr)
        count = min(os.cpu_count() or 1, _MOST_PROCESSES, 1 + len(jobs) // _JOBS_WORTH_A_PROCESS)

        def run(first):
            share = json.dumps(jobs[first::count], default=str)
            self.python(HERE / "worker.py", task, input=share, check=True)

        with ThreadPoolExecutor(count) as pool:
            list(pool.map(run, range(count)))


def made_once(folder: Path, fill: Callable[[Path], object]) -> Path:
    """Return the folder, after `fill` has written it if it did not exist. It never exists half written."""
    if not folder.is_dir():
        partial = folder.with_name(f"{folder.name}.partial")
        shutil.rmtree(partial, ignore_errors=True)
        partial.mkdir(parents=True)
        fill(partial)
        partial.rename(folder)
    return folder


def released_code(commit: str) -> Code:
    """Unpack a commit under build/compare/."""

    def unpack(folder):
        advice = "Use a git clone with its whole history: in a shallow one, run `git fetch --unshallow`."
        if not shutil.which("git"):
            raise InputError(f"git is not installed, and release {commit} is taken from it.")
        archive = subprocess.run(["git", "archive", commit], cwd=PROJECT, capture_output=True)
        if archive.returncode:
            cause = archive.stderr.decode(errors="replace").strip()
            raise InputError(f"{PROJECT} lacks release {commit} ({cause}). {advice}")
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extraction_filter = getattr(tarfile, "data_filter", None)
            files.extractall(folder)

    return Code(commit, made_once(WORK / commit / "code", unpack), WORK / commit)
