import pytest

from hece import Analyzer


@pytest.fixture(scope="module")
def analyzer():
    return Analyzer("ja")


@pytest.mark.parametrize(
    ("written", "plain", "kana"),
    [
        ("毎日大阪（おおさか）へ行(ゆ)く", "毎日大阪へ行く", "マイニチオーサカエユク"),
        ("明日《あす》は｜宇宙《そら》を見る", "明日は宇宙を見る", "アスワソラオミル"),
        ("<ruby>漢<rt>かん</rt>字<rp>(</rp><rt>じ</rt><rp>)</rp></ruby>を読[よ]む", "漢字を読む", "カンジオヨム"),
        ("国際空港(くうこう)と森林地帯(タイ)", "国際空港と森林地帯タイ", "コクサイクーコートシンリンチタイタイ"),
        ("東京市場(いちば)", "東京市場", "トーキョーイチバ"),
        ("{日本|にっぽん}のお茶(ちゃ)", "日本のお茶", "ニッポンノオチャ"),
        (
            "東京(トウキョウ)の会社(トヨタ)は(たぶん)休み",
            "東京の会社トヨタはたぶん休み",
            "トーキョーノカイシャトヨタワタブンヤスミ",
        ),
    ],
)
def test_ruby_is_said_once_and_decides_the_reading(analyzer, written, plain, kana):
    sentence = analyzer.analyze(written)
    assert "".join(word.word for word in sentence.words) == plain
    assert "".join(dict(word.readings[0].notations)["kana"] for word in sentence.words) == kana
    assert all(written[token.start : token.end] == token.text for token in sentence.tokens)
