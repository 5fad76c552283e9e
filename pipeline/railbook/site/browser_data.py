"""The package, cut into the small JSON files that site/assets/scripts/lib/data.js reads."""

import json
from collections.abc import Mapping
from pathlib import Path

from railbook.package import Package
from railbook.site.text import Language, Words


def write_json(path: Path, content: object) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content, ensure_ascii=False, separators=(",", ":")), encoding="utf-8")


def write_browser_data(package: Package, words: Mapping[Language, Words], folder: Path) -> None:
    for name, table in package.tables.items():
        if name not in ("observations", "comparisons"):
            rows = [[row[column] for column in table.columns] for row in package.rows(name)]
            write_json(folder / "tables" / f"{name}.json", rows)
    for language, texts in words.items():
        write_json(folder / f"text.{language.code}.json", texts)
        write_json(folder / f"package.{language.code}.json", _description(package, language.code))


def _description(package: Package, language: str) -> dict[str, object]:
    return {
        "version": package.version,
        "sources": {name: source._asdict() for name, source in package.sources.items()},
        "tables": {
            name: {
                "title": table.titles[language],
                "key": table.key,
                "columns": {
                    column.name: {"label": column.label(language), "unit": column.unit, "type": column.type}
                    for column in table.columns.values()
                },
            }
            for name, table in package.tables.items()
        },
    }
