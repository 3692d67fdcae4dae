import pytest

from hece import Analyzer


@pytest.fixture(scope="module")
def romanian():
    return Analyzer("ro")


@pytest.mark.parametrize(
    ("word", "ipa"),
    [
        ("seară", "ˈse̯a.rə"),
        ("soare", "ˈso̯a.re"),
        ("iarnă", "ˈjar.nə"),
        ("piatră", "ˈpja.trə"),
        ("este", "ˈjes.te"),
        ("bani", "ˈbanʲ"),
        ("ieri", "ˈjerʲ"),
        ("școli", "ˈʃkolʲ"),
        ("dolari", "do.ˈlarʲ"),
        ("fiul", "ˈfi.ul"),
        ("cinci", "ˈtʃintʃ"),
        ("membri", "ˈmem.bri"),
        ("vorbi", "vor.ˈbi"),
        ("copiii", "ko.ˈpi.ji"),
        ("ziua", "ˈzi.wa"),
        ("chiar", "ˈkjar"),
        ("examen", "eɡ.ˈza.men"),
        ("numerele", "ˈnu.me.re.le"),
        ("servicii", "ser.ˈvi.tʃij"),
        ("cumpără", "ˈkum.pə.rə"),
        ("cumpărăm", "kum.pə.ˈrəm"),
        ("telefonează", "te.le.fo.ˈne̯a.zə"),
        ("cînd", "ˈkɨnd"),
        ("ţară", "ˈtsa.rə"),
        ("țară", "ˈtsa.rə"),
        ("s-a", "ˈsa"),
        ("mi-e", "ˈmje"),
        ("dă-mi", "ˈdəmʲ"),
        ("și-l", "ˈʃil"),
        ("într-un", "ɨn.ˈtrun"),
        ("site-ul", "ˈsaj.tul"),
        ("Cluj", "ˈkluʒ"),
        ("site-uri", "ˈsaj.turʲ"),
        ("semnăturile", "sem.nə.ˈtu.ri.le"),
        ("tastaturile", "tas.ta.ˈtu.ri.le"),
        ("actorii", "ak.ˈto.rij"),
        ("teama", "ˈte̯a.ma"),
        ("consiliului", "kon.ˈsi.lju.luj"),
        ("certitudine", "tʃer.ti.ˈtu.di.ne"),
        ("păsările", "ˈpə.sə.ri.le"),
        ("proiect", "pro.ˈjekt"),
        ("ideile", "i.ˈde.i.le"),
        ("umbra", "ˈum.bra"),
    ],
)
def test_known_words(romanian, word, ipa):
    [spoken] = romanian.analyze(word).words
    assert (spoken.readings[0].ipa, spoken.readings[0].source) == (ipa, "lexicon")


@pytest.mark.parametrize(
    ("word", "ipa"),
    [
        ("mușețel", "mu.ʃe.ˈtsel"),
        ("option", "ˈop.ʃon"),
        ("Brundal", "brun.ˈdal"),
        ("IBM", "i.be.ˈme"),
        ("Gordon", "ˈɡor.don"),
    ],
)
def test_guesses_say_so(romanian, word, ipa):
    reading = romanian.readings(word)[0]
    assert (reading.ipa, reading.source) == (ipa, "guess")


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("2 fete și 2 băieți", "două fete și doi băieți"),
        ("1 zi, 1 an", "o zi un an"),
        ("21 de case, 21 de minute", "douăzeci și una de case douăzeci și unu de minute"),
        ("19 ani, 20 ani, 20 de ani, 101 ani", "nouăsprezece ani douăzeci de ani douăzeci de ani o sută unu ani"),
        ("12 km, 12 kg, 120 km", "doisprezece kilometri douăsprezece kilograme o sută douăzeci de kilometri"),
        ("22.000", "douăzeci și două de mii"),
        ("2 mil. €", "două milioane de euro"),
        ("1,00 RON și 20,50 lei", "un leu și douăzeci de lei și cincizeci de bani"),
        ("în 2002 s-a mutat", "în două mii doi s-a mutat"),
        (
            "la ora 12:30, pe 01.12.1918",
            "la ora douăsprezece și treizeci pe întâi decembrie o mie nouă sute optsprezece",
        ),
        ("al 8-lea, a XII-a, al 1000-lea", "al optulea a douăsprezecea al o miilea"),
        ("3,5%", "trei virgulă cinci la sută"),
        ("Şi ţara dlui Pop, str. Mare nr. 2", "și țara domnului pop strada mare numărul doi"),
        ("Cluj-Napoca", "cluj napoca"),
    ],
)
def test_normalize(romanian, line, said):
    assert romanian.normalize(line) == said


def test_the_glide_after_an_affricate_may_melt(romanian):
    assert [reading.ipa for reading in romanian.readings("ceas")] == ["ˈtʃe̯as", "ˈtʃas"]


@pytest.mark.parametrize(
    ("line", "ipa"),
    [
        ("vom ▁forma▁ o echipă", "for.ˈma"),
        ("îmi place ▁forma▁ ei", "ˈfor.ma"),
        ("ar ▁zornăi▁ tare", "zor.nə.ˈi"),
        ("poate ▁oferi▁ ajutor", "o.fe.ˈri"),
        ("tu ▁oferi▁ ajutor", "o.ˈferʲ"),
        ("ei ▁au▁ casă", "ˈaw"),
        ("ei ▁au▁ plecat", "aw"),
        ("sosește ▁comanda▁ mea", "ko.ˈman.da"),
        ("stă ▁pe▁ scaun", "pe"),
    ],
)
def test_a_word_in_its_sentence(romanian, line, ipa):
    before, word, after = line.split("▁")
    words = romanian.analyze(before + word + after).words
    assert words[len(before.split())].readings[0].ipa == ipa


@pytest.mark.parametrize("word", ["schimba", "respecta", "aminti", "conținea", "irlandeza", "frumoasa"])
def test_no_variant_is_a_form_that_the_word_cannot_have(romanian, word):
    assert len({reading.ipa for reading in romanian.readings(word) if reading.probability > 0.01}) == 1


def test_text_without_diacritics_is_reported(romanian):
    assert romanian.language.advice(["tara", "mea", "este", "frumoasa"] * 30)
    assert not romanian.language.advice(["țara", "mea", "este", "frumoasă"] * 30)
