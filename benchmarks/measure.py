"""Times whole commands side by side. Needs Linux or macOS."""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, TypeAlias

Command: TypeAlias = Sequence[str | Path]

_BYTES_PER_RSS_UNIT = 1 if sys.platform == "darwin" else 1024
_SAMPLING_SECONDS = 0.05


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    """Of the command and its worker processes together."""
    peak_mb: float
    """Resident memory of its largest process."""


def python(*arguments: str | Path) -> Command:
    return [sys.executable, *arguments]


def railbook(*arguments: str | Path) -> Command:
    return python("-m", "railbook", *arguments)


def run(command: Command, cache: Path | None = None) -> Cost:
    """Run a command once and return its cost, with an empty PDF cache unless one is given."""
    with tempfile.TemporaryDirectory() as empty, tempfile.TemporaryFile() as errors:
        environment = os.environ | {"RAILBOOK_CACHE": str(cache or empty)}
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors, env=environment)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            errors.seek(0)
            sys.exit(f"{' '.join(map(str, command))} failed:\n{errors.read().decode(errors='replace')}")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * _BYTES_PER_RSS_UNIT / 1e6)


def total_peak_mb(command: Command) -> float:
    """Measure the most memory that a command's processes hold together, with shared pages counted once.

    It needs Linux, and gives 0 elsewhere. Looking so often slows the command, so this run is not timed.
    """
    peak = 0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, sum(_kilobytes_held(process.pid)))
            time.sleep(_SAMPLING_SECONDS)
    return peak * 1024 / 1e6


def _kilobytes_held(pid: int) -> Iterator[int]:
    with suppress(OSError):
        yield from map(int, re.findall(r"(?m)^Pss: +(\d+)", Path(f"/proc/{pid}/smaps_rollup").read_text()))
        for child in Path(f"/proc/{pid}/task/{pid}/children").read_text().split():
            yield from _kilobytes_held(int(child))


def side_by_side(commands: Sequence[Command | Callable[[], Cost]], rounds: int) -> list[Cost]:
    """Return each command's median times and highest peak.

    They take turns, so a busy spell slows them alike.
    """
    samples = [[each() if callable(each) else run(each) for each in commands] for _ in range(rounds)]
    return [
        Cost(
            statistics.median(cost.seconds for cost in costs),
            statistics.median(cost.cpu_seconds for cost in costs),
            max(cost.peak_mb for cost in costs),
        )
        for costs in zip(*samples, strict=True)
    ]
