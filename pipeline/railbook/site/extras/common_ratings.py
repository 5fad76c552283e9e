"""Each block's dynamic rating on one basis, in the order of `blocks`."""

from railbook.lookup import basis
from railbook.package import Package


def content(package: Package) -> dict[str, object]:
    ratings = [basis.dynamic_load_100km_n(block) for block in package.rows("blocks")]
    return {"field": basis.FIELD, "from": basis.SOURCES, "values": ratings}
