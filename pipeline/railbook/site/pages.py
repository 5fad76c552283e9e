"""Renders the templates in site/pages/ as Markdown, once in each language."""

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from railbook.site.markup import inert, written
from railbook.site.text import LANGUAGES, Language, Words

_FRAME_WORDS = ("about", "dark", "light", "language", "menu", "disclaimer", "needs_script", "load_failed")


class Page(NamedTuple):
    path: str
    """Its address within a language, such as `guides/preload/`; empty for the home page."""
    title: str
    body: str
    settings: Mapping[str, Any]
    """What the template set at its top level: `script`, `styles`, `keywords` and so on."""


class Renderer:
    def __init__(self, source: Path, language: Language, words: Words, shared: Mapping[str, Any]) -> None:
        self._language, self._words = language, words
        self._environment = Environment(
            loader=FileSystemLoader(source),
            autoescape=True,
            finalize=written,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            # Markdown writes a heading's id as {#id}.
            comment_start_string="{##",
            comment_end_string="##}",
        )
        self._templates = dict(_templates(source, language))
        self._environment.globals.update(shared, t=words, language=language.code, paths=set(self._templates))

    def written_pages(self) -> Iterator[Page]:
        return (self.render(name, path) for path, name in self._templates.items())

    def render(self, template: str, path: str, **values: Any) -> Page:
        home = "../" * path.count("/") or "./"
        root = home + "../" * self._language.home.count("/")
        module = self._environment.get_template(template).make_module({"home": home, "root": root, **values})
        settings = vars(module)
        return Page(path, str(settings["title"]), str(module), settings)

    def markdown(self, page: Page) -> str:
        """The page's file. Its front matter is JSON, which is YAML, and feeds site/theme/."""
        home, settings = self._language.home, page.settings
        body, rows = _set_rows_aside(page.body)
        front = {
            "title": inert(page.title),
            "description": inert(settings.get("description", self._words["frame.description"])),
            "tag": self._language.tag,
            "home": home,
            "script": settings.get("script", ""),
            "styles": settings.get("styles", []),
            "needs_script": settings.get("needs_script", "script" in settings),
            "contents": settings.get("contents", False),
            "words": {key: inert(self._words[f"frame.{key}"]) for key in _FRAME_WORDS},
            "menu": [
                {"title": title, "url": f"{home}{name}/", "current": page.path.startswith(f"{name}/")}
                for name, title in self._words.under("menu").items()
                if f"{name}/" in self._templates
            ],
            "languages": [{**other._asdict(), "url": other.home + page.path or "./"} for other in LANGUAGES],
            "rows": rows,
        }
        return f"---\n{json.dumps(front, ensure_ascii=False)}\n---\n\n{body}\n"


def _set_rows_aside(body: str) -> tuple[str, list[str]]:
    """The theme puts the tables' rows back. Markdown would spend most of the build on reading them."""
    parts = re.split(r"<tbody>(.*?)</tbody>", body, flags=re.DOTALL)
    rows = parts[1::2]
    parts[1::2] = (f"<tbody>(rows {number})</tbody>" for number in range(len(rows)))
    return "".join(parts), rows


def _templates(source: Path, language: Language) -> Iterator[tuple[str, str]]:
    """Each page's path and template. `NAME.md` serves every language, and `NAME.en.md` only its own."""
    for file in sorted((source / "pages").rglob("*.md")):
        name, _, code = file.stem.partition(".")
        if code in ("", language.code):
            parts = [*file.parent.relative_to(source / "pages").parts, name]
            yield (
                "".join(f"{part}/" for part in parts if part != "index"),
                file.relative_to(source).as_posix(),
            )
