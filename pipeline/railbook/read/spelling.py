"""Gives one spelling to text that OCR tools write as LaTeX, HTML, Markdown or full-width characters."""

import html
import re
import unicodedata
from functools import lru_cache

_PLAIN = re.compile(r"[A-Za-z0-9./+\-]*(?: [A-Za-z0-9./+\-]+)*")
_FIGURE = re.compile(r"-+|(?=\D*\d)[\d\s.,'()×xX~±+\-^*/]+")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜ", "0123456789aeoxhklmnpst")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
# Radicals that PDF fonts give in place of the character they resemble, and that NFKC leaves alone.
_RADICALS = dict(
    zip("⺠⻄⻅⻆⻉⻋⻑⻒⻓⻔⻘⻙⻚⻛⻜⻝⻢⻣⻤⻥⻦⻧⻨⻩⻫⻬⻭⻮⻯⻰⻲⻳",
        "民西见角贝车長镸长门青韦页风飞食马骨鬼鱼鸟卤麦黄斉齐歯齿竜龙亀龟", strict=True)
)  # fmt: skip
_LOOK_ALIKES = str.maketrans(
    _RADICALS
    | dict.fromkeys("—–−‐‑‒―─", "-")
    | dict.fromkeys("〜∼", "~")
    | dict.fromkeys("・∙⋅•‧", "·")
    | dict.fromkeys("✕╳", "×")
    | dict.fromkeys("\u200b\ufeff\u00ad", "")
)
_LATEX_SYMBOLS = {
    "times": "×", "cdot": "·", "mu": "μ", "pm": "±", "ell": "l", "sim": "~", "Delta": "Δ", "phi": "φ",
    "varphi": "φ", "theta": "θ", "circ": "°", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "alpha": "α",
}  # fmt: skip
# The Symbol font's signs, which word processors put in the private use area.
SYMBOL_FONT = dict(
    zip("\uf020\uf02d\uf0b4\uf0b1\uf06d\uf0d7\uf066\uf044\uf0b0\uf07e", " -×±μ·φΔ°~", strict=True)
)
_MAY_BE_MARKUP = re.compile(r"[<\[#*&\\_${}]")
_TAG = re.compile(r"</?(?:b|i|u|p|em|strong|span|div|font|ul|ol|li|img|a)\b[^<>]{0,300}>", re.IGNORECASE)


@lru_cache(maxsize=1 << 16)
def spelled(text: str) -> str:
    """Return a text in plain characters, without markup.

    `W <sub>2</sub>`, `W ₂` and `$W_{2}$` all become `W2`; `10³` and `10^{3}` become `10^3`. Runs of white
    space become one space, or one newline if they hold one.
    """
    if _PLAIN.fullmatch(text):
        return text
    text = re.sub(r"\s\s+|[^\S ]", lambda gap: "\n" if "\n" in gap[0] else " ", text)
    if _MAY_BE_MARKUP.search(text):
        text = _without_latex(_without_markup(text))
    if not text.isascii():
        # Before NFKC, which would turn 10³ into 103.
        text = re.sub(r" ?([₀-₉ₐ-ₜ]+)", lambda found: found[1].translate(_SUBSCRIPTS), text)
        text = re.sub(r" ?([⁰¹²³⁴-⁹⁻⁺]+)", lambda found: "^" + found[1].translate(_SUPERSCRIPTS), text)
        text = unicodedata.normalize("NFKC", text).translate(_LOOK_ALIKES)
    text = re.sub(r"  +", " ", text)
    return re.sub(r" ?([×·~\n]) ?", r"\1", text).replace("^°", "°").strip()


def without_radicals(text: str) -> str:
    """Replace each Kangxi radical with the character that it looks like: `⾼度` becomes `高度`."""
    return re.sub("[\u2e80-\u2fdf]", lambda found: spelled(found[0]), text)


def is_figure(text: str) -> bool:
    """Tell whether a cell holds numbers or a dash, and no word or symbol."""
    return _FIGURE.fullmatch(spelled(text)) is not None


def has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _without_markup(text: str) -> str:
    text = re.sub(r" ?<sub> ?([^<>]{0,40}?) ?</sub>", r"\1", text)
    text = re.sub(r" ?<sup> ?([^<>]{0,40}?) ?</sup>", r"^\1", text)
    text = re.sub(r"<span [^<>]{0,200}vertical-align: ?super[^<>]{0,200}>", "^", text)
    text = _TAG.sub(" ", re.sub(r"(?i)<br ?/?>", "\n", text))
    text = re.sub(r"\[([^\[\]]{0,80})\]\(#\)", r"\1", text)
    text = re.sub(r"\*\*(?=\S)([^*]{1,200})\*\*", r"\1", re.sub(r"^#{1,6} ", "", text))
    return re.sub(r"&#?\w{1,10};", lambda found: html.unescape(found[0]), text)


def _without_latex(text: str) -> str:
    text = re.sub(r"\\(?:text|mathrm|mathbf|mathit) ?\{([^{}]{0,80})\}", r"{\1}", text)
    text = re.sub(r"\\([A-Za-z]+) ?", lambda found: _LATEX_SYMBOLS.get(found[1], found[0]), text)
    text = re.sub(r"\\[,;! ]", " ", text).replace("\\*", "*")
    return re.sub(r" ?_ ?|[${}]", "", text)
