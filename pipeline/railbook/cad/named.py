"""The guide that a user names, by its model or by an order code."""

from railbook.cad.guide import guide_of, no_outline
from railbook.cad.ordered import guide_of_code
from railbook.cad.parts import Guide
from railbook.errors import InputError
from railbook.order_codes.decoding import Decoder
from railbook.package import Package


def guide_named(package: Package, text: str, vendor: str | None, language: str) -> tuple[Guide, list[str]]:
    """The guide, with the vendor's notices and the decoder's warnings."""
    try:
        block = package.block(text, vendor)
    except InputError as not_a_model:
        try:
            code = Decoder(package).decode(text, language)
        except InputError as not_a_code:
            raise not_a_code if "+" in text else not_a_model from None
        return guide_of_code(package, code), [
            *(found["message"] for found in code["warnings"]),
            *code["notices"],
        ]
    if guide := guide_of(package, block):
        return guide, package.notices(block, language)
    raise no_outline(block["model"])
