"""Builds the site: which jobs there are, what each depends on, and in which order they run."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from railbook.fingerprint import digest
from railbook.output import replace_folder
from railbook.package import Package
from railbook.parallel import shared
from railbook.site import browser_data, downloads
from railbook.site.audit_report import copy_audit
from railbook.site.context import Context, SiteSettings
from railbook.site.excerpt_files import write_excerpts
from railbook.site.inputs import Inputs
from railbook.site.jobs import Done, Job, copy, files_below, recorded_files, run, take_over, write_record
from railbook.site.manifest import stamp_of, write_assets, write_manifest
from railbook.site.offline import write_service_worker
from railbook.site.project import build_pages, build_shells, write_project
from railbook.site.series import PackageSeries
from railbook.site.series_pages import write_series


class Contents(NamedTuple):
    pages: int
    audit: bool
    """Whether the audit's report is among them."""
    jobs: int
    reused: int
    """The jobs whose files were taken over from the last site."""


def build_site(
    package: Package,
    out: Path,
    settings: SiteSettings,
    keep_project: Path | None = None,
    wanted: Callable[[str], bool] = lambda name: True,
) -> Contents:
    """Build the package's site in `out`, keeping the files of the last one that are still up to date.

    `keep_project` names a folder for the MkDocs project. `wanted` picks jobs by name, for tests.
    """
    context = Context(package, settings)
    inputs = Inputs(package, context.source)
    with replace_folder(out, without_list=recorded_files) as staged:
        reused: dict[str, Done] = {}

        def pending(jobs: Iterable[Job]) -> list[Job]:
            jobs = [job for job in jobs if wanted(job.name)]
            reused.update(take_over(jobs, out, staged))
            return [job for job in jobs if job.name not in reused]

        done = run(pending([Job("shells", _look(context, inputs), partial(build_shells, context))]), staged)
        files, series = pending(_files(context, inputs)), pending(_series_pages(context, inputs))
        solids = pending(_cad_files(context, inputs, "step")) if settings.with_step else []
        if any(job.key for job in files):
            package.rows("observations")  # Both processes need them: read them once.
        with shared([partial(run, [job], staged) for job in files + series + solids]) as results:
            done |= run(pending(_written_pages(context, inputs)), staged)
            for result in [*results(), reused]:
                done |= result
        jobs = len(done)
        # Each of these lists the files of the jobs before it.
        for name, write in (("manifest", write_manifest), ("offline", write_service_worker)):
            done |= run([Job(name, None, partial(write, context.source, done))], staged)
        if keep_project:
            _keep_project(context, staged, done["pages"], keep_project)
        write_record(done, staged)
    names = (name for job in done.values() for name in job.files)
    count = sum(name.endswith("index.html") and not name.startswith("audit/") for name in names)
    return Contents(count, context.audit is not None, jobs, len(reused))


def _look(context: Context, inputs: Inputs) -> str:
    return digest(inputs.code, inputs.templates, context.settings.url, context.drawings.kinds)


def _largest_first(context: Context) -> list[PackageSeries]:
    return sorted(context.series, key=lambda series: -len(series.blocks))


def _series_pages(context: Context, inputs: Inputs) -> Iterator[Job]:
    look, rows = _look(context, inputs), inputs.of_series(context.series)
    for series in _largest_first(context):
        key = digest(look, series.path, rows[series.path], context.drawings.digest(series.blocks))
        yield Job(series.path, key, partial(write_series, context, series, stamp_of(key)))


def _written_pages(context: Context, inputs: Inputs) -> Iterator[Job]:
    """Yield the jobs that show the audit's result. Only this process can wait for the audit to end."""
    audit, settings = context.audit, context.settings
    key = digest(inputs.package, inputs.templates, settings.url, settings.with_step, audit and audit.passed)
    yield Job("pages", key, partial(build_pages, context, stamp_of(key)))
    if audit:
        yield Job("audit", None, partial(copy_audit, audit.report))


def _files(context: Context, inputs: Inputs) -> Iterator[Job]:
    package, with_texts = context.package, digest(inputs.package, inputs.texts)
    yield Job("assets", None, partial(write_assets, context.source))
    yield Job("words", with_texts, partial(browser_data.write_words, context))
    yield Job("extras", with_texts, partial(browser_data.write_extras, package))
    yield Job("excerpts", inputs.of_excerpts(), partial(write_excerpts, context))
    for name in browser_data.table_names(package):
        key = digest(inputs.of_table(name), inputs.texts)
        yield Job(f"tables/{name}", key, partial(browser_data.write_table, context, name))
    for name, write in downloads.WRITERS.items():
        yield Job(f"downloads/{name}", with_texts, partial(write, context))
    yield Job("axis-drawing", inputs.package, context.drawings.write_axis_data)
    yield from _cad_files(context, inputs, "dxf")


def _cad_files(context: Context, inputs: Inputs, kind: str) -> Iterator[Job]:
    for series in _largest_first(context):
        key = digest(inputs.code, context.drawings.digest(series.blocks))
        yield Job(f"{kind}/{series.path}", key, partial(context.drawings.write_files, series.blocks, kind))


def _keep_project(context: Context, site: Path, built: Done, folder: Path) -> None:
    """Write the MkDocs project into `folder`. The site's other files go into docs/, for MkDocs to copy."""
    with replace_folder(folder) as project:
        write_project(context, stamp_of(str(built.key)), project)
        for file in files_below(site):
            name = file.relative_to(site).as_posix()
            # The finished pages name Material's stylesheets, and Zensical brings others.
            if name not in built.files or name.startswith("assets/stylesheets/"):
                copy(file, project / "docs" / name)
