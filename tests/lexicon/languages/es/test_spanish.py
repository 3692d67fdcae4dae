import pytest

from hece import Analyzer


@pytest.fixture(scope="module")
def spanish():
    return Analyzer("es")


@pytest.mark.parametrize(
    ("word", "ipa"),
    [
        ("guerra", "ˈɡe.ra"),
        ("Lourdes", "ˈluɾ.des"),
        ("curriculum", "ku.ˈri.ku.lum"),
        ("cigüeña", "θi.ˈɡwe.ɲa"),
        ("país", "pa.ˈis"),
        ("ciudad", "θju.ˈdad"),
        ("virrey", "bi.ˈrej"),
        ("búho", "ˈbu.o"),
        ("honra", "ˈon.ra"),
        ("hielo", "ˈʝe.lo"),
        ("arguyan", "aɾ.ˈɡu.ʝan"),
        ("deshacer", "de.sa.ˈθeɾ"),
        ("examen", "ek.ˈsa.men"),
        ("México", "ˈme.xi.ko"),
        ("fríamente", "ˌfɾi.a.ˈmen.te"),
        ("instrucción", "ins.tɾuk.ˈθjon"),
        ("subrayar", "sub.ra.ˈʝaɾ"),
        ("hackers", "ˈxa.keɾs"),
        ("sean", "ˈse.an"),
        ("detectives", "de.tek.ˈti.bes"),
        ("ADN", "a.de.ˈe.ne"),
        ("ONU", "ˈo.nu"),
    ],
)
def test_known_words(spanish, word, ipa):
    [spoken] = spanish.analyze(word).words
    assert (spoken.readings[0].ipa, spoken.readings[0].source) == (ipa, "lexicon")


@pytest.mark.parametrize(
    ("word", "ipa"),
    [
        ("slasher", "es.ˈla.ʃeɾ"),
        ("MTK", "e.me.te.ˈka"),
        ("zipper", "ˈθi.peɾ"),
        ("Frederick", "ˈfɾe.de.ɾik"),
        ("Hamilton", "ˈxa.mil.ton"),
        ("Hiroshima", "xi.ɾo.ˈʃi.ma"),
        ("Xico", "ˈsi.ko"),
    ],
)
def test_guesses_say_so(spanish, word, ipa):
    reading = spanish.readings(word)[0]
    assert (reading.ipa, reading.source) == (ipa, "guess")


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("21 casas y 21 libros", "veintiuna casas y veintiún libros"),
        ("1 día, 1 mano, 1 vez", "un día una mano una vez"),
        ("200 mil personas", "doscientas mil personas"),
        ("200.200.200 páginas", "doscientos millones doscientas mil doscientas páginas"),
        ("1.000.000 habitantes", "un millón de habitantes"),
        ("en 2021 muchos vinieron", "en dos mil veintiuno muchos vinieron"),
        ("el 1 de la lista", "el uno de la lista"),
        ("en 2020 ha llovido", "en dos mil veinte ha llovido"),
        ("1,00 € y $3.50", "un euro y tres dólares cincuenta centavos"),
        ("21 millones de €", "veintiún millones de euros"),
        ("-3,5 ºC", "menos tres coma cinco grados centígrados"),
        ("1990-1995", "mil novecientos noventa mil novecientos noventa y cinco"),
        ("a las 21:05 h", "a las veintiuna y cinco"),
        ("lun. 3 ene 2020", "lunes tres de enero de dos mil veinte"),
        ("el 3er piso de la 21.ª planta", "el tercer piso de la vigesimoprimera planta"),
        ("Alfonso XIII, siglo XX", "alfonso trece siglo veinte"),
        ("LO VI AYER", "lo vi ayer"),
        ("la Dra. Gil, de EE. UU.", "la doctora gil de estados unidos"),
    ],
)
def test_normalize(spanish, line, said):
    assert spanish.normalize(line) == said


def test_options_merge_phones():
    american = Analyzer("es", options=["seseo", "yeismo"])
    assert [word.readings[0].ipa for word in american.analyze("caza calle escena").words] == [
        "ˈka.sa",
        "ˈka.ʝe",
        "e.ˈse.na",
    ]


def test_a_number_has_no_misspelt_alternative(spanish):
    assert [token.alternatives for token in spanish.analyze("21").tokens] == [("dos uno",)]


@pytest.mark.parametrize(
    ("line", "ipa"),
    [
        ("vive ▁en▁ la costa", "en"),
        ("▁se▁ lo dije", "se"),
        ("abre el ▁sobre▁ azul", "ˈso.bɾe"),
        ("está ▁sobre▁ la mesa", "so.bɾe"),
    ],
)
def test_a_word_in_its_sentence(spanish, line, ipa):
    before, word, after = line.split("▁")
    words = spanish.analyze(before + word + after).words
    assert words[len(before.split())].readings[0].ipa == ipa
