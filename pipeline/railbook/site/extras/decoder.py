"""What the browser's decoder shares with the command line, besides the package's tables."""

from railbook.order_codes.results import OrderCode, Rail
from railbook.order_codes.texts import grammar, texts
from railbook.package import Package


def content(package: Package) -> object:
    return {
        "grammar": grammar(),
        "texts": texts(),
        "resultFields": list(OrderCode.__annotations__),
        "railFields": list(Rail.__annotations__),
    }
