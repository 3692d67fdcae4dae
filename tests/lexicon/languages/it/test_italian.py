import pytest

from hece import Analyzer
from lexicon.languages.it.lexicon import respell

pytest.importorskip("gruut_lang_it")


@pytest.fixture(scope="module")
def italian():
    return Analyzer("it")


@pytest.mark.parametrize(
    ("word", "ipa"),
    [
        ("parlano", "ˈpar.la.no"),
        ("abitano", "ˈa.bi.ta.no"),
        ("telefonano", "te.ˈlɛ.fo.na.no"),
        ("prendono", "ˈprɛn.do.no"),
        ("prendevano", "pren.ˈde.va.no"),
        ("scuola", "ˈskwɔ.la"),
        ("luoghi", "ˈlwɔ.ɡi"),
        ("lieto", "ˈljɛ.to"),
        ("lanciare", "lan.ˈtʃa.re"),
        ("iniziali", "i.nit.ˈtsja.li"),
        ("lavorativi", "la.vo.ra.ˈti.vi"),
        ("vederlo", "ve.ˈder.lo"),
        ("tavoli", "ˈta.vo.li"),
        ("medici", "ˈmɛ.di.tʃi"),
        ("città", "tʃit.ˈta"),
        ("perchè", "per.ˈke"),
        ("figlio", "ˈfiʎ.ʎo"),
        ("glicine", "ˈɡli.tʃi.ne"),
        ("acqua", "ˈak.kwa"),
        ("mezzi", "ˈmɛd.dzi"),
        ("nazione", "nat.ˈtsjo.ne"),
        ("faccia", "ˈfat.tʃa"),
        ("sbaglio", "ˈzbaʎ.ʎo"),
        ("l'amico", "la.ˈmi.ko"),
        ("c'è", "ˈtʃɛ"),
        ("mezz'ora", "med.ˈdzo.ra"),
        ("ventisei", "ven.ti.ˈsɛj"),
        ("muovendosi", "mwo.ˈvɛn.do.si"),
        ("coincidere", "ko.in.ˈtʃi.de.re"),
        ("qui", "ˈkwi"),
        ("il", "ˈil"),
        ("gran", "ˈɡran"),
        ("faro", "ˈfa.ro"),
        ("farò", "fa.ˈrɔ"),
        ("aperti", "a.ˈpɛr.ti"),
        ("testi", "ˈtɛs.ti"),
        ("chiunque", "ki.ˈun.kwe"),
        ("riunione", "ri.u.ˈnjo.ne"),
        ("inviato", "in.vi.ˈa.to"),
        ("ordina", "ˈor.di.na"),
        ("dirglielo", "ˈdir.ʎe.lo"),
    ],
)
def test_known_words(italian, word, ipa):
    [spoken] = italian.analyze(word).words
    assert (spoken.readings[0].ipa, spoken.readings[0].source) == (ipa, "lexicon")


@pytest.mark.parametrize(
    ("word", "ipa"),
    [
        ("sbrundolo", "ˈzbrun.do.lo"),
        ("que", "ˈkwɛ"),
        ("drive", "ˈdrajv"),
        ("killer", "ˈkil.ler"),
        ("Brooks", "ˈbruks"),
        ("Ivan", "ˈi.van"),
        ("neurosapone", "nɛw.ro.sa.ˈpo.ne"),
    ],
)
def test_guesses_say_so(italian, word, ipa):
    reading = italian.readings(word)[0]
    assert (reading.ipa, reading.source) == (ipa, "guess")


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("1 casa, 1 libro, 1 studente, 1 isola", "una casa un libro uno studente un' isola"),
        ("l'8 marzo", "l' otto marzo"),
        ("il 1° maggio, all'11° piano, 25°", "il primo maggio all' undicesimo piano venticinque gradi"),
        ("23º, 26ª, 110º", "ventitreesimo ventiseiesima cento decimo"),
        ("alle 14.30", "alle quattordici e trenta"),
        ("1,00 € e € 2,50", "un euro e due euro e cinquanta centesimi"),
        ("50 mila €", "cinquantamila euro"),
        ("1 mln di €", "un milione di euro"),
        ("nel 2020 ha vinto il 3,5%", "nel duemila venti ha vinto il tre virgola cinque per cento"),
        ("Luigi XIV, nel XVII secolo", "luigi quattordicesimo nel diciassettesimo secolo"),
        ("I ragazzi di S. Rossi", "i ragazzi di s rossi"),
        ("c'e' l'universita'", "c'è l'università"),
        ("e' piu' 'bello'", "è più bello"),
        ("la dott.ssa Neri ecc.", "la dottoressa neri eccetera"),
    ],
)
def test_normalize(italian, line, said):
    assert italian.normalize(line) == said


def test_homographs_keep_both_readings(italian):
    assert [reading.ipa for reading in italian.readings("capitano")] == ["ka.pi.ˈta.no", "ˈka.pi.ta.no"]


def test_a_users_word_inflects_and_follows_an_elision(tmp_path):
    (tmp_path / "mine.tsv").write_text("ombrezo\tòmbrezo\n", encoding="utf-8")
    words = Analyzer("it", lexicons=[tmp_path / "mine.tsv"]).analyze("ombrezi l'ombrezo").words
    assert [(word.readings[0].ipa, word.readings[0].source) for word in words] == [
        ("ˈɔm.bret.tsi", "user"),
        ("ˈlɔm.bret.tso", "user"),
    ]


@pytest.mark.parametrize(
    ("word", "phones", "respelling"),
    [
        ("stagno", "ˈs t a ɲ ɲ o", "stàgno"),
        ("ciocco", "ˈt͡ʃ ɔ k k o", "ciòcco"),
        ("zona", "ˈd͡z ɔ n a", "żòna"),
        ("lezione", "l e t͡s ˈi o n e", "lezióne"),
        ("parlare", "p a r l a r e", None),
        ("etneo", "t ˈn ɛ o", None),
    ],
)
def test_an_entry_becomes_a_respelling_or_is_left_out(word, phones, respelling):
    assert respell(word, phones) == respelling


@pytest.mark.parametrize(
    ("line", "ipa"),
    [
        ("hanno ▁subito▁ una sconfitta", "su.ˈbi.to"),
        ("torno ▁subito▁ a casa", "ˈsu.bi.to"),
        ("i bambini ▁perdono▁ la pazienza", "ˈpɛr.do.no"),
        ("sbuccio una ▁pesca▁", "ˈpɛs.ka"),
        ("vive di ▁pesca▁", "ˈpes.ka"),
        ("vado ▁nella▁ stanza", "nel.la"),
        ("▁me▁ lo dici", "me"),
        ("ne compro ▁uno▁ nuovo", "ˈu.no"),
        ("compro ▁uno▁ zaino", "u.no"),
        ("secondo ▁me▁ piove", "ˈme"),
    ],
)
def test_a_word_in_its_sentence(italian, line, ipa):
    before, word, after = line.split("▁")
    words = italian.analyze(before + word + after).words
    assert words[len(before.split())].readings[0].ipa == ipa


@pytest.mark.parametrize("word", ["un", "dal", "prodotti", "pagine", "attuale", "regioni", "leggono", "tenersi", "Kim"])
def test_no_variant_comes_from_a_chance_split(italian, word):
    assert len({reading.ipa for reading in italian.readings(word)}) == 1
