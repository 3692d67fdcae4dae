"""The accents of compounds and of phrases. The expected values are model-labelled."""

from itertools import groupby

import pytest

from lexicon.languages.ja.kana import Sound
from lexicon.unspaced import read_rows


@pytest.fixture(scope="module")
def phrased(japanese):
    return japanese.with_audio()


def phrases(analyzer, text):
    return [
        phrase for phrase, _ in groupby(word.readings[0].to_dict()["phrase"] for word in analyzer.analyze(text).words)
    ]


def pitch(analyzer, text):
    tones = (one.tone for word in analyzer.analyze(text).words for one in word.readings[0].pronunciation.syllables)
    return "".join({"˥": "H", "˩": "L"}[tone] for tone in tones)


def pairs(table):
    return [pair.split(":") for pair in table.split()]


@pytest.mark.parametrize(
    ("word", "marked"),
    pairs("""
        京都大学:キョートダ'イガク 公衆電話:コーシューデ'ンワ 有料道路:ユーリョード'ーロ 券売機:ケンバ'イキ
        サッカーボール:サッカーボ'ール フランス語:フランスゴ 教育学部:キョーイクガ'クブ 再開発:サイカ'イハツ
        涼しそう:スズシソ'ー 何月:ナ'ンガツ
        お箸:オハ'シ お電話:オデ'ンワ お願い:オネガイ 佐藤さん:サ'トーサン 彼ら:カ'レラ 子供たち:コドモ'タチ
        読み始める:ヨミハジメ'ル 書きなさい:カキナサ'イ 高く:タ'カク 取られた:トラ'レタ 行った:イッタ
        六匹:ロッピキ' 二匹:ニ'ヒキ 三年:サンネン 三人:サンニ'ン 二回:ニカ'イ 五月:ゴ'ガツ 十五日:ジュ'ーゴニチ
    """),
)
def test_a_compound_is_one_word_with_one_accent(japanese, word, marked):
    (found,) = japanese.analyze(f"{word}、").words
    reading = found.readings[0].to_dict()
    assert Sound(reading["kana"], int(reading["accent"])).marked == marked


def test_nouns_that_only_stand_side_by_side_stay_apart(japanese):
    assert japanese.normalize("今日学校で田中太郎が世界各国の話をした").split()[:7] == [
        *("今日", "学校", "で", "田中", "太郎", "が", "世界")
    ]


def test_every_phrase_rule_gives_its_example(phrased):
    examples = [row[3].split() for row in read_rows(phrased.language.folder / "data/phrases.tsv", 4)]
    assert [[text, *phrases(phrased, text)] for text, *_ in examples] == examples


@pytest.mark.parametrize(
    ("text", "tones"),
    pairs("""
        箸が:HLL 橋が:LHL 端が:LHH 飴です:LHHL 雨です:HLLL 寝るので:LHLL 学校へは:LHHHHL 遊ぶのが:LHHLL 赤いのは:LHLLL
        読んでいる:HLLLL 誰も:LHH 日本の:LHHH
    """),
)
def test_a_word_has_the_pitch_of_its_phrase_and_the_dictionary_offers_it(phrased, text, tones):
    assert pitch(phrased, text) == tones
    spoken = [word for candidate in phrased.choose(text) for word in candidate.words]
    for form, word in zip(spoken, phrased.analyze(text).words, strict=True):
        assert word.readings[0].pronunciation.notation in phrased.variants(form).probabilities


@pytest.mark.parametrize("spaced", ["京都 大学 に 行き ます", "食べ させ られ た", "フランス 語 を 話す"])
def test_a_transcript_in_shorter_words_has_the_same_pitch(phrased, spaced):
    assert pitch(phrased, spaced) == pitch(phrased, spaced.replace(" ", ""))


def test_a_pause_ends_the_phrase(phrased):
    assert phrases(phrased, "遊んで、いる") == ["アソンデ", "イル"]


def test_without_sandhi_a_word_keeps_its_own_pitch(japanese):
    assert pitch(japanese, "端が") == "LHL"
