"""Tells from the footnotes to an option matrix whether a model takes an option."""

from railbook.normalize.labels import Labels
from railbook.normalize.models import Model
from railbook.normalize.stated import Fact, fact_of, own_or_borrowed
from railbook.store.catalog import Catalog

_SOME = "some"


class Footnotes:
    def __init__(self, catalog: Catalog, labels: Labels) -> None:
        self._notes = own_or_borrowed(catalog, lambda facts: facts.option_notes)
        if catalog.predates_facts:
            self._notes = [(note.model_copy(update={"assumed": ""}), name) for note, name in self._notes]
        self._labels = labels

    def referred_to(self, model: Model, option: str) -> Fact | None:
        """Return yes, no or some for a cell that refers to a footnote, or None if no note covers it."""
        for note, catalog in self._notes:
            if model.series in note.series and (sizes := note.sizes.get(option)):
                answer = _SOME if sizes == _SOME else "yes" if self._covers(sizes, model) else "no"
                return fact_of(answer, note, catalog)
        return None

    def regardless_of_cell(self, model: Model, option: str) -> Fact | None:
        """Return the answer that a footnote gives whatever the cell shows, or None if none does."""
        for note, catalog in self._notes:
            if option in note.only and model.series not in note.only[option].split():
                return fact_of("no", note, catalog)
            if model.series in note.series and option in note.also and self._covers(note.also[option], model):
                return fact_of("yes", note, catalog)
        return None

    def _covers(self, sizes: str, model: Model) -> bool:
        return bool(self._labels.models(sizes, (model,)))
