"""Exports each block's dynamic rating on one basis, in the order of `blocks`."""

from railbook.package import Package
from railbook.sizing import basis


def content(package: Package) -> dict[str, object]:
    ratings = [basis.dynamic_load_100km_n(block) for block in package.rows("blocks")]
    return {"field": basis.FIELD, "from": basis.SOURCES, "values": ratings}
