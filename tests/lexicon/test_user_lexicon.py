import pytest

from lexicon.errors import HeceError
from lexicon.user_lexicon import read_user_lexicon


@pytest.fixture
def entries(write):
    return lambda text: [entry[:4] for entry in read_user_lexicon(write("mine.tsv", text))]


@pytest.mark.parametrize(
    "text",
    [
        "tweet\ttivit\tNOUN\nhack\thek\tVERB",
        "Pronunciation,Word,POS\ntivit,tweet,noun\nhek,hack,verb",
        "My words;;;;\n;;;;\nNo;Tür;Kelime;Açıklama;Okunuş\n1;isim;tweet;a short post;tivit\n2;fiil;hack;;hek",
        "word\tpronunciation\tnotes\tpart of speech\tcount\ntweet\ttivit\tchecked\tNoun\t3\nhack\thek\t\tVerb\t1",
        "word\tpronunciation\tkind\ntweet\ttivit\tNoun\nhack\thek\tVerb",
        "tweet\tNOUN\ttivit\nhack\tVERB\thek",
        "12\ttweet\ttivit\tNoun\tfrom the radio\n7\thack\thek\tVerb\tchecked",
    ],
)
def test_columns_in_any_order(text, entries):
    assert entries(text) == [("tweet", "tivit", "Noun", ()), ("hack", "hek", "Verb", ())]


@pytest.mark.parametrize(
    "text",
    ["/ɾeˈno/\tRenault", "Renault\t[ɾeˈno]", "IPA,word\nɾeˈno,Renault", "word;pronunciation;note\nRenault;/ɾeˈno/;car"],
)
def test_ipa_as_it_is_written(text, entries):
    assert entries(text) == [("Renault", "/ɾeˈno/", "", ())]


def test_words_that_are_also_tags_or_marks_stay(entries):
    assert entries("name\tneym\nplace\tpleys") == [("name", "neym", "", ()), ("place", "pleys", "", ())]
    assert entries("Name\nPlace") == [("Name", "", "", ()), ("Place", "", "", ())]
    assert entries("hal\tha:l\tNoun\tNoVoicing Doubling") == [("hal", "ha:l", "Noun", ("NoVoicing", "Doubling"))]


def test_a_fifth_cell_may_be_a_lost_attribute(entries):
    with pytest.raises(HeceError, match=r"mine\.tsv:1: .* add a header row"):
        entries("hak,hak,Noun,NoVoicing,Doubling")


def test_a_spreadsheet(spreadsheet, turkish):
    path = spreadsheet("mine.xlsx", {"Sheet1": [["Okunuş", "Kelime"], ["reno", "Renault"]]})
    assert [entry[:2] for entry in read_user_lexicon(path, None, turkish.language)] == [("Renault", "reno")]
