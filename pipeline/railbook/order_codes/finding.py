"""Finds out what each name in a line is: a code, a family of blocks, another brand's part, or a fault."""

import re
from dataclasses import dataclass, field

from railbook.order_codes.decoding import Decoder
from railbook.order_codes.families import blocks_on, family_of
from railbook.order_codes.lines import LinePhrase, amounts_in, phrases_in
from railbook.order_codes.parsing import Parsed, Parser, named_alone
from railbook.order_codes.texts import common
from railbook.package import Row

_LEADING_COUNT = re.compile("^[1-9][0-9]? ?(?=[A-Z]{2})")


@dataclass(eq=False)
class FoundName:
    """One name of a line. It has a `parsed` code, a `mention`, a `family`, or else the `failed` parser."""

    phrase: LinePhrase
    parsed: Parsed | None = None
    mention: Row | None = None
    family: list[Row] = field(default_factory=list)
    """For a rail's code, too: the blocks that run on it."""
    failed: Parser | None = None
    name: str = ""
    """As the package or the family spells it. For a mention, what is written after it."""
    length_mm: float | None = None
    """A length that stands with the name, but is no part of its code."""
    rail: "FoundName | None" = None
    """The block's rail or family, where the line names that separately."""


class NameFinder:
    """Splits one line into phrases, and identifies each name among them."""

    def __init__(self, decoder: Decoder, line: str, vendor: str, mentions: list[Row]) -> None:
        """Split a cleaned line. `mentions` are its parts that the package has no catalog for."""
        self._decoder, self._vendor, self._mentions = decoder, vendor, mentions
        line = decoder.reader.without_vendors(line).replace("×", "X")
        self.phrases = _counts_apart(phrases_in(line, self._starts()))
        self.left_out: list[str] = []

    def _starts(self) -> list[str]:
        """Return the patterns that begin a name: a series' letters and a size, or another brand's name.

        Either may come after a count.
        """
        letters = {
            found[0]
            for text, names in self._decoder.reader.names.items()
            if (found := re.match("[A-Z]{3,}" if names[0].subject == "accessory" else "[A-Z]{2,}", text))
        }
        written = [_pattern_of(one) for one in self._mentions if one["model"]]
        own = [f"(?:{'|'.join(sorted(letters))})[ _-]?[0-9]+"] * bool(letters)
        return [f"(?:[1-9][0-9]?(?:X ?| )?)?(?:{'|'.join(written + own)})"] * bool(written + own)

    def found(self) -> list[FoundName]:
        """Identify each name, and fold a rail or family into the blocks of the line that belong to it."""
        names = [phrase for phrase in self.phrases if phrase.kind == "name"]
        found = [self._identified(phrase) for phrase in names]
        if not names:
            found = self._unmarked()
        placed = [one.mention for one in found]
        found += [
            FoundName(LinePhrase("name", "", 0), mention=one) for one in self._mentions if one not in placed
        ]
        for whole in [one for one in found if one.family]:
            members = [one for one in found if _block_of(one) in whole.family]
            for member in members:
                member.rail = member.rail or whole
            found = [one for one in found if one is not whole or not members]
        return found

    def _parse(self, text: str) -> Parsed | None:
        reader, unbracketed = self._decoder.reader, _unbracketed(text)
        parsed = reader.parser(text).parse(self._vendor)
        return parsed or (reader.parser(unbracketed).parse(self._vendor) if unbracketed != text else None)

    def _unmarked(self) -> list[FoundName]:
        """Try the line's loose words as one code. Some names, such as a cap's, do not begin as most do."""
        loose = [phrase for phrase in self.phrases if phrase.kind == "loose"]
        parsed = self._parse(" ".join(phrase.text for phrase in loose))
        if not parsed:
            return []
        for phrase in loose:
            phrase.kind = "name"
        return [self._of_code(loose[0], parsed)]

    def _identified(self, phrase: LinePhrase) -> FoundName:
        if parsed := self._parse(phrase.text):
            self._mentions = [one for one in self._mentions if not re.match(_pattern_of(one), phrase.text)]
            return self._of_code(phrase, self._with_later_symbols(phrase, parsed))
        text = _LEADING_COUNT.sub("", phrase.text)
        mention = next(
            (one for one in self._mentions if one["model"] and re.match(_pattern_of(one), text)), None
        )
        if mention:
            rest = re.sub(_pattern_of(mention), "", text, count=1)
            bare = re.match(common()["line"]["bare_length"], f"X{rest}")
            return FoundName(phrase, mention=mention, name=rest, length_mm=float(bare[2]) if bare else None)
        return self._shortened(phrase, phrase.text) or FoundName(phrase, failed=self._failed(phrase.text))

    def _failed(self, text: str) -> Parser:
        parser = self._decoder.reader.parser(text)
        parser.parse(self._vendor)
        return parser

    def _shortened(self, phrase: LinePhrase, text: str) -> FoundName | None:
        """Read the text as it is, or without a length at its end, or without its last stray words."""
        if found := self._whole(phrase, text):
            return found
        failed = self._failed(text)
        if failed.named and failed.read == failed.text:
            return None
        for pattern in ("bare_length", "attached_length"):
            split = re.match(common()["line"][pattern], text)
            if split and (found := self._whole(phrase, split[1], float(split[2]))):
                return found
        words = list(re.finditer(r"\(?[^ (]+", text))
        for word in words[:0:-1]:
            start = text[: word.start()]
            is_stray = re.match(common()["line"]["stray_word"], word[0]) and "+" not in text[word.start() :]
            is_unread = failed.furthest <= len(self._decoder.reader.packed(start))
            if is_stray and is_unread and (found := self._whole(phrase, start)):
                self.left_out.append(text[word.start() :])
                return found
        return None

    def _whole(self, phrase: LinePhrase, text: str, length: float | None = None) -> FoundName | None:
        """Read all of a text as one code, or else as the name of a family. Return None if it is neither."""
        decoder = self._decoder
        parsed, name = self._parse(text), _LEADING_COUNT.sub("", decoder.reader.packed(_unbracketed(text)))
        # The T of "HGR20T, 1000 mm" is the start of the rail's length.
        known = length or amounts_in(self.phrases).length_mm
        if not parsed and known and re.search("[A-Z]$", name):
            rail = self._parse(f"{name}{known:g}")
            parsed = rail if rail and rail.kind == "rail" else None
        if parsed:
            found = self._of_code(phrase, parsed)
        elif family := family_of(decoder.package, decoder.grammars, name):
            own = [row for row in family if row["vendor"] == self._vendor]
            found = FoundName(phrase, family=own or family, name=name)
        else:
            return None
        found.length_mm = length
        return found

    def _of_code(self, phrase: LinePhrase, parsed: Parsed) -> FoundName:
        package, grammars = self._decoder.package, self._decoder.grammars
        family = blocks_on(package, grammars, parsed.name.text) if parsed.kind == "rail" else []
        return FoundName(phrase, parsed, family=family, name=parsed.name.text)

    def _with_later_symbols(self, phrase: LinePhrase, parsed: Parsed) -> Parsed:
        """Add the symbols that stand further on, as in "SHS25C block, SS seals, preload C1"."""
        text = phrase.text
        for later in self.phrases[next(at for at, one in enumerate(self.phrases) if one is phrase) + 1 :]:
            if later.kind == "name":
                break
            is_symbol = later.kind == "loose" and re.match("[A-Z].", later.text)
            longer = self._parse(f"{text} {later.text}") if is_symbol else None
            if longer and longer.name is parsed.name:
                parsed, text, later.kind = longer, f"{text} {later.text}", "symbol"
        return parsed

    def rail_alone(self, found: FoundName) -> Parsed | None:
        """Return the code, still without its length, of the rail that a family's name also is."""
        names = self._decoder.reader.names.get(found.name, [])
        rails = [one for one in names if one.subject == "rail" and one.row in found.family]
        return named_alone(rails[0], self._decoder.grammars[rails[0].row["vendor"]]) if rails else None


def _pattern_of(mention: Row) -> str:
    """Match a mention's text, whose spaces need not be the line's."""
    return " ?".join(map(re.escape, mention["written"].replace(" ", "")))


def _unbracketed(text: str) -> str:
    return re.sub(r"[()\[\]]", " ", text)


def _block_of(found: FoundName) -> Row | None:
    return found.parsed.name.row if found.parsed and found.parsed.name.subject == "block" else None


def _counts_apart(phrases: list[LinePhrase]) -> list[LinePhrase]:
    """Split "2 HGH20CA" and "2xHGH20CA". Without a space or an X, as in 2RSR9KM, the count is the code's."""
    split = []
    for phrase in phrases:
        count = re.match("[1-9][0-9]?(?:X ?| )(?=[A-Z])", phrase.text) if phrase.kind == "name" else None
        if count and ("X" in count[0] or "+" not in phrase.text):
            split.append(LinePhrase("count", count[0], phrase.clause))
            phrase.text = phrase.text[count.end() :]
        split.append(phrase)
    return split
