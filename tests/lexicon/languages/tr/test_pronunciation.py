import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hece import Analyzer

LATIN = [
    letter for letter in map(chr, range(0x2200)) if letter.isalpha() and unicodedata.name(letter).startswith("LATIN ")
]


@pytest.mark.parametrize(
    ("word", "ipa"),
    [
        # length
        ("mavi", "maː.ˈvi"), ("zaman", "za.ˈman"), ("zamana", "za.maː.ˈna"), ("zamanda", "za.man.ˈda"),
        ("adaletsizlik", "a.daː.let.siz.ˈlic"), ("kaplıca", "kap.ɫɯ.ˈdʒa"),
        # palatals, with and without the circumflex
        ("kâğıt", "caː.ˈɣɯt"), ("kağıt", "caː.ˈɣɯt"), ("lâzım", "laː.ˈzɯm"), ("dikkatli", "dic.cat.ˈli"),
        ("rolü", "ɾo.ˈly"), ("kriz", "ˈkɾiz"), ("bal", "ˈbaɫ"),
        ("kar", "ˈkaɾ"), ("kanun", "kaː.ˈnun"), ("Ali", "a.ˈli"), ("Dünya", "dyn.ˈjaː"), ("milli", "mil.ˈliː"),
        # allophones and syllables
        ("rengi", "ɾeŋ.ˈɟi"), ("tavuk", "ta.ˈβuk"), ("faxı", "fak.ˈsɯ"), ("kentte", "cent.ˈte"),
        # stress
        ("incecik", "ˈin.dʒe.dʒic"), ("tazecik", "ˈtaː.ze.dʒic"),
        ("arabada", "a.ɾa.ba.ˈda"), ("arabayla", "a.ɾa.ˈbaj.ɫa"), ("geliyor", "ɟe.ˈli.joɾ"),
        ("gelmiyordu", "ˈɟel.mi.joɾ.du"), ("gelmez", "ɟel.ˈmez"), ("gelerek", "ɟe.ˈle.ɾec"),
        ("pencereyle", "pen.ˈdʒe.ɾej.le"), ("Kars'ta", "ˈkaɾs.ta"), ("Kars'tayım", "kaɾs.ˈta.jɯm"),
        ("buzdolabı", "ˈbuz.do.ɫa.bɯ"), ("kaybeder", "ˈkaj.be.deɾ"), ("misin", "mi.sin"), ("de", "de"), ("ki", "ci"),
        # names and acronyms
        ("Zonguldak'a", "zoŋ.ˈɡuɫ.da.ɣa"), ("PTT", "pe.te.ˈte"), ("de|letter", "ˈde"),
        ("ODTÜ", "ˈod.ty"), ("Renault", "ˈɾe.no"),
    ],
)  # fmt: skip
def test_a_listed_word(turkish, word, ipa):
    best = turkish.readings(word)[0]
    assert (best.ipa, best.source) == (ipa, "lexicon")


@pytest.mark.parametrize(
    ("word", "ipa"),
    [
        ("Bambarola", "bam.ba.ˈɾo.ɫa"),  # Sezer stress
        ("zırtıkhane", "zɯɾ.tɯk.ˈhaː.ne"),
        ("Zorbukistan", "zoɾ.bu.cis.ˈtan"),
        ("tezaküf", "te.zaː.ˈcyf"),  # an Arabic template
        ("kavunçiçeği", "ka.ˈβun.tʃi.tʃe.ɣi"),
        ("pesperişan", "ˈpes.pe.ɾiː.ʃan"),
        ("ZZK'ya", "ze.ze.ka.ˈja"),
        ("çoook", "ˈtʃok"),
    ],
)
def test_patterns_serve_unknown_words(turkish, word, ipa):
    best = turkish.readings(word)[0]
    assert (best.ipa, best.source) == (ipa, "guess")


@pytest.mark.parametrize(
    ("option", "word", "usual", "optional"),
    [
        ("negation-wins", "kaybetmedi", "ˈkaj.bet.me.di", "kaj.ˈbet.me.di"),
        ("negation-wins", "kaybetmez", "ˈkaj.bet.mez", "ˈkaj.bet.mez"),
        ("soft-g-length", "dağda", "daɣ.ˈda", "daː.ˈda"),
        ("inserted-vowel", "spor", "ˈspoɾ", "si.ˈpoɾ"),
    ],
)
def test_options(turkish, option, word, usual, optional):
    assert turkish.readings(word)[0].ipa == usual
    assert Analyzer(options=[option]).readings(word)[0].ipa == optional


@settings(max_examples=400)
@given(
    st.lists(
        st.text("abcçdeğıiklmnorstuüxzKİ", min_size=1, max_size=9) | st.text(LATIN, min_size=1), min_size=1, max_size=2
    )
)
def test_any_word_of_latin_letters_is_pronounced(turkish, parts):
    readings = turkish.readings("'".join(parts))
    assert sum(reading.probability for reading in readings) == pytest.approx(1)
    for reading in readings:
        syllables = reading.pronunciation.syllables
        assert set(reading.pronunciation.phones) <= turkish.language.phones
        assert all(len(turkish.language.vowels.intersection(syllable.phones)) == 1 for syllable in syllables)
        assert sum(syllable.stressed for syllable in syllables) <= 1


@pytest.mark.parametrize("word", ["karın", "okuma", "Ordu", "ordu", "hala", "Ankara'nın", "varmı", "zorblak", "lâzım"])
def test_a_dictionary_gets_the_pronunciations_of_the_readings(turkish, word):
    expected = {}
    for reading in turkish.readings(word):
        expected[reading.pronunciation.notation] = expected.get(reading.pronunciation.notation, 0) + reading.probability
    assert turkish.language.variants_of([word]) == [(turkish.readings(word)[0].source, pytest.approx(expected))]


@pytest.mark.parametrize(
    ("text", "ipa"),
    [
        ("şarap içiyorum", "ʃa.ˈɾab i.ˈtʃi.jo.ɾum"),
        ("şarap, içiyorum", "ʃa.ˈɾap i.ˈtʃi.jo.ɾum"),
        ("top oynuyor", "ˈtop oj.ˈnu.joɾ̥"),
        ("saat on", "sa.ˈat ˈon"),
        ("kitap da ev de", "ci.ˈtap ta ˈʔev de"),
        ("var mı", "ˈvaɾ mɯ"),
    ],
)
def test_sandhi(text, ipa):
    assert " ".join(word.readings[0].ipa for word in Analyzer(sandhi=True).analyze(text).words) == ipa


def test_a_dictionary_can_carry_sandhi_variants():
    assert list(Analyzer(sandhi=True).variants("şarap").probabilities) == ["ʃ a . ˈ ɾ a p", "ʃ a . ˈ ɾ a b"]


def test_a_foreign_name_does_not_claim_a_common_word(turkish):
    assert list(turkish.variants("anne").probabilities) == ["ˈ a n . n e"]


def test_a_dictionary_leaves_out_only_very_unlikely_variants(turkish):
    assert "aː . ˈ m aː" in turkish.language.variants("ama").probabilities
    assert list(turkish.variants("ama").probabilities) == ["ˈ a . m a", "a . ˈ m a"]
    assert len(turkish.variants("karın").probabilities) == 3
