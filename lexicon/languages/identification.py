"""Notices text in another language than the one that was asked for."""

from __future__ import annotations

import re
import tomllib
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from lexicon.language import Language
from lexicon.languages import language_codes
from lexicon.text.cleaning import composed

SAMPLE_WORDS = 2000
_PROFILES = Path(__file__).with_suffix(".toml")
_UNSPACED = "々ぁ-ヿ㐀-鿿ｦ-ﾟ"
_TOKEN = re.compile(rf"[{_UNSPACED}]{{1,2}}|[^\W\d_{_UNSPACED}]+(?:'[^\W\d_{_UNSPACED}]+)?")
_NOT_WORDS = re.compile(r"[\[<{][^\s\]>}]*[\]>}]|\S*(?:://|@|www\.)\S*")  # [noise], <unk>, addresses
_OTHER_SCRIPT = 0.6  # of the words
_LEAST_SHARE = 0.15  # of the words must speak for the other language, and not for this one
_LEAST_LEAD = 4  # times as many as the other way round
_FEWEST = 3  # different words; two common ones will do if they are this much of all:
_SHORT_SHARE = 0.4
_LISTED_SHARE = 0.2
_PINYIN = re.compile(r"(?:(?:[zcs]h|[b-df-hj-np-tw-z])?[aeiouüv]{1,3}(?:ng?|r)?[1-5])+\W?")


class _Profile(NamedTuple):
    code: str
    name: str
    script: str
    words: frozenset[str]
    marks: str  # a pattern, compiled only if its script is the text's

    def claims(self, words: Iterable[str], names: Iterable[str] = ()) -> set[str]:
        """A name keeps its letters in any language, so only its being a common word counts."""
        is_marked = re.compile(self.marks).search
        return {word for word in words if word in self.words or is_marked(word)} | (self.words & set(names))


def corpus_advice(words: Sequence[str], language: Language) -> list[str]:
    """Warnings from a sample of a corpus's words, as they are written."""
    words = list(map(composed, words))
    return [message] if (message := wrong_language(words, language)) else language.advice(words)


def wrong_language(words: Sequence[str], language: Language) -> str:
    """A warning that names the `--lang` that fits, or nothing.

    A user's own language is judged by its script, and by its word list if it has one.
    """
    text = _NOT_WORDS.sub(" ", " ".join(word[:200] for word in words[:SAMPLE_WORDS]))
    text = unicodedata.normalize("NFC", text).replace("’", "'")
    pinyin = [bool(_PINYIN.fullmatch(word)) for word in text.split()]
    if language.code != "zh" and sum(pinyin) > max(2, _OTHER_SCRIPT * len(pinyin)):
        return "" if language.folder.parent != _PROFILES.parent else _message(_profiles()["zh"], language)
    tokens = [match[0] for match in islice(_TOKEN.finditer(text), SAMPLE_WORDS)]
    if not tokens:
        return ""
    script, count = Counter(map(_script, tokens)).most_common(1)[0]
    own = _profiles().get(language.code) if language.folder.parent == _PROFILES.parent else None
    is_foreign = script not in ({own.script} if own else set(map(_script, language.letters)))
    if is_foreign and count < _OTHER_SCRIPT * len(tokens):
        return ""
    rivals = [profile for profile in _profiles().values() if profile.script == script and profile is not own]
    best = _likeliest(tokens, own, rivals, language)
    if best and (own or is_foreign or _lacks_common_words(language, best, tokens)):
        return _message(best, language)
    if not is_foreign or (script == "LATIN" and own):  # brands and romanised words, which such languages read
        return ""
    if rivals and script != "LATIN":
        return _message(max(rivals, key=lambda rival: len(rival.claims(tokens))), language)
    return f"the text is in {script.title()} script, which {language.name} does not use. Check --lang."


def _likeliest(tokens: list[str], own: _Profile | None, rivals: list[_Profile], language: Language) -> _Profile | None:
    has_case = not all(map(str.isupper, tokens))
    counts = Counter(token.replace("İ", "i").lower() for token in tokens)
    plain = {token.replace("İ", "i").lower() for token in tokens if not (has_case and token[0].isupper())}
    ours = own.claims([*counts]) if own else set()
    if own and not has_case:  # capitals hide which i it is
        ours |= {token.lower() for token in tokens if own.claims([language.lower(token)])}

    def weight(words: set[str]) -> int:
        return sum(counts[word] for word in words)

    claimed = {rival: rival.claims(plain, counts) for rival in rivals}
    best = max(rivals, key=lambda rival: weight(claimed[rival]) + weight(claimed[rival] & rival.words), default=None)
    if best is None:
        return None
    theirs, only_ours = claimed[best] - ours, (ours & (plain | (own.words if own else set()))) - best.claims(counts)
    is_clear = weight(theirs) >= max(_LEAST_SHARE * len(tokens), _LEAST_LEAD * weight(only_ours))
    is_short_and_plain = len(theirs & best.words) > 1 and not only_ours and weight(theirs) >= _SHORT_SHARE * len(tokens)
    return best if (is_clear and len(theirs) >= _FEWEST) or is_short_and_plain else None


def _lacks_common_words(language: Language, rival: _Profile, tokens: list[str]) -> bool:
    """Any dictionary of that language, or of one that is close to it, would list them."""
    from lexicon.listed import ListedLanguage

    common = rival.words.intersection(map(str.lower, tokens))
    if not isinstance(language, ListedLanguage) or len(common) < 2 * _FEWEST:
        return False
    return sum(bool(language.entries(word)) for word in common) < _LISTED_SHARE * len(common)


def _message(found: _Profile, language: Language) -> str:
    start = f"the text looks like {found.name}, not {language.name}."
    if found.code in language_codes():
        return f"{start} If it is, use --lang {found.code}."
    return f"{start} Hece has no {found.name}: make it from a dictionary with hece learn, and give that to --lang."


def _script(word: str) -> str:
    name = unicodedata.name(word[0], "LATIN").partition(" ")[0]
    return "CJK" if re.match(f"[{_UNSPACED}]", word) else "LATIN" if name == "FULLWIDTH" else name


@cache
def _profiles() -> dict[str, _Profile]:
    return {
        code: _Profile(
            code,
            row["name"],
            row.get("script", "LATIN"),
            frozenset(row.get("words", "").split()),
            row.get("marks", "(?!)"),
        )
        for code, row in tomllib.loads(_PROFILES.read_text(encoding="utf-8")).items()
    }
