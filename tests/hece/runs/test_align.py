import shutil

import numpy as np
import pytest
import soundfile

from hece.runs.align import align

TEXT = "Dağdaki kar hâlâ erimedi."
WORDS = ["dağdaki", "kar", "hâlâ", "erimedi"]


@pytest.fixture
def speech(examples):
    pytest.importorskip("pocketsphinx")
    return soundfile.read(examples / "corpus" / "deniz" / "kar.wav")[0]


def test_any_format_and_rate_gives_the_same_times(speech, labels, save, tiers, tmp_path, turkish):
    import soxr

    for name, rate in (("a.wav", 16_000), ("b.flac", 44_100), ("c.mp3", 48_000)):
        path = save(f"in/ali/{name[0]}.txt", TEXT).with_name(name)
        soundfile.write(path, np.stack([soxr.resample(speech, 16_000, rate)] * 2, axis=1), rate)
    assert align(tmp_path / "in", tmp_path / "out", analyzer=turkish)[:6] == (3, 0, 12, 0, (), ())
    first, *others = (tiers(tmp_path / "out" / "ali" / f"{name}.TextGrid") for name in "abc")
    assert [label for _, _, label in first["phones"][-3:]] == ["e", "d", "i"]
    assert first["words"][0][0] == pytest.approx(np.argmax(abs(speech) > 0.01) / 16_000, abs=0.08)
    for other in others:
        assert other["words"] == [pytest.approx(word, abs=0.06) for word in first["words"]]
    save("in/ali/b.txt", TEXT.lower())
    assert align(tmp_path / "in", tmp_path / "out", analyzer=turkish)[:2] == (1, 2)


def test_a_recording_with_several_speakers(speech, hece, labels, save, tiers, tmp_path):
    soundfile.write(tmp_path / "talk.wav", np.tile(speech, 2), 16_000)
    half = len(speech) / 16_000
    rows = [("A", 0, half), ("B", half, 2 * half), ("A", 50, 60)]
    table = "audio\tspeaker\tstart\tend\ttext\n" + "".join(f"talk.wav\t{s}\t{a}\t{b}\t{TEXT}\n" for s, a, b in rows)
    result = hece("align", save("talk.tsv", table), "-o", tmp_path / "out")
    assert (result.exit_code, "no sound from 50 s on" in result.stderr) == (1, True)
    path = tmp_path / "out" / "talk.TextGrid"
    assert labels(path, "A - words") == labels(path, "B - words") == WORDS
    assert tiers(path)["B - syllables"][0][0] > half


def test_bad_clips_fail_alone(speech, hece, save, tmp_path):
    for name, samples in (("good", speech), ("short", speech[4000:6000]), ("silent", 0 * speech)):
        soundfile.write(save(f"in/{name}.txt", TEXT).with_suffix(".wav"), samples, 16_000)
    shutil.copy(save("in/broken.txt", TEXT), tmp_path / "in" / "broken.wav")
    result = hece("align", tmp_path / "in", "-o", tmp_path / "out")
    assert (result.exit_code, result.stderr.count("do not fit"), result.stderr.count("not audio")) == (1, 2, 1)
    assert [path.name for path in (tmp_path / "out").rglob("*.TextGrid")] == ["good.TextGrid"]
