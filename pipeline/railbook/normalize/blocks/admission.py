"""Whether a table of models and figures is one of blocks. Ball screws, bushings and slides have such too."""

import re
from collections.abc import Collection, Mapping

from railbook.normalize.blocks.physics import LOAD_RATINGS, OUTLINE, Figures, breaches
from railbook.normalize.blocks.table import BlockTable
from railbook.normalize.vocabulary import words_beside

_RAIL = {"rail_width_mm", "rail_height_mm"}


def own_refusal(table: BlockTable) -> str:
    """Why the table is not of blocks, by what it shows itself. Empty if nothing speaks against it."""
    if word := _other_product(table):
        return f"It is of another product than a linear guide: it says '{word}'."
    # A bushing in its housing has a block's outline, but no rail, and a fraction of its ratings.
    telling = {*OUTLINE} if table.fields & _RAIL else {*OUTLINE, *LOAD_RATINGS}
    outlined = {model: block for model, block in table.figures.items() if block.keys() & OUTLINE}
    misfits = {model: found for model, block in outlined.items() if (found := _misfit(block, telling))}
    if 2 * len(misfits) > len(outlined):
        model, detail = next(iter(misfits.items()))
        return f"Its figures are not those of a block. {model.name}: {detail} Check its symbols and units."
    return ""


def refusal_beside(table: BlockTable, others: Collection[BlockTable]) -> str:
    """Why a table without an outline is not of blocks, given the catalog's tables that are."""
    if table.has_outline:
        return ""
    if not table.has_load_ratings:
        proven = [other for other in others if other.has_outline or other.has_load_ratings]
        if any(not table.models.keys().isdisjoint(other.models) for other in proven):
            return ""
        return "It shows neither a block's outline nor its load ratings, and no other table has its models."
    outlined = {model.letters for other in others if other.has_outline for model in other.models}
    is_stranger = outlined and outlined.isdisjoint(model.letters for model in table.models)
    if is_stranger and not table.fields & {*_RAIL, "moment_roll_n_m"}:
        return "It shows load ratings but no block's outline or rail, unlike the catalog's other series."
    return ""


def _misfit(block: Figures, telling: set[str]) -> str:
    own = {field: value for field, value in block.items() if field in telling}
    return next((breach.detail for breach in breaches(own)), "")


def _other_product(table: BlockTable) -> str:
    """A caption may be the title of the section before, so it counts only where the table has no rail."""
    words: Mapping[str, str] = words_beside(__file__)
    halves = table.halves
    texts = [cell.text for half in halves for row in half.header for cell in row if cell.text]
    found = [re.search(words["headings"], text) for text in texts]
    if not table.fields & _RAIL:
        captions = [*texts, *halves[0].sheet.captions[-2:]]
        found += [
            re.search(words["products"], text) for text in captions if not re.search(words["guides"], text)
        ]
    return next((each[0] for each in found if each), "")
