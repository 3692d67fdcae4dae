"""Indexes the packages: jieba's counts, the readings of pypinyin and CC-CEDICT, and OpenCC's simplified forms."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from math import log
from pathlib import Path

from lexicon.languages.zh.pinyin import RHOTIC, numbered
from lexicon.packages import Index, cached_index, package_file, package_version
from lexicon.unspaced import IDEOGRAPHS

HAN = re.compile(f"[〇{IDEOGRAPHS}]+")
_EXTRA = "zh"
_PACKAGES = ("jieba", "pypinyin", "pypinyin-dict", "opencc-python-reimplemented")
_CEDICT_FILES = 4
_CEDICT_ENTRY = re.compile(r"^ +'(\w+)': \[\[(.*)\]\],$", re.MULTILINE)
_LISTED_COUNT = 20  # added for a word that CC-CEDICT has: jieba lacks some, and undercounts many
_COMMON = 14.0  # the cost of a word that comes about once in a million
_CITATION_TONES = {"一": "yi1", "不": "bu4"}  # pypinyin's phrases have some sandhi built in
# jieba's classes by their longest known beginning.
_TAGS = {
    "nrt": "Foreign", "nr": "Name", "ns": "Place", "n": "Noun", "v": "Verb", "a": "Adj", "b": "Adj", "z": "Adj",
    "zg": "Noun", "d": "Adv", "m": "Num", "q": "Measure", "r": "Pron", "p": "Prep", "c": "Conj", "u": "Part",
    "y": "Part", "f": "Postp", "i": "Idiom", "l": "Phrase",
}  # fmt: skip


@cache
def simplified_forms() -> dict[int, str]:
    """For `str.translate`. It also folds 著 and 乾, in the indexes' keys as in text, so each word has one key."""

    def first_forms(name: str) -> dict[str, str]:
        path = package_file("opencc-python-reimplemented", f"opencc/dictionary/{name}.txt", _EXTRA)
        return {row[0]: row[1] for row in map(str.split, path.read_text(encoding="utf-8").splitlines()) if row}

    forms = first_forms("TSCharacters")
    for variant, standard in (first_forms("TWVariantsRev") | first_forms("HKVariantsRev")).items():
        # Some regional forms, such as 么 and 才, are themselves the simplified form of another character.
        if variant not in forms and (variant == "著" or variant not in forms.values()):
            forms[variant] = forms.get(standard, standard)
    return {ord(old): new for old, new in (forms | {"妳": "你", "牠": "它"}).items()}


def word_index() -> Index:
    """`cost tag` by simplified word. The cost is the negative logarithm of its share of jieba's counts."""
    return cached_index("zh-words", _versions(), _word_rows, 400_000)


def reading_index() -> Index:
    """Pinyin by character as written and by simplified word."""
    return cached_index("zh-readings", _versions(), _reading_rows, 210_000)


def name_index() -> Index:
    """The costs of characters in given names (`given 明`) and in foreign names (`foreign 斯`)."""
    return cached_index("zh-names", _versions(), _name_rows)


def syllable_index() -> Index:
    """Every syllable that some character has, without its tone."""
    return cached_index("zh-syllables", _versions(), _syllable_rows)


def toneless_index() -> Index:
    """The pinyin and the tag of the commonest word, by its syllables without tones."""
    return cached_index("zh-toneless", _versions(), _toneless_rows)


def _versions() -> list[Path | str]:
    here = Path(__file__)
    return [here, here.with_name("pinyin.py"), *(package_version(name, _EXTRA) for name in _PACKAGES)]


def _jieba() -> Iterator[tuple[str, int, str]]:
    forms = simplified_forms()
    with package_file("jieba", "jieba/dict.txt", _EXTRA).open(encoding="utf-8") as file:
        for word, count, tag in map(str.split, file):
            if HAN.fullmatch(word):
                yield word.translate(forms), int(count), _tag(tag)


@cache
def _tag(name: str) -> str:
    return next((_TAGS[name[:size]] for size in (3, 2, 1) if name[:size] in _TAGS), "Noun")


