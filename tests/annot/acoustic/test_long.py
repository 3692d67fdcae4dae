"""Recordings that are searched a window at a time."""

import tracemalloc
from itertools import accumulate

import pytest
import soundfile

from annot.acoustic import hearing
from hece import align
from tests.annot.acoustic.corpora import RATE, examples, joined, said, silence, tier, verdicts

UNSAID = (
    "Çiftçiler şafak sökmeden tarlaya çıkıp buğdayı biçmeye koyuldular. Kütüphanenin loş köşesinde eski haritaları "
    "inceleyen öğrenci, saatlerin nasıl geçtiğini fark etmemişti. Fırtına dinince balıkçılar ağlarını toplayıp döndü."
)


def foreign():
    """Half a minute of speech that no transcript has."""
    return joined(*map(said, ["de", "en", "es", "fr", "it", "ja", "ro", "ru", "sw", "zh"]))


def expected(trained, parts):
    """The words of the parts that name an example, at the times that they have when it is aligned alone."""
    clips = examples()
    parts_as_clips = [clips[part] if isinstance(part, str) else part for part in parts]
    words = [
        (word.label, pytest.approx(start + word.start, abs=0.08))
        for part, start in zip(parts, accumulate((clip.seconds for clip in parts_as_clips), initial=0), strict=False)
        if isinstance(part, str)
        for word in tier(trained, part.partition("/")[2])
    ]
    return joined(*parts_as_clips), words


def found(out, role="words"):
    return [(word.label, word.start) for word in tier(out, "talk", role)]


def test_one_untimed_transcript(aligned, trained):
    talk, words = expected(trained, [*examples(), silence(20), *reversed(examples())])
    out = aligned({"talk": talk})
    assert found(out) == words
    assert [row["suspect"] for row in verdicts(out)] == ["0"]


def test_untranscribed_speech_and_unspoken_words_derail_nothing(aligned, trained):
    names = list(examples())
    talk, words = expected(trained, [foreign(), *names[:4], silence(1, UNSAID), *names[4:], silence(1), foreign()])
    out = aligned({"talk": talk})
    assert found(out) == words
    (row,) = verdicts(out)
    assert row["reason"] == "words are not in the audio; speech is not in the transcript"
    assert int(row["unsaid_words"]) == len(UNSAID.split()) and float(row["unwritten_seconds"]) > 30


def test_pages_of_unspoken_text_are_leapt_over(aligned, trained):
    """Among them stands a sentence that is said later on."""
    names, pages = list(examples()), silence(0.5, " ".join([UNSAID] * 6))
    repeat = silence(0, examples()[names[-1]].text)
    talk, words = expected(trained, [repeat, pages, *names[:4], silence(25), *names[4:], pages])
    assert found(aligned({"talk": talk}, model=trained)) == words


def test_turns_without_times_get_their_speakers_tiers(trained, save, tmp_path, turkish):
    clips = examples()
    pairs = zip(list(clips)[:4], list(clips)[4:], strict=True)
    names = [name for pair in pairs for name in pair] * 2
    talk, words = expected(trained, names)
    lines = "".join(f"{name.partition('/')[0].title()}: {clips[name].text}\n" for name in names)
    soundfile.write(save("in/talk.txt", lines).with_suffix(".wav"), talk.samples, RATE)
    align(tmp_path / "in", out := tmp_path / "out", analyzer=turkish)
    deniz, ekin = found(out, "Deniz - words"), found(out, "Ekin - words")
    assert sorted(deniz + ekin, key=lambda word: word[1]) == words
    assert (deniz[0][0], ekin[0][0]) == ("renault'nun", "ankara'nın")
    assert [(row["speaker"], row["suspect"]) for row in verdicts(out)] == [("Deniz", "0"), ("Ekin", "0")] * 8


def test_the_audio_is_never_held_whole(aligned, trained, monkeypatch):
    talk, words = expected(trained, [*examples(), silence(400), *examples()])
    aligned({"talk": examples()["deniz/kar"]}, model=trained)  # loads what is loaded once
    read, peaks = hearing.read_audio, []

    def watched(*arguments):
        if not tracemalloc.is_tracing():
            tracemalloc.start()
        peaks.append(len((audio := read(*arguments)).samples) / RATE)
        return audio

    monkeypatch.setattr(hearing, "read_audio", watched)
    try:
        out = aligned({"talk": talk}, model=trained)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert found(out) == words
    assert max(peaks) <= 36 and peak < 8 * len(talk.samples)  # less than one copy of it
