"""Finds the code in what a person or a shop wrote, or says why there is none."""

import re
import unicodedata
from collections.abc import Iterator

from railbook.model_names import canonical
from railbook.order_codes.grammar import Grammar
from railbook.order_codes.names import Name
from railbook.order_codes.parsing import Parsed, Parser
from railbook.order_codes.texts import CodeError, Words, common
from railbook.package import Package, Row
from railbook.package.other_names import comparison_hint, explanation, other_names
from railbook.package.suggestions import did_you_mean

_MOST_LEADING_WORDS = 8


def vendor_names(package: Package) -> list[str]:
    """Also those with a profile and no catalog."""
    return sorted({*package.vendor_profiles(), *(block["vendor"] for block in package.rows("blocks"))})


class Reader:
    def __init__(self, package: Package, names: dict[str, list[Name]], grammars: dict[str, Grammar]) -> None:
        self._package, self._names, self._grammars = package, names, grammars
        self._vendors = {canonical(vendor): vendor for vendor in vendor_names(package)}
        either = "|".join(map(re.escape, self._vendors)) or "(?!)"
        self._vendor_word = re.compile(f"(?<![A-Z0-9])(?:{either})(?![A-Z0-9])")
        self._vendor_at_an_end = re.compile(f"^(?:{either})|(?:{either})$")

    def read(self, code: str, words: Words) -> tuple[Parsed, list[str]]:
        """The code, and the words that were left out to read it."""
        if len(code) > common()["longest"]:
            raise CodeError(words.note("too_long", most=common()["longest"]))
        text = _rewritten(unicodedata.normalize("NFKC", code).upper(), "cleaning").strip(" ")
        named = self._vendor_word.search(text) or self._vendor_at_an_end.search(_rewritten(text, "packing"))
        failed: list[Parser] = []
        for attempt, left_out in self._attempts(text):
            parser = Parser(attempt, self._names, self._grammars)
            if parsed := parser.parse(self._vendors[named[0]] if named else ""):
                return parsed, left_out
            failed.append(parser)
        raise self._error(failed, words)

    def _attempts(self, text: str) -> Iterator[tuple[str, list[str]]]:
        """Without a vendor's name; then also without a shop's words; then with ever fewer leading words."""
        text = self._vendor_word.sub(" ", text)
        yield self._packed(text), []
        shop_words = re.compile("|".join(common()["shop_words"]))
        left_out = [word.strip(" ") for word in shop_words.findall(text)]
        text = shop_words.sub(" ", text)
        if left_out:
            yield self._packed(text), left_out
        for _ in range(_MOST_LEADING_WORDS):
            word = re.search(common()["leading_word"], text)
            if not word or not word[0].strip(" "):
                return
            text, left_out = text[word.end() :], [*left_out, word[0].strip(" ")]
            yield self._packed(text), left_out

    def _packed(self, text: str) -> str:
        packed = _rewritten(re.sub(" +", " ", text), "packing")
        return _rewritten(self._vendor_at_an_end.sub("", packed), "packing")

    def _error(self, failed: list[Parser], words: Words) -> CodeError:
        if not failed[0].text:
            return CodeError(words.note("empty"))
        others = other_names(self._package)
        for parser in failed:
            if row := _other_name(parser, others):
                advice = comparison_hint(row) if words.language == "en" else ""
                return CodeError(
                    {"code": row["reason"], "message": explanation(row, words.language)}, advice, row
                )
        begun = [parser for parser in failed if parser.furthest]
        if begun:
            parser = min(begun, key=lambda one: len(one.text) - one.furthest)
            # Where leaving words out got no further, the error quotes all of them.
            parser = failed[0] if failed[0].read == parser.read else parser
            if error := self._fault_after_name(parser, words):
                return error
        heads = [found for one in failed if (found := re.search("[A-Z]+[0-9]*[A-Z]{0,2}", one.text))]
        known = [text for text, found in self._names.items() if text == found[0].row.get("model", text)]
        advice = did_you_mean(heads[-1][0], known + [row["model"] for row in others]) if heads else ""
        return CodeError(words.note("unknown_model", rest=failed[0].text), advice)

    def _fault_after_name(self, parser: Parser, words: Words) -> CodeError | None:
        """None if all that was read is the name of a rail, which more likely is half a model's."""
        read, rest = parser.read, parser.text[parser.furthest :]
        row = parser.name_before.get(parser.furthest, {})
        if "model" in row and re.match("[A-Z]{1,8}(?![A-Z])", rest):
            # A block of a known size may be of a type that came after this edition.
            known = self._package.where("blocks", vendor=row["vendor"], rail=row["rail"])
            plain = [block for block in known if not block["stainless"]] or known
            return CodeError(
                words.note("unknown_type", rest=parser.text, known=[block["model"] for block in plain])
            )
        if not parser.named and not rest.startswith(("-", "+")):
            return None
        expected = [symbol for symbol in parser.expected if symbol]
        expected += [words.label("end")] * ("" in parser.expected)
        return CodeError(
            words.note("unreadable" if rest else "unfinished", read=read, rest=rest, expected=expected)
        )


def _other_name(parser: Parser, others: list[Row]) -> Row | None:
    text = re.sub("^[0-9]+|[-_]", "", parser.text)
    found = [
        row for row in others if text.startswith(row["model"]) and len(row["model"]) > parser.longest_model
    ]
    return max(found, key=lambda row: len(row["model"]), default=None)


def _rewritten(text: str, stage: str) -> str:
    for pattern, replacement in common()[stage]:
        text = re.sub(pattern, replacement, text)
    return text
