"""Checks the content of an application file against `keys.toml`, and its keys against each other."""

import math
from collections.abc import Mapping
from functools import cache
from numbers import Real
from typing import Any, NoReturn, cast

from railbook.errors import InputError
from railbook.sizing.application import Application, Motion, Move, groups_per_rail
from railbook.sizing.motion import covered_mm, most_cycles_per_min, moves_of, ramps
from railbook.sizing.texts import data_file, figure, message
from railbook.sizing.units import quantity

FORMAT = 1
"""It rises only when a file could mean something else to an older Railbook, which refuses unknown keys."""
RELIABILITY_FACTORS = {90: 1, 95: 0.64, 96: 0.55, 97: 0.47, 98: 0.37, 99: 0.25}
"""On the life, by the percentage of guides that reach it; from Bosch Rexroth's R999000353 (2014-05)."""
_LEAST_STROKE_MM = 0.001
_LEAST_SPACING_MM = 1
_FULL_RATING_UP_TO_C = 100
_LONGEST_TEXT = 200
_TILTS = ("lateral_tilt_deg", "longitudinal_tilt_deg")


@cache
def sections() -> dict[str, Any]:
    """Return `keys.toml`, with the keys that a section shares with another written out."""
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
    """Return the application with its defaults, or raise an InputError that names the key."""
    version = content.get("format")
    if isinstance(version, int | float) and version >= FORMAT + 1:
        refuse("newer_format", "format", value=shown(version), known=FORMAT)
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
    _check_loads(application)
    return application


def checked_value(section: str, key: str, value: Any, path: str) -> Any:
    """Check and convert one key's value. `path` is what the user called the key."""
    declared = sections()[section]["keys"][key]
    if value is None:
        if declared.get("required"):
            refuse("missing_key", path)
        value = declared.get("default")
    if value is None:
        return None
    if declared.get("type") == "during":
        return _during(value, path, declared["choices"])
    if "choices" in declared:
        choice = value.strip().lower() if isinstance(value, str) else None
        if choice not in declared["choices"]:
            refuse("not_a_choice", path, value=shown(value), choices=", ".join(declared["choices"]))
        return choice
    kind = declared.get("type", "number")
    if kind == "text":
        if not isinstance(value, str) or len(value) > _LONGEST_TEXT:
            refuse("not_text", path, value=shown(value), most=_LONGEST_TEXT)
        return value.strip() or None
    if kind == "boolean":
        return value if isinstance(value, bool) else refuse("not_boolean", path, value=shown(value))
    if isinstance(value, str) and "unit" in declared:
        try:
            value = quantity(value, declared["unit"])
        except InputError as error:
            refuse("at_key", path, cause=str(error))
    return _number(value, kind, declared["range"], path)


def _during(value: Any, path: str, choices: list[str]) -> list[str]:
    words = value if isinstance(value, list | tuple) else [value]
    if not words or not all(isinstance(word, str) for word in words):
        refuse("not_a_choice", path, value=shown(value), choices=", ".join(choices))
    return [word.strip().lower() for word in words]


