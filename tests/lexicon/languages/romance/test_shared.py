"""What holds for Spanish, Italian and Romanian alike."""

import random
import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hece import Analyzer
from lexicon.languages.romance.respelling import in_alphabet, read_table

needs_lexicon = pytest.mark.skipif(not find_spec("gruut_lang_it"), reason="needs the it extra")
pytestmark = pytest.mark.parametrize("code", ["es", pytest.param("it", marks=needs_lexicon), "ro"])
analyzer = cache(Analyzer)

FRAGMENTS = """
    0 1 2 21 100 1.000 3,5 14:30 1/2 2020 007 XIV I V xx km m h ha € $ % ° º ª - + . , / ' ( ) @ # & Sr. dr. a.C.
    ONU PSD l' s-a de di la casa ore mil mila milioane siglo secolo www.a.com ß é ş Ж 中 ½ ² [noise] h- ł q
"""
lines = st.lists(st.sampled_from([*FRAGMENTS.split(), " ", " ", " ", " ", " ", " "]), max_size=8).map("".join)


def syllables_after_stress(reading):
    return reading.ipa.partition("ˈ")[2].count(".")


def comparable(code, words):
    """Without the choices of spelling in which two right answers differ."""
    words = re.sub(r"[\s\xad]", "", words)
    if code == "it":
        for one, other in ("centoo", "cento"), ("unomil", "unmil"), ("é", "e"):
            words = words.replace(one, other)
    return words


def test_cardinals_agree_with_unicode_rbnf(code):
    engine = pytest.importorskip("unicode_rbnf").RbnfEngine.for_language(code)
    rng = random.Random(1)
    numbers = [*range(1100), *(rng.randrange(10**digits) for digits in range(4, 13) for _ in range(40))]
    for number in numbers:
        wanted = engine.format_number(number, ruleset_names=["spellout-numbering"]).text
        said = analyzer(code).normalize(str(number))
        if code == "ro":
            wanted, said = map(romanian_as_in_cldr, (wanted, said))
        assert comparable(code, said) == comparable(code, wanted), number


def romanian_as_in_cldr(words):
    """CLDR has the formal teens and "una sută", and leaves out "de"."""
    for ours, theirs in [
        ("ş", "ș"),
        (" de ", " "),
        (r"\bo\b", "una"),
        ("patrusprezece", "paisprezece"),
        ("șasesprezece", "șaisprezece"),
        ("șasezeci", "șaizeci"),
        ("douăsprezece(?= mi)", "doisprezece"),
        (r"\bunu(?= mili)", "un"),
    ]:
        words = re.sub(ours, theirs, words)
    return words


def test_stress_on_the_model_labelled_list(code):
    labels = read_table(Path(__file__).parents[1] / code / "stress.txt")
    wrong = [
        word
        for word, [label] in labels.items()
        if syllables_after_stress(analyzer(code).readings(word)[0])
        != syllables_after_stress(analyzer(code).readings(label)[0])
    ]
    assert len(wrong) / len(labels) <= {"es": 0, "it": 0.02, "ro": 0.07}[code], wrong


def test_every_listed_word_has_known_phones_and_one_stress(code):
    language = analyzer(code).language
    for word in [*language.words, *getattr(language, "verbs", ()), *language.letter_names]:
        readings = language.readings(word)
        assert readings, word
        for reading in readings:
            assert set(reading.pronunciation.phones) <= language.phones, word
            assert reading.ipa.count("ˈ") == 1, word


def test_number_words_are_no_guesses(code):
    line = " ; ".join([*map(str, range(101)), *map(str, range(100, 1001, 100)), "2000", "3000000", "4000000000"])
    assert {word.word for word in analyzer(code).analyze(line).words if word.readings[0].source == "guess"} == set()


