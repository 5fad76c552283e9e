"""Drawings and solids of a guide, all from one geometry (`parts.py`)."""

from importlib.util import find_spec

from railbook.cad.block import body_style
from railbook.cad.guide import guide_of
from railbook.cad.notes import notes_of
from railbook.cad.parts import Guide
from railbook.cad.svg import svg_of, view_svgs
from railbook.errors import InputError

__all__ = [
    "Guide",
    "body_style",
    "can_write_step",
    "dxf_of",
    "guide_of",
    "notes_of",
    "step_of",
    "svg_of",
    "view_svgs",
]


def can_write_step() -> bool:
    return find_spec("OCP") is not None


def dxf_of(guide: Guide) -> bytes:
    from railbook.cad import dxf

    return dxf.dxf_of(guide)


def step_of(guide: Guide) -> bytes:
    try:
        from railbook.cad import step
    except ImportError as error:
        raise InputError(
            f"STEP files need OpenCascade, the extra railbook[cad] ({error}). "
            'In Railbook\'s folder, run: pip install ".[cad]"'
        ) from None
    return step.step_of(guide)
