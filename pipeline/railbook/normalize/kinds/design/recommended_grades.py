"""Reads the accuracy grades that a vendor recommends, by kind of machine."""

from railbook.normalize.kinds.design.terms import filled, has_any
from railbook.normalize.kinds.rails.headers import grades_of, meaning
from railbook.normalize.models import ModelIndex
from railbook.normalize.reading import Reading, UnreadableError
from railbook.normalize.sheet import Sheet
from railbook.normalize.vocabulary import words_beside

_TABLE = "recommended_grades"


def recognizes(sheet: Sheet) -> bool:
    words = words_beside(__file__)
    return (
        len(sheet.rows) > 2
        and has_any(sheet.rows[0][0].text, words["heading"])
        and words["mark"] in sheet.heading
    )


def read(sheet: Sheet, models: ModelIndex, out: Reading) -> None:
    words = words_beside(__file__)
    grades = [meaning(grades_of(sheet), [cell.text]) or cell.text for cell in filled(sheet.rows[1])]
    known = {text: name for name, texts in words["machines"].items() for text in texts}
    for row in sheet.rows[2:]:
        names = [cell for cell in filled(row) if cell.text != words["mark"]]
        if not names:
            continue
        label, marks = names[-1], row[names[-1].column + 1 :]
        if len(marks) < len(grades) or filled(marks[len(grades) :]):
            raise UnreadableError(f"Its header has {len(grades)} grades, and its rows {len(marks)} columns.")
        machine = known.get(label.text.replace(" ", ""), label.text)
        key = (sheet.catalog.vendor, machine)
        marked = " ".join(grade for grade, mark in zip(grades, marks, strict=False) if mark.text)
        out.value(_TABLE, key, "grades", label, marked or None, note="From the marks in this row.")
        translations = words["machines"].get(machine, ())
        for field, text in zip(("machine_zh_hans", "machine_zh_hant"), translations, strict=False):
            out.value(_TABLE, key, field, label, text, note="Railbook's wording.")
