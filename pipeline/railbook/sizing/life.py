"""Life and static safety of one axis, for one guide after another."""

from railbook.package import Row
from railbook.sizing import cautions, rail
from railbook.sizing.application import Application, groups_per_rail
from railbook.sizing.checking import RELIABILITY_FACTORS
from railbook.sizing.classes import guide_class
from railbook.sizing.equivalent import Equivalent, LoadRule, Pair, corners, equivalent, needs_of, rule_of
from railbook.sizing.factors import VendorFactors
from railbook.sizing.friction import friction_of
from railbook.sizing.guides import Guide
from railbook.sizing.loads import Moments, cycle_loads
from railbook.sizing.motion import cycle_mm, most_cycles_per_min, moves_of
from railbook.sizing.options import Options
from railbook.sizing.preload import preload_of, with_preload
from railbook.sizing.ratings import Ratings
from railbook.sizing.results import Life, Summary
from railbook.sizing.texts import Note, RefusalError, note
from railbook.sizing.working import Capacity, Duty, Rated, block_results, phase_result

NO_FORECAST_ABOVE_KM = 100_000
"""Such a life comes from a load so light that even a slight preload would exceed it."""
_HALF_A_YEAR_H = 4380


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
        self._equivalents: dict[LoadRule, list[Equivalent]] = {}
        self._duties: dict[tuple[LoadRule, float, float | None], list[Duty]] = {}
        self._options = Options(application, factor_tables)
        self._motion_cautions = list(cautions.motion_cautions(application))
        self._reliability = RELIABILITY_FACTORS[int(application["reliability_percent"])]
        moves = moves_of(application)
        self._cycles_per_min = application["motion"]["cycles_per_min"] or most_cycles_per_min(moves)
        self._km_per_hour = cycle_mm(moves) * (self._cycles_per_min or 0) * 60 / 1e6

    def misfits(self, guide: Guide) -> list[Note]:
        fitted = self._options.fitted(guide)
        return [*cautions.misfits(self.application, guide, fitted.length_mm), *fitted.misfits]

    def summary(self, guide: Guide) -> Summary:
        return self._summary(guide, self._rated(guide))

    def life(self, guide: Guide) -> Life:
        try:
            rated = self._rated(guide)
        except RefusalError as refusal:
            # A misfit, such as a series that needs two rails, is often why the value does not exist.
            text = " ".join(reason["message"] for reason in [*self.misfits(guide), refusal.note])
            raise RefusalError({"code": refusal.note["code"], "message": text}) from None
        friction = friction_of(self.application, rated.ratings, rated.fitted.parts, self._tables["series"])
        relubrication_km = rated.ratings.optional("relubrication_km")
        summary = self._summary(guide, rated)
        summary["warnings"] = [
            *self.misfits(guide),
            *cautions.shortfalls(summary, self.application["requirements"]),
            *summary["warnings"],
        ]
        blocks = block_results(rated, self.application["layout"], self._cycle)
        phases = [phase_result(loads, rated, friction) for loads in self._cycle]
        frictions = [phase["friction_n"] for phase in phases if phase["friction_n"] is not None]
        worst = summary["mean_load_n"] * (1 - 1e-12)
        return {
            **summary,
            "name": self.application["name"],
            "limiting_block": next(block["block"] for block in blocks if block["mean_load_n"] >= worst),
            "cycles_per_min": self._cycles_per_min,
            "reliability_percent": self.application["reliability_percent"],
            "reliability_factor": self._reliability,
            "friction_n": max(frictions, default=None),
            "peak_drive_n": max(abs(phase["drive_with_friction_n"]) for phase in phases),
            "relubrication_km": relubrication_km,
            "relubrication_h": self._hours(relubrication_km),
            "factors": rated.vendor.factors,
            "values": rated.ratings.used,
            "notes": [
                *self._notes(summary, self._hours(relubrication_km)),
                *rated.ratings.notes,
                *rated.vendor.notes,
                *rated.preload.notes,
                *friction.notes,
            ],
            "phases": phases,
            "blocks": blocks,
        }

    def _hours(self, km: float | None) -> float | None:
        return km / self._km_per_hour if km and self._km_per_hour else None

    def _rated(self, guide: Guide) -> Rated:
        ratings = Ratings(guide, self.application["ratings"])
        dynamic, static = ratings.load_rating("dynamic_load_n"), ratings.load_rating("static_load_n")
        exponent, basis = ratings.exponent(), ratings.need("rating_basis_km")
        rule = rule_of(ratings, self._needs, self.application["layout"]["blocks_in_contact"])
        for name in cautions.facts_relied_on(self.application, guide):
            ratings.warn_if_flagged(name)
        if guide.vendor not in self._vendors:
            self._vendors[guide.vendor] = VendorFactors(self.application, guide.vendor, self._tables)
        fitted = self._options.fitted(guide)
        preload = preload_of(self.application, fitted, dynamic)
        case = rule, exponent, preload.force_n
        if case not in self._duties:
            self._duties[case] = self._duties_of(*case)
        vendor = self._vendors[guide.vendor]
        factors = vendor.factors
        derating = factors["hardness_factor"] * factors["temperature_factor"] * factors["contact_factor"]
        capacity = Capacity(
            derating * dynamic / factors["load_factor"],
            derating * static,
            exponent,
            basis * self._reliability,
        )
        return Rated(ratings, vendor, capacity, rule, fitted, preload, dynamic, self._duties[case])

    def _duties_of(self, rule: LoadRule, exponent: float, preload_n: float | None) -> list[Duty]:
        if rule not in self._equivalents:
            self._equivalents[rule] = [
                equivalent(rule, corners(rule, force, moments) or [force]) for force, moments in self._cases
            ]
        worst = self._equivalents[rule]
        wearing = [with_preload(load.dynamic_n, preload_n) for load in worst]
        wear = [load**exponent for load in wearing]
        distances = [loads.phase.distance_mm for loads in self._cycle]
        return [
            Duty(
                (sum([wear[case] * mm for case, mm in zip(cases, distances, strict=True)]) / sum(distances))
                ** (1 / exponent),
                max([worst[case].static_n for case in cases]),
                max([wearing[case] for case, mm in zip(cases, distances, strict=True) if mm]),
            )
            for cases in self._cases_by_block
        ]

    def _summary(self, guide: Guide, rated: Rated) -> Summary:
        mean = max(duty.mean_load_n for duty in rated.duties)
        peak = max(duty.peak_load_n for duty in rated.duties)
        life_km = rated.capacity.life_km(mean)
        block_mm = rated.fitted.length_mm
        curved = guide.values.get("design") == "curved"
        rail_mm = rail.needed_length_mm(self.application, block_mm) if block_mm and not curved else None
        summary: Summary = {
            "vendor": guide.vendor,
            "model": guide.model,
            "series": guide.series,
            "guide_class": guide_class(guide),
            "catalogs": guide.catalogs,
            "editions": guide.editions,
            "notices": guide.notices,
            "life_km": life_km,
            "life_h": self._hours(life_km),
            "static_safety": rated.capacity.safety(peak),
            "static_safety_guide": rated.vendor.safety_guide,
            "mean_load_n": mean,
            "peak_load_n": peak,
            "preload_n": rated.preload.force_n,
            "rail_length_mm": rail_mm,
            "rail_pieces": rail.pieces(guide, rail_mm),
            "warnings": [],
        }
        summary["warnings"] = [
            *cautions.safety_verdict(summary),
            *cautions.overload(guide, max(d.highest_moving_n for d in rated.duties) / rated.dynamic_load_n),
            *cautions.joints(guide, summary),
            *cautions.cautions(self.application, guide),
            *self._motion_cautions,
            *rated.fitted.warnings,
            *rated.preload.warnings,
            *rated.ratings.warnings(),
            *rated.vendor.warnings,
        ]
        return summary

    def _notes(self, summary: Summary, relubrication_h: float | None) -> list[Note]:
        layout, notes = self.application["layout"], []
        if is_no_forecast(summary):
            notes.append(note("no_forecast"))
        if not summary["model"]:
            notes.append(note("no_dimensions"))
        elif summary["rail_length_mm"] and not summary["rail_pieces"]:
            notes.append(note("longest_rail_unknown"))
        if layout["blocks_in_contact"] > 2 and groups_per_rail(layout) == 1:
            notes.append(note("k_of_two"))
        if (relubrication_h or 0) > _HALF_A_YEAR_H:
            notes.append(note("grease_ages"))
        if self._cycles_per_min is None:
            notes.append(note("no_hours"))
        elif self.application["motion"]["cycles_per_min"] is None:
            notes.append(note("hours_of_moves" if self.application["moves"] else "hours_without_pause"))
        return notes


def is_no_forecast(summary: Summary) -> bool:
    return not summary["preload_n"] and (summary["life_km"] or 0) > NO_FORECAST_ABOVE_KM
