"""Works out the life and static safety of one axis, for one guide after another."""

from railbook.package import Row
from railbook.sizing import cautions, forecast, rail
from railbook.sizing.application import Application, groups_per_rail, required_of_a_choice
from railbook.sizing.checking import RELIABILITY_FACTORS
from railbook.sizing.classes import guide_class
from railbook.sizing.deflection import ToolDeflection
from railbook.sizing.equivalent import EquivalentLoad, LoadRule, Pair, corners, equivalent, needs_of, rule_of
from railbook.sizing.factors import VendorFactors
from railbook.sizing.flags import QUIET_CODE
from railbook.sizing.friction import friction_of
from railbook.sizing.guides import Guide
from railbook.sizing.loads import Moments, cycle_loads
from railbook.sizing.motion import covered_mm, cycle_mm, most_cycles_per_min, moves_of
from railbook.sizing.options import OptionFitter
from railbook.sizing.preload import preload_of, with_preload
from railbook.sizing.preload_choice import PreloadChoice, PreloadChooser
from railbook.sizing.ratings import Ratings
from railbook.sizing.results import Life, Outlook, Summary
from railbook.sizing.stiffness import stiffness_of
from railbook.sizing.texts import Note, RefusalError, note
from railbook.sizing.working import Capacity, Duty, Rated, block_results, phase_result

_HALF_A_YEAR_H = 4380
_SPREAD_UNDER_MOMENTS = 2.5
"""No vendor's figure could check how far a block turns under a moment."""


