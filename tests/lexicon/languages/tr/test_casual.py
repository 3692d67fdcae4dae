import pytest

from hece import Analyzer


@pytest.fixture(scope="module")
def casual():
    return Analyzer("tr", options=["casual"])


def said(analyzer, word):
    shares = analyzer.variants(word).probabilities
    return {notation.replace(" ", "").replace(".", ""): share for notation, share in shares.items()}


@pytest.mark.parametrize(
    ("word", "variant"),
    [
        ("bakıyor", "baˈkɯjo"),
        ("biliyorlar", "biˈlijoɫaɾ"),
        ("alacağım", "aɫɯˈdʒam"),
        ("bekleyeceğiz", "beclijˈdʒez"),
        ("gelmeyeceğim", "ˈɟelmijdʒem"),
        ("bulduğunu", "buɫduːˈnu"),
        ("eğlence", "ejlenˈdʒe"),
        ("soğuk", "soˈuk"),
        ("kahve", "kaːˈve"),
        ("nerede", "ˈneɾde"),
        ("tren", "tiˈɾen"),
    ],
)
def test_a_spoken_variant_follows_the_careful_form(casual, turkish, word, variant):
    careful, shares = said(turkish, word), said(casual, word)
    assert variant in shares.keys() - careful.keys()
    assert max(shares, key=shares.get) == max(careful, key=careful.get)
    assert sum(shares.values()) == pytest.approx(1)


def test_alignments_accept_the_variants_by_default(turkish):
    assert "baˈkɯjo" in said(turkish.with_audio(), "bakıyor")


@pytest.mark.parametrize(
    ("word", "ipa", "tags"),
    [
        ("bakıyom", "ba.ˈkɯ.jom", "bak+Verb+Pos+Prog1+A1sg"),
        ("gelmiycez", "ˈɟel.mij.dʒez", "gel+Verb+Neg+Fut+A1pl"),
        ("bakcam", "bak.ˈtʃam", "bak+Verb+Pos+Fut+A1sg"),
        ("alıyım", "a.ɫɯ.ˈjɯm", "+Opt+A1sg"),
        ("dedimki", "de.ˈdim.ci", "+Conj+Ki"),
        ("geldinmi", "ɟel.ˈdin.mi", "+Ques"),
        ("noluyo", "ˈnoː.ɫu.jo", "+Prog1"),
        ("tamaaam", "ta.ˈmam", "tamam"),
        ("hmmm", "ˈhɯm", "+Filler"),
    ],
)
def test_colloquial_spellings(turkish, word, ipa, tags):
    reading = turkish.readings(word)[0]
    assert reading.ipa == ipa
    assert tags in reading.analysis
