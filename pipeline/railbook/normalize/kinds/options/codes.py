"""Seal and lubricator codes such as `QZKKHH`, and the pieces they are made of."""

import re
from functools import lru_cache

from railbook import registry
from railbook.normalize.vocabulary import words_beside

WORDS = words_beside(__file__)
_SEALS = [piece for piece in WORDS["pieces"] if piece not in WORDS["before"] + WORDS["after"]]
_CODE = re.compile(
    "".join(f"(?:{piece})?" for piece in WORDS["before"])
    + f"(?:{'|'.join(_SEALS)})"
    + "".join(f"(?:{piece})?" for piece in WORDS["after"])
)


@lru_cache(maxsize=1024)
def respelled(text: str) -> str:
    """`SSH H*` is SSHH, and `QZKHH` is QZKKHH."""
    text = re.sub(r"[ *型]", "", text)
    lead = next((piece for piece in WORDS["before"] if text.startswith(piece)), "")
    rest = text.removeprefix(lead)
    return lead + str(WORDS["misread"].get(rest, rest))


def code_in(text: str) -> str:
    """The code that a cell holds, or "" if it holds something else."""
    code = respelled(text)
    return code if _CODE.fullmatch(code) else ""


def pieces_of(code: str) -> list[str]:
    return re.findall("..", code)


def length_field(code: str) -> str:
    """The column of `seal_lengths` for a block with this code, or "" if there is none."""
    printed_as = "".join(WORDS["same_length"].get(piece, piece) for piece in pieces_of(code))
    field = f"length_{printed_as.lower()}_mm"
    return field if field in registry.tables()["seal_lengths"].fields else ""
