"""Lines of parts lists, in the resolver and in every command that takes one."""

import pytest

from railbook import show
from railbook.order_codes.guide import Lead
from railbook.order_codes.resolving import Resolver


@pytest.fixture(scope="module")
def resolver(package):
    return Resolver(package)


def test_each_line_gets_its_answers(resolver, part_lines):
    for line, expected in part_lines.items():
        answers = resolver.resolve(line).answers
        assert len(answers) == len(expected), line
        for answer, wanted in zip(answers, expected, strict=True):
            lead = answer if isinstance(answer, Lead) else answer.lead
            if "code" in wanted:
                assert (answer.code["code"], answer.code["sets"]) == (wanted["code"], wanted.get("sets")), (
                    line
                )
            else:
                assert wanted.get("lead", lead.note["code"]) == lead.note["code"], line
                assert wanted.get("says", "") in lead.note["message"], line
            models = {row["model"] for row in (lead.blocks if lead else [answer.block])}
            assert set(wanted.get("models", [])) <= models, line


@pytest.mark.parametrize("command", ["show", "decode", "equivalents", "cad"])
def test_the_commands_read_lines_alike(cli, package, tmp_path, command):
    def run(line):
        out = ["--out", tmp_path / "guide.svg"] * (command == "cad")
        return cli(command, line, "--data", package.folder, *out)

    guide = run("SHS15 rail, 600 mm, two SHS15V blocks")
    assert (guide.status, "SHS15V" in guide.stdout) == (0, True)
    for line, said in {"THK SHS-25": "SHS25LV", "hgr20": "HGW20CC", "SBR20": "round rail"}.items():
        refused = run(line)
        assert (refused.status, refused.stdout, said in refused.stderr) == (2, "", True), line


def test_show_takes_an_order_code_and_alternatives(cli, package):
    assert show("HSR20A1SS", data=package.folder)["model"] == "HSR20A"
    both = cli("show", "SHS25C or HSR25A", "--data", package.folder, "--json").json
    assert [block["model"] for block in both] == ["SHS25C", "HSR25A"]


def test_show_says_where_the_row_is_not_what_was_ordered(cli, package):
    for code, said in {"SHS25CM": "lists no M version", "SR15W2+340LY": "takes M4 screws"}.items():
        assert said in cli("show", code, "--data", package.folder).stderr


def test_every_model_is_itself_however_it_is_hyphenated(resolver, package):
    for block in package.rows("blocks")[::3]:
        series = block["model"][:2]
        for typed in (
            block["model"],
            f"{block['vendor']} {block['model']} block, 2 pcs",
            block["model"].lower(),
        ):
            assert resolver.resolve(typed).one().block is block, typed
        hyphenated = block["model"].replace(series, f"{series}-", 1)
        assert resolver.resolve(hyphenated).one().block is block, hyphenated


def test_a_near_spelling_is_only_advice(resolver):
    (answer,) = resolver.resolve("HDS20C").answers
    assert (answer.note["code"], answer.blocks) == ("unknown_model", [])
    assert "HDR20C" in answer.advice
