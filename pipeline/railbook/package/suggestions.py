"""Guesses what a mistyped name meant."""

from collections.abc import Iterable

from railbook.model_names import natural_order

_LONGEST_NAME = 60


def did_you_mean(typed: str, names: Iterable[str], limit: int = 6) -> str:
    """Return " Did you mean …?" with the names closest to the typed one, or "" if none is close."""
    from difflib import get_close_matches

    typed = typed[:_LONGEST_NAME]
    known = sorted(set(names), key=natural_order)
    completions = [name for name in known if typed and name.startswith(typed)]
    close = completions[:limit] or get_close_matches(typed, known, limit, cutoff=0.55)
    return f" Did you mean {', '.join(close)}?" if close else ""
