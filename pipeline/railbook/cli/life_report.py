"""Prints the result of `life` with its working."""

import math

from railbook.cli.columns import print_columns
from railbook.cli.outlook_report import life_rows, limit, stiffness_rows
from railbook.cli.output import print_text
from railbook.package import Package
from railbook.sizing.forecast import NO_FORECAST_ABOVE_KM
from railbook.sizing.guides import value_labels
from railbook.sizing.results import Life, PhaseResult
from railbook.sizing.texts import figure, key_label, label, message, significant


def print_life(result: Life, package: Package, language: str) -> None:
    """Print the life and safety of an axis, its warnings, and then the working behind them."""
    report = _LifeReport(result, language)
    title = f"{result['vendor']} {result['model']}" if result["model"] else label("own_guide", language)
    print_text(f"{result['name']}: {title}" if result["name"] else title, "bold")
    report.headline()
    if result["notices"]:
        for notice in package.notices(package.block(result["model"], result["vendor"]), language):
            print_text(f"{label('notice', language)}: {notice}", "yellow")
    for warning in result["warnings"]:
        print_text(f"{label('warning', language)}: {warning['message']}", "yellow")
    if basis := result["stiffness_basis"]:
        point = ", ".join(figure(result["tool"][axis]) for axis in ("x_mm", "y_mm", "z_mm"))
        print_text(f"{basis['message']} {message('tool_point', point=point)}")
    for entry in result["notes"]:
        if entry["code"] == "preload_left_out":
            print_text(entry["message"])
    report.blocks()
    report.phases()
    report.loads()
    report.values(package)
    print_text()
    for entry in result["notes"]:
        if entry["code"] not in ("no_forecast", "preload_left_out"):  # These are said at the top.
            print_text(entry["message"])
    if titles := "; ".join(f"{package.sources[name].label(language)}, {name}" for name in result["catalogs"]):
        print_text(f"{label('catalogs', language)}: {titles}. {message('confirm')}", "dim")


def _newtons(value: float) -> str:
    return f"{round(value, 1) + 0.0:,.1f}"


