import numpy as np
import pytest
import soundfile
import soxr

from tests.annot.acoustic.corpora import RATE, Clip, examples, silence, suspects, tier, verdicts, write_corpus

RANDOM = np.random.RandomState(0)
POOR = {
    "clipped": lambda samples: (20 * samples).clip(-1, 1),
    "faint": lambda samples: samples / 300,
    "off centre": lambda samples: samples / 2 + 0.4,
    "telephone": lambda samples: soxr.resample(soxr.resample(samples, RATE, 8000), 8000, RATE),
    "hissing": lambda samples: samples + RANDOM.normal(0, samples.std() / 6, len(samples)),
    "humming": lambda samples: samples + 0.05 * np.sin(2 * np.pi * 50 * np.arange(len(samples)) / RATE),
}


@pytest.mark.parametrize("spoil", POOR.values(), ids=POOR)
def test_poor_audio_keeps_its_words_in_place(aligned, trained, spoil):
    out = aligned({name: clip._replace(samples=spoil(clip.samples)) for name, clip in examples().items()})
    for name in ("araba", "sirket"):
        starts = [word.start for word in tier(trained, name)]
        assert [word.start for word in tier(out, name)] == pytest.approx(starts, abs=0.08)


def test_what_holds_no_speech_is_never_passed(seed, hece, tmp_path):
    text = "Dağdaki kar hâlâ erimedi."
    speech = examples()["deniz/kar"].samples
    bad = {
        "empty": silence(0, text),
        "sample": Clip(text, speech[5000:5001]),
        "short": Clip(text, speech[4000:6000]),
        "silent": silence(2, text),
        "long-silent": silence(50, text),
        "constant": Clip(text, np.full(RATE, 0.5)),
        "hiss": Clip(text, RANDOM.normal(0, 0.1, 2 * RATE)),
        "tone": Clip(text, np.sin(np.arange(2 * RATE) / 5)),
        "wordless": Clip("…", speech),
        "nan": silence(1, text),
        "broken": silence(1, text),
        "cut": Clip(text, speech),
    }
    folder = write_corpus(tmp_path / "in", examples() | bad)
    soundfile.write(folder / "nan.wav", np.full(RATE, np.nan), RATE, "FLOAT")
    (folder / "broken.wav").write_bytes(b"RIFF" + bytes(99))
    (folder / "cut.wav").write_bytes((folder / "cut.wav").read_bytes()[:9000])
    result = hece("align", folder, "-o", out := tmp_path / "out")
    assert result.exit_code == 1 and all(name in result.stderr for name in bad.keys() - {"tone"})
    assert suspects(out) == bad.keys()
    assert sum(row["suspect"] == "0" for row in verdicts(out)) == 8


def test_a_corpus_of_silence_writes_nothing(hece, tmp_path):
    result = hece("align", write_corpus(tmp_path / "in", {"a": silence(1, "ev")}), "-o", tmp_path / "out")
    assert result.exit_code == 2 and "a.txt" in result.stderr and not (tmp_path / "out").exists()


def test_one_short_word(aligned, trained):
    start, end, word = tier(trained, "kar")[1]
    out = aligned({"a": Clip(word, examples()["deniz/kar"].samples[round(RATE * start) : round(RATE * end)])})
    assert [phone.label for phone in tier(out, "a", "phones")][1:] == ["a", "ɾ"]
