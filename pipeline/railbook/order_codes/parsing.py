"""Splits a code into its parts by trying every reading that its vendor's grammar allows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from railbook.order_codes.grammar import Grammar, Slot, applies, forms_of
from railbook.order_codes.names import Name
from railbook.order_codes.texts import common
from railbook.records import Row, as_text

_NAME: Slot = {"name": "name", "role": "name"}
_COUNT_FIRST = re.compile("[1-9][0-9]?(?![0-9])")


@dataclass(frozen=True)
class CodeToken:
    """One part of a code: the slot that it fills, and its symbol as meant and as typed."""

    slot: Slot
    symbol: str
    typed: str
    numbers: list[float]
    end: int
    step: int
    lead: str = ""
    """The separator that the grammar puts before it."""

    @property
    def role(self) -> str:
        return str(self.slot["role"])


@dataclass(frozen=True)
class Parsed:
    """A code that has been split into its parts.

    `tokens` are in the code's order, and the one with the role `name` stands for `name`.
    """

    kind: str
    name: Name
    grammar: Grammar
    tokens: list[CodeToken]


def named_alone(name: Name, grammar: Grammar) -> Parsed:
    """Make the code that is nothing but this name."""
    return Parsed(
        name.subject, name, grammar, [CodeToken(_NAME, name.text, name.text, [], len(name.text), -1)]
    )


def spelt(slot: Slot, numbers: list[float]) -> str:
    return re.sub(r"\{([0-9])\}", lambda mark: as_text(numbers[int(mark[1])]), slot["writes"])


class Parser:
    """Splits one text, without spaces, into the parts of a code.

    After a failure, `furthest` is where reading stopped, and `expected` what could stand there.
    """

    def __init__(self, text: str, names: dict[str, list[Name]], grammars: dict[str, Grammar]) -> None:
        self.text, self._names, self._grammars = text, names, grammars
        self._lenient = False
        self.furthest, self.named = 0, False
        self.expected: list[str] = []
        self.name_before: dict[int, Row] = {}

    @property
    def read(self) -> str:
        return self.text[: self.furthest]

    def parse(self, vendor: str) -> Parsed | None:
        """Return the first reading of the text that a grammar allows, or None.

        Where two vendors have one name, `vendor` comes first.
        """
        # Misread symbols are tried only after every exact reading: a block type may end as a symbol begins.
        for lenient in (False, True):
            self._lenient = lenient
            for head, name in self._beginnings(vendor):
                grammar = self._grammars[name.row["vendor"]]
                for form in forms_of(grammar, name.subject, name.row):
                    if tokens := self._walk(name, grammar, form, 0, head):
                        return Parsed(form["kind"], name, grammar, tokens)
        return None

    def _beginnings(self, vendor: str) -> Iterator[tuple[list[CodeToken], Name]]:
        """Yield each known name that starts the text, longest first, with its token and any count."""
        count = _COUNT_FIRST.match(self.text)
        start = count.end() if count else 0
        for end in range(len(self.text), start, -1):
            # A size of 250 is not one of 25 and a 0.
            if re.fullmatch("[0-9]{2}", self.text[end - 1 : end + 1]):
                continue
            typed = self.text[start:end]
            found = self._names.get(typed, [])
            if self._lenient and not found and typed[-1] not in "-_":
                found = self._names.get(re.sub("[-_]", "", typed), [])
            for name in sorted(found, key=lambda name: name.row["vendor"] != vendor):
                if count and name.subject != "block":
                    continue
                self.named |= name.subject != "rail"
                self.name_before.setdefault(end, name.row)
                own = CodeToken(_NAME, name.text, name.text, [], end, -1)
                counted = {"name": "count", "role": "count"}
                yield (
                    [CodeToken(counted, count[0], count[0], [int(count[0])], start, -1), own]
                    if count
                    else [own],
                    name,
                )

    def _walk(
        self, name: Name, grammar: Grammar, form: dict[str, Any], step: int, tokens: list[CodeToken]
    ) -> list[CodeToken] | None:
        """Read the rest of the text from one step of a form on, backtracking as needed.

        Return all the tokens, or None if no reading reaches the end.
        """
        at = tokens[-1].end + self.text.startswith(" ", tokens[-1].end)
        if step == len(form["steps"]):
            self._expect(at, [""])
            return tokens if at == len(self.text) else None
        step_name, has_begun = form["steps"][step], tokens[-1].step == step
        lead = grammar["separators"].get(step_name, ["", ""])[has_begun]
        for slot in (grammar["slots"][one] for one in grammar["steps"][step_name]):
            earlier = [token for token in tokens if token.role == slot["role"]]
            is_free = not earlier or slot.get("repeats") or (slot.get("again") and earlier[-1].step != step)
            if not is_free or not applies(slot, name.row):
                continue
            self._expect(at, [lead + symbol for symbol in slot.get("symbols") or [slot["example"]]])
            for start in self._starts(at, lead):
                for symbol, typed, numbers in self._matches(slot, start):
                    self.named = True
                    token = CodeToken(slot, symbol, typed, numbers, start + len(typed), step, lead)
                    if found := self._walk(name, grammar, form, step, [*tokens, token]):
                        return found
        if step_name in form.get("required", []) and not has_begun:
            return None
        return self._walk(name, grammar, form, step + 1, tokens)

    def _starts(self, at: int, lead: str) -> list[int]:
        """List the offsets at which the next part may begin, after its separator."""
        if not self._lenient:
            return [at + len(lead)] if self.text.startswith(lead, at) else []
        is_separated = self.text.startswith((*common()["separators"], *"+" * bool(lead)), at)
        return [at, at + 1] if is_separated else [at]

    def _matches(self, slot: Slot, at: int) -> Iterator[tuple[str, str, list[float]]]:
        """Yield each way to read a slot at this offset, as its symbol, its typed text and its numbers."""
        if "pattern" in slot:
            # A number after a hyphen is more likely a length than a count.
            if slot["role"] == "count" and re.match("-[0-9]{2}", self.text[at - 1 :]):
                return
            for pattern in [slot["pattern"], *slot.get("loosely", []) * self._lenient]:
                if match := re.compile(pattern).match(self.text, at):
                    # The only optional number is a count of pieces.
                    numbers = [float(group or 1) for group in match.groups()]
                    yield match[0] if pattern == slot["pattern"] else spelt(slot, numbers), match[0], numbers
            return
        spellings = {symbol: symbol for symbol in slot["symbols"]}
        if self._lenient and slot.get("misread_before", "") in self.text[at:]:
            spellings |= slot.get("spellings", {})
        yield from (
            (symbol, typed, []) for typed, symbol in spellings.items() if self.text.startswith(typed, at)
        )

    def _expect(self, at: int, symbols: list[str]) -> None:
        if at > self.furthest:
            self.furthest, self.expected = at, []
        if at == self.furthest:
            self.expected += [symbol for symbol in symbols if symbol not in self.expected]
