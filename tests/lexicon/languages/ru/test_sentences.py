import pytest


def said(analyzer, line):
    return " ".join(word.readings[0].ipa for word in analyzer.analyze(line).words)


@pytest.mark.parametrize(
    ("line", "ipa"),
    [
        ("не был", "ˈnʲe bɨɫ"),
        ("не была", "nʲɪ bɨ.ˈɫa"),
        ("упал на пол", "ʊ.ˈpaɫ ˈna pəɫ"),
        ("он же знал бы", "ˈon ʐɨ ˈznaɫ bɨ"),
        ("знаешь ли", "ˈzna.jɪʂ lʲɪ"),
        ("на стол", "nɐ ˈstoɫ"),
        ("на столе", "nə stɐ.ˈlʲe"),
        ("под столом", "pət stɐ.ˈɫom"),
        ("для нас и для вас", "dlʲɪ ˈnas ɪ dlʲɪ ˈvas"),
        ("во всем", "vɐ ˈfsʲɵm"),
        ("да, для", "ˈda ˈdlʲa"),
    ],
)
def test_a_clitic_leans_on_its_host(russian, line, ipa):
    assert said(russian, line) == ipa


@pytest.mark.parametrize(
    ("line", "word", "ipa"),
    [
        ("нет воды", "воды", "vɐ.ˈdɨ"),
        ("эти города старые", "города", "ɡə.rɐ.ˈda"),
        ("ноги болят", "ноги", "ˈno.ɡʲɪ"),
        ("размер ноги", "ноги", "nɐ.ˈɡʲi"),
        ("гуляли в лесу", "лесу", "lʲɪ.ˈsu"),
        ("подошли к лесу", "лесу", "ˈlʲe.sʊ"),
        ("вы часто возите груз", "возите", "ˈvo.zʲɪ.tʲe"),
        ("возите груз", "возите", "vɐ.ˈzʲi.tʲe"),
        ("не чувствую ноги", "ноги", "nɐ.ˈɡʲi"),
        ("он снял берет", "берет", "bʲɪ.ˈrʲet"),
        ("ёжики все съели", "все", "ˈfsʲe"),
    ],
)
def test_grammar_chooses_a_stress(russian, line, word, ipa):
    assert [own.readings[0].ipa for own in russian.analyze(line).words if own.word == word] == [ipa]


@pytest.mark.parametrize(
    ("line", "spoken", "ipa"),
    [
        ("з+амок", "замок", "ˈza.mək"),
        ("зам+ок", "замок", "zɐ.ˈmok"),
        ("мука+", "мука", "mʊ.ˈka"),
        ("+Атлас", "атлас", "ˈa.tɫəs"),
        ("кт+о-то", "кто-то", "ˈkto.tə"),
        ("глок+ая", "глокая", "ɡɫɐ.ˈka.jə"),
    ],
)
def test_a_plus_marks_the_stress(russian, line, spoken, ipa):
    assert (russian.normalize(line), said(russian, line)) == (spoken, ipa)


@pytest.mark.parametrize(("line", "spoken"), [("кофе+омлет", "кофе плюс омлет"), ("а+б", "а плюс б")])
def test_a_plus_between_words_is_read(russian, line, spoken):
    assert russian.normalize(line) == spoken
