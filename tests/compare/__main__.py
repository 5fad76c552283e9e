"""Lists every value that a release extracted and that today's code loses, changes or newly flags."""

import argparse
import json
import shutil
import sys
from collections import Counter, defaultdict
from fnmatch import fnmatchcase

from tests.compare.cases import GROUPS, originals_folder
from tests.compare.differences import differences, is_correction, read_intended
from tests.compare.releases import HERE, PROJECT, RELEASES, WORK, Code, released_code

from railbook.errors import InputError, RailbookError
from railbook.fingerprint import code_fingerprint, digest, folder_digest

INTENDED = HERE / "intended.toml"
FULL_LIST = WORK / "differences.txt"
_EXAMPLES = 3
_MOST_LINES_OF_A_CASE = 12


def todays_code():
    """Return the working tree. Its results are kept until its code or its vendor profiles change."""
    results = WORK / "today" / digest(code_fingerprint(), folder_digest(PROJECT / "raw" / "vendors"))[:12]
    for outdated in set(results.parent.glob("*")) - {results}:
        shutil.rmtree(outdated, ignore_errors=True)
    return Code("today", PROJECT, results)


def cases_of(release, patterns):
    """Return the release's cases whose names, `GROUP/CASE`, begin with one of the shell patterns."""

    def is_wanted(name):
        """Tell whether the name, or a longer one that begins with it, can match."""
        parts = name.split("/")
        return any(
            all(fnmatchcase(part, f"{wanted}*") for part, wanted in zip(parts, one.split("/"), strict=False))
            for one in patterns
        )

    cases = []
    for group, make in GROUPS.items():
        if is_wanted(group) and (group != "originals" or originals_folder()):
            made = make(release, lambda name, group=group: is_wanted(f"{group}/{name}"))
            named = (case._replace(name=f"{group}/{case.name}") for case in made)
            cases += [case for case in named if is_wanted(case.name)]
    return cases


def extracted(code, cases):
    """Extract each case's raw/ folder with the code, unless it was done before, and return the results."""
    worker = digest((HERE / "worker.py").read_bytes())
    files = [code.results / "values" / f"{digest(folder_digest(one.raw), worker)[:16]}.json" for one in cases]
    missing = {file: case.raw for file, case in zip(files, cases, strict=True) if not file.is_file()}
    code.work("extract", [{"raw": raw, "out": file} for file, raw in missing.items()])
    return (json.loads(file.read_bytes()) for file in files)


def compared(release, today, patterns):
    """Yield each case that the release could extract, today's refusal of it if any, and the differences."""
    cases = list({case.raw: case for case in reversed(cases_of(release, patterns))}.values())[::-1]
    cases = [case for case, old in zip(cases, extracted(release, cases), strict=True) if not old["refusal"]]
    for case, old, new in zip(cases, extracted(release, cases), extracted(today, cases), strict=True):
        found = [
            one for one in differences(old["tables"], new["tables"]) if not is_correction(one, case.truth)
        ]
        if case.name.startswith("stored/") and case.truth:
            # These folders must give all of their expected.csv, even what the release itself missed.
            rows = [{"model": model, **values} for model, values in case.truth.items()]
            listed = {(one.row.rpartition(" ")[2], one.field) for one in found}
            missed = differences({"blocks": {"key": ["model"], "rows": rows}}, new["tables"])
            found += [one for one in missed if (one.row, one.field) not in listed]
        yield case._replace(name=f"{release.name}/{case.name}"), new["refusal"], found


def described(difference):
    was = f"{difference.old}{' (flagged)' * difference.was_flagged}"
    return f"{difference.row}: {was}" + (f" -> {difference.new}" if difference.kind == "changed" else "")


def print_case(case, refusal, found):
    """Print a case's differences, with one line for the fields of a table that differ in the same rows."""
    print(f"\n{case.name}  ({case.raw.relative_to(PROJECT)})")
    if refusal:
        print(f"  Refused today, so {len(found):,} values are lost: {refusal[-400:]}")
        return
    by_field, by_rows = defaultdict(list), defaultdict(list)
    for one in found:
        by_field[one.kind, one.table, one.field].append(one)
    for (kind, table, field), own in by_field.items():
        by_rows[kind, table, tuple(one.row for one in own)].append((field, own))
    for (kind, table, rows), fields in list(by_rows.items())[:_MOST_LINES_OF_A_CASE]:
        names = ", ".join(field for field, _ in fields[:_EXAMPLES])
        more = f" and {len(fields) - _EXAMPLES} more" * (len(fields) > _EXAMPLES)
        examples = "; ".join(map(described, fields[0][1][:_EXAMPLES]))
        print(f"  {kind} in {len(rows):,} rows of {table}: {names}{more}. {examples}")
    if len(by_rows) > _MOST_LINES_OF_A_CASE:
        print(f"  ... and more, {len(found):,} values in all")


def compare(releases, patterns):
    """Print what differs and is not intended, and each stale entry. Return whether there was none."""
    intended, today = read_intended(INTENDED), todays_code()
    names, lines, uses = [], [], Counter()
    for release in list(map(released_code, releases)):
        for case, refusal, found in compared(release, today, patterns or [""]):
            names.append(case.name)
            own = [(at, entry) for at, entry in enumerate(intended) if entry.names(case.name)]
            reasons = [next((at for at, entry in own if entry.covers(case.name, one)), None) for one in found]
            uses.update(reasons)
            if faults := [one for one, at in zip(found, reasons, strict=True) if at is None]:
                print_case(case, refusal, faults)
                lines += [
                    f"{case.name} {one.kind} {one.table}.{one.field} {described(one)}\n" for one in faults
                ]
    if not names:
        raise InputError(f"No case is named so. A name begins with one of: {', '.join(GROUPS)}.")
    FULL_LIST.write_text("".join(lines), "utf-8")
    is_whole = not patterns and set(releases) == set(RELEASES)
    stale = [entry for at, entry in enumerate(intended) if is_whole and not uses[at] and _could_apply(entry)]
    for entry in stale:
        print(f"\n{INTENDED.relative_to(PROJECT)}: this entry covers nothing, so remove it: {entry.reason}")
    print(
        f"\n{len(names)} cases: {len(lines):,} values differ, and {uses.total() - len(lines):,} as intended."
    )
    if lines:
        print(f"Each is listed in {FULL_LIST.relative_to(PROJECT)}.")
    if not originals_folder():
        print("The vendors' own files were not compared: RAILBOOK_ORIGINALS names no folder.")
    return not lines and not stale


def _could_apply(entry):
    return originals_folder() or not any("/originals/" in pattern for pattern in entry.cases)


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.compare", description=__doc__)
    parser.add_argument(
        "names", nargs="*", help="how the cases' names begin, such as stored or 'tests/*hint'"
    )
    parser.add_argument("--release", action="append", choices=RELEASES, help="default: each")
    options = parser.parse_args()
    try:
        return 0 if compare(options.release or RELEASES, options.names) else 1
    except RailbookError as error:
        print(f"compare: {error}", file=sys.stderr)
        return InputError.exit_status


if __name__ == "__main__":
    sys.exit(main())
