"""Times a run of IPA phones in a stretch of audio."""

from __future__ import annotations

import threading
from collections.abc import Iterator, Sequence
from functools import cache
from importlib.util import find_spec
from itertools import islice
from pathlib import Path
from typing import Any

from annot.corpus.audio import Audio
from annot.tiers.alphabets import read_table
from annot.tiers.sounds import is_vowel, sound, sounds_of
from lexicon.errors import missing_extra

Times = list[tuple[float, float]]  # of a word's phones

_RATE, _FRAME = 16_000, 160  # samples in a second, and in a frame
_PADDING = 10  # frames of silence at each end, which the model expects
_LONGEST_PIECE = 2000  # frames; the pass that finds phones needs memory for frames times phones
_BEAMS = {"beam": 1e-100, "wbeam": 1e-80, "pbeam": 1e-100}
_WIDER_BEAMS = {"beam": 1e-300, "wbeam": 1e-300, "pbeam": 1e-300}
_HELD = "ɣɰʔ"  # English has nothing like them, and they mostly sound like the vowel beside them
_local = threading.local()


def require_extra() -> None:
    if not all(map(find_spec, ("pocketsphinx", "soxr"))):
        raise missing_extra("hece align", "align")


def align(audio: Audio, words: Sequence[Sequence[str]]) -> list[Times] | None:
    """Seconds from the start of the audio, for each phone of each word. None if the model finds no way through."""
    samples = _samples(audio)
    spelled = [model_phones(word) for word in words]
    names = ["-".join(phone for run in word for phone in run) for word in spelled]
    for beams in (_BEAMS, _WIDER_BEAMS):
        if frames := _phone_frames(_decoder(**beams), samples, names):
            break
    else:
        return None
    edges = iter(_within(frames, len(audio.samples) / audio.rate))
    runs = [[list(islice(edges, len(run))) for run in word] for word in spelled]
    times = [[(run[0][0], run[-1][1]) for run in word] for word in runs]
    for phones, own in zip(words, times, strict=True):
        for at in range(1, len(phones)):
            if phones[at - 1] == phones[at]:  # the model cannot hear a boundary inside a geminate
                middle = (own[at - 1][0] + own[at][1]) / 2
                own[at - 1], own[at] = (own[at - 1][0], middle), (middle, own[at][1])
    return times


def model_phones(phones: Sequence[str]) -> list[tuple[str, ...]]:
    """The model's phones for each of ours."""
    runs = []
    for index, phone in enumerate(phones):
        neighbours = (*phones[max(0, index - 1) : index], *phones[index + 1 : index + 2])
        runs.append(_model_run(next(filter(is_vowel, neighbours), phone) if phone in _HELD else phone))
    return runs


@cache
def _table() -> dict[str, str]:
    rows = read_table("model_phones", Path(__file__).parent)
    return {ipa: label for label, sounds in rows.items() for ipa in sounds.split()}


@cache
def _model_run(phone: str) -> tuple[str, ...]:
    symbols = "".join(part.symbols for part in sounds_of(phone) if not part.is_length) or "ə"
    if symbols in _table():
        return (_table()[symbols],)
    singles = [ipa for ipa in _table() if len(ipa) == 1]
    return tuple(_table()[min(singles, key=lambda ipa: sound(symbol).distances[sound(ipa)])] for symbol in symbols)


def _samples(audio: Audio) -> Any:
    """At the model's rate and a fixed level. Faint, fixed noise replaces digital silence, which it never heard."""
    import numpy as np
    import soxr

    samples = soxr.resample(audio.samples - audio.samples.mean(), audio.rate, _RATE)
    samples = np.pad(samples * (20_000 / max(float(np.abs(samples).max(initial=0)), 1e-6)), _PADDING * _FRAME)
    return (samples + np.random.default_rng(0).integers(-2, 3, len(samples))).astype("<i2")


def _decoder(**beams: float) -> Any:
    key = f"decoder {beams}"
    if not hasattr(_local, key):
        from pocketsphinx import Decoder

        setattr(_local, key, Decoder(samprate=_RATE, lm=None, dict=None, bestpath=False, loglevel="FATAL", **beams))
    return getattr(_local, key)


def _phone_frames(decoder: Any, samples: Any, names: list[str]) -> list[tuple[int, int]] | None:
    for name in names:
        if decoder.lookup_word(name) is None:
            decoder.add_word(name, name.replace("-", " "), update=False)
    try:
        frames = []
        for start, stop, part in _pieces(decoder, samples, names):
            piece = samples[start * _FRAME : stop * _FRAME]
            _word_frames(decoder, piece, part)
            decoder.set_alignment()
            _decode(decoder, piece)
            for word in decoder.get_alignment() or ():
                if word.name in part:
                    frames += [(start + phone.start, start + phone.start + phone.duration) for phone in word]
    except RuntimeError:
        vars(_local).clear()  # a decoder that gave up is left in mid-utterance
        return None
    is_whole = len(frames) == sum(name.count("-") + 1 for name in names) and all(a < b for a, b in frames)
    return frames if is_whole else None


def _pieces(decoder: Any, samples: Any, names: list[str]) -> Iterator[tuple[int, int, list[str]]]:
    """(first frame, frame after the last, words). Long audio is cut in its longest pauses."""
    length = len(samples) // _FRAME + 1
    words = _word_frames(decoder, samples, names) if length > _LONGEST_PIECE else []
    start = first = 0
    while length - start > _LONGEST_PIECE and first + 1 < len(words):
        reachable = [at for at in range(first + 1, len(words)) if words[at][0] - start <= _LONGEST_PIECE]
        cut = max(reachable or [first + 1], key=lambda at: (words[at][0] - words[at - 1][1], at))
        stop = (words[cut - 1][1] + words[cut][0]) // 2
        yield start, stop, names[first:cut]
        start, first = stop, cut
    yield start, length, names[first:]


def _word_frames(decoder: Any, samples: Any, names: list[str]) -> list[tuple[int, int]]:
    decoder.set_align_text(" ".join(names))
    _decode(decoder, samples)
    known = set(names)
    frames = [(word.start_frame, word.end_frame + 1) for word in decoder.seg() or () if word.word in known]
    if len(frames) != len(names):
        raise RuntimeError("the search did not reach the last word")
    return frames


def _decode(decoder: Any, samples: Any) -> None:
    decoder.reinit_feat()  # or the noise estimate of the clip before would bear on this one
    decoder.start_utt()
    decoder.process_raw(samples.tobytes(), full_utt=True)
    decoder.end_utt()


def _within(frames: list[tuple[int, int]], seconds: float) -> Times:
    """Without the padding. A phone that lay in it is pressed into the audio's first or last milliseconds."""
    last = int(seconds * 1000)

    def pressed(frame: int, phones_before: int) -> float:
        milliseconds = (frame - _PADDING) * _FRAME * 1000 // _RATE
        return max(phones_before, min(milliseconds, last - (len(frames) - phones_before))) / 1000

    return [(pressed(start, index), pressed(stop, index + 1)) for index, (start, stop) in enumerate(frames)]
