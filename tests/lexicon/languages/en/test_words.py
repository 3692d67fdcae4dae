import random
import string

import pytest

from hece import Analyzer
from lexicon.phonesets import load_phoneset
from lexicon.records import Pronunciation


def pairs(text):
    return [tuple(pair.split("=")) for pair in text.split()]


@pytest.mark.parametrize(
    ("word", "ipa"),
    pairs("""
        information=ˌɪn.fɚ.ˈmeɪ.ʃən extra=ˈɛk.stɹə sister=ˈsɪs.tɚ singer=ˈsɪŋ.ɚ around=ə.ˈɹaʊnd
        engineer=ˌɛn.dʒə.ˈnɪɹ rehab=ˈɹi.hæb include=ɪn.ˈklud here=ˈhɪɹ casual=ˈkæ.ʒu.əl probably=ˈpɹɑ.bə.bli
        bought=ˈbɔt needed=ˈni.dɪd report=ɹɪ.ˈpɔɹt naïve=ˌnaɪ.ˈiv
        bedroom=ˈbɛd.ˌɹum startup=ˈstɑɹt.ˌʌp likely=ˈlaɪk.li impact=ˈɪm.ˌpækt
        vlogs=ˈvlɑɡz vlogged=ˈvlɑɡd vaping=ˈveɪ.pɪŋ hijab's=hɪ.ˈdʒɑbz giraffe'll=dʒə.ˈɹæ.fəl
        recording=ɹɪ.ˈkɔɹ.dɪŋ bowed=ˈbaʊd allies=ˈæ.ˌlaɪz organised=ˈɔɹ.ɡə.ˌnaɪzd flavours=ˈfleɪ.vɚz didnt=ˈdɪ.dənt
    """),
)
def test_listed_words_and_their_forms(english, word, ipa):
    best = english.readings(word)[0]
    assert (best.ipa, best.source) == (ipa, "lexicon")


@pytest.mark.parametrize(
    ("word", "ipa"),
    pairs("""
        touchscreen=ˈtʌtʃ.ˌskɹin shirtless=ˈʃɝt.ləs unbuttered=ən.ˈbʌ.tɚd glorp=ˈɡlɔɹp sooo=ˈsoʊ
        LGBT=ˌɛl.ˌdʒi.ˌbi.ˈti GPUs=ˌdʒi.ˌpi.ˈjuz nhs=ˌɛn.ˌeɪtʃ.ˈɛs SnapGrid=ˈsnæp.ˌɡɹɪd
    """),
)
def test_other_words_are_guesses(english, word, ipa):
    best = english.readings(word)[0]
    assert (best.ipa, best.source) == (ipa, "guess")


def test_only_capitals_make_an_initialism_of_a_word(english):
    assert "ˌju.ˈɛs" in [reading.ipa for reading in english.readings("US")]
    assert "ˌju.ˈɛs" not in [reading.ipa for reading in english.readings("us")]


def test_a_rare_homograph_has_a_small_share(english):
    assert [round(reading.probability, 2) for reading in english.readings("job")] == [0.96, 0.04]


def test_a_users_word_inflects(tmp_path):
    (tmp_path / "words.tsv").write_text("zorch\t/ˈzɔɹtʃ/\n", encoding="utf-8")
    analyzer = Analyzer("en", lexicons=[tmp_path / "words.tsv"])
    said = [analyzer.readings(word)[0] for word in ("zorches", "zorched")]
    assert [(reading.ipa, reading.source) for reading in said] == [("ˈzɔɹ.tʃɪz", "user"), ("ˈzɔɹtʃt", "user")]


@pytest.mark.parametrize(
    ("name", "word", "phones"),
    [
        ("arpabet", "understand", "AH2 N D ER0 S T AE1 N D"),
        ("arpabet", "around", "ER0 AW1 N D"),
        ("mfa", "keep", "cʰ iː p"),
        ("mfa", "music", "mʲ ʉː z ɪ k"),
        ("mfa", "milk", "mʲ ɪ ɫ k"),
    ],
)
def test_phone_sets(english, name, word, phones):
    converted = load_phoneset(english.language, name).convert(english.readings(word)[0].pronunciation.notation)
    assert " ".join(Pronunciation(converted).phones) == phones


def test_any_letters_have_readings_in_english_phones_with_one_main_stress_at_most(english):
    chance = random.Random(1)
    for _ in range(400):
        word = "".join(chance.choices(string.ascii_lowercase + "aeiouAEBéßø", k=chance.randint(1, 12)))
        readings = english.readings(word)
        assert sum(reading.probability for reading in readings) == pytest.approx(1), word
        for reading in readings:
            assert english.language.phones.issuperset(reading.pronunciation.phones), word
            assert reading.ipa.count("ˈ") <= 1, word


def test_every_row_of_our_list_is_readable(english):
    language = english.language
    lines = (language.folder / "data" / "words.tsv").read_text(encoding="utf-8").splitlines()
    rows = [line.split("\t") for line in lines if line and not line.startswith("#")]
    assert [word for word, phones, *_ in rows if not language.notation(phones)] == []
