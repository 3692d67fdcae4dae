"""The audio chooses among pronunciations, wordings and pauses."""

import numpy as np
import pytest

from hece import Analyzer
from tests.annot.acoustic.corpora import RATE, Clip, examples, joined, phones_by_word, said, silence, suspects, tier


def test_it_chooses_a_homograph_and_the_wording_of_a_year(aligned):
    text = "We read the letter in 1984."
    out = aligned({"past": said("en-past", text), "present": said("en-present", text)}, analyzer=Analyzer("en"))
    past, present = phones_by_word(out, "past"), phones_by_word(out, "present")
    assert (past["read"], present["read"]) == ("ɹ ɛ d", "ɹ i d")
    assert " ".join(past).endswith("in nineteen eighty four")
    assert " ".join(present).endswith("in one thousand nine hundred eighty four")


@pytest.mark.parametrize("draft", [False, True])
def test_it_chooses_how_a_decimal_was_read(aligned, draft):
    out = aligned({name: said(f"tr-{name}", "Masada 3,5 ekmek var.") for name in ("half", "comma")}, draft=draft)
    assert " ".join(phones_by_word(out, "half")) == "masada üç buçuk ekmek var"
    assert " ".join(phones_by_word(out, "comma")) == "masada üç virgül beş ekmek var"
    assert [own.label for own in tier(out, "half", "syllables")][3:6] == ["ytʃ", "bu", "tʃuk"]


def test_casual_turkish_is_heard_without_an_option(aligned):
    text = "Bu akşam bir arkadaşım geliyor sanırım."
    out = aligned({name: said(f"tr-{name}", text) for name in ("casual", "careful")})
    casual, careful = phones_by_word(out, "casual"), phones_by_word(out, "careful")
    assert (casual["bir"], casual["geliyor"]) == ("b i", "ɟ e l i j o")
    assert (careful["bir"], careful["geliyor"]) == ("b i ɾ", "ɟ e l i j o ɾ")


@pytest.mark.parametrize(
    ("ways", "chosen"),
    [
        (["/ʃi.ˈʃe.si/", "/ma.sa.ˈda/"], "m a s a d a"),  # the audio overrules the order
        (["/ma.sa.ˈda/", "/ʃi.ˈʃe.si/"], "m a s a d a"),
        (["/ma.sa.ˈda/", "/ˈma.sa.da/"], "m a s a d a"),
    ],
)
def test_it_chooses_among_a_users_pronunciations(aligned, save, ways, chosen):
    lexicon = save("mine.tsv", "".join(f"zork\t{way}\n" for way in ways))
    out = aligned({"a": said("tr-half", "zork üç buçuk ekmek var")}, analyzer=Analyzer(lexicons=[lexicon]))
    assert phones_by_word(out, "a")["zork"] == chosen
    assert [own.label for own in tier(out, "a", "stress")][:3] == ["0", "0", "1"]


def test_a_pause_needs_no_comma_and_a_comma_no_pause(aligned):
    first = said("tr-half", "masada, üç buçuk, ekmek var")
    words = tier(aligned({"a": joined(first, silence(0.5), said("tr-half", "masada üç buçuk ekmek var"))}), "a")
    assert (words[0].end, words[2].end) == (words[1].start, words[3].start)
    assert words[4].end < first.seconds
    assert words[5].start == pytest.approx(first.seconds + 0.5, abs=0.04)


@pytest.mark.parametrize("mark", ["[noise]", "[laughter]", "<unk>"])
def test_a_noise_mark_gets_the_time_of_its_sound(aligned, mark):
    clips = examples()
    before, after = joined(clips["deniz/kar"], silence(0.2)), joined(silence(0.2), clips["deniz/ordu"])
    bursts = np.random.RandomState(0).normal(0, 0.1, RATE) * (0.6 + 0.4 * np.sin(np.arange(RATE) / 500))
    out = aligned(clips | {"deniz/a": joined(before, Clip(mark, bursts), after)})
    noise, following = tier(out, "a")[4:6]
    assert (noise.label, phones_by_word(out, "a")[mark]) == (mark, "spn")
    assert noise[:2] == pytest.approx((before.seconds, before.seconds + 1), abs=0.1)
    assert following.start == pytest.approx(before.seconds + 1.2 + tier(out, "ordu")[0].start, abs=0.04)
    assert not suspects(out)
