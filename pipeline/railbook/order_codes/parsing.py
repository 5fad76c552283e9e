"""Splits a code into its parts by trying every reading that the grammar allows."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from railbook.order_codes.names import Name
from railbook.order_codes.texts import CodeError, Words, grammar
from railbook.package.suggestions import did_you_mean


@dataclass(frozen=True)
class Token:
    slot: str
    role: str
    symbol: str
    typed: str
    numbers: list[float]
    end: int
    step: int


@dataclass(frozen=True)
class Parsed:
    """`tokens` are in the code's order, and the one with the role `name` stands for `name`."""

    kind: str
    name: Name
    tokens: list[Token]


def parse(code: str, names: dict[str, list[Name]], words: Words) -> Parsed:
    if len(code) > grammar()["longest"]:
        raise CodeError(words.note("too_long", most=grammar()["longest"]))
    parser = _Parser(code)
    if not parser.text:
        raise CodeError(words.note("empty"))
    # SNR25RHH+600L is an R block with HH, not an RH block with a misread H.
    for lenient in (False, True):
        parser.lenient = lenient
        if parsed := parser.parse(names):
            return parsed
    raise parser.error(names, words)


def _applies(slot: dict[str, Any], name: Name) -> bool:
    limits = {"vendors": "vendor", "series": "series", "kinds": "kind"}
    return all(name.row.get(field) in slot[key] for key, field in limits.items() if key in slot)


def _forms(name: Name) -> list[dict[str, Any]]:
    forms = [form for form in grammar()["forms"] if form["subject"] == name.subject]
    own = [form for form in forms if name.row.get("series") in form.get("series", [])]
    return own or [form for form in forms if "series" not in form]


class _Parser:
    def __init__(self, code: str) -> None:
        self.text = unicodedata.normalize("NFKC", code).upper()
        for pattern, replacement in grammar()["rewrites"]:
            self.text = re.sub(pattern, replacement, self.text)
        self.lenient = False
        self.furthest, self.named = 0, False
        self.expected: list[str] = []

    def parse(self, names: dict[str, list[Name]]) -> Parsed | None:
        count = list(self._matches("count", 0, -1))
        start = count[0].end if count else 0
        for end in range(len(self.text), start, -1):
            # HSR250 is not HSR25 and a 0.
            if re.fullmatch("[0-9]{2}", self.text[end - 1 : end + 1]):
                continue
            for name in names.get(self.text[start:end], []):
                if count and name.subject != "block":
                    continue
                self.named |= name.subject != "rail"
                head = [*count, Token("name", "name", name.text, name.text, [], end, -1)]
                for form in _forms(name):
                    if tokens := self._walk(name, form, 0, head):
                        return Parsed(form["kind"], name, tokens)
        return None

    def _walk(self, name: Name, form: dict[str, Any], step: int, tokens: list[Token]) -> list[Token] | None:
        at = tokens[-1].end + self.text.startswith(" ", tokens[-1].end)
        if step == len(form["steps"]):
            self._expect(at, [""])
            return tokens if at == len(self.text) else None
        for slot_name in grammar()["steps"][form["steps"][step]]:
            slot = grammar()["slots"][slot_name]
            earlier = [token for token in tokens if token.role == slot.get("role", slot_name)]
            is_free = not earlier or slot.get("repeats") or (slot.get("again") and earlier[-1].step != step)
            if not is_free or not _applies(slot, name):
                continue
            self._expect(at, slot.get("symbols") or [slot["example"]])
            for token in self._matches(slot_name, at, step):
                self.named = True
                if found := self._walk(name, form, step, [*tokens, token]):
                    return found
        if form["steps"][step] in form.get("required", []) and tokens[-1].step != step:
            return None
        return self._walk(name, form, step + 1, tokens)

    def _matches(self, slot_name: str, at: int, step: int) -> Iterator[Token]:
        slot = grammar()["slots"][slot_name]
        role = slot.get("role", slot_name)
        if "pattern" in slot:
            if match := re.compile(slot["pattern"]).match(self.text, at):
                # The only optional number is a count of pieces.
                numbers = [float(group or 1) for group in match.groups()]
                yield Token(slot_name, role, match[0], match[0], numbers, match.end(), step)
            return
        spellings = {symbol: symbol for symbol in slot["symbols"]}
        if self.lenient and slot.get("misread_before", "") in self.text[at:]:
            spellings |= slot.get("spellings", {})
        for typed, symbol in spellings.items():
            if self.text.startswith(typed, at):
                yield Token(slot_name, role, symbol, typed, [], at + len(typed), step)

    def _expect(self, at: int, symbols: list[str]) -> None:
        if at > self.furthest:
            self.furthest, self.expected = at, []
        if at == self.furthest:
            self.expected += [symbol for symbol in symbols if symbol not in self.expected]

    def error(self, names: dict[str, list[Name]], words: Words) -> CodeError:
        is_rail_length = self.furthest > 0 and self.text.startswith(("-", "+"), self.furthest)
        if not self.named and not is_rail_length:
            head = re.search("[A-Z]+[0-9]*[A-Z]{0,2}", self.text)
            known = [text for text, found in names.items() if text == found[0].row.get("model", text)]
            advice = did_you_mean(head[0], known) if head else ""
            return CodeError(words.note("unknown_model", rest=self.text), advice)
        read, rest = self.text[: self.furthest], self.text[self.furthest :]
        expected = [symbol for symbol in self.expected if symbol]
        expected += [words.label("end")] * ("" in self.expected)
        problem = "unreadable" if rest else "unfinished"
        return CodeError(words.note(problem, read=read, rest=rest, expected=expected))
