import re

# A rail length or an arc after a name, or the two lengths of a cover.
LOOKS_LIKE_A_CODE = re.compile(
    r"[A-Z]{2}\d.*(\+\d+(/\d+)?L|-\d{4}L|\+R\d|UU.*\+\d+/\d+R)|(J[A-Z]*|D[HS]|TP[HS])\d+X?-\d+/\d+"
)


def compact(text):
    return re.sub(r"</?sub>|[\s|*]", "", text)


def test_every_example_decodes_with_and_without_spaces(decode, catalog_codes):
    for example in catalog_codes:
        length = float(example["rail_length_mm"]) if example["rail_length_mm"] else None
        found = decode(example["code"])
        wanted = (example["model"], int(example["blocks"]), length)
        assert (found["model"], found["blocks"], found["rail_length_mm"]) == wanted, example
        assert decode(compact(example["code"])) == found, example


def test_only_examples_that_contradict_their_catalog_get_warnings(decode, catalog_codes):
    warned = {
        (example["model"], warning["code"])
        for example in catalog_codes
        for warning in decode(example["code"])["warnings"]
        if warning["code"] != "preload_disputed"
    }
    assert warned == {
        ("LMA35LA", "preload_undefined"),
        ("SR30M1W", "other_sizes"),
        ("SNR45R", "unlisted_combination"),
        ("JSRG35", "cover_overstretched"),
    }


def test_the_examples_are_those_that_the_catalogs_print(originals, catalog_codes):
    for path in (originals / "catalogs").glob("*.txt"):
        lines = dict(enumerate(map(compact, path.read_text(encoding="utf-8").split("\n")), 1))
        listed = {int(one["line"]): one["code"] for one in catalog_codes if one["catalog"] == path.stem}
        assert listed
        assert [code for number, code in listed.items() if compact(code) not in lines[number]] == []
        found = {number: line for number, line in lines.items() if LOOKS_LIKE_A_CODE.search(line)}
        assert [line for number, line in found.items() if number not in listed] == []
