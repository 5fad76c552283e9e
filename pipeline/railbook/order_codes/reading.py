"""Reads one order code however it is spaced, or says where and why it cannot be read."""

import re
import unicodedata

from railbook.model_names import canonical
from railbook.order_codes.grammar import Grammar
from railbook.order_codes.names import Name
from railbook.order_codes.parsing import Parsed, Parser
from railbook.order_codes.texts import CodeError, CodeWords, common
from railbook.package import Package


def vendor_names(package: Package) -> list[str]:
    """List the package's vendors, and those with a profile and no catalog."""
    return sorted({*package.vendor_profiles(), *(block["vendor"] for block in package.rows("blocks"))})


def cleaned(text: str) -> str:
    """Return the text in upper case and half width, without markup, and with plain dashes and spaces."""
    return _rewritten(unicodedata.normalize("NFKC", text).upper(), "cleaning").strip(" ")


class Reader:
    """Cleans and packs the text of a code, parses it, and explains why one cannot be parsed."""

    def __init__(self, package: Package, names: dict[str, list[Name]], grammars: dict[str, Grammar]) -> None:
        self._package, self.names, self._grammars = package, names, grammars
        self._vendors = {canonical(vendor): vendor for vendor in vendor_names(package)}
        either = "|".join(map(re.escape, self._vendors)) or "(?!)"
        self._vendor_word = re.compile(f"(?<![A-Z0-9])(?:{either})(?![A-Z0-9])")
        self._vendor_at_an_end = re.compile(f"^(?:{either})|(?:{either})$")

    def vendor_in(self, text: str) -> str:
        """Return the vendor that a cleaned text names; empty if none."""
        named = self._vendor_word.search(text) or self._vendor_at_an_end.search(_rewritten(text, "packing"))
        return self._vendors[named[0]] if named else ""

    def without_vendors(self, text: str) -> str:
        return re.sub(" +", " ", self._vendor_word.sub(" ", text))

    def packed(self, text: str) -> str:
        """Take the vendor's name, the spaces and the punctuation around it out of a cleaned code."""
        packed = _rewritten(self.without_vendors(text), "packing")
        return _rewritten(self._vendor_at_an_end.sub("", packed), "packing")

    def parser(self, text: str) -> Parser:
        return Parser(self.packed(text), self.names, self._grammars)

    def read(self, code: str, words: CodeWords) -> Parsed:
        """Split a code into its parts, or raise a CodeError."""
        text = cleaned(code)
        parser = self.parser(text)
        if parsed := parser.parse(self.vendor_in(text)):
            return parsed
        raise self.fault(parser, words)

    def fault(self, parser: Parser, words: CodeWords) -> CodeError:
        """Say why a parser failed, and which blocks the text may have meant."""
        if not parser.text:
            return CodeError(words.note("empty"))
        read, rest = parser.read, parser.text[parser.furthest :]
        row = parser.name_before.get(parser.furthest, {})
        if "model" in row and re.match("[A-Z]{1,8}(?![A-Z])", rest):
            # A block of a known size may be of a type that came after this edition.
            known = self._package.where("blocks", vendor=row["vendor"], rail=row["rail"])
            plain = [block for block in known if not block["stainless"]] or known
            note = words.note("unknown_type", rest=parser.text, known=[block["model"] for block in plain])
            return CodeError(note, blocks=plain)
        # If all that was read is the name of a rail, that more likely is half a model's.
        if not parser.furthest or not (parser.named or rest.startswith(("-", "+"))):
            return CodeError(words.note("unknown_model", rest=parser.text))
        expected = [symbol for symbol in parser.expected if symbol]
        expected += [words.label("end")] * ("" in parser.expected)
        note = words.note("unreadable" if rest else "unfinished", read=read, rest=rest, expected=expected)
        begun = parser.name_before[max(parser.name_before)]
        return CodeError(note, blocks=[begun] * ("model" in begun))


def _rewritten(text: str, stage: str) -> str:
    for pattern, replacement in common()[stage]:
        text = re.sub(pattern, replacement, text)
    return text
