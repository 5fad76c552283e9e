"""`railbook validate`"""

from railbook.cli.options import DataOption, JsonOption
from railbook.cli.output import print_json, print_text, print_warning
from railbook.errors import ValidationError
from railbook.package import open_package

_MOST_LISTED = 20


def command(data: DataOption = None, as_json: JsonOption = False) -> None:
    """Check a data package from its files alone: hashes, schemas, keys and rules."""
    package = open_package(data)

    from railbook.validate.published import faults_of

    faults = faults_of(package)
    errors, warnings = ([one for one in faults if one.severity == kind] for kind in ("error", "warning"))
    if as_json:
        print_json(
            {"passed": not errors, "version": package.version, "faults": [one._asdict() for one in faults]}
        )
    elif warnings:
        print_warning(
            _listed("Warning: the rules doubt values that are not flagged.", list(map(str, warnings)))
        )
    if errors:
        raise ValidationError(
            _listed(f"{package.folder} is not a valid data package.", list(map(str, errors)))
        )
    if not as_json:
        print_text(f"{package.folder} is valid: {len(package.tables)} tables, version {package.version}.")


def _listed(heading: str, lines: list[str]) -> str:
    more = [f"and {len(lines) - _MOST_LISTED} more, which --json lists"] * (len(lines) > _MOST_LISTED)
    return "\n  ".join([heading, *lines[:_MOST_LISTED], *more])
