"""Resolves any text, from a model's name to a line of a parts list, into the guides that it names.

Start at `Resolver.resolve`. A text is first read as one code. If it is none, `finding` identifies each name
in it, `lines` reads the lengths and quantities around them, and `completing` writes those into a code.
"""

import re
from contextlib import suppress

from railbook.errors import InputError
from railbook.order_codes.completing import completed
from railbook.order_codes.decoding import Decoder
from railbook.order_codes.families import blocks_on
from railbook.order_codes.finding import FoundName, NameFinder
from railbook.order_codes.guide import Lead, OrderedGuide, ResolvedText
from railbook.order_codes.leads import Leads
from railbook.order_codes.lines import Amounts, LinePhrase, amounts_in, spelt_out
from railbook.order_codes.names import Name
from railbook.order_codes.parsing import Parsed, Parser, named_alone
from railbook.order_codes.reading import cleaned
from railbook.order_codes.results import OrderCode
from railbook.order_codes.texts import CodeError, CodeWords, common
from railbook.package import Package
from railbook.package.mentions import mentions

_ASIDES = ("brand", "out_of_scope")
"""The kinds of mention that are left out if the line also names a guide."""
_UNDERSTOOD = ("name", "symbol", "break", "each", "stainless", "sets", "count", "count_after")


class Resolver:
    """Finds the guides that a text names, in one data package."""

    def __init__(self, package: Package) -> None:
        self._decoder = Decoder(package)

    def decode(self, text: str, language: str = "en") -> OrderCode:
        """Explain the one guide that the text names, or raise a CodeError."""
        return self.resolve(text, language).one().code

    def resolve(self, text: str, language: str = "en", vendor: str | None = None) -> ResolvedText:
        """Read the text. `vendor` says whose model it is, and another vendor's is then refused."""
        words = CodeWords(language)
        answers = _Resolution(self._decoder, words).answers(text, vendor)
        if vendor and isinstance(answers[0], OrderedGuide) and not answers[0].lead:
            self._decoder.package.block(answers[0].name, vendor)
        return ResolvedText(answers, words)


