"""The browser's decoder against the command line's: the same results, warnings and errors."""

import json
import random

import pytest

from railbook.order_codes.guide import Lead
from railbook.order_codes.resolving import Resolver
from railbook.order_codes.texts import data_file
from railbook.package import Package

IN_BROWSER = """async (texts) => {
  const { resolve } = await import(new URL("resolving.js", SCRIPT));
  const ofLead = ({ note, name, blocks, other }) =>
    ({ note, name, blocks: blocks.map((row) => row.model), other });
  const plain = (one) => (one.note ? ofLead(one) : { ...one.code, lead: one.lead && ofLead(one.lead) });
  return JSON.stringify(texts.map((text) => resolve(text).map(plain)));
}""".replace("SCRIPT", """document.querySelector('script[src*="decoder/page.js"]').src""")
WORDINGS = {"joint_unmarked", "bolted_from_above", "bolted_from_below", "hole_size_unknown"}
OF_HIWIN = {"preload_not_stated", "grade_not_stated", "preload_grade", "end_too_long", "rail_only_stainless"}
OF_LEADS = {"only_a_rail", "only_an_accessory", "several", "several_vendors"}
ELSEWHERE = WORDINGS | OF_HIWIN | OF_LEADS
SHOPS = [
    *("线性导轨 THK/ SSR15XW1UU+340LY", "SSR15XV1UU(GK)", "HSR20C1SS(GK) BLOCK", "Block_HGH20CAZ0C", "MGN12"),
    *("HSR25 rail 1000mm", "SHS25C-2-SS-C1+640", "2 x SHS25C block", "SRS 12GN", "SHS25C2+640L THK", "THK"),
    *(
        "2RSR9KM+2000LM",
        "SSR20XW2+400LY",
        "SSR15XW2+400L",
        "My old SHS25C, 4 pcs",
        "HSR25A stainless",
        "SHS-25-C-640",
    ),
]
# Codes for the messages that chance seldom reaches.
RARE = [
    *(
        "",
        "S" * 201,
        "😀" * 200,
        "SHS25C😀",
        "thk shs-25c ２ ｕｕ +６４０ｌ－Ⅱ",
        "4SCR25+1200L",
        "HSR15A2KK+400L",
    ),
    *("JSH35-420/60", "TPH55-400/1000", "JB25-10/20", "HCR25A2+45/1000R3T", "HCR25A+60/9R", "EPF7M9+55L"),
    *("4SCR25+1200LP/1000LSP", "HDR25-3000L(GK)", "HDR65-3000L(GK)", "HDR20UWUU GK", "SVR45LR2KKHH+1200L"),
    *(
        "LMA25C2+1010L G=20",
        "HSR25A2M+640LMGC",
        "SR25W2+640LPK",
        "HSR12R2+270L",
        "JSRG35-60/420",
        "LMW27CA2+968L G=4",
        "LMC15WM2+400L",
        "SHS25C stainless",
        "SR25W2+640L",
        "constructor",
        "__proto__",
    ),
]


def slots_of(package, vendor):
    return package.vendor_profile(vendor)["order_codes"]["slots"]


def generated(chance, package):
    def some(*symbols):
        return chance.choice([*symbols, ""])

    series = chance.choice(package.rows("series"))
    block = chance.choice(package.where("blocks", vendor=series["vendor"], series=series["series"]))
    name, _, arc = block["model"].partition("+")
    length = chance.choice([chance.randint(20, 4500), round(chance.uniform(50, 900), 1), 1000, 640])
    rail = f"+{arc or f'{length}L'}"
    count = some(*"1234")
    if block["series"] in ("SCR", "CSR", "MX", "LMX"):
        name, count, rail = count + name, "", f"+{length}/{chance.randint(50, 2000)}L"
    seals = [some("QZ", ""), some(*slots_of(package, "THK")["seals"]["symbols"], "UU", "SS", "UU", "SS")]
    if block["vendor"] == "THK":
        options = [some("HH", "", ""), some("YY", *[""] * 6), some("C1", "C0"), some("M", "F", "", "", "")]
        ending = [some("Z", "K", "M", "F", ""), some("T"), some("+60/300R6T") * (block["series"] == "HMG")]
        ending += [some("-II", "-IV"), some("GC", "2SET", "", "")]
    else:
        options = [some("C1", "C0", "FC"), some("S")]
        ending = [some("T"), some("K"), some("-II"), some("G=20", "G1=G2", "G=7.5")]
    grade = some("H", "P", "P", "SP", "UP")
    whole = [name, count, *seals, *options, rail, grade, *ending]
    parts = chance.choice([*[whole] * 6, [name, *seals, *options], [block["rail"], f"-{length}L", grade]])
    return chance.choice(["", " "]).join(parts)


