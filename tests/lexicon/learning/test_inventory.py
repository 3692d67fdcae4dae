import pytest

from lexicon.learning.inventory import infer_inventory
from lexicon.syllables import Syllabifier

WORDS = [
    "t r a k o",
    "t r e m a n",
    "k a t o N",
    "m o N k a",
    "j e t a",
    "n a j o",
    "r e k a t r o",
    "k o m e",
    "t a j e N",
]


@pytest.mark.parametrize(
    "alphabet",
    [
        {},
        {"a": "AA", "e": "EH", "o": "OW", "j": "Y", "N": "NG"},
        {"a": "a", "e": "@", "o": "y"},
        dict(zip("aeotrkmnjN", "аеотркмнйң", strict=True)),
    ],
)
def test_vowels_are_found_in_any_alphabet(alphabet):
    entries = [("word", [alphabet.get(phone, phone) for phone in word.split()]) for word in WORDS]
    assert infer_inventory(entries).vowels == {alphabet.get(vowel, vowel) for vowel in "aeo"}


def test_onsets_are_what_begins_words():
    onsets = infer_inventory([("word", word.split()) for word in WORDS]).onsets
    assert "t r" in onsets and "j" in onsets and "N" not in onsets


def test_a_tones_digit_is_no_stress():
    stressed = ["m a1 m a0", "t a2 m a0 t a1", "m a0 t a1"]
    toned = ["m a1 m a1", "t a2 m a4", "m a3 t a1"]
    found = [infer_inventory([("word", word.split()) for word in words])[-2:] for words in (stressed, toned)]
    assert found == [("1", "2"), ("", "")]


@pytest.mark.parametrize(
    ("phones", "notation"),
    [
        ("e k s t r a", "e k s . t r a"),
        ("a e", "a . e"),
        ("k a ˈ s t e", "k a . ˈ s t e"),
        ("k a t r ˈ e", "k a . ˈ t r e"),
        ("k a t r ˈe", "k a . ˈ t r e"),
        ("k a t . r a e", "k a t . r a e"),
        ("ˌ k a t r a1", "ˌ k a . ˈ t r a1"),
        ("s t", "s t"),
    ],
)
def test_syllables_take_the_longest_onset_unless_they_are_marked(phones, notation):
    vowels = frozenset(["a", "a1", "e"])
    syllabifier = Syllabifier(vowels, vowels | set("kstr"), {"onsets": "k, s, t, r, t r", "primary": "1"})
    assert syllabifier.notation(phones) == notation
