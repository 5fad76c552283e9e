"""Writes the audit's Data Docs as one page that needs no script and nothing from another host.

Its renderers and content templates are used as they are. Its page frame loads a dozen libraries from other
hosts, so ours stands in for that.
"""

import json
import re
from pathlib import Path

import jinja2
from great_expectations.render.renderer import ValidationResultsPageRenderer
from great_expectations.render.view import DefaultJinjaPageView

from railbook.output import replace_folder
from railbook.validate.audit.report import Report
from railbook.validate.audit.suite import SuiteResult

_COUNTS = {"element_count", "unexpected_count", "unexpected_percent", "missing_count", "missing_percent"}
_SECTION = (
    "{% for section in sections[1:] %}{% set section_loop = loop %}{% include 'section.j2' %}{% endfor %}"
)
"""All but the overview, which holds the time of the run and links to pages that we don't write."""


def write_data_docs(folder: Path, report: Report, outcomes: list[SuiteResult]) -> None:
    """Write the audit's report to a folder, as index.html for people and audit.json for programs."""
    sections = DefaultJinjaPageView().env.from_string(_SECTION)
    pages = jinja2.Environment(loader=jinja2.PackageLoader(__package__), autoescape=True)
    page = pages.get_template("index.html").render(
        report=report, outcomes=[(outcome, _rendered(outcome, sections)) for outcome in outcomes]
    )
    verdict = json.dumps(report.as_json(), ensure_ascii=False, indent=2)
    with replace_folder(folder) as staged:
        for name, text in (("index.html", page), ("audit.json", verdict)):
            (staged / name).write_text(text + "\n", encoding="utf-8", newline="\n")


def _rendered(outcome: SuiteResult, sections: jinja2.Template) -> str:
    # The templates would write samples of the values unescaped. Our frame lists the problems instead.
    for found in outcome.result.results:
        found.result = {name: value for name, value in found.result.items() if name in _COUNTS}
        found.exception_info = {
            "raised_exception": False,
            "exception_message": None,
            "exception_traceback": None,
        }
    document = ValidationResultsPageRenderer().render(outcome.result)
    html = re.sub(r"\s+", " ", sections.render(document.to_json_dict()))
    # Ids repeat from one suite to the next, and the icons' font is not loaded.
    html = re.sub(r' id="[^"]*"', "", html).replace("<h5", "<h3").replace("</h5", "</h3")
    return re.sub(r'<i class="[^"]*text-(success|danger)[^>]*></i>', _status_in_words, html)


def _status_in_words(icon: re.Match[str]) -> str:
    return f'<b class="text-{icon[1]}">{"Met" if icon[1] == "success" else "Not met"}</b>'
