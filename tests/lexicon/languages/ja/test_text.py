"""Words and normalisation. The expected values are model-labelled."""

import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hece import Analyzer


@pytest.mark.parametrize(
    "spaced",
    ["私 は 学校 へ 行きました", "田中さん が お茶 を 飲んで いる", "高くて 買えなかった", "三本 の 鉛筆 です"],
)
def test_endings_join_their_stems_and_particles_stand_alone(japanese, spaced):
    assert japanese.normalize(spaced.replace(" ", "")) == spaced
    assert japanese.normalize(spaced) == spaced


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("1000円と1000万円", "千円と一千万円"),
        ("3万5,000人", "三万五千人"),
        ("0.05", "零点零五"),
        ("2024/03/08(金)", "二千二十四年三月八日金曜日"),
        ("R1.5.1", "令和元年五月一日"),
        ("9:05〜17:00", "九時五分から十七時"),
        ("￥１，５００", "千五百円"),
        ("$2億", "二億ドル"),
        ("12.5%", "十二点五パーセント"),
        ("気温は-3℃", "気温はマイナス三度"),
        ("時速60km/h", "時速六十キロメートル"),
        ("2/3", "三分の二"),
        ("03-1234-5678", "〇三の一二三四の五六七八"),
        ("(株)山田", "株式会社山田"),
        ("ありがと〜", "ありがと"),
        ("ﾊﾟｿｺﾝ", "パソコン"),
    ],
)
def test_symbols_are_written_out(japanese, text, said):
    assert japanese.normalize(text).replace(" ", "") == said


def test_verbatim_keeps_the_written_order(japanese):
    assert Analyzer("ja", style="verbatim").normalize("3/4、¥5").replace(" ", "") == "三スラッシュ四円五"


def test_cardinals_agree_with_cldr(japanese):
    engine = pytest.importorskip("unicode_rbnf").RbnfEngine.for_language("ja")
    cardinal, draw = japanese.language.grammar("expansions")["cardinal"], random.Random(1)
    for number in [*range(1, 1200), *(draw.randrange(10 ** draw.randint(4, 16)) for _ in range(1500))]:
        theirs = engine.format_number(number, ruleset_names=["spellout-cardinal"]).text
        # CLDR has 千万 where people say 一千万.
        assert cardinal.best(str(number)) == (
            re.sub("(?<![二三四五六七八九])千", "一千", theirs) if number > 9999 else theirs
        )


def test_tokens_keep_their_places(japanese):
    tokens = japanese.analyze("ｶﾞﾑを１２０個、Привет[noise]").tokens
    assert [(token.text, token.kind, [word.word for word in token.words]) for token in tokens] == [
        ("ｶﾞﾑ", "word", ["ガム"]),
        ("を", "word", ["を"]),
        ("１２０個", "number", ["百", "二十個"]),
        ("、", "punctuation", []),
        ("Привет", "unreadable", []),
        ("[noise]", "event", ["[noise]"]),
    ]


def test_a_long_line_loses_nothing(japanese):
    line = "猫が歩く。" * 900
    assert japanese.normalize(line).split() == ["猫", "が", "歩く"] * 900


@settings(max_examples=150)
@given(st.text(st.sampled_from("一十百本日人のはたっーャ々ｶﾞ〇0125%¥:-./〜 aé、。[<|'") | st.characters(), max_size=14))
def test_any_line_gives_readable_words(japanese, line):
    said = japanese.normalize(line)
    assert all(word.readings for word in japanese.analyze(line).words)
    assert not set(said) & set("0123456789%¥")
    assert japanese.normalize(said) == said
