from pathlib import Path
from typing import Annotated

import typer

from railbook.cli.options import DataOption, JsonOption
from railbook.cli.output import print_json, print_text
from railbook.errors import InputError
from railbook.package import open_package


def command(
    data: DataOption = None,
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="Where to write it.")] = Path(
        "build/site"
    ),
    audit: Annotated[
        Path, typer.Option("--audit", metavar="DIR", help="The report of `railbook audit`, to include.")
    ] = Path("build/audit"),
    project: Annotated[
        Path | None, typer.Option("--project", metavar="DIR", help="Also keep the generated MkDocs project.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Build the static site, in three languages. If that fails, the last site stays as it was."""
    from railbook.site.build import build_site

    if project and (
        project.resolve().is_relative_to(out.resolve()) or out.resolve().is_relative_to(project.resolve())
    ):
        raise InputError(f"--project {project} and --out {out} overlap. Name two separate folders.")
    contents = build_site(open_package(data), out, audit, project)
    if as_json:
        print_json({"out": str(out), **contents._asdict()})
        return
    print_text(f"Wrote {contents.pages} pages to {out}.", "bold")
    if not contents.audit:
        print_text(
            f"{audit} holds no report on this package, so the site has none. `railbook audit` writes it."
        )
    print_text(f"To browse it: python -m http.server --bind 127.0.0.1 --directory {out}")
