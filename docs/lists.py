"""Rewrites the manual's lists of keys, units and tables from their definitions: `python -m docs.lists`.

A list stands in its page between `<!--list:NAME-->` and `<!--end-->`. `LISTS` has the names.
"""

import ast
import inspect
import re
import textwrap
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from railbook import registry
from railbook.lookup.equivalents import Equivalent
from railbook.order_codes.design.results import Configuration
from railbook.order_codes.results import OrderCode, OrderedRail
from railbook.reconcile.correction_records import KEYS
from railbook.sizing.checking import sections
from railbook.sizing.results import Candidate, Life, Outlook, Selection, Summary
from railbook.sizing.texts import data_file
from railbook.store import (
    block_words,
    drawings,
    facts,
    hints,
    order_codes,
    rails,
    settings,
    table_words,
    vendor,
)

FOLDER = Path(__file__).parent
_LIST = re.compile(r"(<!--list:([\w-]+)-->\n).*?(<!--end-->)", re.DOTALL)
_WIDTH = 120


def refreshed(page: str) -> str:
    """Return a page's text with each of its lists written anew."""
    return _LIST.sub(lambda found: f"{found[1]}{LISTS[found[2]]()}\n{found[3]}", page)


def _quoted(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _bullets(lines: Iterable[str]) -> str:
    return "\n".join(
        textwrap.fill(line, _WIDTH, initial_indent="- ", subsequent_indent="  ", break_on_hyphens=False)
        for line in lines
    )


def _explained(meanings: Mapping[str, str]) -> str:
    """List keys with their meanings. Keys of one meaning share a line."""
    keys = defaultdict(list)
    for key, meaning in meanings.items():
        keys[meaning].append(key)
    return _bullets(f"{_quoted(names)}: {meaning}" for meaning, names in keys.items())


def _docstrings(model: type[BaseModel]) -> dict[str, str]:
    """Return the docstring under each field of a model and its bases.

    Pydantic can collect them too, but would then parse the source at every command's start.
    """
    found = {}
    for base in reversed(model.__mro__[: model.__mro__.index(BaseModel)]):
        match ast.parse(inspect.getsource(base)).body:
            case [ast.ClassDef(body=body)]:
                for pair in pairwise(body):
                    match pair:
                        case ast.AnnAssign(target=ast.Name(id=key)), ast.Expr(value=ast.Constant(str(text))):
                            found[key] = " ".join(text.split())
    return found


def keys_of(model: type[BaseModel], *left_out: str) -> str:
    """List the keys of a TOML file with their meanings, which each key needs as its docstring."""
    docstrings, own = _docstrings(model), inspect.get_annotations(model)
    own_first = sorted(model.model_fields, key=lambda key: key not in own)
    return _explained({key: docstrings[key] for key in own_first if key not in left_out})


def names_of(models: Mapping[str, type[BaseModel]]) -> str:
    """List the keys of several parts of a TOML file, by name only."""
    return _bullets(f"{part}: {_quoted(model.model_fields)}" for part, model in models.items())


def _application_key(name: str, key: Mapping[str, Any]) -> str:
    remarks = ["required"] if key.get("required") else []
    if "choices" in key:
        remarks.append("/".join(key["choices"]))
    if key.get("type") == "integer" and name != "format":
        remarks.append(f"at most {key['range'][1]}")
    if key.get("default"):
        remarks.append(f"default {str(key['default']).lower()}")
    return f"`{name}` ({', '.join(remarks)})" if remarks else f"`{name}`"


def application_keys() -> str:
    """List each table of an application file with its keys, their choices and their defaults."""
    lines = []
    for name, section in sections().items():
        title = f"**[[{name}]]**, up to {section['most']}" if "most" in section else f"**[{name}]**"
        keys = ", ".join(_application_key(*item) for item in section["keys"].items())
        lines.append(f"{'**Before the first table**' if name == 'top' else title}: {keys}")
    return _bullets(lines)


def units() -> str:
    """List the usual units of each kind of quantity."""
    kinds = data_file("units").items()
    return _bullets(f"{name.replace('_', ' ').capitalize()}: {kind['shown']}" for name, kind in kinds)


def tables() -> str:
    """List the package's tables of catalog values, grouped by the columns that identify a row."""
    by_key = defaultdict(list)
    for name, table in sorted(registry.tables().items()):
        if table.holds_catalog_values:
            first, *rest = [column for column in table.key if column != "vendor"]
            group = first if first in ("model", "rail", "series", "part") else "other keys"
            further = rest if group == first else [first, *rest]
            by_key[group].append(f"`{name}` ({', '.join(further)})" if further else f"`{name}`")
    order = ("model", "rail", "series", "part", "other keys")
    return _bullets(f"**By {group}:** {', '.join(by_key[group])}" for group in order)


def json_keys() -> str:
    """List the keys of each result. Those that it shares with an earlier one are not repeated."""
    results: dict[str, tuple[type, type | None]] = {
        "`life`, `design` and each model of `select`": (Outlook, None),
        "`life` and each model of `select`": (Summary, Outlook),
        "`life` alone": (Life, Summary),
        "Each model of `select` alone": (Candidate, Summary),
        "`design` alone": (Configuration, None),
        "`railbook.select()`": (Selection, None),
        "`decode`": (OrderCode, None),
        "Each of its `rails`": (OrderedRail, None),
        "Each replacement of `equivalents`": (Equivalent, None),
    }
    return _bullets(
        f"**{title}:** "
        + _quoted(key for key in result.__annotations__ if not shared or key not in shared.__annotations__)
        for title, (result, shared) in results.items()
    )


LISTS: dict[str, Callable[[], str]] = {
    "application": application_keys,
    "units": units,
    "tables": tables,
    "json": json_keys,
    "catalog": lambda: keys_of(settings.Settings),
    "family": lambda: keys_of(block_words.Family),
    "statement": lambda: keys_of(facts.Statement),
    "hint": lambda: keys_of(hints.Hint),
    "correction": lambda: _explained(KEYS),
    "vendor": lambda: keys_of(vendor.VendorFile, *block_words.BlockWords.model_fields),
    "facts": lambda: keys_of(facts.Facts, "format"),
    "order-codes": lambda: keys_of(order_codes.OrderCodes),
    "form": lambda: keys_of(order_codes.Form),
    "slot": lambda: keys_of(order_codes.Slot),
    "drawing": lambda: keys_of(drawings.Drawing),
    "profile": lambda: names_of(
        {
            "tables.toml, `[labels]`": table_words.LabelWords,
            "tables.toml, `[seals]`": table_words.Seals,
            "tables.toml, `[accessories]`": table_words.Accessories,
            "tables.toml, `[headings]`": table_words.Headings,
            "rails.toml": rails.Rails,
            "rails.toml, `[[variants]]`": rails.Variant,
            "rails.toml, `[[materials]]`": rails.Material,
        }
    ),
}

if __name__ == "__main__":
    for path in FOLDER.glob("*.md"):
        path.write_text(refreshed(path.read_text("utf-8")), "utf-8")
