"""Everyday spoken sentences. The expected values are model-labelled."""

import pytest

from lexicon.languages.ja.kana import Sound


def said(analyzer, text):
    fields = (word.readings[0].to_dict() for word in analyzer.analyze(text).words)
    return " ".join(Sound(one["kana"], int(one["accent"])).marked for one in fields)


@pytest.mark.parametrize(
    ("text", "beginning"),
    [
        ("一日中雨が降った", "イチニチジュー ア'メ ガ"),
        ("一年中花が咲く", "イチネンジュー ハナ' ガ"),
        ("今日一日中家にいた", "キョ'ー イチニチジュー イエ' ニ"),
        ("午前中雨だった", "ゴゼンチュー ア'メ ダ'ッタ"),
        ("一晩中風が強かった", "ヒトバンジュー カゼ ガ"),
        ("授業中先生に怒られた", "ジュギョーチュー センセ'ー ニ"),
        ("今朝駅で昨日肉を買った人に会った", "ケ'サ エ'キ デ キノ'ー ニク' オ"),
        ("2時間車を運転した", "ニジ'カン クルマ オ"),
        ("その時雨が止んだ", "ソノ トキ' ア'メ ガ"),
        ("お母さん晩ご飯まだ", "オカ'ーサン バンゴ'ハン"),
        ("今日本に住んでいる", "イ'マ ニホ'ン ニ"),
    ],
)
def test_an_adverbial_noun_ends_its_word(japanese, text, beginning):
    assert said(japanese, text).startswith(beginning)


@pytest.mark.parametrize(
    "word",
    [
        "今月号",
        "来年度",
        "今週末",
        "毎日新聞",
        "将来性",
        "一日券",
        "当日券",
        "七時半",
        "二回目",
        "現代人",
        "一時金",
        "二番線",
    ],
)
def test_a_noun_of_time_still_takes_its_suffixes(japanese, word):
    assert japanese.analyze(f"{word}がいい").words[0].word == word


@pytest.mark.parametrize(
    ("text", "last"),
    [("一人で行った", "イッタ"), ("会議を東京で行った", "オコナッタ"), ("全部食べちゃった", "タ'ベチャッタ")],
)
def test_verbs(japanese, text, last):
    assert said(japanese, text).split()[-1] == last


@pytest.mark.parametrize(
    ("text", "stem"),
    [("木が倒れ、道がふさがった", "タオ'レ"), ("昼を食べに行く", "タ'ベ"), ("窓を開け、外を見た", "アケ")],
)
def test_a_bare_stem_falls_as_before_te(japanese, text, stem):
    assert stem in said(japanese, text).split()


@pytest.mark.parametrize(
    ("kanji", "figures"),
    [("一九四五年", "1945年"), ("二〇一〇年", "2010年"), ("三〇人", "30人"), ("二五歳", "25歳"), ("一二月", "12月")],
)
def test_kanji_written_as_figures_are_one_number(japanese, kanji, figures):
    assert said(japanese, f"もう{kanji}だ") == said(japanese, f"もう{figures}だ")


@pytest.mark.parametrize("text", ["二三日前", "四五人いる", "唯一三人だけ", "七五三を祝う"])
def test_other_rows_of_kanji_digits_are_not(japanese, text):
    assert "".join(word.word for word in japanese.analyze(text).words) == text
