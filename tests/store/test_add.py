"""`railbook add`, and what it leaves in raw/."""

import hashlib
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from railbook.errors import InputError
from railbook.read.grid import Box, Grid
from railbook.store import snapshot
from railbook.store.catalog import load_catalog, load_catalogs
from railbook.store.prose import OMITTED, without_prose

TEXT = "A guide of this kind is easy to mount.\n\nUnit: mm\n\n型号\t高度\t宽度\nAB 15\t24.5\t47\n"


@pytest.fixture
def add(cli, tmp_path):
    def run(text=TEXT, *options, catalog_id="acme-mini"):
        (tmp_path / "a.txt").write_text(text, encoding="utf-8", newline="")
        return cli("add", tmp_path / "a.txt", "--id", catalog_id, "--raw", tmp_path / "raw", *options)

    return run


@pytest.fixture
def folder(add, tmp_path):
    assert add().status == 0
    return tmp_path / "raw/acme-mini"


def test_a_new_catalog_gets_drafted_settings_and_no_prose(folder):
    catalog = load_catalog(folder)
    assert (catalog.vendor, catalog.language) == ("ACME", "zh-hans")
    assert catalog.sha256 == hashlib.sha256(TEXT.encode()).hexdigest()
    assert catalog.grids == [Grid([["型号", "高度", "宽度"], ["AB 15", "24.5", "47"]], ["Unit: mm"], [5, 6])]


def test_a_refresh_keeps_what_the_maintainer_wrote(add, folder):
    own = {"hints/a.toml": '[[hint]]\nanchor = ["AB 15"]\n', "corrections/blocks.toml": "# none yet\n"}
    for name, text in own.items():
        (folder / name).parent.mkdir()
        (folder / name).write_text(text)
    with (folder / "catalog.toml").open("a", encoding="utf-8") as settings:
        settings.write('[symbols]\nH = "height_mm"  # checked\n')
    assert add(TEXT.replace("24.5", "25.5"), "--title", "Minis").status == 0
    catalog = load_catalog(folder)
    assert (catalog.title, catalog.grids[0].rows[1][1]) == ("Minis", "25.5")
    assert 'H = "height_mm"  # checked' in (folder / "catalog.toml").read_text("utf-8")
    assert {name: (folder / name).read_text() for name in own} == own


@pytest.mark.parametrize(
    "catalog_id", ["../out", "/tmp/x", "a/b", "a\\b", "..", ".", "", ".hidden", "nul", "x" * 300]
)
def test_an_id_cannot_lead_outside_raw(add, tmp_path, catalog_id):
    run = add(catalog_id=catalog_id)
    assert (run.status, "--id" in run.stderr) == (2, True)
    assert [path.name for path in tmp_path.iterdir()] == ["a.txt"]


def test_a_link_cannot_lead_outside_raw(add, tmp_path):
    for name in ("raw", "elsewhere"):
        (tmp_path / name).mkdir()
    (tmp_path / "raw/acme-mini").symlink_to(tmp_path / "elsewhere")
    assert "leads outside" in add().stderr
    assert not any((tmp_path / "elsewhere").iterdir())


def test_a_full_disk_leaves_the_catalog_whole(add, folder, monkeypatch):
    def no_space(grids):
        raise OSError(28, "No space left on device")

    before = load_catalog(folder)
    with monkeypatch.context() as patch:
        patch.setattr(snapshot, "snapshot_text", no_space)
        assert "No space left" in add(TEXT.replace("47", "48")).stderr
    assert load_catalogs(folder.parent) == [before]
    assert add(TEXT.replace("47", "48")).status == 0


