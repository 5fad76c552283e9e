"""Answers from the footnotes to the option matrices."""

from railbook.normalize.labels import Labels
from railbook.normalize.models import Model
from railbook.normalize.stated import Fact, fact_of
from railbook.store.catalog import Catalog

_SOME = "some"
_BORROWED = "The footnote is that of another catalog, since this one's facts.toml has none."


class Footnotes:
    def __init__(self, catalog: Catalog, labels: Labels) -> None:
        own = [catalog.said] if catalog.said.facts.option_notes else []
        self._notes = [
            (note, said.catalog) for said in own or catalog.said_elsewhere for note in said.facts.option_notes
        ]
        # A catalog of format 1 has always had them, and could not declare its own.
        if not own and catalog.settings.get("format", 1) > 1:
            self._notes = [
                (note.model_copy(update={"assumed": _BORROWED}), name) for note, name in self._notes
            ]
        self._labels = labels

    def referred_to(self, model: Model, option: str) -> Fact | None:
        """The answer for a cell that refers to a footnote."""
        for note, catalog in self._notes:
            if model.series in note.series and (sizes := note.sizes.get(option)):
                answer = _SOME if sizes == _SOME else "yes" if self._covers(sizes, model) else "no"
                return fact_of(answer, note, catalog)
        return None

    def regardless_of_cell(self, model: Model, option: str) -> Fact | None:
        """The answer that a footnote gives whatever the cell shows."""
        for note, catalog in self._notes:
            if option in note.only and model.series not in note.only[option].split():
                return fact_of("no", note, catalog)
            if model.series in note.series and option in note.also and self._covers(note.also[option], model):
                return fact_of("yes", note, catalog)
        return None

    def _covers(self, sizes: str, model: Model) -> bool:
        return bool(self._labels.models(sizes, (model,)))
