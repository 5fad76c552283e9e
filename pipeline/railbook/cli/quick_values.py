"""Converts plain arguments without pydantic, which Typer imports for them at a third of the cost of pandas.

Anything else, and every faulty value, goes to Typer, which converts it or words the error.
"""

from collections.abc import Callable
from contextlib import suppress
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Any

from typer.core import TyperCommand

QUICK_SETTINGS = {"default_map": {"help": False}}
"""Without this default, Typer imports pydantic to convert the absent --help."""
_CONSTRAINTS = ("callback", "parser", "exists", "resolve_path", "writable")


class QuickCommand(TyperCommand):
    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self.context_settings = {**self.context_settings, **QUICK_SETTINGS}
        for parameter in self.params:
            parameter.process_value = partial(_processed, parameter, parameter.process_value)  # type: ignore[method-assign]


def _processed(parameter: Any, by_typer: Callable[[Any, Any], Any], context: Any, value: Any) -> Any:
    # An AttributeError means that Typer has changed: then this is slower, but still right.
    with suppress(ValueError, AttributeError):
        return _converted(parameter, value)
    return by_typer(context, value)


def _converted(parameter: Any, value: Any) -> Any:
    kind, declared = parameter.type_descriptor.annotation, parameter.type_descriptor.parameter_info
    absent = value is None or value in ((), [])
    if any(getattr(declared, name) for name in _CONSTRAINTS) or (absent and parameter.required):
        raise ValueError
    if absent:
        return () if parameter.multiple or parameter.nargs == -1 else None
    if kind == list[str]:
        return list(value)
    if kind in (str, Path) or (isinstance(kind, type) and issubclass(kind, StrEnum)):
        return kind(value)
    if kind in (int, float) and value.isascii() and declared.max is None:
        number = kind(value)
        if declared.min is None or number >= declared.min:
            return number
    raise ValueError
