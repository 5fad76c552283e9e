"""Runs RapidOCR's recognition model, which reads one line of text in English or either Chinese script."""

import os
import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import cv2
import numpy as np

from railbook.errors import InputError
from railbook.read.scan import HOW_TO_INSTALL
from railbook.read.scan.ink import Pixels

HAN = re.compile("[\u3400-\u9fff]")
_LATIN = re.compile("blank|[ -~°±×·Øøφμℓ]")
_HEIGHT = 48
_SMOOTHING = 0.9
_WIDEST = 3200
_PIXELS_IN_BATCH = 1600
_FORMS, _PLAIN_FORMS = "₀₁₂₃₄₅₆₇₈₉{}[]—–−", "0123456789()()---"
# A doubt between these changes no number.
_ALIKE = "xX×"


class Recognized(NamedTuple):
    text: str
    certainty: float
    """The probability of its least certain character."""


def recognize(lines: Sequence[Pixels], *, stretch: float = 1, is_latin: bool = False) -> list[Recognized]:
    """Read pictures of single lines, widened by `stretch`, and as ASCII and a few signs if `is_latin`.

    RapidOCR's own call pads each line to 320 pixels, and averages away a single doubtful digit.
    """
    model = _model()
    widths = [
        min(max(round(stretch * _HEIGHT * line.shape[1] / line.shape[0]), 8), _WIDEST) for line in lines
    ]
    found: dict[int, Recognized] = {}
    waiting = sorted(range(len(lines)), key=lambda index: -widths[index])
    while waiting:
        # Lines of one padded width share a batch, so a line's reading does not depend on the others.
        width = _padded(widths[waiting[0]])
        batch = [
            index for index in waiting[: _PIXELS_IN_BATCH // width + 1] if _padded(widths[index]) == width
        ]
        del waiting[: len(batch)]
        pixels = np.ones((len(batch), 3, _HEIGHT, width), np.float32)
        for slot, index in enumerate(batch):
            line = lines[index]
            # Smoothing a picture's ripples helps with numbers, and costs a sentence its spaces.
            if stretch == 1 and width <= 3 * _HEIGHT:
                line = cv2.GaussianBlur(line, (0, 0), _SMOOTHING)
            line = cv2.resize(line, (widths[index], _HEIGHT), interpolation=cv2.INTER_CUBIC)
            pixels[slot, :, :, : widths[index]] = line / 127.5 - 1
        for index, steps in zip(batch, model.session(pixels), strict=True):
            if is_latin:
                steps[:, _not_latin()] = 0
                steps /= steps.sum(axis=1, keepdims=True)
            found[index] = _decoded(_folded(steps), model.postprocess_op.character, model.postprocess_op.dict)
    return [found[index] for index in range(len(lines))]


def _padded(width: int) -> int:
    return -(-width // 16) * 16


def _folded(steps: Any) -> Any:
    """Add up the probabilities of the forms of each character, such as 1, ₁ and １."""
    for form, plain in _forms():
        steps[:, plain] += steps[:, form]
        steps[:, form] = 0
    return steps


@cache
def _forms() -> list[tuple[int, int]]:
    codes = _model().postprocess_op.dict
    wide = {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}
    pairs = wide | dict(zip(_FORMS, _PLAIN_FORMS, strict=True))
    return [(codes[form], codes[plain]) for form, plain in pairs.items() if form in codes and plain in codes]


@cache
def _not_latin() -> Any:
    return np.array([_LATIN.fullmatch(each) is None for each in _model().postprocess_op.character])


def _decoded(steps: Any, characters: list[str], codes: dict[str, int]) -> Recognized:
    """Turn each step's probabilities into text. Repeats are one character, and code 0 stands for none."""
    text, certainties, previous = "", [1.0], 0
    for step, code in zip(steps, steps.argmax(axis=1), strict=True):
        character = characters[code]
        alike = _ALIKE if character in _ALIKE else {character, character.swapcase()}
        probability = sum(step[codes[each]] for each in alike if each in codes)
        if code and code != previous:
            text += character
            certainties.append(1.0 if character == " " else float(probability))
        elif code:
            certainties[-1] = max(certainties[-1], float(probability))
        previous = code
    return Recognized(text.strip(), min(certainties) if text.strip() else 0)


@cache
def _model() -> Any:
    # ONNX Runtime would otherwise report its use to its maker.
    os.environ["ORT_DISABLE_TELEMETRY"] = "1"
    import rapidocr
    from rapidocr.ch_ppocr_rec import TextRecognizer

    # Given no path, RapidOCR downloads a model that it misses.
    path = max(Path(rapidocr.__file__).parent.glob("models/*_rec_*.onnx"), default=None)
    if path is None:
        raise InputError(f"RapidOCR is installed without its model. {HOW_TO_INSTALL}")
    settings = rapidocr.RapidOCR(params={"Global.log_level": "critical", "Rec.model_path": str(path)}).cfg
    settings.Rec.engine_cfg = settings.EngineConfig.onnxruntime
    # Pages are read in parallel instead.
    settings.Rec.engine_cfg.intra_op_num_threads = settings.Rec.engine_cfg.inter_op_num_threads = 1
    settings.Rec.engine_cfg.enable_cpu_mem_arena = True
    return TextRecognizer(settings.Rec)
