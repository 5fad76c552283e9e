"""Explains a whole order code: parses it, runs the checks, and says what each part means."""

from typing import cast

from railbook.order_codes.accessories import check_accessory
from railbook.order_codes.grammar import grammars_in
from railbook.order_codes.mass import weigh
from railbook.order_codes.model import select_model
from railbook.order_codes.names import catalog_labels, names_in
from railbook.order_codes.options import check_options, measure_block
from railbook.order_codes.order import Order
from railbook.order_codes.parsing import CodeToken, Parsed
from railbook.order_codes.precision import check_grade, check_preload
from railbook.order_codes.rails import check_rails
from railbook.order_codes.reading import Reader
from railbook.order_codes.results import CodePart, OrderCode
from railbook.order_codes.texts import CodeWords
from railbook.package import Package


class Decoder:
    """Explains and checks whole codes. `Resolver` finds them in what people write."""

    def __init__(self, package: Package) -> None:
        self.package, self.grammars = package, grammars_in(package)
        self.reader = Reader(package, names_in(package, self.grammars), self.grammars)

    def decode(self, code: str, language: str = "en") -> OrderCode:
        return cast(OrderCode, self.order(code, CodeWords(language)).result)

    def order(self, code: str, words: CodeWords) -> Order:
        """Read a code and check it, or raise the CodeError that says where it cannot be read."""
        return self.checked(self.reader.read(code, words), words)

    def checked(self, parsed: Parsed, words: CodeWords) -> Order:
        """Look up a parsed code's figures, and check its options against the catalog."""
        order = Order(self.package, parsed, words)
        for token in order.tokens:
            if token.typed != token.symbol:
                order.note("read_as", typed=token.typed, symbol=token.symbol)
        if order.kind == "accessory":
            check_accessory(order)
        else:
            _check_guide(order)
        order.result |= {
            "code": " ".join(token.lead + token.symbol for token in order.tokens),
            "kind": order.kind,
            "vendor": order.row["vendor"],
            "sets": next(map(int, order.numbers("sets")), None),
            "parts": [_part(order, token) for token in order.tokens],
        }
        return order


def _check_guide(order: Order) -> None:
    """Run every check on the code of a block, rail or guide.

    Each adds its figures and warnings to `order`.
    """
    select_model(order)
    check_options(order)
    if order.kind != "rail":
        order.result["blocks"] = next(map(int, order.numbers("count")), 1)
        measure_block(order)
        check_preload(order)
    check_grade(order)
    check_rails(order)
    weigh(order)
    order.result["catalogs"] = catalog_labels(order.package, order.row, order.words.language)
    if order.kind != "rail":
        order.result["notices"] = order.package.notices(order.row, order.words.language)
    if symbol := order.symbol("rails_in_plane"):
        count = order.slot("rails_in_plane")["symbols"].index(symbol) + 2
        order.result["rails_in_plane"] = count
        if order.kind == "guide" and not order.symbol("second_length") and not order.symbol("curve"):
            order.note("order_in_multiples", count=count)


def _part(order: Order, token: CodeToken) -> CodePart:
    """Explain one token of a code: return its text, its role, and its meaning in the user's language."""
    slot, numbers = token.slot, token.numbers
    names = [slot["name"], token.role, "option"]
    if token.role == "name":
        names = [f"{order.name.subject}_{order.row.get('kind')}", order.name.subject]
    elif token.role in ("preload", "grade"):
        names.insert(0, f"{token.role}_{slot.get('stands_for') or order.result.get(token.role + '_class')}")
    elif token.role == "count" and order.symbol("second_length"):
        names = ["total_count"]
    elif token.role == "rails_in_plane":
        numbers = [order.result["rails_in_plane"]]
    values = order.row | {str(index): number for index, number in enumerate(numbers)}
    own = slot.get("meanings", {}).get(token.symbol) or slot.get("meaning")
    meaning = order.words.of(own, values) if own else order.words.meaning(names, values)
    return {"text": token.symbol, "role": token.role, "meaning": meaning}
