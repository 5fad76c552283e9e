"""Chooses each guide's preload class: the one that the application names, or that its vendor advises."""

from typing import NamedTuple

from railbook.model_names import canonical
from railbook.package import Row
from railbook.records import indexed
from railbook.sizing.application import Application
from railbook.sizing.checking import refuse, shown
from railbook.sizing.flags import in_doubt
from railbook.sizing.guides import Guide
from railbook.sizing.loads import PhaseLoads
from railbook.sizing.texts import Note, note

ADVISED = "auto"
NOT_PRELOADED = ("normal", "clearance")
_CLASSES = ("normal", "light", "medium", "heavy")
_HEAVY_FORCE_N = 1000
_LEAST_SIZE_FOR_TOP_STEP = 20
_CONDITION_OF = {
    "heavy_work": "vibration",
    "vibration": "precision",
    "precision": "precision",
    "deflection": "precision",
    "single_rail": "single-rail",
    "overhang": "moment",
}
"""The word under which the vendors' guides to preloads list each need."""


class PreloadChoice(NamedTuple):
    row: Row | None
    """Of `preloads`: the class that the guide has. None if the catalog lists none."""
    counted: bool
    """False where the life leaves the class out, because the application did not ask for it."""
    named: bool
    """The application names this very class."""
    reason: Note | None
    misfits: list[Note]
    warnings: list[Note]
    notes: list[Note]


class PreloadChooser:
    """Gives the preload of one guide after another on one axis.

    With `as_ordered`, an application that names no preload gets the advised one, as `design` would order it.
    """

    def __init__(
        self,
        application: Application,
        tables: dict[str, list[Row]],
        cycle: list[PhaseLoads],
        as_ordered: bool,
    ) -> None:
        self._typed, self._as_ordered = application["preload"] or "", as_ordered
        self._asked = canonical(self._typed).lower() or ADVISED * as_ordered
        self._need = _need_of(application, cycle)
        self._has_own_force = application["preload_n"] is not None
        self._advised_by_size: dict[tuple[object, ...], PreloadChoice] = {}
        self._guide_rows = tables["preload_guide"]
        self._preloads = indexed(tables["preloads"], ("vendor", "series"))
        self._clearances = indexed(tables["clearances"], ("vendor", "rail"))
        names = [row[key] for key in ("preload_class", "preload") for row in tables["preloads"] if row[key]]
        if names and self._asked not in ["", ADVISED, "normal", *map(str.lower, names)]:
            choices = ", ".join(dict.fromkeys([ADVISED, *names]))
            refuse("not_a_choice", "preload", value=shown(self._typed), choices=choices)

    def choice(self, guide: Guide) -> PreloadChoice:
        """Return the guide's preload class: the advised one, the one that is named, or else its lightest."""
        if self._asked == ADVISED:
            size = guide.vendor, guide.series, guide.values.get("rail"), guide.values.get("size")
            if size not in self._advised_by_size:
                self._advised_by_size[size] = self._advised(guide)
            return self._advised_by_size[size]
        offered = self._offered(guide)
        for key in ("preload", "preload_class") if self._asked else ():
            for row in offered:
                if (row[key] or "").lower() == self._asked:
                    return PreloadChoice(row, True, True, None, [], [], [])
        lightest = next(iter(_steps(offered)), None)
        if self._asked == "normal" and lightest:
            reason = note("preload_lightest")
            notes = [] if self._as_ordered else [note("preload_left_out")]
            return PreloadChoice(lightest, self._as_ordered, False, reason, [], [], notes)
        if not self._asked:
            advised = self._advised(guide).row
            matters = advised and (advised is not lightest or advised["preload_max_fraction"])
            notes = [note("preload_left_out")] if matters and not self._has_own_force else []
            return PreloadChoice(lightest, False, False, None, [], [], notes)
        choices = ", ".join(row["preload"] for row in offered)
        misfit = note("preload_not_offered", model=guide.model, preload=self._typed, choices=choices)
        return PreloadChoice(None, True, True, None, [misfit] if offered else [], [], [])

    def eased(self, guide: Guide) -> PreloadChoice | None:
        """Offer a medium preload in place of an advised heavy one, whose own force may wear a guide out."""
        if (self._asked, self._need) != (ADVISED, "heavy_work"):
            return None
        choice = self._advised(guide, eased=True)
        return choice if choice.row and kind_of(choice.row) == "medium" else None

    def _offered(self, guide: Guide) -> list[Row]:
        """List the series' preloads, less those for which this size has no clearance."""
        sized = {row["preload"] for row in self._clearances.get((guide.vendor, guide.values.get("rail")), [])}
        of_series = self._preloads.get((guide.vendor, guide.series), [])
        return [row for row in of_series if row["preload"] in sized or not sized]

    def _advised(self, guide: Guide, eased: bool = False) -> PreloadChoice:
        """Choose the class that the vendor advises, or the nearest lighter one that this size can have."""
        steps = _steps(self._preloads.get((guide.vendor, guide.series), []))
        need, wanted = self._need, 1 if eased else self._wanted_step(guide.vendor, steps)
        is_small = guide.values.get("size", _LEAST_SIZE_FOR_TOP_STEP) < _LEAST_SIZE_FOR_TOP_STEP
        offered = self._offered(guide)
        possible = [row for row in steps[: min(wanted, 1 if is_small else wanted) + 1] if row in offered]
        row = possible[-1] if possible else next(iter(_steps(offered)), None)
        if row is None:
            warnings = [note("preload_not_listed", series=guide.series)] if need and guide.model else []
            return PreloadChoice(None, True, False, None, [], warnings, [])
        step, warnings = steps.index(row), []
        if step < wanted:
            warnings.append(note("preload_too_light", series=guide.series, symbol=row["preload"]))
        if step and in_doubt(row["flags"], "preload_class"):
            warnings.append(note("preload_in_doubt", vendor=guide.vendor))
        reason = note("preload_for_life" if eased else f"preload_for_{need or 'steady_load'}")
        return PreloadChoice(row, True, False, reason, [], warnings, [])

    def _wanted_step(self, vendor: str, steps: list[Row]) -> int:
        """Find which of `steps` the vendor's guide to preloads gives for the axis's need."""
        if not self._need:
            return 0
        condition, usual = _CONDITION_OF[self._need], 2 if self._need == "heavy_work" else 1
        own = [row for row in self._guide_rows if row["vendor"] == vendor]
        advised = next((row for row in own if condition in (row["conditions"] or "").split()), None)
        if own and not advised:
            # The guide is silent on this need, so the least preload will do.
            return next((step for step, row in enumerate(steps) if kind_of(row) not in NOT_PRELOADED), usual)
        for step, row in enumerate(steps):
            if (
                advised
                and row["preload"] == advised["preload"]
                and advised["preload_class"] in (None, row["preload_class"])
            ):
                return min(step, usual)
        # The series has other symbols than the guide. Vendors have three steps, with like uses.
        return usual


