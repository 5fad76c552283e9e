"""Checks a data package against the last release's baseline, and writes a report: the release gate.

Start reading at `run`. It and the modules that it imports are the only ones that load Great Expectations.
"""

import importlib.util
import sys


def _defer_import(name: str) -> None:
    """Let the import of a submodule succeed at once, and load it only when something in it is first used."""
    if name in sys.modules or not (spec := importlib.util.find_spec(name)) or not spec.loader:
        return
    spec.loader = importlib.util.LazyLoader(spec.loader)
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    parent, _, child = name.rpartition(".")
    setattr(sys.modules[parent], child, module)


# Great Expectations spends a third of its import on this, for three expectations that the audit does not use.
_defer_import("scipy.stats")
