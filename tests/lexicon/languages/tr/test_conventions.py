import pytest


def said(analyzer, line):
    return [word for chosen in analyzer.choose(line) for word in chosen.words]


@pytest.mark.parametrize("mark", ["[noise]", "<unk>", "[vocalized-noise]", "<SPOKEN_NOISE>", "[alkış]"])
def test_a_sound_is_one_word_with_one_phone(turkish, mark):
    [word] = turkish.analyze(mark).words
    assert (word.word, word.readings[0].pronunciation.phones) == (mark.lower(), ("spn",))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("gel- geldim", ["gel|cut", "geldim"]),
        ("gel-, yok", ["gel|cut", "yok"]),
        ("ara-bul", ["ara", "bul"]),
        ("o -bence- iyi", ["o", "bence", "iyi"]),
        ("gel-- yok", ["gel", "yok"]),
    ],
)
def test_cut_off_words(turkish, line, words):
    assert said(turkish, line) == words


def test_phonetic_text_holds_for_one_occurrence(turkish):
    first, second = turkish.analyze("Peugeot{/ˈpø.ʒo/} Peugeot").words
    assert (first.word, first.readings[0].ipa) == ("peugeot", "ˈpø.ʒo")
    assert second.readings[0].ipa != "ˈpø.ʒo"


@pytest.mark.parametrize("piece", ["😀", "привет", "٣", "{/θ1/}"])
def test_what_cannot_be_read_is_reported(hece, piece):
    result = hece("normalize", stdin=f"bir\n\nev{piece if piece[0] == '{' else ' ' + piece} 2\n")
    assert (result.stdout, result.stderr) == ("bir\n\nev iki\n", f"line 3: cannot read {piece}\n")