def kind_of(row: Row) -> str:
    """Return a preload's class, or its symbol where the catalog gives no class."""
    return str(row["preload_class"] or row["preload"])


def _steps(rows: list[Row]) -> list[Row]:
    """Sort the classes that leave no play, from the lightest."""
    return [row for name in _CLASSES for row in rows if kind_of(row) == name]


def _need_of(application: Application, cycle: list[PhaseLoads]) -> str | None:
    """Name the axis's strongest reason for a preload."""
    machine_tool, forces = application["machine"] == "machine_tool", application["forces"]
    largest = max((one["fx_n"] ** 2 + one["fy_n"] ** 2 + one["fz_n"] ** 2 for one in forces), default=0)
    # A machine tool whose cut is not described may cut heavily.
    heavy = largest >= _HEAVY_FORCE_N**2 if forces else machine_tool
    shaken = application["vibration"] or (machine_tool and application["orientation"] == "vertical")
    holds = {
        "heavy_work": heavy and shaken,
        "precision": machine_tool,
        "deflection": application["requirements"]["deflection_um"] is not None,
        "vibration": application["vibration"],
        "single_rail": application["layout"]["rails"] == 1,
        "overhang": any(_overhangs(loads) for loads in cycle if not loads.phase.acceleration_m_s2),
    }
    return next((need for need in _CONDITION_OF if holds[need]), None)


def _overhangs(loads: PhaseLoads) -> bool:
    radial = [force[0] for force in loads.forces]
    return any(loads.moments) or min(radial) < 0 < max(radial)
