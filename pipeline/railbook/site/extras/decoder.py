"""Exports what the browser's decoder shares with the command line, besides the package's tables."""

from railbook.order_codes.grammar import grammars_in
from railbook.order_codes.reading import vendor_names
from railbook.order_codes.results import OrderCode, OrderedRail
from railbook.order_codes.texts import common, texts
from railbook.package import Package
from railbook.site.addresses import series_path


def content(package: Package) -> object:
    return {
        "common": common(),
        "grammars": grammars_in(package),
        "vendors": vendor_names(package),
        "seriesPaths": {
            f"{row['vendor']} {row['series']}": series_path(row["vendor"], row["series"])
            for row in package.rows("blocks")
            if row["series"]
        },
        "texts": texts(),
        "resultFields": list(OrderCode.__annotations__),
        "railFields": list(OrderedRail.__annotations__),
    }
