"""The rules in raw/other-brands.toml: that they are well formed, and agree with the vendors' own tables."""

import re

import pdfplumber
import pytest

from railbook.package.brands import brand_rules
from railbook.package.name_texts import TEXTS
from railbook.package.other_names import MOUNTING, names_of, other_names

KEYS = {
    "brands": {
        "name",
        "article",
        "words",
        "source",
        "codes",
        "order",
        "sizes",
        "forms",
        "options",
        "families",
    },
    "codes": {"name", "model", "blocks", "rail", "sizes", "with_brand"},
    "options": {"written", "sets", "unknown", "note"},
    "families": {"names", "sizes", "like", "like_sizes", "differs", "unknown", "source"},
}


@pytest.mark.parametrize("brand", brand_rules()["brands"], ids=lambda brand: brand["name"])
def test_a_brands_rules_are_well_formed_and_give_each_name_once_with_a_source(package, brand):
    families, options = brand.get("families", []), brand.get("options", [])
    assert brand.keys() <= KEYS["brands"]
    for section in ("codes", "options", "families"):
        assert all(entry.keys() <= KEYS[section] for entry in brand.get(section, []))
    assert {
        *brand.get("forms", ()),
        *(option["note"] for option in options if "note" in option),
    } <= TEXTS.keys()
    for entry in families + options:
        assert {*entry.get("differs", ()), *entry.get("sets", ()), *entry.get("unknown", ())} <= {
            *MOUNTING,
            "rail_thread",
        }
    for family in families:
        lists = [
            one
            for one in (*family.get("differs", {}).values(), family.get("like_sizes"))
            if type(one) is list
        ]
        assert all(len(values) == len(family["sizes"]) for values in lists), family
    models = [name.format(size=size) for one in families for name in one["names"] for size in one["sizes"]]
    rows = names_of(package, brand["name"])
    assert len(set(models)) == len(models)
    assert all(rows[model]["source"] for model in models)


def test_no_name_has_a_rating_and_only_what_is_unknown_is_missing(package):
    for row in other_names(package):
        assert row.keys() == {
            "vendor",
            "model",
            *MOUNTING,
            "through_hole_mm",
            "reason",
            "mounts_like",
            "source",
            "unknown",
        }
        always = ("height_mm", "width_mm", "rail_width_mm", "rail_pitch_mm", "rail_hole_mm")
        assert all((row[field] is None) == (field in row["unknown"]) for field in always), row["model"]


def printed(value):
    return f"{value:g}" if isinstance(value, float | int) else value


def iko_rows(text):
    """Map each model of IKO's tables to the cells of its size, and to those of its own row.

    Like the readings below, this does without Railbook's reader. The text has a merged cell only once.
    """
    rows = {}
    for table in re.split(r"Identi.{1,2}cation number ?\n", text):
        cells = "|".join(line.strip() for line in table.splitlines() if line.strip())
        body = re.search(r"\|H\|H1\|.*?\|TY\|N・m(\|.*?)\|Note", cells)
        pieces = re.split(r"[| ]((?:M[LEHX]|L[RW])[A-Z]*)[ |]*(\d+)(?![.\d])[^|]*", body[1] if body else "")
        sizes, own = {}, []
        for letters, size, row in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
            # A block with a lubricator and its twin without one share a row.
            own = [] if len(own) > 3 else own
            values = re.findall(r"M[\d.]+|[\d.]+|－", row.replace("M ", "M").replace("_", "－"))
            own += values
            sizes.setdefault(size, []).extend(values)
            rows.setdefault(letters + size, (sizes[size], own))
    return rows


def test_the_rules_agree_with_ikos_catalog(originals, package):
    rows = iko_rows((originals / "outside/iko-general.en.txt").read_text(encoding="utf-8"))
    wrong = []
    for model, rule in names_of(package, "IKO").items():
        twin = re.sub("^L[WR]", "M", model)
        of_size, own = rows[model][0], rows.get(twin, rows[model])[1]
        halved = {"hole_pitch_across_mm": rule["hole_pitch_across_mm"] / 2} if twin.startswith("MX") else {}
        order = (
            "height_mm",
            "width_mm",
            "hole_pitch_across_mm",
            "thread",
            "through_hole_mm",
            "rail_width_mm",
            "rail_hole_mm",
            "rail_pitch_mm",
        )
        first_row = iter(of_size[:7] + own[:6] * (twin == "MLFG18") + of_size[7:34])
        in_order = all(printed((rule | halved)[field]) in first_row for field in order if rule[field])
        # These long blocks share the standard one's pitch. A pitch may run into the next cell, as in 72114.
        shared = re.fullmatch(r"M(HT?|X)G\d+|M(HS|X[DS])G15|ML5|MLF10", twin)
        along = printed(rule["hole_pitch_along_mm"] or "－")
        has_along = any(
            re.fullmatch(rf"{along}(\d{{3}})?", cell) for cell in (of_size if shared else own[:13])
        )
        wrong += [model] * (not in_order or not has_along)
    assert wrong == []


def test_the_rules_agree_with_nbs_catalog(originals, package):
    with pdfplumber.open(originals / "pdfs/nb-seb.en.pdf") as pdf:
        left, right = (
            next(table for table in page.extract_tables() if len(table) == 15) for page in pdf.pages
        )
    read, cells = {}, [None] * 26
    for block, rail in zip(left[3:], right[3:], strict=True):
        cells = [above if cell is None else cell for above, cell in zip(cells, block + rail, strict=True)]
        # The file's dashes and multiplication signs come out as (cid:1).
        values = [cells[column].split("(cid")[0] or None for column in (2, 4, 7, 8, 9, 14, 17, 15)]
        read |= {name.replace(" ", ""): values for name in block[:2] if name and name.startswith("SEB")}
    assert len(read) == 20
    assert read == {
        model: [printed(rule[field]) for field in MOUNTING] for model, rule in names_of(package, "NB").items()
    }


def test_the_rules_agree_with_skfs_catalog(originals, package):
    read = {}
    with pdfplumber.open(originals / "pdfs/skf-llm.en.pdf") as pdf:
        for page, symbols in zip(
            pdf.pages[10:12], (["H", "W1", "W2", "L3", "M1"], ["W", "F", "d3xd2xh"]), strict=True
        ):
            words = [
                word for word in page.extract_words(keep_blank_chars=True, x_tolerance=2) if word["top"] > 460
            ]
            words = [word | {"text": text} for word in words if (text := word["text"].replace(" ", ""))]
            heads = [next(word for word in words if word["text"] == symbol) for symbol in symbols]
            for name in (word for word in words if word["text"].startswith("LLM")):
                for head in heads:
                    column = [word for word in words if abs(word["x0"] - head["x0"]) < 9]
                    cell = min(column, key=lambda word: abs(word["top"] - name["top"]))
                    read.setdefault(name["text"], []).append(cell["text"].split("x")[0].replace(",", "."))
    assert len(read) == 14
    for model, rule in names_of(package, "SKF").items():
        # The tables name the assembly (S); its carriage alone (C) has the same dimensions.
        assert [printed(rule[field]) for field in MOUNTING] == read[f"{model[:4]}S{model[5:]}"], model
