"""Each block's equivalents, as `railbook equivalents` lists them."""

from railbook.errors import InputError
from railbook.lookup.equivalents import equivalents, matchable
from railbook.package import Package, Row


def content(package: Package) -> dict[str, object]:
    """A match is a position in `blocks` and one in `differences`. An unmatchable block has null."""
    blocks = package.rows("blocks")
    positions = {(block["vendor"], block["model"]): position for position, block in enumerate(blocks)}
    differences: dict[tuple[str, ...], int] = {}

    def matches(block: Row) -> list[tuple[int, int]] | None:
        try:
            found = equivalents(package, matchable(block))
        except InputError:
            return None
        return [
            (
                positions[one["vendor"], one["model"]],
                differences.setdefault(tuple(one["differences"]), len(differences)),
            )
            for one in found
        ]

    return {"matches": [matches(block) for block in blocks], "differences": list(differences)}
