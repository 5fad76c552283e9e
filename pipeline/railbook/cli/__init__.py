"""Runs the command line: arguments go in, and text or JSON and an exit status come out.

Start at `main`, and then at the command's own module in `commands/`, which is imported only when it is
needed. The `*_report` modules lay results out for people, and `adding` has the steps of `railbook add`.
"""

import importlib
import os
import pkgutil
import sys
from collections.abc import Sequence
from typing import Annotated, NoReturn

import typer

from railbook.cli import commands
from railbook.cli.output import printable, tolerate_any_console
from railbook.errors import InputError, RailbookError


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    """Run the command that the arguments name, and exit. An expected error is printed without a traceback."""
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    tolerate_any_console()
    try:
        try:
            _application(arguments)(arguments, prog_name="railbook")
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except RailbookError as error:
        _fail(str(error), error.exit_status)
    except OSError as error:
        cause = error.strerror or str(error)
        _fail(f"{error.filename}: {cause}." if error.filename else f"{cause}.", InputError.exit_status)
    sys.exit(0)


def _fail(message: str, exit_status: int) -> NoReturn:
    print(f"railbook: {printable(message)}", file=sys.stderr)
    sys.exit(exit_status)


def _application(arguments: list[str]) -> typer.Typer:
    application = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode="markdown",
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    application.callback()(_railbook)
    names = sorted(module.name for module in pkgutil.iter_modules(commands.__path__))
    for name in arguments[:1] if arguments and arguments[0] in names else names:
        module = importlib.import_module(f"{commands.__name__}.{name}")
        application.command(name, context_settings=getattr(module, "CONTEXT_SETTINGS", None))(module.command)
    return application


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"railbook {version('railbook')}")
        raise typer.Exit


def _railbook(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Linear-guide catalogs as validated tables, with look-ups and sizing calculators."""
