"""The expected pronunciations are model-labelled."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hece import Analyzer, HeceError
from lexicon.languages.fr import lexique
from lexicon.records import unstressed


def pairs(text):
    return [tuple(pair.split(":")) for pair in text.split()]


def sounds(analyzer, line):
    return " ".join("".join(word.readings[0].pronunciation.phones) for word in analyzer.analyze(line).words)


@pytest.mark.parametrize(
    ("word", "ipa"),
    pairs("""
        payent:ˈpɛj
        secteur:sɛk.ˈtœʁ exception:ɛk.sɛp.ˈsjɔ̃ avènement:a.vɛn.ˈmɑ̃ téléspectateur:te.le.spɛk.ta.ˈtœʁ niquait:ni.ˈkɛ
        chronomètrerions:kʁɔ.nɔ.mɛ.tʁə.ˈʁjɔ̃ rue-Saint-Honoré:ʁy.sɛ̃.tɔ.nɔ.ˈʁe
        est-allemand:ɛs.tal.ˈmɑ̃ est-il:ɛ.ˈtil
        secondassent:sə.ɡɔ̃.ˈdas Etat:e.ˈta connait:kɔ.ˈnɛ
        femme:ˈfam monsieur:mə.ˈsjø oignon:ɔ.ˈɲɔ̃ joli:ʒɔ.ˈli peur:ˈpœʁ vrai:ˈvʁɛ cœur:ˈkœʁ coeur:ˈkœʁ parlent:ˈpaʁl
        extraordinaire:ɛks.tʁa.ɔʁ.di.ˈnɛʁ atlas:at.ˈlas instruit:ɛ̃s.ˈtʁɥi samedi:sam.ˈdi vendredi:vɑ̃.dʁə.ˈdi
        Jean:ˈʒɑ̃ jean:ˈdʒin Reims:ˈʁɛ̃s l'homme:ˈlɔm qu'aujourd'hui:ko.ʒuʁ.ˈdɥi l'arc-en-ciel:laʁ.kɑ̃.ˈsjɛl
        dit-il:di.ˈtil a-t-elle:a.ˈtɛl prends-en:pʁɑ̃.ˈzɑ̃ disent-ils:diz.ˈtil dis-le:di.ˈlø qu'est-ce:ˈkɛs
        Saint-Étienne:sɛ̃.te.ˈtjɛn dix-huit:di.ˈzɥit vingt-neuf:vɛ̃t.ˈnœf quatre-vingt-un:ka.tʁə.vɛ̃.ˈœ̃
    """),
)
def test_listed_words_and_their_compounds(french, word, ipa):
    assert (french.readings(word)[0].ipa, french.readings(word)[0].source) == (ipa, "lexicon")


@pytest.mark.parametrize(
    ("word", "ipa"),
    pairs("""
        zorglubent:zɔʁ.ˈɡlyb zorglubement:zɔʁ.ɡlyb.ˈmɑ̃ zorglubation:zɔʁ.ɡly.ba.ˈsjɔ̃
        cybersécurité:si.bɛʁ.se.ky.ʁi.ˈte sncf:ɛ.sɛn.se.ˈɛf
        Nietzsche:ˈnitʃ Schneider:ʃnaj.ˈdɛʁ Firefox:fa.jœʁ.ˈfɔks street:ˈstʁit Jackson:dʒak.ˈsɔn Diego:dje.ˈɡo
        Courville:kuʁ.ˈvil Montbard:mɔ̃.ˈbaʁ premiere:pʁə.ˈmjɛʁ
        Desmoulins:de.mu.ˈlɛ̃ Duchesne:dy.ˈʃɛn Lesueur:lə.ˈsɥœʁ Vaulx:ˈvo
        CROUS:ˈkʁus Kristoffer:kʁis.tɔ.ˈfɛʁ Collins:kɔ.ˈlins
        Vargas:vaʁ.ˈɡas d'Ormesson:dɔʁ.mɛ.ˈsɔ̃ Jean-Zorglub:ʒɑ̃.zɔʁ.ˈɡlyb
    """),
)
def test_unknown_words_are_marked_as_guesses(french, word, ipa):
    assert (french.readings(word)[0].ipa, french.readings(word)[0].source) == (ipa, "guess")


@pytest.mark.parametrize(
    ("word", "variants"),
    [
        ("les", "ˈle ˈlez"),
        ("six", "ˈsis ˈsiz ˈsi"),
        ("bon", "ˈbɔ̃ ˈbɔn"),
        ("et", "ˈe"),
        ("soldat", "sɔl.ˈda"),
        ("samedi", "sam.ˈdi sa.mə.ˈdi"),
        ("quelques", "ˈkɛlk ˈkɛl.kəz ˈkɛl.kə"),
        ("plus", "ˈply ˈplyz ˈplys"),
        ("aimé", "e.ˈme ɛ.ˈme"),
        ("places", "ˈplas"),
        ("sort", "ˈsɔʁ"),
        ("placer", "pla.ˈse"),
        ("reprit", "ʁə.ˈpʁi ʁə.ˈpʁit"),
        ("quatre", "ˈkatʁ ˈka.tʁə"),
        ("petit", "pə.ˈti pə.ˈtit ˈpti ˈptit"),
    ],
)
def test_liaison_and_mute_e_are_variants(french, word, variants):
    probabilities = french.variants(word).probabilities
    found = [notation.replace(" ", "") for notation in probabilities]
    assert (found[0], set(found)) == (variants.split()[0], set(variants.split()))
    assert sum(probabilities.values()) == pytest.approx(1)


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("les poules du couvent couvent", "le pul dy kuvɑ̃ kuv"),
        ("le président, ils président", "lə pʁezidɑ̃ il pʁezid"),
        ("nous les portions, des portions", "nu le pɔʁtjɔ̃ de pɔʁsjɔ̃"),
        ("il est à l'est", "il ɛ a lɛst"),
        ("tous les jours, ils sont tous là", "tu le ʒuʁ il sɔ̃ tus la"),
        ("il est fier de se fier", "il ɛ fjɛʁ də sə fje"),
        ("un os, des os, tu as un as", "œ̃ ɔs de o ty a œ̃ as"),
        ("un zorglubent, ils zorglubent", "œ̃ zɔʁɡlybɑ̃ il zɔʁɡlyb"),
        ("j- je", "ʒ ʒə"),
        ("six jours, dix ans, dix-huit mois, il en a six", "si ʒuʁ diz ɑ̃ dizɥi mwa il ɑ̃ a sis"),
        ("elles convient Paul, la date des congés convient", "ɛl kɔ̃vi pɔl la dat de kɔ̃ʒe kɔ̃vjɛ̃"),
        ("il en a plus, il n'en a plus, plus grand", "il ɑ̃ a plys il nɑ̃ a ply ply ɡʁɑ̃"),
        ("portions-nous le porter", "pɔʁtjɔ̃nu lə pɔʁte"),
    ],
)
def test_context_chooses_among_homographs(french, line, said):
    assert sounds(french, line) == said


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("les amis, les héros, les héroïnes", "lez ami le eʁo lez eʁɔin"),
        ("les yeux, les yaourts, les onze", "lez jø le jauʁt le ɔ̃z"),
        ("c'est un grand homme", "sɛt œ̃ ɡʁɑ̃t ɔm"),
        ("un bon ami, le premier étage", "œ̃ bɔn ami lə pʁəmjɛʁ etaʒ"),
        ("un soldat anglais et un autre", "œ̃ sɔlda ɑ̃ɡlɛ e œ̃n otʁ"),
        ("les, amis", "le ami"),
        ("6 ans, 6 mois, 6, 9 h, 21", "siz ɑ̃ si mwa sis nœv œʁ vɛ̃t e œ̃"),
        ("sont-ils arrivés", "sɔ̃til aʁive"),
        ("quatre filles, quatre amis", "katʁə fij katʁ ami"),
        ("la semaine, cette semaine", "la smɛn sɛt səmɛn"),
        ("pour son usine, le son est bon", "puʁ sɔ̃n yzin lə sɔ̃ ɛ bɔ̃"),
        ("quelques heures, plus ou moins", "kɛlkəz œʁ plyz u mwɛ̃"),
        ("de temps en temps, le temps en mer", "də tɑ̃z ɑ̃ tɑ̃ lə tɑ̃ ɑ̃ mɛʁ"),
        ("l'un d'entre vous a ri", "lœ̃ dɑ̃tʁə vu a ʁi"),
        ("la reprise, pas de stress, pas de pain", "la ʁəpʁiz pa də stʁɛs pa d pɛ̃"),
        ("de 2001 à 2002, un à un", "də dø mil œ̃ a dø mil dø œ̃n a œ̃"),
        ("tout le monde, tout le hasard", "tu l mɔ̃d tu lə azaʁ"),
    ],
)
def test_sandhi(linked, line, said):
    assert sounds(linked, line) == said


@pytest.mark.parametrize(
    ("line", "least", "most"), [("les chats", 0, 0.01), ("les héros", 0, 0.01), ("les amis", 0.9, 1)]
)
def test_an_alignment_expects_liaison_only_where_it_is_made(french, line, least, most):
    readings = french.with_audio().analyze(line).words[0].readings
    assert least < sum(reading.probability for reading in readings if reading.ipa == "lez") < most


def test_the_dictionary_holds_what_sandhi_chooses(french, linked):
    for word in linked.analyze("les petits enfants ont six ans et je ne sais quatre mots").words:
        assert unstressed(word.readings[0].pronunciation.notation) in map(unstressed, french.variants(word.word)[1])


@pytest.mark.parametrize(
    ("line", "stressed"),
    [
        ("il donne le livre à son frère", "donne livre frère"),
        ("il faut que nous partions", "faut partions"),
        ("le son du cor", "son cor"),
        ("c'est pour elle qu'il vient", "elle vient"),
        ("un des deux, le", "un deux le"),
    ],
)
def test_clitics_are_unstressed_in_a_sentence(french, line, stressed):
    assert [word.word for word in french.analyze(line).words if "ˈ" in word.readings[0].ipa] == stressed.split()


def test_the_example_of_each_homograph_rule_holds(french):
    assert list(french.language.homographs.failed_examples(french.analyze)) == []


def test_the_example_of_each_liaison_rule_holds(linked):
    for rule in linked.language.liaisons.rows:
        before, marked, after = rule.example.split("▁")
        token = next(t for t in linked.analyze(before + marked + after).tokens if t.start == len(before))
        assert token.words[0].readings[0].analysis.endswith("+Liaison") == (rule.reading == "+Liaison"), rule.example


def test_centuries_and_roman_numerals_in_lower_case(french):
    said = french.normalize("aux XIIe et XIIIe s., au xixe s. sous louis xvi")
    assert said == "aux douzième et treizième siècles au dix-neuvième siècle sous louis seize"


def test_a_long_list_gets_the_variants_of_the_readings():
    language = Analyzer("fr").language
    words = [
        "les",
        "Petits",
        "recevoir",
        "fils",
        "Paris",
        "cœurs",
        "hiboux",
        "zorglubent",
        "Jackson",
        "l'ami",
        "pr|cut",
    ]
    found = language.variants_of(["le"] * 5000 + words)[5000:]
    for word, (source, shares) in zip(words, found, strict=True):
        expected = language.variants(word)
        assert (source, list(shares.items())) == (expected.source, list(expected.probabilities.items()))


def test_function_words_are_unaccented(french):
    assert [word.accented for word in french.analyze("il voit l'ami de la fille").words] == [0, 1, 1, 0, 0, 1]


def test_the_users_words_win_also_as_parts(tmp_path):
    path = tmp_path / "mine.tsv"
    path.write_text("Hece\t/edʒe/\nBroglie\tbreuil\nCGT\t/kɡytʁa/\n", encoding="utf-8")
    words = Analyzer("fr", lexicons=[path]).analyze("Hece, d'Hece, Broglie-sur-Mer, CGT, 1 d'Hece").words
    assert [(word.readings[0].ipa, word.readings[0].source) for word in words[:4]] == [
        ("e.ˈdʒe", "user"),
        ("de.ˈdʒe", "user"),
        ("bʁœj.syʁ.ˈmɛʁ", "user"),
        ("kɡy.ˈtʁa", "user"),
    ]


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr(lexique, "_PACKAGE", "no-such-package")
    with pytest.raises(HeceError, match=r'needs the "fr" extra'):
        Analyzer("fr").analyze("bonjour")


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "iso-8859-15", "mac-roman", "cp850"])
def test_a_dictionary_from_legacy_encodings(hece, tmp_path, encoding):
    source = tmp_path / "text.txt"
    source.write_bytes("L'été dernier, le garçon a préféré la forêt à 21 fenêtres.\n".encode(encoding))
    result = hece("dict", "--lang", "fr", source, "-o", tmp_path / "out.dict", "--phones", "sampa")
    assert result.exit_code == 0, result.output
    lines = (tmp_path / "out.dict").read_text(encoding="utf-8").splitlines()
    assert {"l'été\tl e t e", "garçon\tg a R s o~", "une\ty n", "forêt\tf O R E"} <= set(lines)


PIECES = [*"aeéhlsxyzçœIVXLM0123 -'.,/:%€°²ßİǆəª\u0301", "ent", "er", "qu", "Mme", " km", "l'", "1 000", "e "]


@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join) | st.text(max_size=12))
def test_any_line_is_read_and_normalizes_once(linked, line):
    for word in linked.analyze(line).words:
        assert word.readings
        for reading in word.readings:
            assert reading.pronunciation.phones
            assert set(reading.pronunciation.phones) <= linked.language.phones
    said = linked.normalize(line)
    assert not any(character.isdigit() for character in said)
    assert linked.normalize(said) == said
