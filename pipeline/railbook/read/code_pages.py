"""Tells which legacy encoding a text is in. Almost any bytes are valid in most, so the words must tell."""

import re
from collections import Counter
from contextlib import suppress

_SAMPLE_BYTES = 500_000
_LEAST_USUAL_SHARE = 0.7
_LEAST_LEAD = 0.1
_LEAST_KOREAN_SHARE = 0.5
_WORDS_LEAD = 3

_CHINESE = "型[号號]|尺寸|[高宽寬长長]度|[质質重]量|[单單]位|[额額]定|[导導][轨軌]|滑[块塊]"
_JAPANESE = "形番|型[番式]|品番|呼び|寸法|[高長]さ|質量|重量|単位|定格|荷重|レール|ブロック"
_CYRILLIC = "модел|обознач|позначен|размер|розмір|в[ыи]сота|ширин|длина|довжин|масса|нагруз|артикул|[ (]кн\\b"
_WESTERN = "größe|höhe|länge|maße|modèle|désignation|capacité|dimensión|dinámic|estátic|capacità"
# Words that head the columns of product tables. Of encodings that give the same text, the first is named.
_HEADINGS = {
    "gb18030": _CHINESE,
    "big5": _CHINESE,
    "cp950": _CHINESE,
    "big5hkscs": _CHINESE,
    "cp932": _JAPANESE,
    "euc_jp": _JAPANESE,
    "cp949": "호칭|형번|형식|모델|치수|높이|길이|[질중]량|무게|단위|정격|하중|레일|블[록럭]",
    "cp1251": _CYRILLIC,
    "koi8_u": _CYRILLIC,
    "cp866": _CYRILLIC,
    "cp1252": _WESTERN,
    "cp850": _WESTERN,
    "mac_roman": _WESTERN,
    "cp1250": "wysokość|szerokość|długość|nośność|šířka|únosnost|rozměr|hosszúság|înălţime",
    "cp1253": "μοντέλο|τύπος|ύψος|πλάτος|μήκος|βάρος",
    "cp1254": "genişlik|ağırlık",
    "cp874": "ความสูง|ความกว้าง|ความยาว|น้ำหนัก|ขนาด",
}
# Without such a word, only these are told apart, by their everyday characters. Big5 has three dialects.
_FAMILIES = (("gb18030",), ("big5", "cp950", "big5hkscs"), ("cp1252",))
_USUAL_SIGNS = frozenset(
    "×±°µμ·•‧・²³Øøφ–—―−‘’“”…≤≥≦≧～〜※●○■□▲△◎→℃ℓΔ€£©º®™¼½¾\u00a0\u3000、。【】「」₀₁₂₃₄ⅠⅡⅢⅣäöüÄÖÜßéèàçñóí"
    "（），：；／＋－．＊０１２３４５６７８９"
)
_USUAL_HANGUL = frozenset(
    "가각간강같개거것게격결경계고공과관교구국규그금기길끝나내너높는능니다단당대더도동되된두드들등디따때또"
    "라락란량러럭레력로록료류를름리마만말면명모목무문물미및바반받발방번법베변별보복본볼부분브블비사상생서선"
    "설성세소속수스시식신실아안압야양어없에여연열예오와외요용우운원위유윤으은을음의이인일입있자작장재저적전"
    "점정제조종좌주준중지직진질차착참체최추축출치칭카커코크클타탭터토통트특파평폭표품프피하한할함합해향허형"
    "호화확활회후"
)


def likely_encodings(content: bytes) -> list[str]:
    """List the encodings that a text may be in: one if it shows which, else several or none."""
    sample = _sample(content)
    texts = {}
    for encoding in _HEADINGS:
        with suppress(UnicodeDecodeError):
            texts[encoding] = sample.decode(encoding)
    return _by_headings(texts) or _by_characters(texts)


def _sample(content: bytes) -> bytes:
    """Cut a sample of whole lines, from the first that is not plain ASCII."""
    first = re.search(rb"[\x80-\xff]", content)
    start = content.rfind(b"\n", 0, first.start() if first else 0) + 1
    end = content.find(b"\n", start + _SAMPLE_BYTES)
    return content[start : end if end > 0 else None]


def _by_headings(texts: dict[str, str]) -> list[str]:
    found = {encoding: re.findall(_HEADINGS[encoding], text.lower()) for encoding, text in texts.items()}
    best = max(found, key=lambda encoding: len(found[encoding]))
    rivals = [
        encoding
        for encoding, words in found.items()
        if _WORDS_LEAD * len(words) > len(found[best]) and _HEADINGS[encoding] != _HEADINGS[best]
    ]
    return [best, *rivals] if found[best] else []


def _by_characters(texts: dict[str, str]) -> list[str]:
    """List the encodings in which most of the text's characters outside ASCII are everyday ones."""
    counts = {encoding: Counter(re.sub(r"[\x00-\x7f]+", "", text)) for encoding, text in texts.items()}
    shares = {
        encoding: sum(count for character, count in own.items() if _is_usual(character)) / (own.total() or 1)
        for encoding, own in counts.items()
    }
    fitting = [max(family, key=lambda encoding: shares.get(encoding, 0)) for family in _FAMILIES]
    best = max(shares.get(encoding, 0) for encoding in fitting)
    if best < _LEAST_USUAL_SHARE:
        return []
    # In `N·m` or `µm`, a sign and the letter after it are one Chinese character. Chinese has longer runs.
    western = texts.get("cp1252", "").replace("\u00a0", " ")
    if shares.get("cp1252", 0) >= _LEAST_USUAL_SHARE and not re.search(r"[^\x00-\x7f]{2}", western):
        return ["cp1252"]
    likely = [encoding for encoding in fitting if best - shares.get(encoding, 0) < _LEAST_LEAD]
    # Korean's syllables have the codes of everyday Chinese characters.
    korean = counts.get("cp949", Counter())
    if sum(korean[syllable] for syllable in _USUAL_HANGUL) > _LEAST_KOREAN_SHARE * korean.total():
        likely.append("cp949")
    # So have pairs of Cyrillic letters.
    runs = re.findall(r"[^\x00-\x7f]+", texts.get("cp1251", ""))
    if runs and all(re.fullmatch("[А-ЯЁа-яё][а-яё]{3,}", run) for run in runs):
        likely.append("cp1251")
    # A text whose only signs are such as × reads as other signs in the wrong code page.
    return likely + [
        encoding
        for encoding in ("cp949", "cp932", "euc_jp")
        if encoding in counts and counts[encoding].keys() <= _USUAL_SIGNS
        if all(texts[encoding] != texts[other] for other in likely) and "×" not in texts[likely[0]]
    ]


def _is_usual(character: str) -> bool:
    if character in _USUAL_SIGNS:
        return True
    # Both standards put their everyday characters in a first level.
    for encoding, first, last in ("gb2312", b"\xb0\xa1", b"\xd7\xf9"), ("big5", b"\xa4\x40", b"\xc6\x7e"):
        with suppress(UnicodeEncodeError):
            if first <= character.encode(encoding) <= last:
                return True
    return False