def test_two_runs_at_once_leave_one_runs_settings_with_its_snapshot(folder, tmp_path, project, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(project / "pipeline"))
    widths, runs = {}, []
    for width in ("48", "49"):
        content = TEXT.replace("47", width).encode()
        (tmp_path / width).write_bytes(content)
        widths[hashlib.sha256(content).hexdigest()] = width
        arguments = ["add", tmp_path / width, "--id", folder.name, "--raw", folder.parent]
        runs.append(
            subprocess.Popen([sys.executable, "-m", "railbook", *arguments], stdout=subprocess.DEVNULL)
        )
    assert [run.wait() for run in runs] == [0, 0]
    [catalog] = load_catalogs(folder.parent)
    assert catalog.grids[0].rows[1][2] == widths[catalog.sha256]


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("catalog.toml", "vendor", "vendr", "unknown key 'vendr'. Did you mean 'vendor'"),
        ("catalog.toml", "format = 2", "format = 3", "format 3 is newer"),
        ("catalog.toml", '"zh-hans"', '"German text"', "'language' must be"),
        ("catalog.toml", '"ACME"', "7", "'vendor' must be text"),
        ("catalog.toml", '"ACME"', "ACME", "not valid TOML.*line 2"),
        ("catalog.toml", "sha256", '[symbols]\ndecimal_mark = ","\nsha256', "Move it above"),
        ("tables.txt", "snapshot 1", "snapshot 3", "format 3 is newer"),
        ("tables.txt", "6\tAB", "<<<<<<< HEAD\n6\tAB", "line 6: '<<<<<<< HEAD' begins no line"),
        ("tables.txt", "47\n", "4", "ends in the middle of a line"),
    ],
)
def test_a_damaged_file_is_named_with_the_cause(folder, name, old, new, message):
    (folder / name).write_text((folder / name).read_text("utf-8").replace(old, new, 1), "utf-8")
    with pytest.raises(InputError, match=f"{name}.*{message}"):
        load_catalog(folder)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[hints]]", "Did you mean 'hint'"),
        ("[hint]", r"\[\[hint\]\]"),
        ('[[hint]]\nanchor = "AB"', "'anchor' must list"),
    ],
)
def test_a_damaged_hint_is_explained(folder, text, message):
    (folder / "hints").mkdir()
    (folder / "hints/a.toml").write_text(text)
    with pytest.raises(InputError, match=message):
        load_catalog(folder)


def test_files_saved_on_windows_load_alike(folder):
    before = load_catalog(folder)
    for path in folder.iterdir():
        path.write_bytes(path.read_text("utf-8").replace("\n", "\r\n").encode("utf-16"))
    assert load_catalog(folder) == before


@given(st.lists(st.text(st.sampled_from("a型\t\n\r\\n "), max_size=6), min_size=1, max_size=4))
def test_a_snapshot_gives_back_any_cells(tmp_path_factory, cells):
    boxes = [Box(3, 1.5, -2, 30.1, 400)] * len(cells)
    grids = [Grid([cells], ["Unit"], [7], worksheet="A b"), Grid([cells], boxes=[boxes])]
    path = tmp_path_factory.getbasetemp() / "tables.txt"
    path.write_bytes(snapshot.snapshot_text(grids).encode())
    assert snapshot.read_snapshot(path) == grids


@pytest.mark.parametrize(
    "text",
    [
        "The block can be mounted from either side.",
        "● 噪音低 ● 速度快",
        "安装前请清洁基准面",
        "适合在潮湿的场所使用",
        "Used in wet places such as a car wash",
    ],
)
def test_sentences_and_selling_points_are_left_out(text):
    grid = without_prose(Grid([[text, "15"]], [text] if "●" not in text else []))
    assert (grid.rows, grid.captions) == ([[OMITTED, "15"]], [])


@pytest.mark.parametrize(
    "text",
    [
        "●",
        "Model No.",
        "Corner radius r max.",
        "带端盖+侧密封+内密封+金属刮板+润滑器+防尘盖+侧面刮板+薄钢带",
        "AB15型(定制)、AB20型(定制)、AB25型(定制)、AB30型(定制)、AB35型(定制)",
    ],
)
def test_labels_and_lists_stay(text):
    assert without_prose(Grid([[text]], [text])) == Grid([[text]], [text])


def test_a_dropped_caption_leaves_its_unit():
    captions = ["The values that follow are those of one block. Unit: mm", "keeps the rail clean for a long"]
    assert without_prose(Grid([["1"]], captions)).captions == ["Unit: mm"]