def damaged(chance, code, symbols):
    at = chance.randrange(len(code) + 1)
    added = chance.choice(["", chance.choice(symbols), chance.choice("0O1I+-/ .\n\u200bßｘ导<")])
    return code[:at] + added + code[at + chance.choice([0, 1, 1, 3]) :]


def comparable(value):
    """Numbers within 1e-9, everything else exactly."""
    if isinstance(value, dict):
        return {key: comparable(one) for key, one in value.items()}
    if isinstance(value, list):
        return list(map(comparable, value))
    return pytest.approx(value, rel=1e-9, abs=1e-12) if isinstance(value, float) else value


def plain(answer):
    if isinstance(answer, Lead):
        models = [row["model"] for row in answer.blocks]
        return {"note": answer.note, "name": answer.name, "blocks": models, "other": answer.other}
    # The page words the reasons, catalogs and notices itself.
    flagged = [[one["table"], one["subject"], one["field"]] for one in answer.code["flagged"]]
    lead = answer.lead and plain(answer.lead)
    return answer.code | {"flagged": flagged, "catalogs": [], "notices": [], "lead": lead}


def assert_agreement(visit, package, texts, language, **where):
    """Returns the first answer to each text."""
    page = visit("decoder/" if language == "en" else f"{language}/decoder/", **where)
    resolver = Resolver(package)
    ours = [list(map(plain, resolver.resolve(text, language).answers)) for text in texts]
    for text, answers, theirs in zip(texts, ours, json.loads(page.evaluate(IN_BROWSER, texts)), strict=True):
        for other in filter(lambda one: "flagged" in one, theirs):
            other["flagged"] = [
                [used["table"], package.subject(used["table"], used["row"]), used["field"]]
                for used in other["flagged"]
            ]
        assert theirs == comparable(answers), text
    return [answers[0] for answers in ours]


@pytest.fixture(scope="module")
def lines(part_lines):
    """The lines of parts lists, and their words shuffled into new ones."""
    chance = random.Random(3)
    words = [word for line in part_lines for word in line.split()]
    return [*part_lines, *(" ".join(chance.sample(words, chance.randint(2, 7))) for _ in range(300))]


@pytest.mark.parametrize(("language", "step"), [("en", 1), ("zh-hant", 7)])
def test_lines_of_parts_lists_agree(visit, package, lines, language, step):
    ours = assert_agreement(visit, package, lines[::step], language)
    assert len({found["note"]["code"] for found in ours if "note" in found}) > 4


@pytest.mark.parametrize("language", ["en", "zh-hans", "zh-hant"])
def test_the_catalogs_examples_agree(visit, package, catalog_codes, language):
    ours = assert_agreement(visit, package, [example["code"] for example in catalog_codes], language)
    assert not any("note" in found for found in ours)


def test_generated_and_damaged_codes_agree(visit, package, catalog_codes):
    chance = random.Random(1)
    whole = [generated(chance, package) for _ in range(1000)]
    sound = whole[:300] + [example["code"] for example in catalog_codes] * 2
    slots = [*slots_of(package, "THK").values(), *slots_of(package, "HIR").values()]
    symbols = [
        one
        for slot in slots
        for one in [*slot.get("symbols", [slot.get("example")]), *slot.get("spellings", {})]
    ]
    codes = whole + [damaged(chance, code, symbols) for code in sound] + RARE + SHOPS
    ours = assert_agreement(visit, package, codes, "en")
    errors = [found["note"] for found in ours if "note" in found]
    assert 300 < len(errors) < len(ours) - 900
    assert sum(bool(found.get("flagged")) for found in ours) > 50
    notes = [note for found in ours for note in found.get("warnings", []) + found.get("notes", [])]
    assert (
        set(data_file("texts")["messages"]) - ELSEWHERE - {note["code"] for note in errors + notes} == set()
    )


def test_codes_with_separators_agree(cli, visit, serve, project, part_lines, tmp_path):
    raw, data, site = (tmp_path / name for name in ("raw", "data", "site"))
    cli("add", project / "tests/order_codes/hiwin-look-alike.txt", "--vendor", "HIWIN", "--raw", raw)
    cli("extract", "--raw", raw, "--out", data)
    assert cli("site", "--data", data, "--out", site, "--no-step").status == 0
    whole = [
        "HGW25CC2R1600ZAPII+ZZ/E2",
        "MGN12HZ0CM",
        "MGN12HE2R300EZFPHCII+U/RC/-O",
        "HGR25R1600P+RC",
        "MGN12H-300",
        "MGN12H1R323Z0C",
        "MGN12H1R335Z0C",
        "HGW25CC2T1600ZAP",
    ]
    chance = random.Random(2)
    codes = whole + [damaged(chance, code, ["E2", "/", "+", "Z0", "RC", "R5", "C"]) for code in whole * 40]
    codes += part_lines
    ours = assert_agreement(visit, Package(data), codes, "en", site=serve(site))
    assert not any("note" in found for found in ours[: len(whole)])
