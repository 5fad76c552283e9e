"""Compares the stiffness estimate with the 44 figures in NSK's catalog of its NH and NS ball guides.

Run it as `python -m benchmarks.stiffness`. It prints a Markdown table of the estimate's errors.
"""

import csv
from pathlib import Path
from statistics import geometric_mean, mean

from railbook.sizing.stiffness import LATERAL_SHARE, estimate_n_per_um


def ratios(*, lateral: bool = False, with_body: bool = True, series: str = "") -> list[float]:
    """Divide each estimate by the printed stiffness."""
    with (Path(__file__).parent / "nsk-stiffness.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["model"].startswith(series)]
    found = []
    for row in rows:
        body = float(row["body_length_mm"]) if with_body else None
        radial = estimate_n_per_um(
            float(row["size"]), float(row["preload_n"]), body, float(row["static_load_n"])
        )
        printed = float(row["lateral_n_per_um" if lateral else "vertical_n_per_um"])
        found.append(radial * (LATERAL_SHARE if lateral else 1) / printed)
    return found


def main() -> None:
    cases = {
        "Pressing, from the body's length": ratios(),
        "Lateral, from the body's length": ratios(lateral=True),
        "Pressing, from C0": ratios(with_body=False),
        "NS, with the constant fitted to NH alone": [
            ratio / geometric_mean(ratios(series="NH")) for ratio in ratios(series="NS")
        ],
    }
    print("| Estimate | Figures | Mean error | Lowest | Highest |\n|---|---|---|---|---|")
    for name, found in cases.items():
        errors = [ratio - 1 for ratio in found]
        figures = f"{mean(map(abs, errors)):.0%} | {min(errors):+.0%} | {max(errors):+.0%}"
        print(f"| {name} | {len(errors)} | {figures} |")


if __name__ == "__main__":
    main()
