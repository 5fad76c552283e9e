"""From the text of a code to its explanation."""

from typing import cast

from railbook.order_codes.accessories import check_accessory
from railbook.order_codes.mass import weigh
from railbook.order_codes.model import select_model
from railbook.order_codes.names import names_in
from railbook.order_codes.options import check_options, measure_block
from railbook.order_codes.order import Order
from railbook.order_codes.parsing import Token, parse
from railbook.order_codes.precision import check_grade, check_preload
from railbook.order_codes.rails import check_rails
from railbook.order_codes.results import OrderCode, Part
from railbook.order_codes.texts import Words, grammar
from railbook.package import Package


class Decoder:
    def __init__(self, package: Package) -> None:
        self.package, self.names = package, names_in(package)

    def decode(self, code: str, language: str = "en") -> OrderCode:
        words = Words(language)
        order = Order(self.package, parse(code, self.names, words), words)
        for token in order.tokens:
            if token.typed != token.symbol:
                order.note("read_as", typed=token.typed, symbol=token.symbol)
        if order.kind == "accessory":
            check_accessory(order)
        else:
            _check_guide(order)
        order.result |= {
            "code": " ".join(token.symbol for token in order.tokens),
            "kind": order.kind,
            "vendor": order.row["vendor"],
            "sets": next(map(int, order.numbers("sets")), None),
            "parts": [_part(order, token) for token in order.tokens],
        }
        return cast(OrderCode, order.result)


def _check_guide(order: Order) -> None:
    select_model(order)
    check_options(order)
    if order.kind != "rail":
        order.result["blocks"] = next(map(int, order.numbers("count")), 1)
        measure_block(order)
        check_preload(order)
    check_grade(order)
    check_rails(order)
    weigh(order)
    if symbol := order.symbol("rails_in_plane"):
        count = grammar()["slots"]["rails_in_plane"]["symbols"].index(symbol) + 2
        order.result["rails_in_plane"] = count
        if order.kind == "guide" and not order.symbol("second_length") and not order.symbol("curve"):
            order.note("order_in_multiples", count=count)


def _part(order: Order, token: Token) -> Part:
    names, numbers = [f"{token.slot}_{token.symbol}", token.slot, token.role], token.numbers
    if token.role == "name":
        names = [f"{order.name.subject}_{order.row.get('kind')}", order.name.subject]
    elif token.slot == "preload":
        names = [f"preload_{order.result['preload_class']}", "preload"]
    elif token.slot == "normal_grade":
        names = ["grade_normal"]
    elif token.slot == "count" and order.symbol("second_length"):
        names = ["total_count"]
    elif token.slot == "rails_in_plane":
        numbers = [order.result["rails_in_plane"]]
    values = order.row | {str(index): number for index, number in enumerate(numbers)}
    return {"text": token.symbol, "role": token.role, "meaning": order.words.meaning(names, values)}
