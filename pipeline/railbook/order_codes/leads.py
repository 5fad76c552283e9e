"""Words the answer to a text that names no guide of the package: a family, another brand's part, a fault."""

import re
from dataclasses import replace

from railbook.order_codes.decoding import Decoder
from railbook.order_codes.families import series_in
from railbook.order_codes.guide import Lead, OrderedGuide
from railbook.order_codes.lines import Amounts, LinePhrase
from railbook.order_codes.parsing import Parser
from railbook.order_codes.texts import CodeWords
from railbook.package import Row
from railbook.package.other_names import comparison_hint, other_names
from railbook.package.suggestions import did_you_mean
from railbook.sizing.texts import Note

_MEASURE = " Without a name, measure the block: `railbook equivalents --help` says how."


class Leads:
    """Makes the leads for one package in one language."""

    def __init__(self, decoder: Decoder, words: CodeWords) -> None:
        self._decoder, self._package, self._words = decoder, decoder.package, words

    def listing(self, code: str, name: str, blocks: list[Row]) -> Lead:
        """Make the lead whose message `code` lists these blocks."""
        known = [row["model"] for row in blocks]
        return Lead(self._words.note(code, name=name, vendor=blocks[0]["vendor"], known=known), name, blocks)

    def namesakes(self, name: str) -> Lead | None:
        """Ask for the vendor, if several have a model of this name."""
        blocks = self._package.where("blocks", model=name)
        known = " or ".join(f"'{row['vendor']} {name}'" for row in blocks)
        note = self._words.note("several_vendors", name=name, known=known)
        return Lead(note, name, blocks) if len(blocks) > 1 else None

    def series(self, phrases: list[LinePhrase], vendor: str) -> Lead | None:
        """Answer a line that names no more than a series or a vendor of the package."""
        name, blocks = series_in(self._package, [one.text for one in phrases if one.kind == "loose"])
        if blocks:
            lead = self.listing("family", name, blocks)
            return replace(lead, note=lead.note | {"code": "series"})
        series = dict.fromkeys(row["series"] for row in self._package.where("blocks", vendor=vendor))
        if series and not any(re.search("[0-9]", phrase.text) for phrase in phrases):
            return Lead(self._words.note("only_a_vendor", vendor=vendor, known=list(series)), vendor)
        return None

    def fault(self, parser: Parser, text: str) -> Lead:
        """Say why the text cannot be read. Names that are spelt nearly so are only ever advice."""
        reader, advice = self._decoder.reader, ""
        error = reader.fault(parser, self._words)
        if error.note["code"] == "unknown_model":
            head = re.search("[A-Z]+[ -]?[0-9]+[A-Z]{0,2}", reader.without_vendors(text))
            known = [name for name, found in reader.names.items() if name == found[0].row.get("model", name)]
            known += [row["model"] for row in other_names(self._package)]
            advice = did_you_mean(re.sub("[ -]", "", head[0]) if head else parser.text, known) or _MEASURE
        return Lead(error.note, parser.text, error.blocks, advice=advice)

    def stainless(self, guide: OrderedGuide) -> Lead | None:
        """Offer the stainless models, if the guide's block is of plain steel."""
        block = guide.block
        if guide.lead or block["stainless"] is not False:
            return None
        known = self._package.where("blocks", vendor=block["vendor"], rail=block["rail"], stainless=True)
        twins = [row for row in known if row["model"].startswith(block["model"])] or known
        return self.listing("stainless_twin" if twins else "no_stainless_twin", guide.name, twins or [block])

    def mention(self, mention: Row, symbols: str, said: Amounts) -> Lead:
        """Answer for a part without a catalog here. `symbols` is the text that may hold its options."""
        other = mention["blocks"][0] if mention["kind"] == "block" else None
        note: Note = {"code": other["reason"] if other else mention["kind"], "message": mention["message"]}
        name, advice = mention["model"] or mention["vendor"], comparison_hint(other) if other else ""
        lead = Lead(note, name, mention["blocks"], other, advice=advice)
        if mention["kind"] == "out_of_scope" or not mention["model"]:
            return lead
        written = re.findall("[A-Z0-9]{2,}", f"{mention['written'].removeprefix(name)} {symbols}")
        options = [
            self._words.label("with_option", symbol=symbol, meaning=self._words.of(meaning))
            for slot in self._decoder.grammars.get(mention["vendor"], {}).get("slots", {}).values()
            for symbol in slot.get("symbols", [])
            if symbol in written and (meaning := slot.get("meanings", {}).get(symbol) or slot.get("meaning"))
        ]
        amounts = said._replace(blocks=mention["count"] or said.blocks)
        return self.with_amounts(lead, amounts, mention["rail"], options)

    def with_amounts(
        self, lead: Lead, amounts: Amounts, is_rail: bool = False, options: list[str] | None = None
    ) -> Lead:
        """Begin a lead's message with what the line says of the part, if it says more than the name."""
        label, (length, blocks, sets) = self._words.label, amounts
        said = [
            label("rail_of" if is_rail else "on_rail", name=lead.name, length=length) if length else lead.name
        ]
        counts = {"blocks_each": blocks or 1, "sets_of": sets or 1}
        said += [label(key, count=count) for key, count in counts.items() if count > 1] + (options or [])
        start = label("read_as", known=said) if length or len(said) > 1 else ""
        return replace(lead, note=lead.note | {"message": start + lead.note["message"]}, amounts=amounts)
