"""Looks up the factors on the ratings, and the guide values for static safety, in the vendor's own tables."""

from railbook.package import Row
from railbook.sizing.application import Application
from railbook.sizing.flags import flag_note
from railbook.sizing.motion import moves_of, top_speed_m_s
from railbook.sizing.results import Factors
from railbook.sizing.texts import Note, RefusalError, note


class VendorFactors:
    """Looks up one vendor's factors for an axis. If it prints none, the others' most cautious stands in."""

    def __init__(self, application: Application, vendor: str, tables: dict[str, list[Row]]) -> None:
        self.warnings: list[Note] = []
        self.notes: list[Note] = []
        self._application, self._vendor, self._tables = application, vendor, tables
        self.factors: Factors = {
            "hardness_factor": application["hardness_factor"] or 1,
            "temperature_factor": application["temperature_factor"] or 1,
            "contact_factor": application["contact_factor"] or self._contact_factor(),
            "load_factor": self._load_factor(),
        }
        self.safety_guide = self._safety_guide()

    def _rows(self, table: str) -> list[Row]:
        return [row for row in self._tables[table] if row["vendor"] == self._vendor] or self._tables[table]

    def _take(self, row: Row, field: str) -> float:
        if not self._vendor:
            self.notes.append(note("factor_of_vendor", name=field, other=row["vendor"]))
        elif row["vendor"] != self._vendor:
            self.notes.append(note("borrowed_factor", name=field, vendor=self._vendor, other=row["vendor"]))
        if field in row["flags"]:
            self.warnings.append(flag_note(field, row["flags"][field]))
        return float(row[field])

    def _contact_factor(self) -> float:
        count = self._application["layout"]["blocks_in_contact"]
        if count == 1:
            return 1
        rows = [row for row in self._rows("contact_factors") if row["contact_factor"]]
        listed = min(count, max((row["blocks_in_contact"] for row in rows), default=0))
        rows = [row for row in rows if row["blocks_in_contact"] == listed > 1]
        if not rows:
            raise RefusalError(note("missing_factor", name="contact_factor"))
        return self._take(min(rows, key=lambda row: row["contact_factor"]), "contact_factor")

    def _load_factor(self) -> float:
        """Return the application's load factor, or else the highest that the vendor gives for its speed."""
        given, speed = self._application["load_factor"], top_speed_m_s(moves_of(self._application))
        bands = [
            row
            for row in self._rows("load_factors")
            if row["load_factor_min"] and row["load_factor_max"]
            if (row["speed_above_m_per_s"] or -1) < speed <= (row["speed_up_to_m_per_s"] or speed)
        ]
        band = max(bands, key=lambda row: row["load_factor_max"], default=None)
        if given:
            if band and given < band["load_factor_min"]:
                least, most = band["load_factor_min"], band["load_factor_max"]
                self.warnings.append(
                    note("load_factor_low", value=given, speed=speed, least=least, most=most)
                )
            return given
        if band is None:
            raise RefusalError(note("missing_factor", name="load_factor"))
        self.warnings.append(note("load_factor_assumed", value=band["load_factor_max"]))
        return self._take(band, "load_factor_max")

    def _safety_guide(self) -> list[float] | None:
        machine = self._application["machine"].replace("_", "-")
        condition = "impact" if self._application["vibration"] else "smooth"
        rows = [
            row
            for row in self._rows("safety_factors")
            if (row["machine"], row["load_condition"]) == (machine, condition)
            if row["static_safety_min"] and row["static_safety_max"]
        ]
        if not rows:
            return None
        row = max(rows, key=lambda row: row["static_safety_max"])
        return [self._take(row, "static_safety_min"), self._take(row, "static_safety_max")]
