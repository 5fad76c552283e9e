"""Exports the forms of every block's rail, for the browser.

Blocks refer to the distinct forms by their position.
"""

import json

from railbook.order_codes.grammar import grammars_in
from railbook.order_codes.rail_forms import RailForm, rail_forms
from railbook.order_codes.texts import texts
from railbook.package import Package


def content(package: Package) -> object:
    grammars, fields = grammars_in(package), list(RailForm.__annotations__)
    positions: dict[str, int] = {}
    of_block = [
        [
            positions.setdefault(json.dumps(list(map(form.get, fields))), len(positions))
            for form in rail_forms(package, grammars[block["vendor"]], block)
        ]
        for block in package.rows("blocks")
    ]
    return {
        "fields": fields,
        "forms": list(map(json.loads, positions)),
        "ofBlock": of_block,
        "labels": {
            key: texts()["labels"][key] for key in ("with_symbol", "without_symbol", "optional_holes")
        },
    }
