from importlib import metadata
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hece import Analyzer
from lexicon.languages.de.tables import AFFIX_TABLES, read_affixes, usual_nouns


def best(analyzer, word):
    return analyzer.readings(word)[0]


def assert_well_formed(language, pronunciation):
    syllables = pronunciation.syllables
    assert set(pronunciation.phones) <= language.phones, pronunciation
    assert sum(syllable.stressed for syllable in syllables) <= 1, pronunciation
    vowels = [sum(phone in language.vowels for phone in syllable.phones) for syllable in syllables]
    assert vowels == [0] or set(vowels) == {1}, pronunciation


@pytest.mark.parametrize(
    ("word", "ipa"),
    [
        ("Fenster", "ˈfɛns.tɐ"),
        ("Bund", "ˈbʊnt"),
        ("Bundes", "ˈbʊn.dəs"),
        ("lieblich", "ˈliːp.lɪç"),
        ("beobachten", "bə.ˈʔoː.bax.tən"),
        ("Nation", "na.ˈtsi̯oːn"),
        ("Weg", "ˈveːk"),
        ("weg", "ˈvɛk"),
        ("Am", "ˈʔam"),
        ("daß", "ˈdas"),
        ("Gruesse", "ˈɡʁyː.sə"),
        ("zweihundertvierunddreißig", "ˌtsvaɪ.ˌhʊn.dɐt.ˈfiːɐ̯.ʔʊnt.dʁaɪ.sɪç"),
    ],
)
def test_listed_words_get_syllables(german, word, ipa):
    assert (best(german, word).ipa, best(german, word).source) == (ipa, "lexicon")


def test_homographs_keep_their_readings(german):
    assert [reading.ipa for reading in german.readings("modern")] == ["mo.ˈdɛʁn", "ˈmoː.dɐn"]


def test_a_listed_word_is_never_decomposed(german):
    assert [(reading.source, reading.morphemes) for reading in german.readings("Sonnenschein")] == [("lexicon", ())]


@pytest.mark.parametrize(
    ("word", "morphemes"),
    [
        ("Arbeitsamt", "arbeit s amt"),
        ("Sonnenschein", "sonne n schein"),
        ("Unerfindlichkeitsunterstellung", "unerfindlich keit s unterstellung"),
        ("Donaudampfschiffahrtsgesellschaftskapitän", "donaudampfschiffahrtsgesellschaft s kapitän"),
        ("Donaudampfschiffahrtsgesellschaft", "donau dampfschiffahrtsgesellschaft"),
        ("Künstler", "künst ler"),
        ("Schulbuch", "schul buch"),
    ],
)
def test_decomposes_with_the_entry_withheld(withholding, word, morphemes):
    reading = best(withholding, word)
    assert ([morpheme.text for morpheme in reading.morphemes], reading.source) == (morphemes.split(), "guess")


@pytest.mark.parametrize(
    ("word", "ipa"),
    [
        ("Rimparstraße", "ˈʁɪm.paːɐ̯.ˌʃtʁaː.sə"),  # a syllable boundary lengthens no vowel
        ("Blimweg", "ˈbliːm.ˌveːk"),
        ("Arbeitsamt", "ˈʔaʁ.baɪts.ˌʔamt"),
        ("kindlich", "ˈkɪnt.lɪç"),
        ("kindisch", "ˈkɪn.dɪʃ"),
        ("herabfallen", "hɛ.ˈʁap.ˌfa.lən"),
        ("Produktion", "pʁo.dʊk.ˈtsi̯oːn"),
        ("verplonkt", "fɛɐ̯.ˈplɔŋkt"),
        ("Mentele", "ˈmɛn.tə.lə"),  # no piece brings a stress
        ("KfW", "ˌkaː.ʔɛf.ˈveː"),
        ("geht's", "ˈɡeːts"),
    ],
)
def test_pronounces_what_is_not_listed(withholding, word, ipa):
    assert best(withholding, word).ipa == ipa


def test_a_longer_unknown_stem_costs_more(german):
    costs = [german.language.model.decompose(word)[0] for word in ("plof", "plomf", "plomfuk", "plomfukwüz")]
    assert costs == sorted(set(costs))


def test_a_users_word_is_a_stem(german, tmp_path):
    path = tmp_path / "own.tsv"
    path.write_text("Xaxiq\t/ʃaˈtsaɪk/\tNoun\n", encoding="utf-8")
    analyzer = Analyzer("de", lexicons=[path])
    assert best(analyzer, "Xaxiq").source == "user"
    assert best(analyzer, "Xaxiqfabrik").ipa.startswith("ʃa.ˈtsaɪk.fa.")


def test_a_users_respelling_goes_through_the_word_model(tmp_path):
    path = tmp_path / "own.tsv"
    path.write_text("Xaxiq\tSorp\nZorbling\n", encoding="utf-8")
    analyzer = Analyzer("de", lexicons=[path])
    assert (best(analyzer, "Xaxiq").ipa, best(analyzer, "Zorbling").source) == ("ˈzɔʁp", "user")
    assert best(analyzer, "Xaxiqfabrik").ipa.startswith("ˈzɔʁp.fa.")


@pytest.mark.parametrize(
    ("word", "ipa"),
    [("sport", "ˈʃpɔʁt"), ("daten", "ˈdaː.tən"), ("unterricht", "ˈʔʊn.tɐ.ˌʁɪçt"), ("kostet", "ˈkɔs.tət")],
)
def test_the_usual_homograph_leads_in_lower_case(german, word, ipa):
    assert best(german, word).ipa == ipa
    assert len(german.readings(word)) > 1


def test_every_usual_reading_is_listed(german):
    assert [entry for entry in usual_nouns() if best(german, entry.lower()).analysis.partition("+")[0] != entry] == []


