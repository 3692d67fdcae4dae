import pytest

from hece import Analyzer
from lexicon.languages.tr.restoring import RULES


@pytest.fixture(scope="module")
def restoring():
    return Analyzer("tr", options=["restore-letters"])


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("Bugun hava cok guzel, disari cikalim mi?", "bugün hava çok güzel dışarı çıkalım mı"),
        ("gordun mu", "gördün mü"),
        ("gozlukculugumuzden", "gözlükçülüğümüzden"),
        ("ISTANBUL'DA YAGMUR YAGIYOR", "istanbul'da yağmur yağıyor"),
        ("Isparta'dan Izmir'e gittik", "ısparta'dan izmir'e gittik"),
        ("Doc. Dr. Sukru Ozturk 5'inci katta", "doçent doktor şükrü öztürk beşinci katta"),
        ("Michael Jackson'in sarkisi", "michael jackson'ın şarkısı"),
        ("online meeting icin link gonder", "online meeting için link gönder"),
        ("Bugün cok yorgunum ama su isi bitirmem lazim", "bugün çok yorgunum ama şu işi bitirmem lazım"),
        ("cooook guzel", "çooook güzel"),
    ],
)
def test_letters_are_restored(restoring, typed, said):
    assert restoring.normalize(typed) == said


@pytest.mark.parametrize("line", ["Çocuk su istedi.", "Kazada iki kişi şehit oldu.", "Ölçüyü sen söyle, cam kırık."])
def test_a_line_with_its_letters_stays(restoring, turkish, line):
    assert restoring.normalize(line) == turkish.normalize(line)


def test_a_token_keeps_its_text_and_shows_the_rival(restoring):
    token = restoring.analyze("su cocuk").tokens[0]
    assert (token.text, token.words[0].word, token.alternatives) == ("su", "şu", ("su",))


def test_each_rule_gives_its_example_the_spelling_that_it_names(restoring):
    rows = [line.split("\t") for line in RULES.read_text(encoding="utf-8").splitlines() if "▁" in line]
    assert rows
    for _, reading, _, _, example in rows:
        tokens = restoring.analyze(example.replace("▁", "")).tokens
        word = next(token.words[0] for token in tokens if token.start == example.index("▁"))
        assert reading.split()[0] in {own.analysis.partition("+")[0] for own in word.readings}, example


@pytest.mark.parametrize(("typed", "ipa"), [("degil", "de.ˈɣil"), ("simdi", "ˈʃim.di"), ("canim", "dʒa.ˈnɯm")])
def test_without_the_option_such_a_word_is_a_guess(turkish, typed, ipa):
    reading = turkish.readings(typed)[0]
    assert (reading.ipa, reading.source) == (ipa, "guess")


def test_only_text_without_its_letters_draws_the_warning(turkish, restoring):
    typed, whole = ["cok", "guzel", "bir", "gun", "degil"], ["çok", "güzel", "bir", "gün", "su", "oldu"]
    assert "--option restore-letters" in turkish.language.advice(typed)[0]
    assert turkish.language.advice(whole) == restoring.language.advice(typed) == []
