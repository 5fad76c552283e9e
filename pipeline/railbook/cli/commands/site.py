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
    url: Annotated[
        str | None,
        typer.Option("--url", metavar="URL", help="Its public address, for the sitemap and canonical links."),
    ] = None,
    step: Annotated[
        bool | None,
        typer.Option(
            "--step/--no-step", help="Offer STEP files. By default, if railbook\\[cad] is installed."
        ),
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Build the static site, in three languages. If that fails, the last site stays as it was."""
    from railbook.cad import can_write_step
    from railbook.site.addresses import public_url
    from railbook.site.build import build_site
    from railbook.site.context import SiteSettings

    if project and (
        project.resolve().is_relative_to(out.resolve()) or out.resolve().is_relative_to(project.resolve())
    ):
        raise InputError(f"--project {project} and --out {out} overlap. Name two separate folders.")
    settings = SiteSettings(
        audit, "" if url is None else public_url(url), can_write_step() if step is None else step
    )
    contents = build_site(open_package(data), out, settings, project)
    if as_json:
        print_json({"out": str(out), "pages": contents.pages, "audit": contents.audit})
        return
    print_text(f"Wrote {contents.pages} pages to {out}.", "bold")
    if contents.reused:
        print_text(f"{contents.reused} of its {contents.jobs} parts had not changed, and were kept.")
    if url is None:
        print_text(
            "Before you publish it, give its address with --url: search engines need it in the sitemap."
        )
    if not contents.audit:
        print_text(
            f"{audit} holds no report on this package, so the site has none. `railbook audit` writes it."
        )
    print_text(f"To browse it: python -m http.server --bind 127.0.0.1 --directory {out}")
