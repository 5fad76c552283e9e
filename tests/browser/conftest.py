"""The built site, served on loopback under a sub-path, and a real Chromium to visit it."""

import contextlib
import functools
import os
import re
import shutil
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from railbook.package import Package
from railbook.site.build import build_site
from railbook.site.context import SiteSettings

SUB_PATH = "/some/sub-path/"
PUBLIC_URL = f"https://site.invalid{SUB_PATH}"
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
# Each context is a window, whose address bar takes more time to load than most pages of the site.
WINDOW_FEATURES = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI"
# Playwright turns these off too, but Chromium heeds only the last list that it is given.
UNSETTLING_FEATURES = (
    "AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync,"
    "DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,LensOverlay,MediaRouter,"
    "NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch,"
    "ThirdPartyStoragePartitioning,Translate"
)
BROWSER_OPTIONS = [
    "--disable-gpu",
    "--disable-quic",
    f"--disable-features={WINDOW_FEATURES},SpareRendererForSitePerProcess,{UNSETTLING_FEATURES}",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]
NO_BROWSER = (
    "needs Chromium: install it (Debian: apt install chromium), or set RAILBOOK_CHROMIUM to the path of "
    "Chromium, Chrome or Edge"
)


class _Handler(SimpleHTTPRequestHandler):
    def translate_path(self, path):
        inside = path.startswith(SUB_PATH)
        return super().translate_path(path.removeprefix(SUB_PATH[:-1]) if inside else "/outside-the-site")

    def send_error(self, code, *arguments):
        """As static hosts do, it answers with the site's own 404 page."""
        page = Path(self.directory, "404.html").read_bytes()
        self.send_response(code)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(page)

    def log_message(self, *arguments):
        pass


class _Server(ThreadingHTTPServer):
    request_queue_size = 64

    def handle_error(self, request, client_address):
        """A page that is left in the middle of a download is no fault."""


@contextlib.contextmanager
def _serving(folder):
    with _Server(("127.0.0.1", 0), functools.partial(_Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}{SUB_PATH}"
        finally:
            server.shutdown()


@pytest.fixture(scope="session")
def serving():
    """`with serving(folder) as url` serves that folder until the block ends."""
    return _serving


@pytest.fixture(scope="session")
def serve():
    """`serve(folder)` gives the address at which that folder is served until the session ends."""
    with contextlib.ExitStack() as servers:
        yield lambda folder: servers.enter_context(_serving(folder))


def quick_site(project, series):
    """The site of normalized/, with the pages and drawings of some series only, kept from run to run."""

    def wanted(job):
        return (
            bool({"all", job.split("/")[-2]} & {*series})
            if "series/" in job
            else not job.startswith("downloads/")
        )

    out = project / "build/quick-site"
    build_site(Package(project / "normalized"), out, SiteSettings(lambda: None), wanted=wanted)
    return out


@pytest.fixture(scope="session")
def site_folder(cli, project, request, built_once):
    """The site of the `package` fixture, with its audit. Parallel workers share one build."""
    if series := os.environ.get("RAILBOOK_QUICK_SITE"):
        return quick_site(project, series.lower().split())
    package = request.getfixturevalue("package")

    def audit(out):
        cli("audit", "--data", package.folder, "--baseline", package.folder, "--out", out)

    def build(out):
        folders = ["--data", package.folder, "--out", out, "--audit", built_once("audit", audit)]
        run = cli("site", *folders, "--url", PUBLIC_URL, "--no-step")
        assert run.status == 0, run.stderr

    return built_once("site", build)


@pytest.fixture(scope="session")
def site_url(serve, site_folder):
    return serve(site_folder)


@pytest.fixture(scope="session")
def browser():
    named = os.environ.get("RAILBOOK_CHROMIUM")
    executable = next(filter(None, map(shutil.which, [named] if named else BROWSERS)), None)
    if named and not executable:
        pytest.fail(f"RAILBOOK_CHROMIUM names {named}, which is not a program")
    if not executable:
        pytest.skip(NO_BROWSER)
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=executable, args=BROWSER_OPTIONS)


def _once_scripts_listen(action):
    def act(locator, *arguments, **options):
        locator.page.wait_for_load_state("networkidle")
        return action(locator, *arguments, **options)

    return act


@pytest.fixture
def visit(browser, site_url, monkeypatch):
    """`visit("selector/?vendor=THK")` gives a Playwright page. Keywords go to `browser.new_context`.

    The test fails if a page logs an error, misses a file, opens a dialog or asks another host for anything.
    """
    from playwright.sync_api import Locator

    # Scripts fetch their data after the load event and listen only then, also on a page reached by a link.
    for name in ("click", "fill", "press", "check", "select_option"):
        monkeypatch.setattr(Locator, name, _once_scripts_listen(getattr(Locator, name)))
    faults, contexts = [], []

    def refuse(route):
        faults.append(f"request outside the site: {route.request.url}")
        route.abort()

    def open_page(path="", *, site=site_url, **options):
        usual = {"viewport": {"width": 1280, "height": 900}, "service_workers": "block"}
        context = browser.new_context(**usual | options)
        contexts.append(context)
        context.route(re.compile(f"^(?!{re.escape(site)}|blob:|data:)"), refuse)
        page = context.new_page()
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(f"{page.url}: {error}"))
        page.on("response", lambda response: response.status >= 400 and faults.append(response.url))
        page.on("dialog", lambda dialog: (faults.append(f"dialog: {dialog.message}"), dialog.dismiss()))
        page.goto(site + path, wait_until="networkidle")
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults
