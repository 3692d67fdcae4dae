"""Kana, morae and pitch. The expected values are model-labelled."""

import pytest

from hece import Analyzer, HeceError
from lexicon.languages.ja.kana import morae


def kana(analyzer, text):
    return "".join(word.readings[0].to_dict()["kana"] for word in analyzer.analyze(text).words)


def pitch(analyzer, text):
    tones = (one.tone for word in analyzer.analyze(text).words for one in word.readings[0].pronunciation.syllables)
    return "".join({"˥": "H", "˩": "L"}[tone] for tone in tones)


def pairs(table):
    return [pair.split(":") for pair in table.split()]


@pytest.mark.parametrize(
    ("text", "said"),
    pairs("""
        1本:イッポン 一本:イッポン 2本:ニホン 3本:サンボン 6匹:ロッピキ 8杯:ハッパイ 10本:ジュッポン 100本:ヒャッポン
        何本:ナンボン 三百:サンビャク 600:ロッピャク 8000円:ハッセンエン 3000:サンゼン 1兆:イッチョー 4円:ヨエン
        1人:ヒトリ 2人:フタリ 4人:ヨニン 11人:ジューイチニン 101人:ヒャクイチニン 3つ:ミッツ 20歳:ハタチ 8歳:ハッサイ
        4月1日:シガツツイタチ 1日:イチニチ 20日:ハツカ 24日:ニジューヨッカ 19日:ジュークニチ 3日間:ミッカカン
        2.5日:ニテンゴニチ 4時4分:ヨジヨンプン 9時10分:クジジュップン 3分の1:サンブンノイチ
        5分の休み:ゴフンノヤスミ 1か月:イッカゲツ 3階:サンガイ 1キロ:イチキロ 10キロ:ジュッキロ
        0.5:レーテンゴ 007:ゼロゼロナナ 十分だ:ジューブンダ 10分:ジュップン
    """),
)
def test_counters(japanese, text, said):
    assert kana(japanese, text) == said


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("私は駅へ本を運ぶ", "ワタシワエキエホンオハコブ"),
        ("今日は 雨が 降る", "キョーワアメガフル"),
        ("ヴァイオリン", "ヴァイオリン"),
        ("NHK", "エヌエイチケー"),
        ("computer", "コンピューター"),
        ("Takanashi", "タカナシ"),
        ("YouTubeとWi-Fi", "ユーチューブトワイファイ"),
        ("Facebookのshopping", "フェースブックノショッピング"),
        ("USB", "ユーエスビー"),
        ("閑古鳥が鳴く石垣島", "カンコドリガナクイシガキジマ"),
        ("1日当たり10項目", "イチニチアタリジュッコーモク"),
        ("一党と六館", "イットートロッカン"),
        ("語っ", "カタッ"),
        ("箱", "ハコ"),
        ("化", "カ"),
        ("歩かねば", "アルカネバ"),
        ("メンタル障と再撮", "メンタルショートサイサツ"),
        ("腐男子", "フダンシ"),
        ("6 本の 8 日目と 4 つの箱", "ロッポンノヨーカメトヨッツノハコ"),
        ("二 人 で 四 月 一 日 に", "フタリデシガツツイタチニ"),
        ("ヘンリーVIII世", "ヘンリーハッセー"),
        ("karaokeとChatGPTとMac", "カラオケトチャットジーピーティートマック"),
    ],
)
def test_kana(japanese, text, said):
    assert kana(japanese, text) == said


def test_every_context_rule_gives_its_example(japanese):
    said = [
        (rule.example, rule.reading.strip("-").replace("'", ""), kana(japanese, rule.example.replace("▁", "")))
        for rule in japanese.language.homographs.rows
    ]
    assert [row for row in said if row[1] not in row[2]] == []


@pytest.mark.parametrize(
    ("word", "ipa"),
    [("東京", "to˩.o˥.kʲo˥.o˥"), ("切符", "kʲi˩.p˥.pɯ˥"), ("新聞", "ɕi˩.m˥.bɯ˥.ɴ˥"), ("富士", "ɸɯ˥.dʑi˩")],
)
def test_each_mora_is_a_syllable(japanese, word, ipa):
    assert japanese.readings(word)[0].ipa == ipa


def test_the_grammar_and_the_accent_count_morae_alike(japanese):
    letters = [chr(code) for code in range(ord("ァ"), ord("ヺ") + 1)] + ["ー"]
    for text in (first + second for first in letters for second in "ァィゥェォャュョヮッンー"):
        notation = japanese.language.cascade.best(text)
        assert notation.count(".") + 1 == len(morae(text)), text
        assert {item for item in notation.split() if item[0] not in ".^"} <= japanese.language.phones


@pytest.mark.parametrize(
    ("text", "tones"),
    pairs("雨:HL 飴:LH 食べる:LHL 食べた:HLL 食べない:LHLL 食べます:LHHL 行かない:LHHH 読みたい:LHHL 三本:HLLL"),
)
def test_pitch_accent(japanese, text, tones):
    assert pitch(japanese, text) == tones


def test_devoicing_is_an_option(japanese):
    assert Analyzer("ja", options=["devoicing"]).readings("好き")[0].ipa == "sɯ̥˩.kʲi˥"


def test_a_dictionary_offers_real_rivals_only(japanese):
    readings = japanese.analyze("今日は鉛筆").words
    assert [[one.to_dict()["kana"] for one in word.readings] for word in readings] == [
        ["キョー", "コンニチ"],
        ["ワ"],
        ["エンピツ"],
    ]


@pytest.mark.parametrize(
    ("word", "readings"),
    pairs(
        "待っ:マッ 彼:カレ 人間:ニンゲン 女性:ジョセー 熱い:アツイ 北:キタ 市場:シジョー,イチバ 兄弟:キョーダイ"
        " 寒い:サムイ 言語:ゲンゴ 店:ミセ,テン 靴:クツ"
    ),
)
def test_old_slurred_and_bound_readings_are_no_variants(japanese, word, readings):
    assert [one.to_dict()["kana"] for one in japanese.analyze(word).words[0].readings] == readings.split(",")


def test_a_word_out_of_context_has_the_readings_that_neighbours_give_it(japanese):
    assert {"ホン", "ボン", "ポン"} <= {one.to_dict()["kana"] for one in japanese.readings("本")}


def test_a_name_with_several_readings_is_a_guess(japanese):
    words = japanese.analyze("中島さんと鈴木さん").words
    assert [word.readings[0].source for word in words] == ["guess", "lexicon", "lexicon"]


def test_unknown_words_are_guesses(japanese):
    words = japanese.analyze("ズゴルピャンとSpotifyと猫").words
    assert [word.readings[0].source for word in words] == ["guess", "lexicon", "guess", "lexicon", "lexicon"]


def test_user_words(japanese, tmp_path):
    path = tmp_path / "words.tsv"
    path.write_text("小鳥遊\tたか'なし\n京都\tけいと\nB29\tビーニジューク\n", encoding="utf-8")
    analyzer = Analyzer("ja", lexicons=[path])
    assert kana(analyzer, "小鳥遊はB29で東京都と京都へ") == "タカナシワビーニジュークデトーキョートトケイトエ"
    assert pitch(analyzer, "小鳥遊") == "LHLL"


def test_an_unreadable_entry_is_refused_with_its_line(japanese, tmp_path):
    path = tmp_path / "words.tsv"
    path.write_text("猫\tね2こ\n", encoding="utf-8")
    with pytest.raises(HeceError, match=r"words.tsv:1: cannot read"):
        Analyzer("ja", lexicons=[path])


@pytest.mark.parametrize("encoding", ["shift_jis", "euc_jp"])
def test_a_dictionary_from_a_legacy_encoding(japanese, hece, tmp_path, encoding):
    (tmp_path / "in.txt").write_bytes("鉛筆を1本買いました。".encode(encoding))
    arguments = [tmp_path / "in.txt", "-o", tmp_path / "out.dict", "--phones", "romaji", "--no-stress"]
    assert hece("dict", "--lang", "ja", *arguments).exit_code == 0
    assert "一本\ti cl p o N" in (tmp_path / "out.dict").read_text(encoding="utf-8").splitlines()
