"""A root, and the stems by which it meets its suffixes."""

from __future__ import annotations

import re
from collections.abc import Iterator
from enum import IntEnum
from typing import NamedTuple

from lexicon.fst.stems import Stem
from lexicon.languages.tr.forms import (
    VOWELS,
    context,
    harmony,
    lower,
    syllable_count,
    unmarked,
    with_ending_of,
    without_circumflex,
)


class Kind(IntEnum):
    """Capitals and apostrophes make each kind more or less likely."""

    COMMON = 0
    NAME = 1
    RARE_NAME = 2  # villages and the like: only when nothing else fits
    ACRONYM = 3
    LETTER_NAME = 4  # only where an expansion spells something out
    FOREIGN_NAME = 5


class Root(NamedTuple):
    spelling: str  # of a verb, without -mak
    tags: str
    form: str = ""
    attributes: frozenset[str] = frozenset()
    kind: Kind = Kind.COMMON
    cost: float = 0.0
    members: tuple[str, ...] = ()  # of a compound in -sH, without that suffix
    plain_cost: float = 0.0  # of leaving out its circumflex
    continuation: str = ""  # where the tags do not tell it

    @property
    def part_of_speech(self) -> str:
        return self.tags.split("+")[1]


ATTRIBUTES = ("Voicing", "NoVoicing", "LastVowelDrop", "Doubling", "InverseHarmony", "CompoundP3sg", "Aorist_A",
              "Aorist_I", "NoSuffix", "Rare")  # fmt: skip
_CLASSES = {
    "Noun": "Noun",
    "Pron": "Noun",
    "Adj": "Adjective",
    "Num": "Numeral",
    "Adv": "Adverb",
    "Postp": "Postposition",
}
_VOICED = {"p": "b", "ç": "c", "t": "d", "k": "ğ", "g": "ğ"}
_UNUSUAL = 4.0  # the cost of a stem that the standard language does not use so: ağıza, Kemal'a
RARE = 7.0  # the cost of a homograph that is hardly ever meant
_WATER = re.compile("(akar|baş|ağır|kara|atık|öz|boz|ak)?su")
_PALATAL_BEFORE_BACK = re.compile("(?<=[KGL])[au]")
_CLEAR_L = re.compile("[aou][:;]?L[pft]?$")


def stems_of(root: Root) -> Iterator[Stem]:
    """Each under its spelling with and without circumflexes."""
    spelling = lower(root.spelling)
    if root.continuation:
        variants = iter([(spelling, f"{root.continuation}:{context(root.form)}", root.form, 0.0)])
    else:
        variants = (_verb if root.part_of_speech == "Verb" else _nominal)(root, spelling)
    lemma = root.tags if root.continuation else root.spelling + root.tags
    root_cost = RARE if "Rare" in root.attributes else root.cost
    for written, continuation, form, cost in variants:
        stem = Stem(written, continuation, form, lemma, root_cost + cost, root.kind)
        yield stem
        if (plain := without_circumflex(written)) != written:
            yield stem._replace(spelling=plain, lemma=without_circumflex(lemma), cost=stem.cost + root.plain_cost)
        elif (marked := _with_circumflex(written, form)) != written:
            yield stem._replace(spelling=marked)


def _with_circumflex(spelling: str, form: str) -> str:
    """The conservative spelling of a palatal before a or u: lâzım."""
    letters = unmarked(form)
    if not _PALATAL_BEFORE_BACK.search(letters) or letters.lower() != spelling:
        return spelling
    return _PALATAL_BEFORE_BACK.sub(lambda match: "â" if match[0] == "a" else "û", letters).lower()


_Variant = tuple[str, str, str, float]  # spelling, continuation, form, cost