def test_inventories_have_the_papers_size():
    affixes = list(read_affixes())
    assert len({affix.lemma for affix in affixes if affix.lemma.endswith("-")}) >= 250
    assert len({affix.lemma for affix in affixes if "Suffix" in affix.continuation}) >= 220
    assert len({affix.lemma for affix in affixes if "Fuge" in affix.continuation}) == 8
    rows = [tuple(line.split("\t")[:2]) for path in AFFIX_TABLES for line in path.read_text("utf-8").splitlines()]
    rows = [row for row in rows if len(row) == 2]
    assert len(rows) == len(set(rows))


def test_listed_pronunciations_are_well_formed(german):
    for word in islice(german.language.lexicon.words.keys(), 0, None, 150):
        for reading in german.language.readings(word):
            assert_well_formed(german.language, reading.pronunciation)


@settings(max_examples=400)
@given(st.text("abcdefghijklmnopqrstuvwxyzäöüßéŋšAÆ", min_size=1, max_size=14))
def test_every_word_is_pronounced(german, word):
    assert_well_formed(german.language, best(german, word).pronunciation)


def test_names_the_extra_that_is_missing(hece, monkeypatch):
    def absent(name):
        raise metadata.PackageNotFoundError(name)

    monkeypatch.setattr(metadata, "version", absent)
    result = hece("analyze", "--lang", "de", "Haus")
    assert result.exit_code == 2
    assert 'pip install ".[de]"' in result.stderr


def test_writes_a_dictionary_from_a_legacy_file(german, hece, tmp_path):
    (tmp_path / "in.txt").write_bytes("Die Größe der Straße beträgt 3 m².\n".encode("cp1252"))
    result = hece("dict", "--lang", "de", "--phones", "sampa", tmp_path / "in.txt", "-o", tmp_path / "out.dict")
    assert result.exit_code == 0, result.stderr
    assert "größe\tg R 2: s @" in (tmp_path / "out.dict").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize(
    ("word", "ipas"),
    [
        ("Dies", ["ˈdiːs"]),
        ("mich", ["ˈmɪç"]),
        ("euch", ["ˈʔɔʏç"]),
        ("richtig", ["ˈʁɪç.tɪç", "ˈʁɪç.tɪk"]),
        ("Harald", ["ˈha.ʁalt"]),
        ("Ohio", ["ʔo.ˈhaɪ.o"]),
        ("dem", ["ˈdeːm", "deːm", "dəm"]),
        ("haben", ["ˈhaː.bən", "ˈham"]),
    ],
)
def test_the_variants_are_real_ones(german, word, ipas):
    assert [reading.ipa for reading in german.readings(word)] == ipas


@pytest.mark.parametrize(
    ("word", "ipa"),
    [
        ("siegreich", "ˈziːk.ˌʁaɪç"),
        ("Abschluss", "ˈʔap.ˌʃlʊs"),
        ("Wochenende", "ˈvɔ.xən.ˌʔɛn.də"),
        ("Bildung", "ˈbɪl.dʊŋ"),
        ("Dokument", "ˌdo.ku.ˈmɛnt"),
        ("maoistische", "ma.o.ˈɪs.tɪ.ʃə"),
    ],
)
def test_syllables_and_secondary_stress_follow_the_members(german, word, ipa):
    assert best(german, word).ipa == ipa


def test_a_letter_is_no_member(german):
    assert "#" not in best(german, "Roberto").analysis


@pytest.mark.parametrize(("word", "ipa"), [("male", "ˈmaː.lə"), ("mobile", "mo.ˈbiː.lə"), ("handle", "ˈhan.dlə")])
def test_a_form_of_a_common_word_is_no_loan(german, word, ipa):
    assert best(german, word).ipa == ipa


@pytest.mark.parametrize(("word", "ipa"), [("night", "ˈnaɪt"), ("people", "ˈpiː.pəl"), ("game", "ˈɡɛɪm")])
def test_an_english_word_is_a_loan_and_a_guess(german, word, ipa):
    assert (best(german, word).ipa, best(german, word).source) == (ipa, "guess")


@pytest.mark.parametrize(
    ("line", "ipa"),
    [
        ("Der Hund ist im Haus", "deːɐ̯ ˈhʊnt ʔɪst ʔɪm ˈhaʊs"),
        ("sie macht auf und lacht", "ziː ˈmaxt ˈʔaʊf ʔʊnt ˈlaxt"),
        ("komm mit", "ˈkɔm ˈmɪt"),
        ("Der Weg ist weg", "deːɐ̯ ˈveːk ʔɪst ˈvɛk"),
        ("sie bucht die bucht", "ziː ˈbuːxt diː ˈbʊxt"),
    ],
)
def test_a_sentence_unstresses_clitics_and_ranks_homographs(german, line, ipa):
    assert " ".join(word.readings[0].ipa for word in german.analyze(line).words) == ipa


@pytest.mark.parametrize(
    "word", ["der", "Weg", "wichtig", "Fenster", "game", "zweihundertelf", "Blimweg", "plof", "pf"]
)
def test_a_dictionary_has_the_pronunciations_of_the_readings(german, word):
    readings = german.readings(word)
    [(source, shares)] = german.language.variants_of([word])
    assert source == readings[0].source
    assert shares == pytest.approx({reading.pronunciation.notation: reading.probability for reading in readings})


def test_a_search_leaves_nothing_behind_for_the_next(german):
    words = ["hausbootgarten", "plomf", "hausboot" * 8, "hausbootgarten", "plomf"]
    found = [[piece.text for piece in german.language.model.decompose(word)[1]] for word in words]
    assert found == [["hausboot", "garten"], ["plomf"], ["hausboot"] * 8, ["hausboot", "garten"], ["plomf"]]