class Axis:
    """Rates one guide after another on one application. The loads are worked out once for each load rule.

    With `as_ordered`, each guide has the preload that `design` would order, unless the application names one.
    """

    def __init__(
        self, application: Application, factor_tables: dict[str, list[Row]], as_ordered: bool = False
    ) -> None:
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
        self._equivalents: dict[LoadRule, list[EquivalentLoad]] = {}
        self._duties: dict[tuple[LoadRule, float, float | None], list[Duty]] = {}
        self._options = OptionFitter(application, factor_tables)
        self._preloads = PreloadChooser(application, factor_tables, self._cycle, as_ordered)
        self._deflection = ToolDeflection(application, self._cycle)
        self._axis_cautions = [*cautions.motion_cautions(application), *cautions.drive_cautions(application)]
        self._reliability = RELIABILITY_FACTORS[int(application["reliability_percent"])]
        moves = moves_of(application)
        self._cycles_per_min = application["motion"]["cycles_per_min"] or most_cycles_per_min(moves)
        self._cycle_mm, self._travel_mm = cycle_mm(moves), covered_mm(moves)
        self._km_per_hour = self._cycle_mm * (self._cycles_per_min or 0) * 60 / 1e6
        required = required_of_a_choice(application["requirements"])
        self._life_to_reach_km = max(required["life_km"] or 0, (required["life_h"] or 0) * self._km_per_hour)

    def preload_to_order(self, guide: Guide) -> str | None:
        """Return the symbol of the guide's preload on this axis, also where its life cannot be worked out."""
        try:
            row = self._rated(guide).choice.row
        except RefusalError:
            row = self._preloads.choice(guide).row
        return row["preload"] if row else None

    def misfits(self, guide: Guide) -> list[Note]:
        """List the reasons why a guide cannot serve this axis, whatever its ratings."""
        fitted = self._options.fitted(guide)
        of_options = [*fitted.misfits, *self._preloads.choice(guide).misfits]
        return [*cautions.misfits(self.application, guide, fitted.length_mm), *of_options]

    def summary(self, guide: Guide) -> Summary:
        """Rate one guide without the working. Raise a RefusalError if it lacks a value that is needed."""
        summary = self._summary(guide, self._rated(guide))
        return {**summary, "warnings": [one for one in summary["warnings"] if one["code"] != QUIET_CODE]}

    def life(self, guide: Guide) -> Life:
        """Rate one guide in full: its summary, each block's loads in each phase, friction and greasing."""
        try:
            rated = self._rated(guide)
        except RefusalError as refusal:
            # A misfit, such as a series that needs two rails, is often why the value does not exist.
            text = " ".join(reason["message"] for reason in [*self.misfits(guide), refusal.note])
            raise RefusalError({"code": refusal.note["code"], "message": text}) from None
        friction = friction_of(self.application, rated.ratings, rated.fitted.parts, self._tables["series"])
        relubrication_km, cycles = rated.ratings.optional("relubrication_km"), None
        fretting = forecast.frets(guide, self._travel_mm)
        if relubrication_km:
            cycles = forecast.cycles_between_greasings(guide, relubrication_km, self._cycle_mm, fretting)
            relubrication_km = cycles * self._cycle_mm / 1e6 if fretting else relubrication_km
        summary = self._summary(guide, rated)
        quiet = [one for one in summary["warnings"] if one["code"] == QUIET_CODE]
        summary["warnings"] = [
            *self.misfits(guide),
            *cautions.shortfalls(summary, self.application["requirements"]),
            *(one for one in summary["warnings"] if one not in quiet),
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
            "relubrication_cycles": cycles,
            "tool": self._deflection.point,
            "factors": rated.vendor.factors,
            "values": rated.ratings.used,
            "notes": [
                *self._notes(summary, self._hours(relubrication_km), fretting),
                *quiet,
                *rated.ratings.notes,
                *rated.vendor.notes,
                *rated.choice.notes,
                *rated.preload.notes,
                *friction.notes,
            ],
            "phases": phases,
            "blocks": blocks,
        }

    def _hours(self, km: float | None) -> float | None:
        return km / self._km_per_hour if km and self._km_per_hour else None

    def _rated(self, guide: Guide) -> Rated:
        """Apply the factors to a guide's ratings, choose its preload, and work out each block's duty.

        An advised heavy preload gives way to a medium one if only that reaches the required life.
        """
        ratings = Ratings(guide, self.application["ratings"])
        dynamic, static = ratings.load_rating("dynamic_load_n"), ratings.load_rating("static_load_n")
        exponent, basis = ratings.exponent(), ratings.need("rating_basis_km")
        rule = rule_of(ratings, self._needs, self.application["layout"]["blocks_in_contact"])
        for name in cautions.facts_relied_on(self.application, guide):
            ratings.warn_if_flagged(name)
        if guide.vendor not in self._vendors:
            self._vendors[guide.vendor] = VendorFactors(self.application, guide.vendor, self._tables)
        fitted = self._options.fitted(guide)
        vendor = self._vendors[guide.vendor]
        factors = vendor.factors
        derating = factors["hardness_factor"] * factors["temperature_factor"] * factors["contact_factor"]
        capacity = Capacity(
            derating * dynamic / factors["load_factor"],
            derating * static,
            exponent,
            basis * self._reliability,
        )

        def rated_with(choice: PreloadChoice) -> Rated:
            preload = preload_of(self.application, choice, dynamic)
            duties = self._duties_of(rule, exponent, preload.force_n)
            return Rated(ratings, vendor, capacity, rule, fitted, choice, preload, dynamic, duties)

        rated = rated_with(self._preloads.choice(guide))
        eased = None if not rated.preload.force_n or self._lasts(rated) else self._preloads.eased(guide)
        return lighter if eased and self._lasts(lighter := rated_with(eased)) else rated

    def _lasts(self, rated: Rated) -> bool:
        life_km = rated.capacity.life_km(max(duty.mean_load_n for duty in rated.duties))
        return life_km is None or life_km >= self._life_to_reach_km

    def _duties_of(self, rule: LoadRule, exponent: float, preload_n: float | None) -> list[Duty]:
        """Work out each block's mean and peak load over the cycle.

        Guides that share the arguments share the result.
        """
        if (rule, exponent, preload_n) in self._duties:
            return self._duties[rule, exponent, preload_n]
        if rule not in self._equivalents:
            self._equivalents[rule] = [
                equivalent(rule, corners(rule, force, moments) or [force]) for force, moments in self._cases
            ]
        worst = self._equivalents[rule]
        wearing = [with_preload(load.dynamic_n, preload_n) for load in worst]
        wear = [load**exponent for load in wearing]
        distances = [loads.phase.distance_mm for loads in self._cycle]
        duties = self._duties[rule, exponent, preload_n] = [
            Duty(
                (sum([wear[case] * mm for case, mm in zip(cases, distances, strict=True)]) / sum(distances))
                ** (1 / exponent),
                max([worst[case].static_n for case in cases]),
                max([wearing[case] for case, mm in zip(cases, distances, strict=True) if mm]),
            )
            for cases in self._cases_by_block
        ]
        return duties

    def _outlook(self, guide: Guide, rated: Rated, mean: float, peak: float) -> Outlook:
        """Work out a guide's life, static safety and deflection from its worst mean and peak load."""
        required, capacity, assumed_km = self.application["requirements"], rated.capacity, None
        life_km, fretting = capacity.life_km(mean), forecast.frets(guide, self._travel_mm)
        if rated.preload.left_out:
            duties = self._duties_of(rated.rule, capacity.exponent, rated.preload.likely_n)
            assumed_km = capacity.life_km(max(duty.mean_load_n for duty in duties))
        stiffness = stiffness_of(guide, rated.preload, required["block_stiffness_n_per_um"])
        radial = stiffness.radial_n_per_um if stiffness else None
        deflection = self._deflection.largest_um(stiffness, rated.rule) if stiffness else None
        spread = stiffness.spread if stiffness else None
        return {
            "life_km": life_km,
            "life_h": self._hours(life_km),
            "life_bound": forecast.life_bound(
                life_km, fretting, self._life_to_reach_km, required["life_h"], self._km_per_hour
            ),
            "life_with_assumed_preload_km": assumed_km,
            "static_safety": capacity.safety(peak),
            "preload_n": rated.preload.force_n,
            "preload_reason": rated.choice.reason,
            "block_stiffness_n_per_um": radial,
            "block_stiffness_range_n_per_um": _range(radial, spread),
            "deflection_um": deflection,
            "deflection_range_um": _range(
                deflection, _SPREAD_UNDER_MOMENTS if spread and self._deflection.turns_blocks else spread
            ),
            "stiffness_basis": stiffness.basis if stiffness else None,
        }

    def _summary(self, guide: Guide, rated: Rated) -> Summary:
        """Sum up a rated guide: its outlook, its preload, the rail that it needs, and all warnings."""
        mean = max(duty.mean_load_n for duty in rated.duties)
        peak = max(duty.peak_load_n for duty in rated.duties)
        block_mm = rated.fitted.length_mm
        curved = guide.values.get("design") == "curved"
        rail_mm = None
        if block_mm and not curved:
            rail_mm = (
                rail.needed_length_mm(self.application, block_mm)
                + 2 * self.application["motion"]["overrun_mm"]
            )
        chosen = rated.choice.row if rated.choice.counted else None
        summary: Summary = {
            "vendor": guide.vendor,
            "model": guide.model,
            "series": guide.series,
            "guide_class": guide_class(guide),
            "catalogs": guide.catalogs,
            "editions": guide.editions,
            "notices": guide.notices,
            **self._outlook(guide, rated, mean, peak),
            "static_safety_guide": rated.vendor.safety_guide,
            "mean_load_n": mean,
            "peak_load_n": peak,
            "preload": chosen["preload"] if chosen else None,
            "preload_class": chosen["preload_class"] if chosen else None,
            "rail_length_mm": rail_mm,
            "rail_pieces": rail.pieces(guide, rail_mm),
            "warnings": [],
        }
        fretting = forecast.frets(guide, self._travel_mm)
        greases = self._tables["fretting_greases"]
        summary["warnings"] = [
            *([forecast.fretting_warning(guide, self._travel_mm, greases)] if fretting else []),
            *cautions.safety_verdict(summary),
            *cautions.near_misses(summary, self.application["requirements"]),
            *cautions.overload(guide, max(d.highest_moving_n for d in rated.duties) / rated.dynamic_load_n),
            *cautions.joints(guide, summary),
            *cautions.cautions(self.application, guide, fretting),
            *self._axis_cautions,
            *rated.fitted.warnings,
            *rated.choice.warnings,
            *rated.preload.warnings,
            *rated.ratings.warnings(),
            *rated.vendor.warnings,
        ]
        return summary

    def _notes(self, summary: Summary, relubrication_h: float | None, fretting: bool) -> list[Note]:
        """List the remarks on how a result was reached, and on what could not be worked out."""
        layout, notes = self.application["layout"], []
        if (
            not (summary["preload_n"] or fretting)
            and (summary["life_km"] or 0) > forecast.NO_FORECAST_ABOVE_KM
        ):
            notes.append(note("no_forecast"))
        if summary["model"] and summary["deflection_um"] is None:
            notes.append(note("no_stiffness"))
        if self.application["drive"]["count"] == 2:
            notes.append(note("two_drives"))
        if fretting:
            notes.append(note("greasing_by_cycles"))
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


def _range(value: float | None, spread: float | None) -> list[float] | None:
    return [value / spread, value * spread] if value is not None and spread else None
