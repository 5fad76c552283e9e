"""The browser's reading of other brands' names against the command line's."""

import json
import random

import pytest
from tests.parts_lines import LINES

from railbook.package.mentions import mentions
from railbook.package.other_names import other_names

IN_BROWSER = """async (lines) => {
  const beside = document.querySelector('script[src*="/page.js"]').src;
  const { mentions } = await import(new URL("../lib/mentions.js", beside));
  return JSON.stringify(lines.map(mentions));
}"""
PIECES = [
    "",
    " ",
    "-",
    "/",
    " + ",
    "x",
    "2",
    "T",
    "U",
    "R300",
    "上银",
    "NB ",
    "\n",
    "\u200b",
    "ß",
    "😀",
    " - - -",
]


@pytest.mark.parametrize("language", ["en", "zh-hant"])
def test_whole_joined_and_damaged_lines_agree(visit, package, language):
    chance = random.Random(1)
    lines = [*LINES, *(row["model"] for row in other_names(package)[::7])]
    lines += [f"{chance.choice(lines)}{chance.choice(PIECES)}{chance.choice(lines)}" for _ in range(200)]
    for line in chance.choices(lines, k=500):
        at = chance.randint(0, len(line))
        lines.append(line[:at] + chance.choice(PIECES) + line[at + chance.randint(0, 1) :])
    page = visit("decoder/" if language == "en" else f"{language}/decoder/")
    for line, theirs in zip(lines, json.loads(page.evaluate(IN_BROWSER, lines)), strict=True):
        assert theirs == mentions(package, line, language), line
