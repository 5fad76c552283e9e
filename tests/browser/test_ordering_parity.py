"""The browser's configurator and replacements against the command line's."""

import json
import random

import pytest

from railbook.lookup import original
from railbook.lookup.equivalents import replacements
from railbook.order_codes.decoding import Decoder
from railbook.order_codes.design.configuration import OrderWishes, configure
from railbook.order_codes.grammar import grammars_in
from railbook.order_codes.rail_forms import rail_forms
from railbook.order_codes.texts import CodeError, CodeWords
from railbook.package.other_names import other_names
from railbook.sizing.axes import load_application

LOAD = """const load = (name) =>
  import(new URL(`../${name}.js`, document.querySelector('script[src*="/page.js"]').src));"""
CONFIGURE = """async (cases) => {
  LOAD
  const [{ configure }, { CodeError }, { blockNamed }] = await Promise.all(
    ["configurator/configuration", "decoder/texts", "lib/blocks"].map(load));
  return JSON.stringify(cases.map(([vendor, model, axis, wishes]) => {
    try {
      const found = configure(blockNamed(model, vendor), axis, wishes);
      return { ...found, flagged: found.flagged.map(({ table, field }) => [table, field]) };
    } catch (error) {
      if (error instanceof CodeError) return error.note;
      throw error;
    }
  }));
}""".replace("LOAD", LOAD)
# Playwright passes one long text many times faster than the objects in it.
REPLACE = """async (text) => {
  LOAD
  const [cases, file] = JSON.parse(text);
  const [{ replacements }, traits, { blockNamed }, onAxis, { sentence }] = await Promise.all(
    ["replace/ranking", "replace/traits", "lib/blocks", "replace/on-axis", "replace/verdicts"].map(load));
  const { railForms } = await load("lib/rail-forms");
  const application = file && onAxis.applicationIn(new TextEncoder().encode(file));
  const answers = cases.map(([kind, given, allTypes]) => {
    const block = kind === "ofBlock" && blockNamed(given.model, given.vendor);
    const original = block ? traits.ofBlock(block, railForms(block)[given.form]) : traits[kind](given);
    const axis = application && new onAxis.AxisJudge(application, original.block);
    const { found, leftOut } = replacements(original, { axis, allTypes });
    return [leftOut, ...found.map(({ block, judged, strength, checks, verdict }) => [
      block.model, judged.fit, strength, checks, judged.unknown.filter((name) => name !== "thread"),
      judged.differing, judged.ratios,
      [verdict.fit, verdict.strength, ...verdict.remarks].filter(Boolean).join(sentence("between")),
    ])];
  });
  return JSON.stringify(answers);
}""".replace("LOAD", LOAD)


def random_case(chance, package):
    series = chance.choice(package.rows("series"))
    block = chance.choice(package.where("blocks", vendor=series["vendor"], series=series["series"]))
    blocks, contact = chance.choice([(1, 1), (2, 1), (2, 1), (2, 2), (4, 2), (3, 1)])
    layout = {
        "rails": chance.choice([1, 2, 2, 2, 4]),
        "blocks_per_rail": blocks,
        "blocks_in_contact": contact,
    }
    layout["block_spacing_mm"] = chance.choice([100, 400, 400, 612.5])
    stroke = chance.choice([0, 50, 333.3, chance.randint(1, 7000)])
    wishes = OrderWishes(
        chance.choice([*[None] * 6, "uu", "none", "QZ KK HH", "QZTTHHYY"]),
        chance.choice([*[None] * 5, "light", "C0"]),
        chance.choice([*[None] * 5, "P", "H"]),
        chance.choice([*[None] * 6, 1234.56]),
        chance.choice([0, 0, 25]),
    )
    return block, {"layout": layout, "motion": {"stroke_mm": stroke}}, wishes


@pytest.mark.parametrize(("language", "count"), [("en", 140), ("zh-hant", 25)])
def test_configurations_agree(visit, package, language, count):
    chance, decoder = random.Random(count), Decoder(package)
    cases = [random_case(chance, package) for _ in range(count)]
    page = visit("configurator/" if language == "en" else f"{language}/configurator/")
    given = [[block["vendor"], block["model"], axis, wishes._asdict()] for block, axis, wishes in cases]
    codes = []
    for case, other in zip(cases, json.loads(page.evaluate(CONFIGURE, given)), strict=True):
        try:
            ours = configure(decoder, *case, CodeWords(language))
            flagged = [[one["table"], one["field"]] for one in ours["flagged"]]
            ours |= {"flagged": flagged, "catalogs": [], "notices": []}
            codes.append(ours["order_code"])
        except CodeError as error:
            ours = error.note
        assert other == ours, case[0]["model"]
    assert len(codes) > count / 5


@pytest.mark.parametrize(
    ("language", "axis", "step"),
    [("en", None, 5), ("zh-hans", None, 41), ("en", "wall", 53), ("en", "router", 59)],
)
def test_replacements_agree(visit, package, project, language, axis, step):
    blocks = [block for block in package.rows("blocks") if block["height_mm"]][::step]
    measured = [
        {"height_mm": 30.3, "width_mm": 44},
        {"height_mm": 24, "width_mm": 34, "hole_pitch_along_mm": 0},
    ]
    measured += [
        {"height_mm": 36, "width_mm": 70, "rail_pitch_mm": 30.2, "rail_width_mm": 23, "length_mm": 90}
    ]
    measured += [
        {"height_mm": 36, "width_mm": 70, "thread": "M8", "rail_hole_mm": 6.9},
        {"height_mm": 36, "width_mm": 70, "through_hole_mm": 7},
    ]
    grammars, others = grammars_in(package), other_names(package)[:: step * 3]
    others += [others[0] | {"rail_thread": thread} for thread in (True, "M6")]
    cases = [
        *(
            ("ofBlock", block | {"form": index}, original.of_block(package, block, form))
            for block in blocks
            for index, form in enumerate(rail_forms(package, grammars[block["vendor"]], block))
        ),
        *(("ofOtherName", row, original.of_other_name(row)) for row in others),
        *(("ofMeasurements", given, original.of_measurements(given)) for given in measured),
    ]
    file = axis and project / f"tests/sizing/axes/{axis}.toml"
    given = [[kind, what, index % 2 == 0] for index, (kind, what, _) in enumerate(cases)]
    page = visit("replace/" if language == "en" else f"{language}/replace/")
    theirs = json.loads(
        page.evaluate(REPLACE, json.dumps([given, file and file.read_text(encoding="utf-8")]))
    )
    application = file and load_application(file)
    for (_, what, old), (*_, all_types), other in zip(cases, given, theirs, strict=True):
        ours = replacements(package, old, application=application, all_types=all_types, language=language)
        listed = [
            [
                one["model"],
                one["fit"],
                one["strength"],
                one["checks"],
                [name for name in one["unknown"] if name not in one["checks"]],
                list(one["differences"]),
                one["ratios"],
                one["verdict"],
            ]
            for one in ours.found
        ]
        assert other == [ours.left_out, *listed], what
    assert sum(map(len, theirs)) > 2 * len(cases)
