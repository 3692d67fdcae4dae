"""Every built-in language, learnt ones, and the flat start."""

import sys
from statistics import mean

import pytest

from annot.acoustic import english
from hece import Analyzer, align, learn
from tests.annot.acoustic.corpora import EXAMPLES, examples, joined, phones_by_word, said, silence, suspects, tier

SWAHILI = "Watoto wanasoma kitabu shuleni leo asubuhi."


@pytest.mark.parametrize(
    ("code", "text", "word", "phones"),
    [
        ("de", "Der Zug nach München fährt um acht Uhr ab.", "zug", "ts uː k"),
        ("en", "The garden was quiet after the heavy rain.", "rain", "ɹ eɪ n"),
        ("es", "Mañana vamos a comprar pescado en el mercado.", "mañana", "m a ɲ a n a"),
        ("fr", "Les enfants jouent dans le petit jardin.", "les", "l e z"),
        ("it", "Il gatto dorme sotto la finestra della cucina.", "gatto", "ɡ a t t o"),
        ("ja", "私は明日友達と学校へ行きます。", "友達", "t o m o d a tɕ i"),
        ("ro", "Copiii merg la școală în fiecare dimineață.", "merg", "m e r ɡ"),
        ("ru", "Мы долго гуляли по старому городу.", "мы", "m ɨ"),
        ("zh", "我们明天去上海看朋友。", "去", "tɕʰ y"),
    ],
)
def test_a_built_in_language(aligned, code, text, word, phones):
    clip = said(code, text)
    out = aligned({"a": joined(silence(1), clip, silence(1))}, analyzer=Analyzer(code))
    words = tier(out, "a")
    assert phones_by_word(out, "a")[word] == phones and not suspects(out)
    assert words[0].start == pytest.approx(1, abs=0.06)
    assert words[-1].end == pytest.approx(1 + (abs(clip.samples) > 0.01).nonzero()[0][-1] / 16_000, abs=0.15)
    assert tier(out, "a", "syllables")[-1].end == words[-1].end


def test_a_learnt_language_keeps_its_dictionarys_phones(aligned, tmp_path):
    learn(EXAMPLES.with_name("swahili.dict"), tmp_path / "swahili")
    out = aligned({"a": said("sw", SWAHILI)}, analyzer=Analyzer(tmp_path / "swahili"))
    assert phones_by_word(out, "a")["shuleni"] == "ʃ u l ɛ1 n i" and not suspects(out)
    assert len(tier(out, "a", "syllables")) == 19


def test_a_language_whose_phones_are_not_ipa_starts_flat(hece, trained, save, tmp_path):
    hece("dict", EXAMPLES, "-o", tmp_path / "ipa.dict", "--max-variants", 1)
    rows = [line.split("\t") for line in (tmp_path / "ipa.dict").read_text("utf-8").splitlines()]
    codes = {phone: f"P{at}X" for at, phone in enumerate(sorted({own for row in rows for own in row[-1].split()}))}
    lines = "".join(f"{row[0]}\t{' '.join(codes[phone] for phone in row[-1].split())}\n" for row in rows)
    learn(save("coded.dict", lines), tmp_path / "coded")
    for name in examples():
        path = save(f"in/{name}.txt", " ".join(word.label for word in tier(trained, name.partition("/")[2])))
        path.with_suffix(".wav").write_bytes((EXAMPLES / f"{name}.wav").read_bytes())
    result = hece("align", tmp_path / "in", "-o", tmp_path / "out", "--lang", tmp_path / "coded")
    assert result.exit_code == 0 and "starts flat, since the language's phones are not IPA" in result.stderr
    assert {phone.label for phone in tier(tmp_path / "out", "kar", "phones")} <= set(codes.values())
    assert distance(tmp_path / "out", trained) < 0.06


def distance(one, other):
    """The mean difference between the starts of the examples' words."""
    names = [name.partition("/")[2] for name in examples()]
    pairs = (pair for name in names for pair in zip(tier(one, name), tier(other, name), strict=True))
    return mean(abs(ours.start - theirs.start) for ours, theirs in pairs)


@pytest.fixture
def no_pocketsphinx(trained, monkeypatch):
    monkeypatch.setitem(sys.modules, "pocketsphinx", None)
    english._folder.cache_clear()
    yield
    english._folder.cache_clear()


def test_without_pocketsphinx_it_starts_flat(no_pocketsphinx, trained, turkish, tmp_path):
    summary = align(EXAMPLES, tmp_path, analyzer=turkish)
    assert (summary.written, summary.suspect) == (8, 0)
    assert "starts flat, since pocketsphinx is not installed" in summary.warnings[0]
    assert 0 < distance(tmp_path, trained) < 0.025


def test_without_pocketsphinx_a_model_serves_and_a_draft_is_refused(no_pocketsphinx, hece, trained, tmp_path):
    result = hece("align", EXAMPLES, "-o", tmp_path, "--draft")
    assert result.exit_code == 2 and "pocketsphinx is not installed" in result.stderr
    assert hece("align", EXAMPLES, "-o", tmp_path, "--model", trained).exit_code == 0
    assert distance(tmp_path, trained) < 0.015
