"""Writes the example blocks that columns are compared with, from the bundled package.

python -m benchmarks.naming_examples

The examples decide how unmapped columns are read, so run `make compare` after writing them anew.
"""

import csv
import math

from railbook.locations import bundled
from railbook.normalize.naming.conventions import conventions
from railbook.normalize.naming.likeness import EXAMPLES
from railbook.package import Package
from railbook.records import Row

_NEEDED = ("height_mm", "width_mm", "length_mm", "rail_width_mm", "rail_offset_mm", "dynamic_load_n")
_LENGTH_STEP = 1.25
_LOAD_STEP = 1.6


def _example(block: Row) -> dict[str, float]:
    fields = [name for name, convention in conventions().items() if convention.spread]
    flagged = (block["flagged_fields"] or "").split()
    own = {name: block[name] for name in ("size", *fields) if block[name] and name not in flagged}
    if "thread" in own:
        own["thread"] = float(own["thread"].removeprefix("M"))
    # Makers differ on which of the two is larger, so the numbers must not tell them apart.
    for pitch in ("moment_pitch_n_m", "moment_pitch_double_n_m"):
        if pitch in own and (yaw := pitch.replace("pitch", "yaw")) in own:
            own[pitch] = own[yaw] = math.sqrt(own[pitch] * own[yaw])
    return own


def _type_of(example: dict[str, float]) -> tuple[float, ...]:
    return (
        *(example[name] for name in ("size", "height_mm", "width_mm", "rail_width_mm")),
        round(math.log(example["length_mm"], _LENGTH_STEP)),
        round(math.log(example["dynamic_load_n"], _LOAD_STEP)),
    )


def main() -> None:
    examples = map(_example, Package(bundled("normalized")).rows("blocks"))
    usable = sorted((each for each in examples if each.keys() >= set(_NEEDED)), key=len)
    by_type = {_type_of(example): example for example in usable}
    fields = ["size", *(name for name, convention in conventions().items() if convention.spread)]
    with EXAMPLES.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, fields, lineterminator="\n")
        writer.writeheader()
        writer.writerows(
            {name: f"{value:.6g}" for name, value in by_type[key].items()} for key in sorted(by_type)
        )
    print(f"{len(by_type)} examples")


if __name__ == "__main__":
    main()