class _LifeReport:
    def __init__(self, result: Life, language: str) -> None:
        self._result, self._language = result, language

    def _label(self, name: str, unit: str = "") -> str:
        return label(name, self._language) + (f"\n{unit}" if unit else "")

    def _heading(self, name: str) -> None:
        print_text(f"\n{self._label(name)}", "bold")

    def _phase(self, phase: PhaseResult) -> str:
        stage = "" if phase["travel"] == "rest" else f" {self._label(phase['stage'])}"
        return (phase["move"] or self._label(phase["travel"])) + stage

    def headline(self) -> None:
        """Print the main results: life, static safety, stiffness, preload, drive force and greasing."""
        result, guide = self._result, self._result["static_safety_guide"]
        advice = f"({self._label('guide_value')} {figure(guide[0])} - {figure(guide[1])})" if guide else ""
        percent = figure(result["reliability_percent"])
        life = self._label("life" if result["reliability_factor"] == 1 else "life_at").format(percent=percent)
        rows = [
            *life_rows(result, life, self._language),
            (self._label("static_safety"), limit(result["static_safety"], self._language), advice),
            *stiffness_rows(result, self._language),
            (self._label("mean_load"), significant(result["mean_load_n"]), "N"),
            (self._label("limiting_block"), str(result["limiting_block"]), ""),
        ]
        if result["preload"]:
            reason = result["preload_reason"]
            rows.append(
                (
                    self._label("preload"),
                    result["preload"],
                    message(reason["code"], self._language) if reason else "",
                )
            )
        if result["rail_length_mm"]:
            rows.append((self._label("rail_length"), figure(math.ceil(result["rail_length_mm"])), "mm"))
        of_drives = [abs(force) for phase in result["phases"] for force in phase["drives_n"]]
        further = [
            (key_label("top", "preload_n", self._language), result["preload_n"], "N"),
            (self._label("friction"), result["friction_n"], "N"),
            (self._label("peak_drive"), result["peak_drive_n"], "N"),
            (
                self._label("peak_of_one_drive"),
                max(of_drives) * (len(of_drives) > len(result["phases"])),
                "N",
            ),
            (self._label("relubrication"), *self._greasing()),
        ]
        rows += [(name, significant(value), unit) for name, value, unit in further if value]
        print_columns(["", "", ""], rows, left=(0, 2))

    def _greasing(self) -> tuple[float | None, str]:
        """Return the greasing interval and its unit: cycles for a stroke that frets, else hours or km."""
        result = self._result
        km, hours = result["relubrication_km"], result["relubrication_h"]
        if any(entry["code"] == "greasing_by_cycles" for entry in result["notes"]):
            return result["relubrication_cycles"], self._label("cycles") + (
                f" ({significant(hours)} h)" if hours else ""
            )
        return (hours, f"h ({figure(km)} km)") if hours and km else (km, "km")

    def _life_of_block(self, life_km: float | None) -> str:
        bound = self._result["life_bound"]
        if bound and not bound["km"]:
            return self._label("no_forecast")
        most = max(bound["km"] or 0 if bound else self._result["life_km"] or 0, NO_FORECAST_ABOVE_KM)
        return f"> {significant(most)}" if (life_km or 0) > most else limit(life_km, self._language)

    def blocks(self) -> None:
        """Print each block's position, loads, static safety and life."""
        self._heading("blocks")
        loads = [self._label(name, "N") for name in ("mean_load", "peak_load")]
        print_columns(
            [
                self._label("block"),
                "x\nmm",
                "y\nmm",
                *loads,
                self._label("static_safety"),
                self._label("life", "km"),
            ],
            (
                [
                    *(figure(value) for value in (block["block"], block["x_mm"], block["y_mm"])),
                    *(_newtons(value) for value in (block["mean_load_n"], block["peak_load_n"])),
                    limit(block["static_safety"], self._language),
                    self._life_of_block(block["life_km"]),
                ]
                for block in self._result["blocks"]
            ),
        )

    def phases(self) -> None:
        """Print each phase of the cycle with its drive force and moments. A column of zeros is left out."""
        self._heading("phases")
        phases = self._result["phases"]
        columns = [
            (self._label("distance", "mm"), [phase["distance_mm"] for phase in phases]),
            (self._label("acceleration", "m/s²"), [phase["acceleration_m_s2"] for phase in phases]),
            (self._label("drive_force", "N"), [phase["drive_n"] for phase in phases]),
            (self._label("friction", "N"), [phase["friction_n"] or 0 for phase in phases]),
            (self._label("with_friction", "N"), [phase["drive_with_friction_n"] for phase in phases]),
            (self._label("roll", "N·m"), [phase["roll_n_m"] for phase in phases]),
            (self._label("pitch", "N·m"), [phase["pitch_n_m"] for phase in phases]),
            (self._label("yaw", "N·m"), [phase["yaw_n_m"] for phase in phases]),
        ]
        columns = [column for column in columns if any(column[1])]
        print_columns(
            [self._label("phase"), *(header for header, _ in columns)],
            (
                [self._phase(phase), *(figure(values[index], 4) for _, values in columns)]
                for index, phase in enumerate(phases)
            ),
        )

    def loads(self) -> None:
        """Print the load on each block in each phase."""
        self._heading("block_loads")
        rows = [
            [
                self._phase(phase) if block["block"] == 1 else "",
                str(block["block"]),
                *(_newtons(value) for value in (load["radial_n"], load["lateral_n"], load["equivalent_n"])),
                self._label(load["direction"]),
                _newtons(load["radial_equivalent_n"]),
                _newtons(load["with_preload_n"]) if self._result["preload_n"] else "",
                " / ".join(_newtons(corner["radial_n"]) for corner in load["corners"]),
            ]
            for index, phase in enumerate(self._result["phases"])
            for block in self._result["blocks"]
            for load in [block["loads"][index]]
        ]
        headers = [
            *(self._label(name) for name in ("phase", "block")),
            *(self._label(name, "N") for name in ("radial", "lateral", "equivalent")),
            self._label("direction"),
            self._label("radial_equivalent", "N"),
            self._label("with_preload", "N") if self._result["preload_n"] else "",
            self._label("corners", "N") if any(row[-1] for row in rows) else "",
        ]
        print_columns(headers, rows, left=(0, 5, 8))

    def values(self, package: Package) -> None:
        """Print the ratings that were used, each with its origin, and then the factors."""
        self._heading("values")
        labels = value_labels(package)
        rows = [
            [
                labels[name].label(self._language),
                figure(used["value"], 4),
                labels[name].unit,
                self._label(used["source"])
                + (f" ({self._label(used['flag_kind'])})" if used["flag_kind"] else ""),
            ]
            for name, used in self._result["values"].items()
        ]
        rows += [
            [key_label("top", name, self._language), f"{value:g}", "", ""]
            for name, value in self._result["factors"].items()
        ]
        print_columns(["", "", "", ""], rows, left=(0, 2, 3))