class _Resolution:
    def __init__(self, decoder: Decoder, words: CodeWords) -> None:
        self._decoder, self._reader, self._words = decoder, decoder.reader, words
        self._leads = Leads(decoder, words)

    def answers(self, text: str, vendor: str | None) -> list[OrderedGuide | Lead]:
        """Read a text as one code, or else as a line, and return a guide or lead for each thing named."""
        if len(text) > common()["longest"]:
            return [Lead(self._words.note("too_long", most=common()["longest"]))]
        line = cleaned(f"{vendor or ''} {text}")
        parser, named = self._reader.parser(line), self._reader.vendor_in(line)
        parsed = parser.parse(named) or self._odd_model(text, vendor)
        # SHS20/15 is two sizes, and no rail of 15 mm.
        if not parsed or (parsed.kind == "rail" and spelt_out(line) != line):
            return self._in_line(spelt_out(line), named, parser)
        is_open = not named and len(parsed.tokens) == 1
        return [(is_open and self._leads.namesakes(parsed.name.text)) or self._guide(parsed, None, [])]

    def _odd_model(self, text: str, vendor: str | None) -> Parsed | None:
        """Look the text up as a model whose name no code could hold, such as one that ends in a full stop."""
        with suppress(InputError):
            block = self._decoder.package.block(text, vendor)
            return named_alone(Name(block["model"], "block", block), self._decoder.grammars[block["vendor"]])
        return None

    def _guide(self, parsed: Parsed, sets: int | None, left_out: list[str]) -> OrderedGuide | Lead:
        """Check a parsed code and return it as a guide, or as a lead if the check refuses it."""
        name = parsed.name.text
        try:
            order = self._decoder.checked(parsed, self._words)
        except CodeError as error:
            return Lead(error.note, name)
        order.result["sets"] = order.result["sets"] or sets
        if left_out:
            order.result["notes"].insert(0, self._words.note("ignored", known=left_out))
        lead = None
        if parsed.kind == "accessory":
            lead = Lead(self._words.note("only_an_accessory", name=name, vendor=order.row["vendor"]), name)
        elif parsed.kind == "rail":
            # A symbol may select another rail, such as one with a rack.
            name = name if order.row["rail"] == parsed.name.row["rail"] else order.row["rail"]
            blocks = blocks_on(self._decoder.package, self._decoder.grammars, name)
            order.note("rail_blocks", known=[row["model"] for row in blocks])
            amounts = Amounts(order.result["rail_length_mm"], None, sets)
            lead = self._leads.with_amounts(self._leads.listing("only_a_rail", name, blocks), amounts, True)
        return OrderedGuide.of(order, lead)

    def _in_line(self, line: str, vendor: str, whole: Parser) -> list[OrderedGuide | Lead]:
        """Answer for each part that a line names, or with one lead that says why it names none."""
        finder = NameFinder(
            self._decoder, line, vendor, mentions(self._decoder.package, line, self._words.language)
        )
        found = finder.found()
        sound = [one for one in found if not self._is_unknown(one)]
        has_name = any(one.phrase.text or (one.mention or {}).get("model") for one in sound)
        if not has_name and (lead := self._leads.series(finder.phrases, vendor)):
            return [lead]
        parts = [one for one in sound if not one.mention or one.mention["kind"] not in _ASIDES]
        kept = parts or sound or found[:1]
        if not kept:
            return [self._leads.fault(whole, line)]
        finder.left_out += [
            one.mention["written"] if one.mention else one.phrase.text for one in found if one not in kept
        ]
        answers = [self._answer(finder, one, _scope(finder.phrases, one, kept)) for one in kept]
        # Where leaving words out got no further, the fault quotes all of them.
        is_stuck = len(kept) == 1 and kept[0].failed and kept[0].failed.read == whole.read
        if is_stuck and isinstance(answers[0], Lead) and answers[0].note["code"] == "unreadable":
            return [self._leads.fault(whole, line)]
        return list({_identity(answer): answer for answer in answers}.values())

    def _is_unknown(self, found: FoundName) -> bool:
        return bool(
            found.failed and self._reader.fault(found.failed, self._words).note["code"] == "unknown_model"
        )

    def _answer(self, finder: NameFinder, found: FoundName, phrases: list[LinePhrase]) -> OrderedGuide | Lead:
        """Answer for one name of a line, with the length and quantities that the phrases around it give."""
        amounts = amounts_in(phrases, _length_of(found) or _length_of(found.rail))
        if found.failed:
            lead = self._leads.fault(found.failed, found.phrase.text)
            return self._leads.with_amounts(lead, amounts) if lead.note["code"] == "unknown_type" else lead
        if found.mention:
            loose = [phrase.text for phrase in phrases if phrase.kind == "loose"]
            return self._leads.mention(found.mention, " ".join([found.name, *loose]), amounts)
        is_stainless = any(phrase.kind == "stainless" for phrase in phrases)
        whole = self._completed(found.parsed or finder.rail_alone(found), found, amounts, is_stainless)
        parsed = whole or found.parsed
        if not parsed:
            is_rail = not any(row["model"].startswith(found.name) for row in found.family)
            lead = self._leads.listing("only_a_rail" if is_rail else "family", found.name, found.family)
            return self._leads.with_amounts(lead, amounts, is_rail)
        unused = [
            one for one in phrases if one.kind not in _UNDERSTOOD and not (whole and one.kind == "length")
        ]
        lost = [f"{found.length_mm:g}"] if found.length_mm and parsed.kind == "block" else []
        guide = self._guide(parsed, amounts.sets, _words_of(unused) + lost + finder.left_out)
        # The word "stainless" may name another model, and is never left out.
        return (is_stainless and isinstance(guide, OrderedGuide) and self._leads.stainless(guide)) or guide

    def _completed(
        self, parsed: Parsed | None, found: FoundName, amounts: Amounts, is_stainless: bool
    ) -> Parsed | None:
        """Return the code with what the line adds to it; None if it adds nothing that the code can hold."""
        if not parsed or not amounts.length_mm or parsed.kind == "accessory":
            return None
        code = completed(parsed, found.rail.parsed if found.rail else None, amounts, is_stainless)
        whole = self._reader.parser(code or "").parse(parsed.name.row["vendor"])
        return whole if whole and len(whole.tokens) > len(parsed.tokens) else None


def _identity(answer: OrderedGuide | Lead) -> str:
    return answer.code["code"] if isinstance(answer, OrderedGuide) else answer.note["message"]


def _length_of(found: FoundName | None) -> float | None:
    if not found:
        return None
    tokens = found.parsed.tokens if found.parsed else []
    in_code = next((token.numbers[0] for token in tokens if token.role == "length"), None)
    return in_code or (found.mention or {}).get("length_mm") or found.length_mm


def _scope(phrases: list[LinePhrase], found: FoundName, parts: list[FoundName]) -> list[LinePhrase]:
    """Return the phrases that speak of one part: from its clause to the next part's, and a lone length."""
    own, clauses = found.phrase.clause, [one.phrase.clause for one in parts]
    start = own if min(clauses) < own else 0
    end = min((clause for clause in clauses if clause > own), default=len(phrases) + 1)
    is_lone = sum(phrase.kind == "length" for phrase in phrases) == 1 and not any(map(_length_of, parts))
    return [one for one in phrases if start <= one.clause < end or (is_lone and one.kind == "length")]


def _words_of(phrases: list[LinePhrase]) -> list[str]:
    """Join the letters of other scripts, which are a phrase each, and drop punctuation."""
    spaced = "".join(one.text if one.text > "\xff" else f" {one.text} " for one in phrases)
    return [word for word in spaced.split(" ") if re.search("[A-Z0-9]", word) or word > "\xff"]
