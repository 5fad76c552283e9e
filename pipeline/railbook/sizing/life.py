"""Life and static safety of one axis, for one guide after another."""

from typing import NamedTuple

from railbook.package import Row
from railbook.sizing import cautions
from railbook.sizing.application import Application, groups_per_rail
from railbook.sizing.equivalent import Pair, Rule, corners, equivalent, needs_of, rule_of
from railbook.sizing.factors import VendorFactors
from railbook.sizing.guides import Guide
from railbook.sizing.loads import Moments, PhaseLoads, cycle_loads, places
from railbook.sizing.motion import most_cycles_per_min
from railbook.sizing.ratings import Ratings
from railbook.sizing.results import BlockLoad, BlockResult, Life, PhaseResult, Summary
from railbook.sizing.texts import Note, RefusalError, note


class Duty(NamedTuple):
    """What one block goes through in a round trip."""

    mean_load_n: float
    peak_load_n: float


class Capacity(NamedTuple):
    """The ratings, with the factors applied."""

    dynamic_n: float
    static_n: float
    exponent: float
    basis_km: float

    def life_km(self, mean_load_n: float) -> float | None:
        return (self.dynamic_n / mean_load_n) ** self.exponent * self.basis_km if mean_load_n else None

    def safety(self, peak_load_n: float) -> float | None:
        return self.static_n / peak_load_n if peak_load_n else None


class Rated(NamedTuple):
    ratings: Ratings
    vendor: VendorFactors
    capacity: Capacity
    rule: Rule
    duties: list[Duty]


