"""Tells whether a rail's length fits its holes."""

from railbook.records import as_text

_SLACK_MM = 1e-6


def misfit(length: float, pitch: float | None, *ends: float | None) -> str:
    """Say why a length is not a whole number of pitches plus its end distances; "" if it is, or may be."""
    known = [end for end in ends if end is not None]
    if not pitch or len(known) < len(ends):
        return ""
    between = length - sum(known)
    if abs(between - round(between / pitch) * pitch) < _SLACK_MM:
        return ""
    return (
        f"{as_text(length)} mm is not a whole number of pitches of {as_text(pitch)} mm"
        f" plus the end distances of {' and '.join(map(as_text, known))} mm."
    )
