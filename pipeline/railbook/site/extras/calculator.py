"""What the browser's calculator shares with the command line, besides the package's tables."""

from railbook.locations import bundled
from railbook.package import Package
from railbook.sizing.application_file import MOST_BYTES, read_application_file
from railbook.sizing.checking import FORMAT, sections
from railbook.sizing.guides import FIELDS, factor_tables, guides_of
from railbook.sizing.selection import USUAL_LIFE_KM
from railbook.sizing.texts import data_file


def content(package: Package) -> object:
    guides = guides_of(package, package.rows("blocks"))
    examples = sorted(bundled("examples").glob("*.toml"))
    return {
        "format": FORMAT,
        "mostBytes": MOST_BYTES,
        "usualLifeKm": USUAL_LIFE_KM,
        # Lists, because the order of the form must survive any way of writing JSON.
        "sections": [
            [name, section | {"keys": list(section["keys"].items())}] for name, section in sections().items()
        ],
        "labels": data_file("labels"),
        "messages": data_file("messages"),
        "fields": FIELDS,
        "flags": {f"{guide.vendor} {guide.model}": guide.flags for guide in guides if guide.flags},
        "factorTables": factor_tables(package),
        "presets": {path.stem: read_application_file(path) for path in examples},
    }