@settings(max_examples=150)
@given(line=lines | st.text(max_size=20))
def test_any_line_gives_a_clean_transcript_that_is_stable(code, line):
    language = analyzer(code).language
    for word in analyzer(code).analyze(line).words:
        assert word.readings
        assert set(word.readings[0].pronunciation.phones) <= language.phones | {"spn"}
    said = analyzer(code).normalize(line)
    assert not re.search(r"[\d€$%°@#&+/]", said)
    assert analyzer(code).normalize(said) == said


def test_foreign_words_and_acronyms(code):
    def first(word):
        return analyzer(code).readings(word)[0]

    assert (first("weekend").source, first("weekend").analysis) == ("guess", "weekend+English")
    assert first("weekend").ipa.startswith("ˈwi.ken")
    assert first("Krzyżówki").source == "guess"
    assert in_alphabet("łœßø", "") == "loeso"
    assert len(first("BMT").pronunciation.syllables) >= 3
    assert len(first("ABCDGT").pronunciation.syllables) >= 6
    assert len(first("st|cut").pronunciation.syllables) == 1


def test_a_respelled_user_word_wins(code, tmp_path):
    path = tmp_path / "mine.tsv"
    path.write_text("Zyx\tmalúna\nqqq\t/ˈpa.pa/\n", encoding="utf-8")
    mine = Analyzer(code, lexicons=[path])
    assert [(word.readings[0].ipa, word.readings[0].source) for word in mine.analyze("zyx QQQ").words] == [
        ("ma.ˈlu.na", "user"),
        ("ˈpa.pa", "user"),
    ]


def test_a_legacy_file_gives_the_dictionary_of_its_utf8_copy(code, hece, tmp_path):
    text, encoding = {
        "es": ("¿Cuántos años tenía el niño? Pagó 21 € en Cádiz.", "cp1252"),
        "it": ("Perché è già lì? La città costerà più di 21 €.", "cp1252"),
        "ro": ("Ţara îşi păstrează câţiva munţi şi 21 de păduri.", "iso-8859-2"),
    }[code]
    dictionaries = []
    for name in (encoding, "utf-8"):
        (tmp_path / f"{name}.txt").write_bytes(f"{text}\n".encode(name))
        result = hece("dict", "--lang", code, "--phones", "sampa", tmp_path / f"{name}.txt", "-o", "-")
        assert result.exit_code == 0
        dictionaries.append(result.stdout)
    assert dictionaries[0] == dictionaries[1]
    assert {"es": "niño\tn i J o", "it": "città\ttS i t t a", "ro": "munți\tm u n ts i_0"}[code] in dictionaries[0]


def test_an_abbreviation_of_letters_alone_is_expanded_in_any_case(code):
    text = (analyzer(code).language.folder / "parts" / "abbreviations.grammar").read_text(encoding="utf-8")
    written = [word for left in re.findall("(?m)^  (.*) ->", text) for word in re.sub('"[^"]*"|[{}]', "", left).split()]
    undotted = [word for word in written if word.isascii() and word.isalpha()]
    assert undotted
    for word in undotted:
        assert word not in {analyzer(code).normalize(form) for form in (word, word.capitalize(), word.upper())}


def test_a_batch_has_the_variants_of_its_words_alone(code):
    language = analyzer(code).language
    words = [*read_table(Path(__file__).parents[1] / code / "stress.txt"), "ceas", "Carter", "USB", "meeting", "l'ora"]
    words += ["încă", "ţară", "Łódź", "ancora", "forma", "q", "st|cut", "[noise]"]
    for word, (source, shares) in zip(words, language.variants_of(words), strict=True):
        alone = language.variants(word)
        assert (source, shares) == (alone[0], pytest.approx(alone[1])), word


def test_a_clitic_that_is_another_word_keeps_its_stress(code):
    table = (analyzer(code).language.folder / "data" / "stressed.tsv").read_text(encoding="utf-8")
    examples = re.findall("(?m)\t([^\t]*)▁(.*)▁(.*)$", table)
    assert examples
    for before, word, after in examples:
        assert "ˈ" in analyzer(code).analyze(before + word + after).words[len(before.split())].readings[0].ipa, word