class Axis:
    """Most series share a rule, so the loads are worked out once for each rule and not for each model."""

    def __init__(self, application: Application, factor_tables: dict[str, list[Row]]) -> None:
        self.application = application
        self._tables = factor_tables
        self._cycle = cycle_loads(application)
        self._needs = needs_of(self._cycle)
        # Many blocks and phases have the same loads. Each such case is numbered, and worked out once.
        self._cases: dict[tuple[Pair, Moments], int] = {}
        self._cases_by_block = [
            [
                self._cases.setdefault((loads.forces[block], loads.moments), len(self._cases))
                for loads in self._cycle
            ]
            for block in range(len(self._cycle[0].forces))
        ]
        self._vendors: dict[str, VendorFactors] = {}
        self._duties: dict[tuple[Rule, float], list[Duty]] = {}
        motion = application["motion"]
        self._cycles_per_min = motion["cycles_per_min"] or most_cycles_per_min(motion)

    def summary(self, guide: Guide) -> Summary:
        return self._summary(guide, self._rated(guide))

    def life(self, guide: Guide) -> Life:
        try:
            rated = self._rated(guide)
        except RefusalError as refusal:
            # A misfit, such as a series that needs two rails, is often why the value does not exist.
            reasons = [*cautions.misfits(self.application, guide), refusal.note]
            text = " ".join(reason["message"] for reason in reasons)
            raise RefusalError({"code": refusal.note["code"], "message": text}) from None
        summary = self._summary(guide, rated)
        summary["warnings"] = [
            *cautions.misfits(self.application, guide),
            *cautions.shortfalls(summary, self.application["requirements"]),
            *summary["warnings"],
        ]
        blocks = self._blocks(rated)
        worst = summary["mean_load_n"] * (1 - 1e-12)
        return {
            **summary,
            "name": self.application["name"],
            "limiting_block": next(block["block"] for block in blocks if block["mean_load_n"] >= worst),
            "cycles_per_min": self._cycles_per_min,
            "factors": rated.vendor.factors,
            "values": rated.ratings.used,
            "notes": [*rated.ratings.notes, *rated.vendor.notes, *self._notes()],
            "phases": [_phase_result(loads) for loads in self._cycle],
            "blocks": blocks,
        }

    def _rated(self, guide: Guide) -> Rated:
        ratings = Ratings(guide, self.application["ratings"])
        dynamic, static = ratings.load_rating("dynamic_load_n"), ratings.load_rating("static_load_n")
        exponent, basis = ratings.exponent(), ratings.need("rating_basis_km")
        rule = rule_of(ratings, self._needs, self.application["layout"]["blocks_in_contact"])
        for name in cautions.facts_relied_on(self.application):
            ratings.warn_if_flagged(name)
        if guide.vendor not in self._vendors:
            self._vendors[guide.vendor] = VendorFactors(self.application, guide.vendor, self._tables)
        if (rule, exponent) not in self._duties:
            self._duties[rule, exponent] = self._duties_of(rule, exponent)
        vendor = self._vendors[guide.vendor]
        factors = vendor.factors
        derating = factors["hardness_factor"] * factors["temperature_factor"] * factors["contact_factor"]
        capacity = Capacity(derating * dynamic / factors["load_factor"], derating * static, exponent, basis)
        return Rated(ratings, vendor, capacity, rule, self._duties[rule, exponent])

    def _duties_of(self, rule: Rule, exponent: float) -> list[Duty]:
        worst = [equivalent(rule, corners(rule, force, moments) or [force]) for force, moments in self._cases]
        wear = [load.dynamic_n**exponent for load in worst]
        distances = [loads.phase.distance_mm for loads in self._cycle]
        return [
            Duty(
                (sum([wear[case] * mm for case, mm in zip(cases, distances, strict=True)]) / sum(distances))
                ** (1 / exponent),
                max([worst[case].static_n for case in cases]),
            )
            for cases in self._cases_by_block
        ]

    def _summary(self, guide: Guide, rated: Rated) -> Summary:
        mean = max(duty.mean_load_n for duty in rated.duties)
        peak = max(duty.peak_load_n for duty in rated.duties)
        life_km = rated.capacity.life_km(mean)
        km_per_hour = 2 * self.application["motion"]["stroke_mm"] * (self._cycles_per_min or 0) * 60 / 1e6
        summary: Summary = {
            "vendor": guide.vendor,
            "model": guide.model,
            "series": guide.series,
            "catalogs": guide.catalogs,
            "life_km": life_km,
            "life_h": life_km / km_per_hour if life_km and km_per_hour else None,
            "static_safety": rated.capacity.safety(peak),
            "static_safety_guide": rated.vendor.safety_guide,
            "mean_load_n": mean,
            "peak_load_n": peak,
            "warnings": [],
        }
        summary["warnings"] = [
            *cautions.safety_verdict(summary),
            *cautions.cautions(self.application, guide),
            *rated.ratings.warnings(),
            *rated.vendor.warnings,
        ]
        return summary

    def _blocks(self, rated: Rated) -> list[BlockResult]:
        placed = zip(places(self.application["layout"]), rated.duties, strict=True)
        return [
            {
                "block": number,
                "rail": place.rail,
                "x_mm": place.x_mm,
                "y_mm": place.y_mm,
                "mean_load_n": duty.mean_load_n,
                "peak_load_n": duty.peak_load_n,
                "life_km": rated.capacity.life_km(duty.mean_load_n),
                "static_safety": rated.capacity.safety(duty.peak_load_n),
                "loads": [_block_load(rated.rule, loads, number - 1) for loads in self._cycle],
            }
            for number, (place, duty) in enumerate(placed, 1)
        ]

    def _notes(self) -> list[Note]:
        layout, notes = self.application["layout"], []
        if layout["blocks_in_contact"] > 2 and groups_per_rail(layout) == 1:
            notes.append(note("k_of_two"))
        if self._cycles_per_min is None:
            notes.append(note("no_hours"))
        elif self.application["motion"]["cycles_per_min"] is None:
            notes.append(note("hours_without_pause"))
        return notes


def _phase_result(loads: PhaseLoads) -> PhaseResult:
    phase, moments = loads.phase, loads.moments
    return {
        "travel": phase.travel,
        "stage": phase.stage,
        "distance_mm": phase.distance_mm,
        "acceleration_m_s2": phase.acceleration_m_s2,
        "drive_n": loads.drive_n,
        "roll_n_m": moments.roll / 1000,
        "pitch_n_m": moments.pitch / 1000,
        "yaw_n_m": moments.yaw / 1000,
    }


def _block_load(rule: Rule, loads: PhaseLoads, block: int) -> BlockLoad:
    force = loads.forces[block]
    points = corners(rule, force, loads.moments)
    worst = equivalent(rule, points or [force])
    return {
        "radial_n": force[0],
        "lateral_n": force[1],
        "corners": [{"radial_n": radial, "lateral_n": lateral} for radial, lateral in points],
        "direction": worst.direction,
        "equivalent_n": worst.load_n,
        "radial_equivalent_n": worst.dynamic_n,
        "static_equivalent_n": worst.static_n,
    }
