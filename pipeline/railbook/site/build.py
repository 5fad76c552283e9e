"""Writes the MkDocs project and builds it."""

import logging
import shutil
from pathlib import Path

from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.exceptions import MkDocsException

from railbook.errors import ValidationError
from railbook.output import replace_folder
from railbook.package import Package
from railbook.site.project import Contents, write_project


def build_site(package: Package, out: Path, audit: Path, keep_project: Path | None = None) -> Contents:
    with replace_folder(out) as staged:
        # Inside the staged folder, the next run clears what a killed one leaves.
        project = staged / ".project"
        contents = write_project(package, project, audit)
        _run_mkdocs(project)
        for built in list((project / "site").iterdir()):
            built.rename(staged / built.name)
        (project / "site").rmdir()
        if keep_project:
            with replace_folder(keep_project) as kept:
                shutil.copytree(project, kept, dirs_exist_ok=True)
        shutil.rmtree(project)
    return contents


def _run_mkdocs(project: Path) -> None:
    """`mkdocs build --strict`, in this process so that killing Railbook leaves nothing running."""
    logger, warnings = logging.getLogger("mkdocs"), logging.StreamHandler()
    warnings.setLevel(logging.WARNING)
    logger.addHandler(warnings)
    try:
        build(load_config(str(project / "mkdocs.yml"), strict=True))
    except MkDocsException as error:
        raise ValidationError(f"MkDocs could not build the site: {error.format_message()}") from error
    finally:
        logger.removeHandler(warnings)
