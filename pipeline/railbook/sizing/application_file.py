"""Reads an application file, however an editor saved it."""

import re
import tomllib
from pathlib import Path
from typing import Any

from railbook.errors import InputError
from railbook.read.decoding import decoded
from railbook.sizing.texts import message

MOST_BYTES = 200_000


def read_application_file(path: Path) -> dict[str, Any]:
    """Read an application file's TOML, without checking its keys."""
    try:
        with path.open("rb") as file:
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None
    if len(content) > MOST_BYTES:
        raise InputError(f"{path}: {message('file_too_large', most=MOST_BYTES)}")
    # Text pasted from a page, or typed with a Chinese input method, has spaces that TOML does not know.
    text = re.sub("[\u00a0\u3000]", " ", _text(content, path))
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        # The line itself shows the key, which the parser's message does not.
        lines = text.rstrip().split("\n")
        place = re.search(r"at line (\d+)", str(error))
        number = min(int(place[1]), len(lines)) if place else len(lines)
        cause = message("not_toml", line=str(number), text=lines[number - 1].strip()[:80])
        raise InputError(f"{path}: {cause}") from None


def _text(content: bytes, path: Path) -> str:
    try:
        return decoded(content, str(path))
    except InputError:
        if b"\0" in content:
            raise InputError(f"{path}: {message('not_text_file')}") from None
    # A few accented letters do not reveal their code page, but they can only be in comments and names.
    # Each byte keeps a letter of its own, so that two moves never come to share a name.
    text = content.decode("utf-8", "surrogateescape")
    # In Big5 and Shift JIS, a character may end in the byte of a backslash, which is no escape.
    text = re.sub(r"(?<=[^\x00-\x7f])\\", "\uff3c", text)
    text = re.sub("[\udc80-\udcff]", lambda byte: chr(ord(byte[0]) & 0xFF), text)
    return decoded(text.encode(), str(path))
