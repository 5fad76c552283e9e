"""Each unit that a catalog may print, against its definition."""

import pytest

from railbook.normalize import numbers

# One of each, in the package's unit.
UNITS = {
    "mm": {"mm": 1, "μm": 0.001, "cm": 10, "m": 1000, "inch": 25.4},
    "N": {"N": 1, "daN": 10, "kN": 1000, "kgf": 9.80665, "tf": 9806.65, "lbf": 4.4482216152605},
    "N·m": {
        **{"N·m": 1, "N·mm": 0.001, "N·cm": 0.01, "daN·m": 10, "kN·m": 1000},
        **{"kgf·m": 9.80665, "kgf·cm": 0.0980665, "kgf·mm": 0.00980665, "tf·m": 9806.65},
        **{"lbf·ft": 1.3558179483314, "lbf·in": 0.1129848290276},
    },
    "kg": {"kg": 1, "g": 0.001, "lb": 0.45359237},
    "kg/m": {"kg/m": 1, "g/m": 0.001, "g/100mm": 0.01, "kg/100mm": 10, "lb/ft": 1.4881639435696},
}
FACTORS = [(printed, unit, factor) for unit, of in UNITS.items() for printed, factor in of.items()]


@pytest.mark.parametrize(("printed", "unit", "factor"), FACTORS)
def test_a_unit_has_its_factor_and_measures_nothing_else(printed, unit, factor):
    assert numbers.measure("2.5", printed, unit) == pytest.approx((2.5 * factor, 0.1 * factor), rel=1e-11)
    assert [other for other in UNITS if numbers.conversion(printed, other)] == [unit]


def test_no_unit_is_left_out():
    assert {printed for printed, _, _ in FACTORS} == set(numbers._UNITS)
