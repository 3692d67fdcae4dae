import pytest

from hece import Analyzer, HeceError


@pytest.fixture
def with_lexicon(tmp_path):
    def analyzer(text):
        (tmp_path / "mine.tsv").write_text(text, encoding="utf-8")
        return Analyzer(lexicons=[tmp_path / "mine.tsv"])

    return analyzer


@pytest.mark.parametrize(
    ("line", "word", "ipa"),
    [
        ("Peugeot\tPejo", "Peugeot'ya", "ˈpe.ʒo.ja"),
        ("Renault\tre'no", "renaultlar", "ɾe.ˈno.ɫaɾ"),
        ("Qatar\t/kaˈtaɾ/", "Qatar'a", "ka.ta.ˈɾa"),
        ("zibek\t/ˈz iː . b e k/", "zibek", "ˈziː.bek"),
        ("zırtlamak\t\tVerb", "zırtlıyor", "zɯɾt.ˈɫɯ.joɾ"),
        ("zorbak", "zorbağı", "zoɾ.ba.ˈɣɯ"),
        ("zorbat\tzorba;t\tNoun\tNoVoicing InverseHarmony", "zorbati", "zoɾ.baː.ˈti"),
        ("zorbakabı\t\tNoun\tCompoundP3sg", "zorbakaplarım", "zoɾ.ba.kap.ɫa.ˈɾɯm"),
        ("zorbakutusu\t\tNoun\tCompoundP3sg", "zorbakutum", "zoɾ.ba.ku.ˈtum"),
        ("ZKT", "ZKT'de", "ze.ce.te.ˈde"),
        ("masa\tma:sa", "masaya", "maː.sa.ˈja"),
    ],
)
def test_a_users_root_inflects_and_wins(with_lexicon, line, word, ipa):
    assert {(reading.ipa, reading.source) for reading in with_lexicon(line).readings(word)} == {(ipa, "user")}


def test_a_users_root_leaves_longer_roots_alone(with_lexicon):
    assert with_lexicon("kar\tKa;r").readings("karı")[0].ipa == "ka.ˈɾɯ"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("a\t/ʊ/", "no phone of Turkish"),
        ("foo\tf00", "no respelling"),
        ("foo\tfu\tNom", "no part of speech"),
        ("foo\tfu\tNoun\tVoiced", "no attribute"),
        ("R2D2\tartu", "not a word of letters"),
    ],
)
def test_a_bad_entry_is_named(with_lexicon, line, cause):
    with pytest.raises(HeceError, match=rf"mine\.tsv:2: .*{cause}"):
        with_lexicon(f"ev\tev\n{line}\n")


def test_a_dictionary_has_the_users_roots_beside_ours(tmp_path):
    (tmp_path / "own.tsv").write_text("masa\tma:sa\n", encoding="utf-8")
    found = Analyzer(lexicons=[tmp_path / "own.tsv"]).variants_of(["masada", "evde"])
    assert found == [("user", {"m aː . s a . ˈ d a": 1.0}), ("lexicon", {"e v . ˈ d e": 1.0})]
