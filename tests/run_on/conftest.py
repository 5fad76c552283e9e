import pytest

from railbook.normalize.run import normalize
from railbook.read.extracted import with_extracted
from railbook.read.text import text_grids
from railbook.store.catalog import catalog_of


class Read:
    """What a text gives, before the printings are merged and validated."""

    def __init__(self, readings):
        self.grids = [reading.sheet.grid for reading in readings]
        self.seen = {
            (
                seen.table,
                " ".join(f"{part:g}" if type(part) is float else str(part) for part in seen.key[1:]),
                seen.field,
            ): seen
            for reading in readings
            for seen in reading.observations
            if seen.printed and not seen.secondary
        }
        self.left_out = [each.text for grid in self.grids for each in grid.left_out]

    def subjects(self, table="blocks"):
        return list(dict.fromkeys(subject for name, subject, _ in self.seen if name == table))

    def values(self, subject, fields, table="blocks"):
        found = (self.seen.get((table, subject, field)) for field in fields.split())
        return [seen and seen.value for seen in found]

    def doubted(self):
        return {subject for (_, subject, _), seen in self.seen.items() if seen.doubt}


@pytest.fixture(scope="session")
def read_text(project):
    def read(text, vendor="THK", **settings):
        settings |= {"format": 2, "vendor": vendor, "title": "Test", "language": "en", "sha256": "0" * 64}
        grids = with_extracted(text, text_grids(text, "test"))
        return Read(normalize([catalog_of(project / "raw" / "test", settings, grids)]).readings)

    return read
