"""Lists the seals, preloads and grades that can be ordered: those in which the decoder finds no fault."""

from itertools import product
from typing import NamedTuple

from railbook.order_codes.decoding import Decoder
from railbook.order_codes.design.results import Choice
from railbook.order_codes.design.writing import Parts, symbols_of, write_code
from railbook.order_codes.grammar import classes_of
from railbook.order_codes.names import rows_of
from railbook.order_codes.options import SEAL_ROLES, unlisted_combination
from railbook.order_codes.order import Order
from railbook.order_codes.texts import CodeWords
from railbook.package import Row

_CHOSEN_ROLES = ("lubricator", "seals", "lacs", "side_scrapers")
_SEAL_FAULTS = {
    "not_offered",
    "marked_not_offered",
    "offered_for_some",
    "unlisted_combination",
    "other_sizes",
}
_SEAL_FAULTS |= {"lacs_with_protectors", "no_block_length"}
_TRIAL: Parts = {"count": 2, "length": 1000}


class Offer(NamedTuple):
    choice: Choice
    parts: Parts


def offers(decoder: Decoder, block: Row, words: CodeWords) -> dict[str, list[Offer]]:
    return {
        "seals": _seals(decoder, block, words),
        "preload": _classes(decoder, block, words, "preload"),
        "grade": _classes(decoder, block, words, "grade"),
    }


def _tried(decoder: Decoder, block: Row, words: CodeWords, parts: Parts) -> tuple[Order, set[str]]:
    order = decoder.order(write_code(decoder.grammars[block["vendor"]], block, {**_TRIAL, **parts}), words)
    return order, {note["code"] for note in order.result["warnings"] + order.result["notes"]}


def _seals(decoder: Decoder, block: Row, words: CodeWords) -> list[Offer]:
    """List the combinations of seals that a block takes, by trying each in a code.

    Those whose length is not printed are left out, since no rail can be worked out for them.
    """
    grammar = decoder.grammars[block["vendor"]]
    listed = next(
        iter(rows_of(decoder.package, "rail_options", vendor=block["vendor"], rail=block["rail"])), {}
    )
    combinations = [row["code"] for row in rows_of(decoder.package, "option_codes", vendor=block["vendor"])]
    # Leaving out what the option tables deny only saves trials.
    possible = [
        [one for one in symbols_of(grammar, block, role) if listed.get(one.lower()) != "no"]
        for role in _CHOSEN_ROLES
    ]
    found = []
    for symbols in product(*(["", *symbols] for symbols in possible)):
        if unlisted_combination(combinations, symbols[0], "".join(symbols[1:])):
            continue
        parts = dict(zip(_CHOSEN_ROLES, symbols, strict=True))
        order, codes = _tried(decoder, block, words, parts)
        code, length = order.result["seals"] or "", order.result["block_length_mm"]
        is_printed = order.first("seal_lengths", model=block["model"]).get(f"length_{code.lower()}_mm")
        is_unconfirmed = any(symbols) and "offer_unknown" in codes and not is_printed
        if length and order.row is block and not codes & _SEAL_FAULTS and not is_unconfirmed:
            meanings = [part["meaning"] for part in order.result["parts"] if part["role"] in SEAL_ROLES]
            meaning = words.label("and").join(meanings) or words.label("no_seal_symbol")
            found.append(
                Offer(
                    {
                        "name": code,
                        "symbol": code,
                        "meaning": meaning,
                        "class": None,
                        "block_length_mm": length,
                    },
                    parts,
                )
            )
    return found


def _classes(decoder: Decoder, block: Row, words: CodeWords, role: str) -> list[Offer]:
    """List the preloads or the grades that a block can be ordered in, by trying each in a code.

    Where no table confirms any, the grammar's own list stands, and the decoder says so.
    """
    confirmed: list[Offer] = []
    unconfirmed: list[Offer] = []
    for name, symbol in classes_of(decoder.grammars[block["vendor"]], block, role).items():
        order, codes = _tried(decoder, block, words, {role: symbol})
        if codes & {f"{role}_not_offered", f"{role}_not_in_legend"}:
            continue
        named = order.result.get(f"{role}_class")
        stated = [part["meaning"] for part in order.result["parts"] if part["role"] == role]
        meaning = stated[0] if stated else words.meaning([f"{role}_{named or name}", role], {})
        offer = Offer(
            {"name": name, "symbol": symbol, "meaning": meaning, "class": named, "block_length_mm": None},
            {role: symbol},
        )
        (unconfirmed if role in order.unconfirmed else confirmed).append(offer)
    return confirmed or unconfirmed
