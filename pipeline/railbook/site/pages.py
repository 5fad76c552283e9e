"""Renders the templates of site/pages/ and site/parts/."""

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from types import CodeType
from typing import Any, NamedTuple

from jinja2 import BytecodeCache, Environment, FileSystemLoader, StrictUndefined
from jinja2.bccache import Bucket

from railbook.site.manifest import PageBuild
from railbook.site.markup import inert, written
from railbook.site.polyglot import in_each_language
from railbook.site.text import LANGUAGES, SiteLanguage
from railbook.site.wording import Wording

_FRAME_WORDS = ("about", "colours", "language", "menu", "disclaimer", "needs_script", "load_failed")
_BULKY = re.compile(r"(?<=<table ).*?(?=</table>)|(?<=<svg ).*?(?=</svg>)", re.DOTALL)


class Page(NamedTuple):
    path: str
    """Its address within a language, such as `guides/preload/`; empty for the home page."""
    title: str
    body: str
    settings: Mapping[str, Any]
    """What the template set at its top level: `script`, `styles`, `keywords` and so on."""


class Compiled(BytecodeCache):
    """Lets the languages compile each template once between them."""

    def __init__(self) -> None:
        self._code: dict[str, CodeType | None] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = self._code.get(bucket.key)

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.code


class Templates:
    def __init__(self, source: Path, compiled: Compiled, to_top: str, **shared: Any) -> None:
        """Set up Jinja. `to_top` leads from a language's home page to the top of the site."""
        self._to_top = to_top
        self._environment = Environment(
            loader=FileSystemLoader(source),
            bytecode_cache=compiled,
            auto_reload=False,
            autoescape=True,
            finalize=written,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            # Markdown writes a heading's id as {#id}.
            comment_start_string="{##",
            comment_end_string="##}",
        )
        self.shared = self._environment.globals
        self.shared.update(shared)

    def render(self, template: str, path: str, **values: Any) -> Page:
        home = "../" * path.count("/") or "./"
        values |= {"home": home, "root": home + self._to_top}
        module = self._environment.get_template(template).make_module(values)
        settings = vars(module)
        return Page(path, str(settings["title"]), str(module), settings)

    def macros(self, template: str) -> Any:
        return self._environment.get_template(template).module


class Renderer:
    """Renders the pages that MkDocs builds, in one language."""

    def __init__(self, source: Path, wording: Wording, compiled: Compiled, **shared: Any) -> None:
        self._language, self._words = language, words = wording.language, wording.words
        self._templates = dict(_templates(source, language))
        shared |= {"t": words, "say": wording, "language": language.code, "paths": set(self._templates)}
        self.templates = Templates(source, compiled, "../" * language.home.count("/"), **shared)
        self.templates.shared["remarks"] = self.templates.macros("parts/remarks.html")

    def written_pages(self, **values: Any) -> Iterator[Page]:
        for path, name in self._templates.items():
            page = self.templates.render(name, path, **values)
            yield page._replace(body=in_each_language(page.body)[LANGUAGES.index(self._language)])

    def markdown(self, page: Page, url: str, build: PageBuild) -> str:
        """Return the text of a page's Markdown file.

        Its front matter is JSON, which is YAML, and feeds site/theme/.
        """
        home, settings = self._language.home, page.settings
        body, bulk = _set_bulk_aside(page.body)
        place = settings.get("menu", page.path)
        front = {
            "title": inert(page.title),
            "description": inert(settings.get("description", self._words["frame.description"])),
            "tag": self._language.tag,
            "home": home,
            "url": url,
            **build._asdict(),
            "address": settings.get("address", page.path),
            "script": settings.get("script", ""),
            "styles": settings.get("styles", []),
            "needs_script": settings.get("needs_script", "script" in settings),
            "contents": settings.get("contents", False),
            "words": {key: inert(self._words[f"frame.{key}"]) for key in _FRAME_WORDS},
            "menu": [
                {"title": title, "url": f"{home}{name}/", "current": place.startswith(f"{name}/")}
                for name, title in self._words.under("menu").items()
                if f"{name}/" in self._templates
            ],
            "languages": [other._asdict() for other in LANGUAGES],
            "bulk": bulk,
        }
        return f"---\n{json.dumps(front, ensure_ascii=False)}\n---\n\n{body}\n"


def _set_bulk_aside(body: str) -> tuple[str, list[str]]:
    """Take a page's tables and figures out of its body, and return both.

    The theme puts them back; Markdown would spend most of the build on reading them.
    """
    bulk: list[str] = []

    def set_aside(found: re.Match[str]) -> str:
        bulk.append(found[0])
        return f'data-bulk="{len(bulk) - 1}">'

    return _BULKY.sub(set_aside, body), bulk


def _templates(source: Path, language: SiteLanguage) -> Iterator[tuple[str, str]]:
    """Yield each page's path and template. `NAME.md` serves every language, and `NAME.en.md` only its own."""
    for file in sorted((source / "pages").rglob("*.md")):
        name, _, code = file.stem.partition(".")
        if code in ("", language.code):
            parts = [*file.parent.relative_to(source / "pages").parts, name]
            yield (
                "".join(f"{part}/" for part in parts if part != "index"),
                file.relative_to(source).as_posix(),
            )