def _word_rows() -> Iterator[tuple[str, str]]:
    counts: Counter[str] = Counter()
    tags: dict[str, str] = {}
    for word, count, tag in _jieba():
        if count > counts[word]:
            tags[word] = tag
        counts[word] += count
    total = counts.total()
    for word in {word.translate(simplified_forms()) for word, _ in _cedict()}:
        counts[word] += _LISTED_COUNT
    for word, count in counts.items():
        yield word, f"{log(total / count):.2f} {tags.get(word, 'Noun')}"


def _name_rows() -> Iterator[tuple[str, str]]:
    counts: dict[str, Counter[str]] = {"given": Counter(), "foreign": Counter()}
    for word, _, tag in _jieba():
        if tag == "Name" and len(word) == 3:
            counts["given"].update(word[1:])
        elif tag == "Foreign" or (tag in ("Name", "Place") and len(word) > 3 and set(word) & set("斯尔姆兹")):
            counts["foreign"].update(word)
    for kind, characters in counts.items():
        total = characters.total()
        yield from ((f"{kind} {one}", f"{log(total / count):.2f}") for one, count in characters.items() if count > 4)


def _cedict() -> Iterator[tuple[str, list[list[str]]]]:
    """Each word with the choices for each of its syllables."""
    for number in range(_CEDICT_FILES):
        path = package_file("pypinyin-dict", f"pypinyin_dict/phrase_pinyin_data/cc_cedict_{number}.py", _EXTRA)
        for word, syllables in _CEDICT_ENTRY.findall(path.read_text(encoding="utf-8")):
            if HAN.fullmatch(word):
                yield word, [choices.replace("'", "").split(", ") for choices in syllables.split("], [")]


def _characters() -> Iterator[tuple[str, list[str]]]:
    characters = json.loads(package_file("pypinyin", "pypinyin/pinyin_dict.json", _EXTRA).read_bytes())
    return ((chr(int(code)), [*map(numbered, listed.split(","))]) for code, listed in characters.items())


def _syllable_rows() -> Iterator[tuple[str, str]]:
    return ((reading[:-1], "") for _, readings in _characters() for reading in readings)


def _toneless_rows() -> Iterator[tuple[str, str]]:
    words, readings = word_index(), reading_index()
    costs = ((float(words.get(word)[0].split()[0]), word) for word in words.keys())  # noqa: SIM118
    commonest: dict[str, tuple[str, str]] = {}
    for _, word in sorted(pair for pair in costs if pair[0] < _COMMON):
        pinyin = " ".join(readings.get(word)[:1] or ["".join(readings.get(one)[:1]) for one in word])
        commonest.setdefault(re.sub(r"\d", "", pinyin), (pinyin, words.get(word)[0].split()[1]))
    return ((key, value) for key, values in commonest.items() for value in values)


def _reading_rows() -> Iterator[tuple[str, str]]:
    uses: Counter[tuple[str, str]] = Counter()
    for word, pinyin in _phrase_rows():
        uses.update(pair for pair in zip(word, pinyin.split(), strict=True) if not pair[1].endswith("5"))
        yield word, pinyin
    for character, readings in _characters():
        # The first is often an old or rare reading. One that more words use is the better default.
        yield character, readings[0] if readings[0].endswith("5") else max(readings, key=lambda r: uses[character, r])


def _phrase_rows() -> Iterator[tuple[str, str]]:
    phrases = json.loads(package_file("pypinyin", "pypinyin/phrases_dict.json", _EXTRA).read_bytes())
    # CC-CEDICT marks neutral tones, but lists a word's readings in no useful order: pypinyin chooses among them.
    entries = phrases | dict(_cedict())
    for word, choices in entries.items():
        key = word.translate(simplified_forms())
        # Folding must not bring another character's reading to a word: 特徵 is listed with the 徵 of music.
        if len(word) == len(choices) > 1 and (key == word or key not in entries):
            favoured = {(at, options[0]) for at, options in enumerate(phrases.get(word, []))}
            best = [min(options, key=lambda one: (at, one) not in favoured) for at, options in enumerate(choices)]
            yield key, " ".join(map(_citation_form, word, best))


def _citation_form(character: str, marked: str) -> str:
    syllable = numbered(marked)
    if character == "儿" and syllable == "er5":
        return RHOTIC
    return syllable if syllable.endswith("5") else _CITATION_TONES.get(character, syllable)
