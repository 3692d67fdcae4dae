import pytest

import hece
from lexicon.candidates import PIECE
from lexicon.language import Language
from lexicon.languages import language_codes, load_language
from lexicon.languages.identification import wrong_language

SENTENCES = {
    "tr": "Dün akşam kardeşimle birlikte eski mahalleye gittik ve çok güzel bir yemek yedik.",
    "en": "We walked to the old harbour and watched the boats come in before it was dark.",
    "de": "Der Zug nach Hamburg hat heute leider eine halbe Stunde Verspätung, und wir warten hier.",
    "fr": "Nous avons mangé dans un petit restaurant près de la gare, et c'était très bon.",
    "es": "Ayer fuimos al mercado y compramos los tomates más grandes que había en el pueblo.",
    "it": "Ieri siamo andati al mercato e abbiamo comprato della frutta per tutta la famiglia.",
    "ro": "Ieri am fost la piață și am cumpărat fructe pentru toată familia din oraș.",
    "ru": "Вчера мы ходили на рынок и купили много фруктов.",
    "zh": "昨天我们去市场买了很多水果，他说这个很好吃。",
    "ja": "昨日は市場へ行って、果物をたくさん買いました。",
}
CODES = [code for code in SENTENCES if code in language_codes()]


def message(text, code):
    return wrong_language(text.split(), load_language(code))


@pytest.mark.parametrize("asked", CODES)
def test_one_sentence_names_its_language(asked):
    for code in CODES:
        if code == asked:
            assert not message(SENTENCES[code], asked)
            assert not message(SENTENCES[code].upper(), asked)
        else:
            assert f"--lang {code}." in message(SENTENCES[code], asked)


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("tr", "Dün The Lord of the Rings filmini izledim."),
        ("tr", "Schröder Müller Thatcher Washington Beauvoir Nietzsche Ñúñez Whitney Eichmann"),
        ("tr", "bugun hava cok guzel yarin gorusuruz"),
        ("tr", "Toplantıda deadline ve meeting notları konuşuldu, feedback bekliyoruz."),
        ("tr", "Rusça спасибо demek teşekkürler demektir."),
        ("tr", "[noise] [laughter] <unk> [breathing] [coughing] ev"),
        ("de", "Er sagte nur: to be or not to be, und ging dann mit seiner Frau nach Hause."),
        ("ru", "iPhone Google Windows Microsoft работает"),
        ("zh", "ni hao wo shi xue sheng ta men zai zhe li"),
        ("ja", "東京 大阪 京都 目的 終了 経済 政治 文化"),
        ("fr", "été éléphant vérité général"),
        ("es", "12 13 14"),
    ],
)
def test_names_loans_and_quotations_are_no_other_language(code, text):
    assert not message(text, code)


def test_languages_that_hece_lacks_are_not_called_their_neighbours():
    assert "Hece has no Portuguese" in message(
        "Não sei se ele já foi ao mercado com os irmãos, mas é muito cedo.", "es"
    )
    assert "Hece has no Ukrainian" in message("Він дуже любить своє місто і її річки, але їде від нас.", "ru")
    assert "Arabic script" in message("ذهبنا إلى السوق أمس", "tr")


def test_a_users_language_without_a_word_list_is_judged_by_its_script(tmp_path):
    (tmp_path / "language.toml").write_text('name = "Galician"\nletters = "abc"\nvowels = "a"\nconsonants = "b"\n')
    assert not wrong_language(SENTENCES["es"].split(), Language(tmp_path))
    assert "--lang ru" in wrong_language(SENTENCES["ru"].split(), Language(tmp_path))


def test_a_listed_language_is_judged_by_its_words_too(tmp_path):
    text = "the cat is on the table and it was not there when we came with you"
    other = "habari yako sana baba mama kaka dada sasa hapa kama"
    for name, words in (("other", other.split()), ("same", text.split())):
        (dictionary := tmp_path / f"{name}.dict").write_text("".join(f"{word}\t{' '.join(word)}\n" for word in words))
        hece.learn(dictionary, tmp_path / name)
        assert ("--lang en" in wrong_language(text.split(), load_language(str(tmp_path / name)))) == (name == "other")


def test_pinyin_with_tone_numbers_is_mandarin():
    assert "--lang zh" in message("ni3 hao3 ma5", "tr")
    assert not message("ni3 hao3 ma5", "zh") and not message("mp3 mp4 a4 b2", "tr")


def test_vowel_signs_do_not_part_a_word():
    assert PIECE.findall("हिन्दी भाषा, עִבְרִית") == ["हिन्दी", "भाषा", ",", "עִבְרִית"]
