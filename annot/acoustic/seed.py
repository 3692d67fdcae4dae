"""What is known of speech before any training: the English model, or without it only broad kinds of sound."""

from __future__ import annotations

from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from annot.acoustic import english
from annot.acoustic.features import THIRDS, Floats, drift
from annot.acoustic.graph import STATES
from annot.tiers.alphabets import Alphabet, arpabet, read_table
from annot.tiers.sounds import is_vowel, sound, sounds_of
from lexicon.language import Language

_STAND_INS = read_table("model_phones", Path(__file__).parent)
_BY_SOUND = {ipa: label for label, sounds in _STAND_INS.items() for ipa in sounds.split()}
_PHONES = (*_STAND_INS, "SIL", "+NSN+", "+SPN+")
SPEECH = STATES * len(_STAND_INS)  # the columns of speech come first; then silence, noise, and vocal noise
_VOWELS = STATES * _PHONES.index("B")  # and of those the vowels
VOWEL, CONSONANT = "V", "C"  # in place of the IPA of a phone whose sound is not known
_LEAST_READ = 0.7  # the share of labels that must make sense
_ANY = -1.0  # against the best of its kind
_NOISE = -3.0  # against silence, in a pause

# Without the model. Energy below 1 kHz, from there to 3.5 kHz and above, each in deviations from the speaker's mean.
_OPEN, _CLOSE, _GLIDE, _NASAL = (0.8, 0.9, 0.2), (0.5, 0.4, 0.2), (0.4, -0.1, -0.5), (0.0, -0.7, -0.9)
_HISS, _BUZZ, _WEAK, _VOICED = (-1.5, -0.3, 1.4), (-0.7, -0.4, 1.0), (-1.4, -0.9, -0.2), (-0.5, -0.9, -0.6)
_CLOSED, _VOICE_BAR, _BURST, _SILENT = (-1.8, -1.9, -1.2), (-0.9, -1.6, -1.2), (-0.8, -0.2, 0.3), (-2.4, -2.2, -1.5)
_KINDS = {
    "AA AE AH AO AW AY EH ER EY OW OY": (_OPEN,) * 3,
    "IH IY UH UW": (_CLOSE,) * 3,
    "L R W Y": (_GLIDE,) * 3,
    "M N NG": (_NASAL,) * 3,
    "S SH": (_HISS,) * 3,
    "Z ZH": (_BUZZ,) * 3,
    "F TH HH +NSN+ +SPN+": (_WEAK,) * 3,
    "V DH": (_VOICED,) * 3,
    "P T K": (_CLOSED, _CLOSED, _BURST),
    "B D G": (_VOICE_BAR, _VOICE_BAR, _VOICED),
    "CH": (_CLOSED, _HISS, _HISS),
    "JH": (_VOICE_BAR, _BUZZ, _BUZZ),
    "SIL": (_SILENT,) * 3,
}
_SPREAD = 0.5


def scores(samples: Floats, followed: NDArray[np.bool_]) -> Floats:
    """By frame and state. The best of a frame is 0."""
    return _from_best(english.scores(samples, _PHONES, followed))


def scores_by_kind(bands: Floats, loud: NDArray[np.bool_], followed: NDArray[np.bool_]) -> Floats:
    """The same table without the English model."""
    levels = np.log(np.add.reduceat(bands + 1e-4, THIRDS, axis=1))
    levels -= drift(levels, followed)
    levels = ((levels - levels[loud].mean(axis=0)) / (levels[loud].std(axis=0) + 0.1)).clip(_SILENT, 1.5)
    kinds = {label: states for labels, states in _KINDS.items() for label in labels.split()}
    means = np.array([state for label in _PHONES for state in kinds[label]])
    return _from_best(-0.5 * (((levels[:, None] - means) / _SPREAD) ** 2).sum(axis=2))


def silence(scores: Floats) -> Floats:
    quiet, noise = scores[:, SPEECH : SPEECH + STATES], scores[:, SPEECH + STATES : SPEECH + 2 * STATES]
    result: Floats = np.maximum(quiet.max(axis=1), noise.max(axis=1) + _NOISE)
    return result


def sounds_known(language: Language) -> dict[str, str]:
    """The IPA of each phone. A learnt language has its dictionary's labels, and of some we know only the kind."""
    kinds = {phone: VOWEL if phone in language.vowels else CONSONANT for phone in sorted(language.phones)}
    alphabet = arpabet() if sum(map(arpabet().knows, kinds)) >= 0.9 * len(kinds) else Alphabet({})
    read = {phone: alphabet[phone].ipa for phone in kinds}
    fitting = {phone: ipa for phone, ipa in read.items() if _may_be(kinds[phone], ipa)}
    for kind in (VOWEL, CONSONANT):
        own = [phone for phone in kinds if kinds[phone] == kind]
        if sum(phone in fitting for phone in own) < _LEAST_READ * len(own):
            return kinds  # in such an alphabet, a label that looks like IPA does so by chance
    return kinds | fitting


def with_kinds(scores: Floats) -> Floats:
    """With two more columns, for any vowel and for any consonant."""
    kinds = scores[:, :_VOWELS].max(axis=1), scores[:, _VOWELS:SPEECH].max(axis=1)
    return np.column_stack([scores, *(kind + _ANY for kind in kinds)])


@cache
def columns(ipa: str) -> tuple[int, ...]:
    """Those of the three states that stand in for a phone's, in `with_kinds`."""
    if ipa in (VOWEL, CONSONANT):
        return (-2 if ipa == VOWEL else -1,) * STATES
    states = [STATES * _PHONES.index(label) + state for label in stand_ins(ipa) for state in range(STATES)]
    return tuple(states) if len(states) == STATES else (states[1], states[len(states) // 2], states[-2])


@cache
def is_stop(ipa: str) -> bool:
    return ipa not in (VOWEL, CONSONANT) and stand_ins(ipa)[0] in ("P", "T", "K", "CH", "B", "D", "G", "JH")


def stand_ins(ipa: str) -> tuple[str, ...]:
    symbols = "".join(part.symbols for part in sounds_of(ipa) if not part.is_length) or "ə"
    if symbols in _BY_SOUND:
        return (_BY_SOUND[symbols],)
    singles = [known for known in _BY_SOUND if len(known) == 1]
    return tuple(_BY_SOUND[min(singles, key=lambda known: sound(own).distances[sound(known)])] for own in symbols)


def _may_be(kind: str, ipa: str) -> bool:
    sounds = sounds_of(ipa)
    known = [sound(symbol) for symbol in _BY_SOUND if len(symbol) == 1]
    is_charted = all(min(own.distances[other] for other in known) < 1 for own in sounds)
    return bool(sounds) and is_charted and is_vowel(ipa) == (kind == VOWEL)


def _from_best(scores: Floats) -> Floats:
    result: Floats = (scores - scores.max(axis=1, keepdims=True)).astype(np.float16)
    return result
