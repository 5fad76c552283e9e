"""Exports what must be said wherever a model is shown: each text in the three languages, with its models."""

from collections import defaultdict

from railbook.package import Package
from railbook.site.text import LANGUAGES


def content(package: Package) -> list[dict[str, object]]:
    codes = [language.code for language in LANGUAGES]
    models = defaultdict(list)
    for block in package.rows("blocks"):
        for texts in zip(*(package.notices(block, code) for code in codes), strict=True):
            models[texts].append([block["vendor"], block["model"]])
    return [{"text": dict(zip(codes, texts, strict=True)), "models": own} for texts, own in models.items()]
