"""What a text turns out to name: an ordered guide, or a lead towards one."""

from dataclasses import dataclass, field
from typing import cast

from railbook.order_codes.order import Order
from railbook.order_codes.rail_forms import RailForm
from railbook.order_codes.results import OrderCode, Rail
from railbook.order_codes.texts import CodeError
from railbook.package import Row


@dataclass(frozen=True)
class OrderedGuide:
    """A part of the data package as it was ordered. Every command and page works from this."""

    block: Row
    """For a rail alone, any block that runs on it; for an accessory, its row."""
    rail: RailForm | None
    """The ordered form of the rail; the standard one for a block alone, and None for an accessory."""
    code: OrderCode
    """The options, figures, warnings and notes, as `decode` prints them."""

    @classmethod
    def of(cls, order: Order) -> "OrderedGuide":
        rail = None if order.kind == "accessory" else order.rail_form()
        return cls(order.row, rail, cast(OrderCode, order.result))

    @property
    def kind(self) -> str:
        """guide (blocks on a rail), block, rail or accessory."""
        return self.code["kind"]

    @property
    def blocks(self) -> int:
        """The number of blocks on each rail."""
        return self.code["blocks"]

    @property
    def rails(self) -> list[Rail]:
        """Each rail's length, pieces and holes. Empty if the text gives no length."""
        return self.code["rails"]

    @property
    def is_bare(self) -> bool:
        """Whether the text names a model and nothing more."""
        return len(self.code["parts"]) == 1 or self.code["code"].replace(" ", "") == self.code["model"]


@dataclass(frozen=True)
class Reading:
    """All that a text names, in its order. A CodeError is a lead: it says how to go on."""

    answers: list[OrderedGuide | CodeError] = field(default_factory=list)

    def one(self) -> OrderedGuide:
        """Return the text's one guide, or raise the error that says what it names instead."""
        (answer,) = self.answers
        if isinstance(answer, CodeError):
            raise answer
        return answer
