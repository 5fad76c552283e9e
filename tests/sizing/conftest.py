import pytest

from railbook.sizing.checking import checked
from railbook.sizing.guides import factor_tables, guide_of
from railbook.sizing.life import Axis

FOUR_BLOCKS = {"rails": 2, "blocks_per_rail": 2, "block_spacing_mm": 600, "rail_spacing_mm": 400}


@pytest.fixture(scope="session")
def size(package):
    """`size("SHS25C", masses=[...])` is the result of `life`; by default on four blocks, with no factors."""
    tables = factor_tables(package)

    def life(model="SHS25C", **keys):
        usual = {"layout": FOUR_BLOCKS, "motion": {"stroke_mm": 1000}, "load_factor": 1, "gravity_m_s2": 9.8}
        return Axis(checked(usual | keys), tables).life(guide_of(package, package.block(model)))

    return life


@pytest.fixture
def edited(project, tmp_path):
    """`edited(old, new, ...)` is a copy of the horizontal example with those texts replaced."""

    def edit(*texts):
        content = (project / "examples" / "thk-horizontal.toml").read_text(encoding="utf-8")
        for old, new in zip(texts[::2], texts[1::2], strict=True):
            assert old in content
            content = content.replace(old, new, 1)
        (tmp_path / "axis.toml").write_text(content, encoding="utf-8")
        return tmp_path / "axis.toml"

    return edit
