"""The values of a sheet's layout hint, checked."""

from collections.abc import Collection

from railbook.errors import InputError
from railbook.normalize.sheet import Sheet


def hinted_texts(sheet: Sheet, key: str) -> list[str]:
    texts = sheet.hint.get(key, [])
    if not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
        raise InputError(f"{sheet}: the hint's '{key}' must be a list of texts.")
    return texts


def hinted_choice(sheet: Sheet, key: str, choices: Collection[str]) -> str:
    choice = sheet.hint.get(key, "")
    if not isinstance(choice, str) or (choice and choice not in choices):
        raise InputError(f"{sheet}: the hint's '{key}' must be one of: {', '.join(choices)}.")
    return choice
