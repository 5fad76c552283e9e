"""Defines what a text turns out to name: ordered guides, and leads where it names no guide of the package."""

from dataclasses import dataclass, field
from typing import cast

from railbook.order_codes.lines import Amounts
from railbook.order_codes.order import Order
from railbook.order_codes.rail_forms import RailForm
from railbook.order_codes.results import OrderCode, OrderedRail
from railbook.order_codes.texts import CodeError, CodeWords
from railbook.package import Row
from railbook.sizing.texts import Note

ON_THE_READING = ("no_such_twin", "only_stainless", "ignored")


@dataclass(frozen=True)
class Lead:
    """What is known of a part that is not one guide of the package, and where to go from there."""

    note: Note
    """Its `code` says which kind of lead this is."""
    name: str = ""
    blocks: list[Row] = field(default_factory=list)
    """The blocks that it may be: rows of the package, or of the other names."""
    other: Row | None = None
    """Its own row, if it is one of the other names."""
    amounts: Amounts = field(default_factory=Amounts)
    advice: str = ""
    """What only the command line adds."""

    def error(self) -> CodeError:
        return CodeError(self.note, self.advice, self.blocks)


@dataclass(frozen=True)
class OrderedGuide:
    """A part of the data package as it was ordered. Every command and page works from this."""

    block: Row
    """For a rail alone, any block that runs on it; for an accessory, its row."""
    rail: RailForm | None
    """The ordered form of the rail; the standard one for a block alone, and None for an accessory."""
    code: OrderCode
    """The options, figures, warnings and notes, as `decode` prints them."""
    lead: Lead | None = None
    """For a rail or an accessory, the answer to someone who asks for a block."""

    @classmethod
    def of(cls, order: Order, lead: Lead | None = None) -> "OrderedGuide":
        rail = None if order.kind == "accessory" else order.rail_form()
        return cls(order.row, rail, cast(OrderCode, order.result), lead)

    @property
    def kind(self) -> str:
        """Return what was ordered: `guide` (blocks on a rail), `block`, `rail` or `accessory`."""
        return self.code["kind"]

    @property
    def name(self) -> str:
        return self.code["model"]

    @property
    def blocks(self) -> int:
        """Return the number of blocks on each rail."""
        return self.code["blocks"]

    @property
    def rails(self) -> list[OrderedRail]:
        """Return each rail's length, pieces and holes. The list is empty if the text gives no length."""
        return self.code["rails"]

    @property
    def remarks(self) -> list[str]:
        """Return what the decoder says about which part the text was taken to name."""
        said = self.code["warnings"] + self.code["notes"]
        return [note["message"] for note in said if note["code"] in ON_THE_READING]

    @property
    def is_bare(self) -> bool:
        """Tell whether the text names a model and nothing more."""
        return len(self.code["parts"]) == 1 or self.code["code"].replace(" ", "") == self.code["model"]


@dataclass(frozen=True)
class ResolvedText:
    """All that a text names, in its order. There is at least one answer."""

    answers: list[OrderedGuide | Lead]
    words: CodeWords

    def one(self) -> OrderedGuide:
        """Return the text's one guide, or raise the error that says what it names instead."""
        guides = self.guides()
        if len(self.answers) > 1:
            raise CodeError(self.words.note("several", known=[answer.name for answer in self.answers]))
        return guides[0]

    def guides(self) -> list[OrderedGuide]:
        """Return the guides, or raise an error that holds every lead if there is none."""
        if guides := [answer for answer in self.answers if isinstance(answer, OrderedGuide)]:
            return guides
        first, *others = (lead.error() for lead in self.leads())
        if others:
            raise CodeError({"code": "several", "message": "\n".join(map(str, [first, *others]))})
        raise first

    def leads(self) -> list[Lead]:
        return [answer for answer in self.answers if isinstance(answer, Lead)]

    def of_blocks(self) -> "ResolvedText":
        """Return the reading for someone who needs a block: a rail becomes the list of its blocks."""
        return ResolvedText([getattr(answer, "lead", None) or answer for answer in self.answers], self.words)
