"""Every text that Railbook has in three languages, against site/glossary.toml."""

import ast
import re
import tomllib
from pathlib import Path
from typing import NamedTuple

import pytest

PROJECT = Path(__file__).parent.parent
GLOSSARY = tomllib.loads((PROJECT / "site/glossary.toml").read_text(encoding="utf-8"))
HAN = re.compile("[\u4e00-\u9fff]")
# Placeholders, template code, code spans and the targets of links.
NOT_WORDS = re.compile(r"\{[{%].*?[}%]\}|\{.*?\}|`.*?`|\]\(.*?\)|--[\w-]+|\[+\w+\]+(?!\()|\w+_\w+")
# These list the words that catalogs print or readers type, and are not translations.
WORD_LISTS = ("pipeline/railbook/normalize/", "pipeline/railbook/read/", "site/text/synonym.toml")


class Text(NamedTuple):
    file: str
    en: str
    hans: str
    hant: str


def is_translation(texts):
    return (
        len(texts) == 3
        and all(isinstance(text, str) and "(?" not in text for text in texts)
        and all(map(HAN.search, texts[1:]))
        and not HAN.match(texts[0])
    )


def in_data(content):
    """Lists of three; English keys with two texts; and keys that end in the three languages' codes."""
    if isinstance(content, dict):
        for key, value in content.items():
            if key == "keywords":
                continue
            if isinstance(value, list) and " " in key and is_translation([key, *value]):
                yield key, *value
            elif isinstance(value, str) and (hans := re.fullmatch("(.*)zh([-_])hans", key)):
                stem, dash = hans.groups()
                english = content.get(f"{stem}en", content.get(stem[:-1], ""))
                yield english, value, content.get(f"{stem}zh{dash}hant", "")
            else:
                yield from in_data(value)
    elif isinstance(content, list | tuple):
        if is_translation(content):
            yield content
        for item in content:
            yield from in_data(item)


def in_python(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Tuple | ast.List | ast.Dict):
            parts = node.values if isinstance(node, ast.Dict) else node.elts
            texts = [getattr(part, "value", None) for part in parts]
            if is_translation(texts):
                yield texts


def in_pages(english):
    """A page's translations have the same lines as the English."""
    files = [
        english.with_name(english.name.replace(".en.", f".{code}.")) for code in ("en", "zh-hans", "zh-hant")
    ]
    return filter(is_translation, zip(*(file.read_text("utf-8").splitlines() for file in files), strict=True))


def translations_in(file):
    source = file.read_text(encoding="utf-8")
    if file.suffix == ".md":
        return in_pages(file)
    if not HAN.search(source):
        return []
    return in_python(source) if file.suffix == ".py" else in_data(tomllib.loads(source))


@pytest.fixture(scope="module")
def texts():
    patterns = ["site/text/*.toml", "site/pages/**/*.en.md", "pipeline/**/*.toml", "pipeline/**/*.py"]
    patterns += ["raw/vendors/*/*.toml", "raw/*/facts.toml"]
    files = (file.relative_to(PROJECT).as_posix() for pattern in patterns for file in PROJECT.glob(pattern))
    return [
        Text(file, *found)
        for file in sorted(files)
        if not file.startswith(WORD_LISTS)
        for found in translations_in(PROJECT / file)
    ]


def faults(text, name):
    """Yields how a text departs from one entry of the glossary."""
    entry = GLOSSARY[name]
    has_term = re.search(
        rf"\b({entry.get('english', f'{name}s?')})\b", NOT_WORDS.sub(" ", text.en), re.IGNORECASE
    )
    for chinese, term, other in zip((text.hans, text.hant), entry["zh"], entry["zh"][::-1], strict=True):
        if (
            has_term
            and not entry.get("implied")
            and not any(word in chinese for word in (term, *entry.get("also", ())))
        ):
            yield f"lacks {term}"
        unwanted = [*entry.get("never", ()), *[other] * (other not in term)]
        yield from (f"has {word} for {term}" for word in unwanted if re.search(word, chinese))


def test_the_texts_of_every_part_are_found(texts):
    parts = ["site/text", "site/pages", "raw/vendors", "raw/hir.zh-hant"]
    parts += [
        f"pipeline/railbook/{part}"
        for part in ("sizing", "lookup", "order_codes", "cad", "registry", "package")
    ]
    assert [part for part in parts if not any(text.file.startswith(part) for text in texts)] == []


@pytest.mark.parametrize("name", GLOSSARY)
def test_each_term_is_translated_one_way(texts, name):
    found = [f"{text.file}: {fault}: {text[1:]}" for text in texts for fault in faults(text, name)]
    assert not found, "\n".join(found)


def test_a_second_term_and_a_missing_one_are_noticed():
    text = Text("", "Print datasheet", "打印数据表", "列印規格書")
    assert list(faults(text, "datasheet")) == ["lacks 规格表", "lacks 規格表", "has 規格書 for 規格表"]


def test_the_translations_have_the_same_placeholders(texts):
    def placeholders(text):
        return set(re.findall(r"(?<!\{)\{\w+\}", text)) - {"{article}"}

    assert [
        text
        for text in texts
        if not placeholders(text.en) == placeholders(text.hans) == placeholders(text.hant)
    ] == []
