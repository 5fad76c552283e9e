"""Loads the TOML files in `raw/` into typed models, and names the line of any mistake."""

import re
import tomllib
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Annotated, Any, TypeVar, get_args

import pydantic
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict
from pydantic_core import ErrorDetails

from railbook.errors import InputError
from railbook.store.files import read_text, read_toml, refuse_newer

Steps = Sequence[str | int]
"""The keys and list positions that lead to a value."""

_WANTED = {
    "string_type": "text in quotes",
    "int_type": "a whole number",
    "float_type": "a number",
    "finite_number": "a number",
    "bool_type": "true or false",
    "list_type": "a [list]",
    "dict_type": "a [table]",
    "model_type": "a [table]",
}


class Checked(BaseModel):
    """A table of a TOML file. An unknown key and a value of another type are errors."""

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False, defer_build=True)


Model = TypeVar("Model", bound=BaseModel)


def _filled(text: str) -> str:
    if not text.strip():
        raise ValueError("is empty. Fill it in")
    return text


def _pattern(text: str) -> str:
    try:
        re.compile(text)
    except (re.error, OverflowError, RecursionError) as error:
        raise ValueError(f"must be a regular expression: {error}") from None
    return text


Text = Annotated[str, AfterValidator(_filled)]
Pattern = Annotated[Text, AfterValidator(_pattern)]
Names = Annotated[
    list[Text], BeforeValidator(lambda names: names.split() if isinstance(names, str) else names)
]
"""A list, or one text with spaces between the names."""


def load(path: Path, model: type[Model], newest_format: int = 1) -> Model:
    """Read a TOML file as this model, or raise an InputError that names the line of the mistake."""
    return checked(read_versioned(path, newest_format), model, path)


def read_versioned(path: Path, newest_format: int = 1) -> dict[str, Any]:
    content = read_toml(path)
    if isinstance(version := content.get("format"), int):
        refuse_newer(version, newest_format, path)
    return content


def checked(content: Mapping[str, Any], model: type[Model], path: Path, *, whole: bool = True) -> Model:
    """Check the content of the file at `path` against a model, and return it as that model.

    A mistake raises an InputError with its line. If the content is not `whole`, missing keys pass, since
    another file may supply them.
    """
    try:
        return model.model_validate(content)
    except pydantic.ValidationError as failure:
        errors = [error for error in failure.errors() if whole or not _is_of_whole(error)]
        if not errors:
            return model.model_construct()
        # A mistyped key is also a missing one, and the typing is the cause.
        error = min(errors, key=lambda error: error["type"] != "extra_forbidden")
        steps = _steps(content, error["loc"])
        raise InputError(f"{place_of(path, steps)}: {_cause(error, steps, model)}") from None


def place_of(path: Path, steps: Steps) -> str:
    """Name a value's place for a message: the file, and the value's line if the file has it."""
    line = _line_of(read_text(path).split("\n"), steps) if steps and path.is_file() else None
    return f"{path}, line {line}" if line else str(path)


def _steps(content: Any, location: Steps) -> Steps:
    """Reduce pydantic's location of an error to the steps that exist in the file.

    The location also names missing keys and members of unions.
    """
    steps = []
    for step in location:
        if _holds(content, [step]):
            steps.append(step)
            content = content[step]
    return steps


def _holds(content: Any, steps: Steps) -> bool:
    for step in steps:
        is_position = isinstance(content, list) and isinstance(step, int) and step < len(content)
        if not is_position and not (isinstance(content, dict) and step in content):
            return False
        content = content[step]
    return True


def _line_of(lines: list[str], steps: Steps) -> int | None:
    """Find the line of the key that `steps` lead to, or None.

    No TOML library keeps lines, so this looks for the shortest beginning of the file that has the key.
    """

    def beginning(count: int) -> tuple[int, dict[str, Any]]:
        """Parse as many of the first `count` lines as are valid TOML, and return their number and content."""
        while True:
            try:
                return count, tomllib.loads("\n".join(lines[:count]) + "\n")
            except ValueError:
                count -= 1

    last = bisect_left(range(len(lines) + 1), True, key=lambda count: _holds(beginning(count)[1], steps))
    if last > len(lines):
        return None
    first = beginning(last - 1)[0] + 1
    key = re.compile(rf"(?<![\w-]){re.escape(str(steps[-1]))}[\"']? *=")
    return next((number for number in range(first, last + 1) if key.search(lines[number - 1])), first)


def _cause(error: ErrorDetails, steps: Steps, model: type[BaseModel]) -> str:
    """Word one of pydantic's errors as a sentence for the person who edits the file."""
    kind, given, details = error["type"], error["input"], error.get("ctx", {})
    key = next((step for step in reversed(steps) if isinstance(step, str)), "")
    if kind == "extra_forbidden":
        return _unknown(key, list(_keys_beside(model, steps)))
    if kind == "missing":
        return f"'{error['loc'][-1]}' is missing."
    if kind == "value_error":
        cause = str(details["error"]) if _is_of_table(error) else f"'{key}' {details['error']}"
        return cause if cause.endswith((".", "?")) else f"{cause}."
    if (kind, type(given)) == ("list_type", dict) or (kind == "model_type" and isinstance(steps[-1], int)):
        return f"begin each entry of '{key}' with the line [[{key}]]."
    if kind == "literal_error":
        return f"'{key}' must be {details['expected'].replace(chr(39), chr(34))}, not {given!r}."
    if kind in _WANTED:
        return f"'{key}' must be {_WANTED[kind]}, not {given!r}."
    return f"'{key}' cannot be {given!r}: {error['msg'][0].lower()}{error['msg'][1:]}."


def _is_of_table(error: ErrorDetails) -> bool:
    """Tell whether an error is from a check of several keys together, whose message is a sentence."""
    return error["type"] == "value_error" and isinstance(error["input"], dict)


def _is_of_whole(error: ErrorDetails) -> bool:
    """Tell whether another file could mend this error by adding keys. It cannot within an entry of a list."""
    is_in_list = any(isinstance(step, int) for step in error["loc"])
    return not is_in_list and (error["type"] == "missing" or _is_of_table(error))


def _unknown(key: str, known: list[str]) -> str:
    close = get_close_matches(key.lower(), known, n=1)
    advice = f"Did you mean '{close[0]}'?" if close else f"Known here: {', '.join(known)}."
    return f"unknown key '{key}'. {advice}"


def _keys_beside(model: type[BaseModel], steps: Steps) -> Iterator[str]:
    for step in steps[:-1]:
        fields = {field.alias or name: field for name, field in model.model_fields.items()}
        if isinstance(step, str) and step in fields:
            model = next(_models_in(fields[step].annotation), model)
    return (field.alias or name for name, field in model.model_fields.items())


def _models_in(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for inner in get_args(annotation):
        yield from _models_in(inner)
