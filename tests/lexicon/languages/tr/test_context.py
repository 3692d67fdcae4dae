import re
from collections import Counter
from pathlib import Path

import pytest

from lexicon.languages.tr.forms import lower

MARK = "▁"


def marked_word(turkish, text):
    tokens = turkish.analyze(text.replace(MARK, "")).tokens
    return next(token.words[0] for token in tokens if token.start == text.index(MARK))


@pytest.mark.parametrize(
    ("text", "ipa"),
    [
        ("Bu kitabı ▁okuma!", "o.ˈku.ma"),
        ("▁Okuma salonu açık.", "o.ku.ˈma"),
        ("Yarın bize ▁gelin.", "ˈɟe.lin"),
        ("▁Gelin çok güzeldi.", "ɟe.ˈlin"),
        ("Ben ▁öğretmenim.", "øɣ.ɾet.ˈme.nim"),
        ("benim ▁öğretmenim geldi", "øɣ.ɾet.me.ˈnim"),
        ("Otobüs ▁çoktan gitti.", "ˈtʃok.tan"),
        ("Topu bana ▁attı.", "at.ˈtɯ"),
        ("O güzel bir ▁attı.", "ˈat.tɯ"),
        ("Dün ▁Ordu'ya gittik.", "ˈoɾ.du.ja"),
        ("Düşman ▁ordu geri çekildi.", "oɾ.ˈdu"),
        ("▁bebek'te oturuyor", "ˈbe.bec.te"),
        ("▁Bebek", "ˈbe.bec"),
        ("▁bebek", "be.ˈbec"),
        ("▁neden geç kaldın", "ˈne.den"),
        ("kazaya ▁neden oldu", "ne.ˈden"),
        ("▁kasım ayında", "ka.ˈsɯm"),
        ("selam ▁vermeden gitti", "ˈveɾ.me.den"),
        ("ya ▁hmm olabilir", "ˈhɯm"),
        ("▁gülesiye", "ɟy.ˈle.si.je"),
        ("Yarın sana ▁geleceğim.", "ɟe.le.ˈdʒe.ɣim"),
    ],
)
def test_context_chooses_the_stress(turkish, text, ipa):
    readings = marked_word(turkish, text).readings
    assert readings[0].ipa == ipa
    assert sum(reading.probability for reading in readings) == pytest.approx(1)
    assert sorted(readings, key=lambda reading: -reading.probability) == list(readings)


@pytest.mark.parametrize(("as_transcript", "least"), [(False, 0.9), (True, 0.8)])
def test_sentences_kept_out_of_fitting(turkish, as_transcript, least):
    lines = Path(__file__).with_name("context.tsv").read_text(encoding="utf-8").splitlines()
    right = []
    for text, syllable in (line.split("\t") for line in lines if not line.startswith("#")):
        text = re.sub(rf"[^\w\s{MARK}]", "", lower(text)) if as_transcript else text
        right.append(marked_word(turkish, text).readings[0].pronunciation.syllables[int(syllable)].stressed)
    assert sum(right) / len(right) >= least


@pytest.mark.parametrize(
    ("word", "analysis"),
    [
        ("kısaca", "kısa+Adj^DB+Adv+Ly"),
        ("umarım", "um+Verb+Pos+Aor+A1sg"),
        ("ünlü", "ün+Noun+A3sg+Pnon+Nom^DB+Adj+With"),
        ("gece", "gece+Noun+Time+A3sg+Pnon+Nom"),
        ("kayseri", "Kayseri+Noun+Prop+A3sg+Pnon+Nom"),
        ("yapacağım", "yap+Verb+Pos+Fut+A1sg"),
        ("üzerime", "üzeri+Noun+A3sg+P1sg+Dat"),
    ],
)
def test_a_rare_root_or_suffix_does_not_take_a_frequent_word(turkish, word, analysis):
    assert turkish.readings(word)[0].analysis == analysis


@pytest.mark.parametrize(
    "line", ["Ödeme ne zaman yapılacak?", "ödeyeceğim tutar ne kadar", "emekli memurum maaşım belli"]
)
def test_the_first_reading_has_the_likeliest_sound(turkish, line):
    for word in (word for token in turkish.analyze(line).tokens for word in token.words):
        sounds = Counter()
        for reading in word.readings:
            sounds[reading.ipa] += reading.probability
        assert sounds.most_common(1)[0][0] == word.readings[0].ipa
        assert sounds.total() == pytest.approx(1)


@pytest.mark.parametrize(("word", "ipa"), [("bende", "ben.ˈde"), ("sizde", "siz.ˈde"), ("pahalı", "pa.ha.ˈɫɯ")])
def test_a_headword_is_read_as_it_is_properly_spelt(turkish, word, ipa):
    assert turkish.analyze(word).words[0].readings[0].ipa == ipa
