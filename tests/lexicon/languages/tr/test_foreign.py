import pytest


@pytest.mark.parametrize(
    ("word", "phones"),
    [
        ("Ferreirinha", "fe.ɾej"),
        ("Schwarzbach", "ʃvaɾ"),
        ("Cacciatori", "ka.tʃa"),
        ("Kowalczyk", "tʃi"),
        ("Châteauneuf", "to.nøf"),
        ("Iordanescu", "i.joɾ.da.nes.ku"),
        ("Pejanovic", "pe.ja.no.βitʃ"),
        ("cheerleader", "tʃiɾ"),
        ("brainstorming", "bɾejn"),
    ],
)
def test_an_unknown_word_is_read_by_its_likely_language(turkish, word, phones):
    reading = turkish.readings(word)[0]
    assert phones in reading.ipa.replace("ˈ", "")
    assert reading.source == "guess"


@pytest.mark.parametrize("name", ["Tibari", "Misare", "Tekavin"])
def test_a_foreign_name_has_no_arabic_length(turkish, name):
    assert "ː" not in turkish.readings(name)[0].ipa


def test_an_english_word_takes_turkish_suffixes(turkish):
    assert turkish.readings("homework'leri")[0].ipa == "ˈhom.vøɾc.le.ɾi"


@pytest.mark.parametrize("word", ["hakkında", "kanunlar", "merkezden", "kapları"])
def test_a_rare_homograph_adds_no_variant(turkish, word):
    assert len(turkish.variants(word).probabilities) == 1


@pytest.mark.parametrize("word", ["uyum", "çocuk", "derece", "temiz", "yüzünden", "öncelik", "hematom"])
def test_a_word_that_only_looks_like_a_stressing_pattern_has_final_stress(turkish, word):
    assert turkish.readings(word)[0].pronunciation.syllables[-1].stressed
    assert all(r.pronunciation.syllables[-1].stressed for r in turkish.readings(word) if len(r.morphemes) == 1)