def _number(value: Any, kind: str, limits: list[float], path: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or value != value:
        refuse(f"not_{kind}", path, value=shown(value))
    given = cast(float, value)
    if not limits[0] <= given <= limits[1]:
        refuse("out_of_range", path, value=shown(value), least=limits[0], most=limits[1])
    if kind == "integer" and given != int(given):
        refuse("not_integer", path, value=shown(value))
    return int(given) if kind == "integer" else float(given)


def _table(content: Any, section: str, prefix: str, tables: list[str]) -> dict[str, Any]:
    if not isinstance(content, Mapping):
        refuse("not_table", prefix.rstrip("."), section=section)
    keys = sections()[section]["keys"]
    for key in content:
        if key not in keys and key not in tables:
            _refuse_unknown(str(key), prefix, [*keys, *tables])
    return {key: checked_value(section, key, content.get(key), prefix + key) for key in keys}


def _list(content: Any, section: str) -> list[dict[str, Any]]:
    if not isinstance(content, list | tuple) or not all(isinstance(entry, Mapping) for entry in content):
        refuse("not_list", section)
    if len(content) > sections()[section]["most"]:
        refuse("too_many", section, count=len(content), most=sections()[section]["most"])
    return [_table(entry, section, f"{section}[{number}].", []) for number, entry in enumerate(content, 1)]


def _refuse_unknown(key: str, prefix: str, known: list[str]) -> NoReturn:
    path = prefix + key[:_LONGEST_TEXT]
    home = next((name for name, section in sections().items() if key in section["keys"]), None)
    if home == "top":
        refuse("belongs_on_top", path, known=", ".join(known))
    if home:
        refuse("belongs_elsewhere", path, section=home, known=", ".join(known))
    likeness, closest = max((_likeness(key.lower(), name), name) for name in known)
    if likeness >= 0.4:
        refuse("misspelt_key", path, closest=closest, known=", ".join(known))
    refuse("unknown_key", path, known=", ".join(known))


def _likeness(first: str, second: str) -> float:
    """Return the share of letter pairs in common. Unlike difflib, this is short in the browser too."""
    ours, theirs = ({f" {word} "[at : at + 2] for at in range(len(word) + 1)} for word in (first, second))
    return 2 * len(ours & theirs) / (len(ours) + len(theirs))


def _check_conditions(application: Application) -> None:
    tilts = [key for key in _TILTS if application.get(key) is not None]
    if application["orientation"] == "tilted" and not tilts:
        refuse("tilt_missing", "orientation")
    if tilts and application["orientation"] not in ("horizontal", "tilted"):
        refuse("tilt_unused", tilts[0], orientation=application["orientation"])
    if (application["temperature_c"] or 0) > _FULL_RATING_UP_TO_C and not application["temperature_factor"]:
        refuse("temperature_factor_missing", "temperature_factor", limit=_FULL_RATING_UP_TO_C)
    if application["reliability_percent"] not in RELIABILITY_FACTORS:
        value, choices = shown(application["reliability_percent"]), ", ".join(map(str, RELIABILITY_FACTORS))
        refuse("not_a_choice", "reliability_percent", value=value, choices=choices)
    if not application["masses"] and not application["forces"]:
        refuse("no_loads", "masses")


def _check_layout(application: Application) -> None:
    layout = application["layout"]
    if layout["blocks_per_rail"] % layout["blocks_in_contact"]:
        refuse("uneven_groups", "layout.blocks_in_contact", blocks=layout["blocks_per_rail"])
    if layout["rails"] > 1 and (layout["rail_spacing_mm"] or 0) < _LEAST_SPACING_MM:
        refuse("rail_spacing", "layout.rail_spacing_mm", least=_LEAST_SPACING_MM)
    if groups_per_rail(layout) > 1 and (layout["block_spacing_mm"] or 0) < _LEAST_SPACING_MM:
        refuse("block_spacing", "layout.block_spacing_mm", least=_LEAST_SPACING_MM)
    if application["drive"]["count"] > layout["rails"]:
        refuse("drives_need_rails", "drive.count")


def _check_motion(application: Application) -> None:
    """Check that the moves can be made, and fill in the stroke that they cover."""
    motion, listed = application["motion"], bool(application["moves"])
    if not listed and motion["stroke_mm"] is None:
        refuse("missing_key", "motion.stroke_mm")
    ramped: list[tuple[str, Motion | Move]] = [("motion", motion)]
    ramped += [(f"moves[{number}]", move) for number, move in enumerate(application["moves"], 1)]
    for place, given in ramped:
        if given["accel_m_s2"] and given["accel_time_s"]:
            refuse("acceleration_twice", f"{place}.accel_m_s2")
    moves = moves_of(application)
    for number, move in enumerate(moves, 1):
        place = f"moves[{number}]" if listed else "motion"
        if move["speed_m_s"] is None and (move["accel_time_s"] or move["accel_m_s2"]):
            refuse("speed_missing", f"{place}.speed_m_s")
        needed, length = sum(ramp.distance_mm for ramp in ramps(move)), abs(move["distance_mm"])
        if needed > length * (1 + 1e-9):
            code, key = (
                ("ramps_too_long_for_move", "distance_mm") if listed else ("ramps_too_long", "stroke_mm")
            )
            refuse(code, f"{place}.{key}", ramps=needed, stroke=length)
    covered = covered_mm(moves)
    if covered < _LEAST_STROKE_MM:
        refuse("no_travel", "moves[1].distance_mm")
    motion["stroke_mm"] = motion["stroke_mm"] or covered
    if covered > motion["stroke_mm"] * (1 + 1e-9):
        refuse("moves_past_stroke", "motion.stroke_mm", covered=covered, stroke=motion["stroke_mm"])
    if application["requirements"]["life_h"] and not (motion["cycles_per_min"] or most_cycles_per_min(moves)):
        refuse("hours_unknown", "motion.cycles_per_min")


def _check_loads(application: Application) -> None:
    names = [move["name"].lower() for move in moves_of(application) if move["name"]]
    known = list(dict.fromkeys([*sections()["masses"]["keys"]["during"]["choices"], *names]))
    for section, loads in (("masses", application["masses"]), ("forces", application["forces"])):
        for number, load in enumerate(loads, 1):
            for word in load["during"]:
                if word not in known:
                    path = f"{section}[{number}].during"
                    refuse("not_a_choice", path, value=shown(word), choices=", ".join(known))


def shown(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return f'"{value[:40]}"'
    if isinstance(value, int | float) and abs(value) < 1e18:
        return figure(value, 12)
    return str(value) if isinstance(value, float) and not math.isfinite(value) else "…"


def refuse(code: str, key: str, **values: str | float) -> NoReturn:
    """Raise an InputError with the message of this code, about this key of the application."""
    raise InputError(message(code, key=key, **values))
