"""Checks the content of an application file against `keys.toml`, and its keys against each other."""

import math
from collections.abc import Mapping
from functools import cache
from numbers import Real
from typing import Any, NoReturn, cast

from railbook.errors import InputError
from railbook.sizing.application import Application, groups_per_rail
from railbook.sizing.motion import ramps
from railbook.sizing.texts import data_file, figure, message

FORMAT = 1
_LEAST_SPACING_MM = 1
_FULL_RATING_UP_TO_C = 100
_LONGEST_TEXT = 200
_TILTS = ("lateral_tilt_deg", "longitudinal_tilt_deg")


@cache
def sections() -> dict[str, Any]:
    """`keys.toml`, with the keys that a section shares with another written out."""
    declared = data_file("keys")
    return {
        name: section
        | {
            "keys": section.get("keys", {})
            | {
                key: declared[other]["keys"][key]
                for other, keys in section.get("also", {}).items()
                for key in keys
            }
        }
        for name, section in declared.items()
    }


def checked(content: Mapping[str, Any]) -> Application:
    """The application with its defaults, or an InputError that names the key."""
    version = content.get("format")
    if isinstance(version, int | float) and version >= FORMAT + 1:
        _refuse("newer_format", "format", value=_shown(version), known=FORMAT)
    tables = [name for name in sections() if name != "top"]
    found = _table(content, "top", "", tables)
    for name in tables:
        if "most" in sections()[name]:
            found[name] = _list(content.get(name, []), name)
        else:
            found[name] = _table(content.get(name, {}), name, f"{name}.", [])
    application = cast(Application, found)
    _check_conditions(application)
    _check_layout(application)
    _check_motion(application)
    return application


def checked_value(section: str, key: str, value: Any, path: str) -> Any:
    """One key's value. `path` is what the user called it."""
    declared = sections()[section]["keys"][key]
    if value is None:
        return _refuse("missing_key", path) if declared.get("required") else declared.get("default")
    if "choices" in declared:
        choice = value.strip().lower() if isinstance(value, str) else None
        if choice not in declared["choices"]:
            _refuse("not_a_choice", path, value=_shown(value), choices=", ".join(declared["choices"]))
        return choice
    kind = declared.get("type", "number")
    if kind == "text":
        if not isinstance(value, str) or len(value) > _LONGEST_TEXT:
            _refuse("not_text", path, value=_shown(value), most=_LONGEST_TEXT)
        return value.strip() or None
    if kind == "boolean":
        return value if isinstance(value, bool) else _refuse("not_boolean", path, value=_shown(value))
    return _number(value, kind, declared["range"], path)


def _number(value: Any, kind: str, limits: list[float], path: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or value != value:
        _refuse(f"not_{kind}", path, value=_shown(value))
    given = cast(float, value)
    if not limits[0] <= given <= limits[1]:
        _refuse("out_of_range", path, value=_shown(value), least=limits[0], most=limits[1])
    if kind == "integer" and given != int(given):
        _refuse("not_integer", path, value=_shown(value))
    return int(given) if kind == "integer" else float(given)


def _table(content: Any, section: str, prefix: str, tables: list[str]) -> dict[str, Any]:
    if not isinstance(content, Mapping):
        _refuse("not_table", prefix.rstrip("."), section=section)
    keys = sections()[section]["keys"]
    for key in content:
        if key not in keys and key not in tables:
            _refuse_unknown(str(key), prefix, [*keys, *tables])
    return {key: checked_value(section, key, content.get(key), prefix + key) for key in keys}


def _list(content: Any, section: str) -> list[dict[str, Any]]:
    if not isinstance(content, list | tuple) or not all(isinstance(entry, Mapping) for entry in content):
        _refuse("not_list", section)
    if len(content) > sections()[section]["most"]:
        _refuse("too_many", section, count=len(content), most=sections()[section]["most"])
    return [_table(entry, section, f"{section}[{number}].", []) for number, entry in enumerate(content, 1)]


def _refuse_unknown(key: str, prefix: str, known: list[str]) -> NoReturn:
    path = prefix + key[:_LONGEST_TEXT]
    home = next((name for name, section in sections().items() if key in section["keys"]), None)
    if home == "top":
        _refuse("belongs_on_top", path, known=", ".join(known))
    if home:
        _refuse("belongs_elsewhere", path, section=home, known=", ".join(known))
    likeness, closest = max((_likeness(key.lower(), name), name) for name in known)
    if likeness >= 0.4:
        _refuse("misspelt_key", path, closest=closest, known=", ".join(known))
    _refuse("unknown_key", path, known=", ".join(known))


def _likeness(first: str, second: str) -> float:
    """The share of letter pairs in common. Unlike difflib, it takes three lines in the browser too."""
    ours, theirs = ({f" {word} "[at : at + 2] for at in range(len(word) + 1)} for word in (first, second))
    return 2 * len(ours & theirs) / (len(ours) + len(theirs))


def _check_conditions(application: Application) -> None:
    tilts = [key for key in _TILTS if application.get(key) is not None]
    if application["orientation"] == "tilted" and not tilts:
        _refuse("tilt_missing", "orientation")
    if tilts and application["orientation"] not in ("horizontal", "tilted"):
        _refuse("tilt_unused", tilts[0], orientation=application["orientation"])
    if (application["temperature_c"] or 0) > _FULL_RATING_UP_TO_C and not application["temperature_factor"]:
        _refuse("temperature_factor_missing", "temperature_factor", limit=_FULL_RATING_UP_TO_C)
    if not application["masses"] and not application["forces"]:
        _refuse("no_loads", "masses")


def _check_layout(application: Application) -> None:
    layout = application["layout"]
    if layout["blocks_per_rail"] % layout["blocks_in_contact"]:
        _refuse("uneven_groups", "layout.blocks_in_contact", blocks=layout["blocks_per_rail"])
    if layout["rails"] > 1 and (layout["rail_spacing_mm"] or 0) < _LEAST_SPACING_MM:
        _refuse("rail_spacing", "layout.rail_spacing_mm", least=_LEAST_SPACING_MM)
    if groups_per_rail(layout) > 1 and (layout["block_spacing_mm"] or 0) < _LEAST_SPACING_MM:
        _refuse("block_spacing", "layout.block_spacing_mm", least=_LEAST_SPACING_MM)


def _check_motion(application: Application) -> None:
    motion = application["motion"]
    if motion["speed_m_s"] is None and (motion["accel_time_s"] or motion["decel_time_s"]):
        _refuse("speed_missing", "motion.speed_m_s")
    length = sum(ramp.distance_mm for ramp in ramps(motion))
    if length > motion["stroke_mm"] * (1 + 1e-9):
        _refuse("ramps_too_long", "motion.stroke_mm", ramps=length, stroke=motion["stroke_mm"])
    if application["requirements"]["life_h"] and not (motion["speed_m_s"] or motion["cycles_per_min"]):
        _refuse("hours_unknown", "motion.cycles_per_min")


def _shown(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return f'"{value[:40]}"'
    if isinstance(value, int | float) and abs(value) < 1e18:
        return figure(value, 12)
    return str(value) if isinstance(value, float) and not math.isfinite(value) else "…"


def _refuse(code: str, key: str, **values: str | float) -> NoReturn:
    raise InputError(message(code, key=key, **values))
