"""Resolves any text, from a model's name to a line of a parts list, into the guides that it names."""

from railbook.order_codes.decoding import Decoder
from railbook.order_codes.guide import OrderedGuide, Reading
from railbook.order_codes.texts import CodeError, Words
from railbook.package import Package


class Resolver:
    def __init__(self, package: Package) -> None:
        self._decoder = Decoder(package)

    def resolve(self, text: str, language: str = "en", vendor: str | None = None) -> Reading:
        """Read the text. `vendor` says whose model it is, where two vendors have one name."""
        words = Words(language)
        try:
            return Reading([OrderedGuide.of(self._decoder.order(f"{vendor or ''} {text}", words))])
        except CodeError as lead:
            return Reading([lead])
