import pytest

from lexicon.prosody import accents_of


def words(turkish, line):
    return [word for token in turkish.analyze(line).tokens for word in token.words]


@pytest.mark.parametrize(
    ("line", "accented"),
    [
        ("çay bardağı kırıldı", "çay kırıldı"),
        ("Ayşe Hanım okul bahçesinde telefon etti.", "ayşe okul telefon"),
        ("yavaş yavaş yürüdük", "yavaş yürüdük"),
        ("Mustafa Kemal Atatürk konuştu.", "atatürk konuştu"),
        ("Adam başını salladı.", "adam başını salladı"),
        ("Ali kitabını okudu.", "ali kitabını okudu"),
        ("Çay, şekeri eritti.", "çay şekeri eritti"),
    ],
)
def test_a_phrase_has_one_accent(turkish, line, accented):
    assert [word.word for word in words(turkish, line) if word.accented] == accented.split()


def test_a_word_without_accent_keeps_its_stress(turkish):
    assert words(turkish, "çay bardağı")[1].readings[0].ipa == "baɾ.da.ˈɣɯ"


@pytest.mark.parametrize(
    ("line", "ipa"),
    [
        ("Kızlar, buraya gelin.", "ˈkɯz.ɫaɾ"),
        ("Kızlar bahçede oynuyor.", "kɯz.ˈɫaɾ"),
        ("Ahmet, gel buraya!", "ˈah.met"),
        ("Ahmet, dün buraya geldi.", "ah.ˈmet"),
    ],
)
def test_a_vocative_draws_its_stress_back(turkish, line, ipa):
    assert words(turkish, line)[0].readings[0].ipa == ipa


def test_every_row_decides_its_example(turkish):
    assert list(accents_of(turkish.language).failed_examples(turkish.analyze)) == []
