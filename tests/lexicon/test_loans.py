import shutil

import pytest

from hece import Analyzer
from lexicon.loans import english_letters

pytest.importorskip("pynini")


@pytest.fixture(scope="module")
def esperanto(tmp_path_factory, pytestconfig):
    """With the grammar that the docs show."""
    page = (pytestconfig.rootpath / "docs" / "loans.md").read_text(encoding="utf-8")
    folder = shutil.copytree(pytestconfig.rootpath / "tests/released/stored/eo", tmp_path_factory.mktemp("own") / "eo")
    (folder / "loans.grammar").write_text(page.split("```")[1], encoding="utf-8")
    return Analyzer(folder)


@pytest.fixture(scope="module")
def loans(esperanto):
    return esperanto.language.loans


def test_a_folder_lends_only_words_with_letters_that_it_lacks(esperanto):
    first = [word.readings[0] for word in esperanto.analyze("la nova software").words]
    assert [(reading.ipa, reading.source) for reading in first[1:]] == [("ˈno.va", "lexicon"), ("ˈsoft.wer", "guess")]


@pytest.mark.parametrize(
    ("word", "english"),
    [
        ("monitor", "ˈ m ɒ . n əi . t əo ɹ"),
        ("Google", "ˈ ɡ u . ɡ ə l"),
        ("camera", "ˈ k æ . m əe . ɹ əa"),
        ("station", "ˈ s t eɪ . ʃ əo n"),
        ("server", "ˈ s ɜ ɹ . v əe ɹ"),
        ("news", "ˈ n ʉ z"),
        ("live", "ˈ l aɪ v"),
        ("tool", "ˈ t u l"),
    ],
)
def test_the_vowels_follow_the_spelling(loans, word, english):
    assert loans.english(word) == english


def test_a_loan_is_a_guess_in_native_phones(loans):
    (reading,) = loans.readings("Meeting")
    assert (reading.ipa, reading.source, reading.analysis) == ("ˈmi.tinɡ", "guess", "Meeting+English")


def test_other_scripts_are_no_loans(loans):
    assert loans.readings("встреча") == []
    assert not loans.is_listed("встреча")
    assert [english_letters(word) for word in ("Café", "straße", "a1", "")] == ["Cafe", "", "", ""]


def test_what_a_language_may_ask(loans):
    assert [loans.is_listed(word) for word in ("meeting", "Garcia", "toplantilar")] == [True, True, False]
    assert [loans.is_ordinary(word) for word in ("Meeting", "Garcia")] == [True, False]
    assert [loans.is_initialism(word) for word in ("USB", "pdf", "NASA", "STOP")] == [True, True, False, False]
