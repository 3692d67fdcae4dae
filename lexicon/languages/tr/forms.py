"""Small operations on respellings; sounds/letters.grammar explains their marks."""

from __future__ import annotations

import re

ALPHABET = "abcçdefgğhıijklmnoöpqrsştuüvwxyz"
VOWELS = "aeıioöuü"
MARKS = "ˈ:;~!¡‹+'"
RESPELLING = re.compile("~?(?:[bcçdfgğhjklmnprsştvyzKGLqɡɫ']|[aeıioöuüâîû][:;]?)+")
_PLAIN = str.maketrans("âîû", "aiu")
_UNMARKED = str.maketrans("", "", MARKS)
_FRONTED = str.maketrans("aıou", "eiöü")
_HARMONY = dict(zip(VOWELS, "ıiıiuüuü", strict=True))
_CODA = {**dict.fromkeys("çfhkKqpsşt", "t"), **dict.fromkeys("lLɫ", "l"), "r": "r"}
_STRESS_MARK = re.compile("'([^aeıioöuüâîû]*)")
_LAST_VOWEL = re.compile(f"([{VOWELS}])[^{VOWELS}]*$")


def lower(text: str) -> str:
    return text.replace("I", "ı").replace("İ", "i").lower()


def without_circumflex(text: str) -> str:
    return text.translate(_PLAIN)


def unmarked(form: str) -> str:
    return form.translate(_UNMARKED)


def syllable_count(form: str) -> int:
    return sum(map(form.count, VOWELS))


def stress_on_the_vowel(respelling: str) -> str:
    """People put ' before the syllable; the rules want ˈ before its vowel."""
    return _STRESS_MARK.sub(r"\1ˈ", respelling)


def context(form: str, front: bool = False) -> str:
    """What the spelling rules see of a stem: its harmony vowel, and the kind of its last consonant."""
    match = _LAST_VOWEL.search(form)
    vowel = match[1] if match else "e"
    vowel = vowel.translate(_FRONTED) if front else vowel
    last = form.rstrip(MARKS)[-1:]
    if last in VOWELS:
        return vowel if vowel in "ae" else _HARMONY[vowel]
    return _HARMONY[vowel] + _CODA.get(last, "n")


def harmony(form: str, front: bool = False) -> str:
    """The context of a stem that lost or voiced its last sound, and whose last vowel still rules: vakit, vakti."""
    return _HARMONY[context(form, front)[0]] + "n"


def with_ending_of(form: str, spelling: str, changed: str) -> str:
    """The form, changed at its end as the spelling was: ceva;p, cevap and cevab give ceva;b."""
    kept = next(at for at in range(len(changed), -1, -1) if spelling.startswith(changed[:at]))
    for _ in range(len(spelling) - kept):
        form = form.rstrip(MARKS)[:-1].removesuffix("ˈ")
    return form + changed[kept:]
