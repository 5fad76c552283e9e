"""The guide that a user names, by its model or by an order code."""

from railbook.cad.guide import guide_of, no_outline
from railbook.cad.ordered import guide_of_code
from railbook.cad.parts import Guide
from railbook.errors import InputError
from railbook.order_codes.decoding import Decoder
from railbook.package import Package


def guide_named(package: Package, text: str, vendor: str | None, language: str) -> tuple[Guide, list[str]]:
    """The guide, and the decoder's warnings about its code."""
    try:
        block = package.block(text, vendor)
    except InputError as not_a_model:
        try:
            code = Decoder(package).decode(text, language)
        except InputError as not_a_code:
            raise not_a_code if "+" in text else not_a_model from None
        return guide_of_code(package, code), [warning["message"] for warning in code["warnings"]]
    if guide := guide_of(package, block):
        return guide, []
    raise no_outline(block["model"])
