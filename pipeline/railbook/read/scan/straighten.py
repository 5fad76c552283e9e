"""Undoes a scan's skew and a photo's perspective."""

import cv2
import numpy as np

from railbook.read.scan.ink import Pixels, ink_of

_STEEPEST = 0.18
_MOST_KEYSTONE = 0.3
_LEAST_GAIN = 1.2
_LEAST_GAIN_OF_TURN = 1.15
_POINTS = 30_000
_STEPS = 9


def straightening(gray: Pixels, height: float) -> tuple[Pixels, tuple[int, int]]:
    """Find the projection that makes rows level and columns upright, and a size that holds the ink."""
    ys, xs = np.nonzero(ink_of(gray, height).mask)
    if not len(xs):
        return np.eye(3), (gray.shape[1], gray.shape[0])
    size = max(gray.shape)
    chosen = np.random.default_rng(0).integers(len(xs), size=_POINTS)
    centre = np.array([[1, 0, -gray.shape[1] / 2], [0, 1, -gray.shape[0] / 2], [0, 0, size]])
    x, y = (xs[chosen] - gray.shape[1] / 2) / size, (ys[chosen] - gray.shape[0] / 2) / size
    bins = 8 * size / height
    slope, narrowing = _level(x, y, bins, 0)
    lean, tapering = _level(y, x, bins, -slope, is_known=True)
    projection = np.array([[1, lean, 0], [slope, 1, 0], [narrowing, tapering, 1]])
    matrix = np.linalg.inv(centre) @ projection @ centre
    moved = cv2.perspectiveTransform(np.array([[xs[chosen], ys[chosen]]], float).transpose(0, 2, 1), matrix)[
        0
    ]
    low = np.minimum(moved.min(axis=0) - 2 * height, 0)
    width, tall = np.maximum(moved.max(axis=0) + 2 * height, gray.shape[::-1]) - low
    return np.array([[1, 0, -low[0]], [0, 1, -low[1]], [0, 0, 1]]) @ matrix, (int(width), int(tall))


def warped(pixels: Pixels, matrix: Pixels, size: tuple[int, int]) -> Pixels:
    """Project the picture, and fill the new margins with its usual shade."""
    return cv2.warpPerspective(
        pixels, matrix, size, flags=cv2.INTER_CUBIC, borderValue=float(np.median(pixels))
    )


def _level(
    along: Pixels, across: Pixels, bins: float, expected: float, is_known: bool = False
) -> tuple[float, float]:
    """Find the slope, and the rate at which lines converge, that put the ink into the sharpest lines."""

    def sharpness(slope: float, keystone: float, *, coarseness: float = 1, shift: float = 0) -> float:
        levels = (across + slope * along) / (1 + keystone * along) * bins / coarseness
        counts = np.bincount((levels - levels.min() + shift).astype(np.int32)).astype(float)
        return float((np.diff(counts) ** 2).sum())

    def refined(slope: float, keystone: float, reach: float, bend: float) -> tuple[float, float]:
        for coarseness in 2 if bend else 4, 2, 1, 1:
            slopes = slope + np.linspace(-reach, reach, _STEPS)
            keystones = keystone + np.linspace(-bend, bend, _STEPS if bend else 1)
            trials = ((float(one), float(other)) for one in slopes for other in keystones)
            slope, keystone = max(trials, key=lambda trial: sharpness(*trial, coarseness=coarseness))
            reach, bend = reach / 3, bend / 3
        return slope, keystone

    slopes = expected + np.linspace(-_STEEPEST, _STEEPEST, 73)
    rough = float(max(slopes, key=lambda slope: sharpness(slope, 0, coarseness=4)))
    plain = (expected, 0.0) if is_known else refined(rough, 0, 0.006, 0)
    trials = [
        (float(slope), float(keystone))
        for slope in rough + np.linspace(-0.08, 0.08, 21)
        for keystone in np.linspace(-_MOST_KEYSTONE, _MOST_KEYSTONE, 21)
    ]
    # Wide bins find the perspective of a full page, and narrow ones that of a few rows.
    starts = (max(trials, key=lambda trial: sharpness(*trial, coarseness=width)) for width in (6, 1))
    free = max((refined(*start, 0.012, 0.04) for start in starts), key=lambda trial: sharpness(*trial))
    # A screenshot is level already, and a bend must be clearly better than none.
    choices = {free: 1, plain: _LEAST_GAIN, (expected, 0.0): _LEAST_GAIN * _LEAST_GAIN_OF_TURN}
    # One long rule counts for much more if it happens to fall into one bin, so the bins are shifted.
    return max(
        choices,
        key=lambda choice: choices[choice] * sum(sharpness(*choice, shift=step / 4) for step in range(4)),
    )
