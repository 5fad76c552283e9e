"""Tells the language of a catalog, from its id or from its words."""

import re

# Languages that a catalog may be detected in. Any other can be named with --language.
_LIKELY = (
    "en", "de", "fr", "it", "es", "pt", "nl", "sv", "da", "no", "fi", "pl", "cs", "sk", "hu",
    "ro", "sl", "hr", "tr", "ru", "uk", "bg", "el", "ja", "ko", "vi", "th", "id", "he", "ar",
)  # fmt: skip
_TAG_AT_END = re.compile(r"\.([a-z]{2}(?:-[a-z]{2,4})?)$")
_HAN, _KANA, _HANGUL = "[\u4e00-\u9fff]", "[\u3041-\u30fa]", "[\uac00-\ud7a3]"
_WORD = re.compile(r"\b[^\W\d_][^\W\d_A-Z]{2,}\b")
_ENGLISH = frozenset({"the", "and", "with", "for", "load", "height", "width", "length", "weight", "rating"})
_FEWEST_CHARACTERS = 4
_MOST_WORDS = 2000
# In natural logarithms of likelihood. A few headings such as "Type" and "Model" could be any language's.
_LEAD_OVER_ENGLISH = 15


def language_in_id(catalog_id: str) -> str:
    """Return the language tag that ends an id, such as `ru` of `acme.ru`, or "" if there is none."""
    found = _TAG_AT_END.search(catalog_id.lower())
    is_known = found and (found[1].partition("-")[0] in _LIKELY or found[1] in ("zh-hans", "zh-hant"))
    return found[1] if found and is_known else ""


def language_of(text: str) -> str:
    """Return the tag of a text's language, which is `en` unless the text clearly is not English."""
    han, kana, hangul = ("".join(re.findall(script, text)) for script in (_HAN, _KANA, _HANGUL))
    if len(han + kana + hangul) >= max(_FEWEST_CHARACTERS, len(re.findall("[a-zа-я]", text)) / 10):
        if len(hangul) > len(han + kana):
            return "ko"
        if 10 * len(kana) > len(han):
            return "ja"
        simplified, traditional = (len(han.encode(standard, "ignore")) for standard in ("gb2312", "big5"))
        return "zh-hans" if simplified >= traditional else "zh-hant"
    words = _WORD.findall(text)
    words = words[:: len(words) // _MOST_WORDS + 1]
    is_plainly_english = 20 * sum(word.lower() in _ENGLISH for word in words) >= len(words)
    return "en" if is_plainly_english else _likeliest(" ".join(words))


def _likeliest(words: str) -> str:
    # Its model takes most of a second to load.
    import py3langid

    scores: dict[str, float] = {tag: score for tag, score in py3langid.rank(words) if tag in _LIKELY}
    best = max(scores, key=scores.__getitem__)
    return best if scores[best] - scores["en"] > _LEAD_OVER_ENGLISH else "en"