def _nominal(root: Root, spelling: str) -> Iterator[_Variant]:
    name = "Uninflected" if "NoSuffix" in root.attributes else _CLASSES.get(root.part_of_speech, "Uninflected")
    if "+Time" in root.tags and name == "Noun":
        name = "Time"
    if name == "Adjective" and root.form.endswith("i:"):
        name = "Nisba"
    if name == "Noun" and _WATER.fullmatch(spelling):
        name = "Water"
    if name == "Noun" and "+Prop" in root.tags:
        name = "Name"
    if "CompoundP3sg" in root.attributes:
        yield spelling, f"Compound:{context(root.form)}", root.form, 0.0
        if root.members or (root.kind == Kind.COMMON and spelling[-1] in "ıiuü"):
            yield from _compound(root, spelling)
        if root.kind == Kind.COMMON:
            return

    clear_l = bool(_CLEAR_L.search(root.form))
    front = clear_l or "InverseHarmony" in root.attributes
    form = re.sub("l(?=[pft]?$)", "L", root.form) if front else root.form
    if clear_l and "InverseHarmony" not in root.attributes:
        yield spelling, f"{name}:{context(form)}", form, _UNUSUAL

    before_vowel = _before_a_vowel(root, spelling)
    if before_vowel == spelling:
        yield spelling, f"{name}:{context(form, front)}", form, 0.0
        return
    changed = with_ending_of(form, spelling, before_vowel)
    yield spelling, f"{name}:<{context(form, front)}", form, 0.0
    needs_vowel = f"{name}:>{harmony(form, front)}"
    yield before_vowel, needs_vowel, changed, 0.0 if root.kind == Kind.COMMON else _UNUSUAL
    if root.kind != Kind.COMMON:  # a name's spelling hides the change: Zonguldak'a
        yield spelling, needs_vowel, changed, 0.0
    elif "LastVowelDrop" in root.attributes:
        kept = _before_a_vowel(root._replace(attributes=root.attributes - {"LastVowelDrop"}), spelling)
        yield kept, needs_vowel, with_ending_of(form, spelling, kept), _UNUSUAL
    elif "Doubling" not in root.attributes:
        yield spelling + "'", needs_vowel, changed, _UNUSUAL


def _before_a_vowel(root: Root, spelling: str) -> str:
    if spelling[-1] in _VOICED and _is_voiced(root, spelling):
        spelling = spelling[:-1] + ("g" if spelling.endswith("nk") else _VOICED[spelling[-1]])
    if "Doubling" in root.attributes:
        spelling += spelling[-1]
    if "LastVowelDrop" in root.attributes and spelling[-2:-1] in VOWELS:
        spelling = spelling[:-2] + spelling[-1]
    return spelling


def _is_voiced(root: Root, spelling: str) -> bool:
    if "Voicing" in root.attributes:
        return True
    if "NoVoicing" in root.attributes or "InverseHarmony" in root.attributes:
        return False
    long = syllable_count(without_circumflex(spelling)) > 1
    if root.kind != Kind.COMMON:
        return (
            long
            and root.kind != Kind.ACRONYM
            and bool(re.search(f"[{VOWELS}]{spelling[-1]}$", root.form))
            and spelling[-1] in "kpç"
        )
    return spelling.endswith(("nk", "og")) or (long and spelling[-1] != "g")


def _compound(root: Root, spelling: str) -> Iterator[_Variant]:
    bare = "".join(root.members) or _without_compound_suffix(spelling)
    form = with_ending_of(root.form, spelling, bare)
    front = spelling[-1] in "iü"
    if form.rstrip(":;")[-1] in VOWELS or bare == spelling[:-1]:
        yield bare, f"CompoundBare:{context(form, front)}", form, 1.0
    else:
        yield bare, f"CompoundBare:<{context(form, front)}", form, 1.0
        form = with_ending_of(root.form, spelling, spelling[:-1])
        yield spelling[:-1], f"CompoundBare:>{harmony(root.form)}", form, 1.0


def _without_compound_suffix(spelling: str) -> str:
    bare = re.sub(f"((?<=[{VOWELS}])s|(?<=su)y)?.$", "", spelling)
    if re.search("(dağ|yağ|bağ)$", bare):
        return bare
    return bare[:-1] + bare[-1:].translate(str.maketrans("bcdğ", "pçtk"))


def _verb(root: Root, spelling: str) -> Iterator[_Variant]:
    form = root.form
    short = syllable_count(form) == 1
    if "Aorist_A" in root.attributes or (short and "Aorist_I" not in root.attributes):
        name = "VerbA"
    else:
        name = "VerbI" if short else "Verb"

    def changed(ending: str) -> tuple[str, str]:
        return spelling[:-1] + ending, with_ending_of(form, spelling, spelling[:-1] + ending)

    if spelling in ("de", "ye"):  # diyecek, yiyen
        yield spelling, f"{name}:~e", form, 0.0
        yield changed("i")[0], f"{name}:^e", changed("i")[1], 0.0
    elif "Voicing" in root.attributes and spelling[-1] in _VOICED:
        yield spelling, f"{name}:<{context(form)}", form, 0.0
        written, voiced = changed(_VOICED[spelling[-1]])
        yield written, f"{name}:>{context(voiced)}", voiced, 0.0
    else:
        yield spelling, f"{name}:{context(form)}", form, 0.0

    if spelling[-1] in "ae":  # arıyor, söylüyor: rounding from the vowel before, backness from the one that drops
        written, shortened = changed("")
        rounded = context(shortened)[0] in "uü"
        yield written, f"Shortened:{('ıu', 'iü')[spelling[-1] == 'e'][rounded]}n", shortened, 0.0
    if "LastVowelDrop" in root.attributes:
        written = spelling[:-2] + spelling[-1]
        yield written, f"Syncopated:{harmony(form)}", with_ending_of(form, spelling, written), 0.0
