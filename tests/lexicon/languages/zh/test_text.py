"""Segmentation and normalisation. The expected values are model-labelled."""

import random
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hece import Analyzer


@pytest.mark.parametrize(
    "spaced",
    [
        "研究 生命 的 起源",
        "他 说 的 确实 有 道理",
        "结婚 的 和 尚未 结婚 的",
        "国家 足球 队",
        "我 买 了 三 本 书",
        "王小谦 来 了",
        "我們 在 臺灣 學習 音樂",
    ],
)
def test_the_cheapest_path_gives_the_words(mandarin, spaced):
    assert mandarin.normalize(spaced.replace(" ", "")) == spaced


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("2个人住2楼", "两个人住二楼"),
        ("第2天有12个", "第二天有十二个"),
        ("2年级", "二年级"),
        ("22000", "两万两千"),
        ("100010", "十万零一十"),
        ("300000005", "三亿零五"),
        ("7008000000", "七十亿零八百万"),
        ("1,234.05", "一千二百三十四点零五"),
        ("1949年10月1日", "一九四九年十月一日"),
        ("2000年的历史", "两千年的历史"),
        ("2024-03-08", "二零二四年三月八日"),
        ("2:05", "两点零五分"),
        ("8:30pm", "下午八点三十分"),
        ("以3:2获胜", "以三比二获胜"),
        ("增长5.5%", "增长百分之五点五"),
        ("10-20%", "百分之十到二十"),
        ("气温-5℃", "气温零下五摄氏度"),
        ("歼-20", "歼二十"),
        ("2-3天", "两到三天"),
        ("2/3", "三分之二"),
        ("€2.5亿", "二点五亿欧元"),
        ("￥２０", "二十元"),
        ("60km/h", "六十公里每小时"),
        ("电话13912345678", "电话幺三九幺二三四五六七八"),
        ("A380", "a三八零"),
        ("2個", "两個"),
    ],
)
def test_symbols_are_written_out(mandarin, text, said):
    assert mandarin.normalize(text).replace(" ", "") == said


def test_traditional_numerals_are_an_option(mandarin):
    assert Analyzer("zh", options=["traditional"]).normalize("20000個2.5%").replace(" ", "") == "兩萬個百分之二點五"


def test_verbatim_keeps_the_written_order(mandarin):
    assert Analyzer("zh", style="verbatim").normalize("3/4，5%").replace(" ", "") == "三斜杠四五百分号"


def test_cardinals_agree_with_cldr(mandarin):
    engine = pytest.importorskip("unicode_rbnf").RbnfEngine.for_language("zh")
    cardinal, draw = mandarin.language.grammar("expansions")["cardinal"], random.Random(1)
    sparse = ["".join(draw.choices("000123456789", k=draw.randint(4, 12))) for _ in range(1500)]
    for number in [*range(1100), *map(int, sparse)]:
        ours = cardinal.best(str(number)).replace(" ", "").replace("两", "二")
        theirs = engine.format_number(number, ruleset_names=["spellout-cardinal"]).text
        # CLDR begins afresh after 亿, where school grammar has 七十亿零八百万 and 一亿零一十万.
        assert re.sub("亿零?(一(?=十))?", "亿", ours) == re.sub("亿零?(一(?=十))?", "亿", theirs), number


def test_a_long_entry_keeps_its_reading_when_divided(mandarin):
    words = mandarin.analyze("董事长").words
    assert [(word.word, word.readings[0].to_dict()["pinyin"]) for word in words] == [
        ("董事", "dong3 shi4"),
        ("长", "zhang3"),
    ]


def test_other_scripts_are_reported_and_events_kept(mandarin):
    tokens = mandarin.analyze("说Привет[noise]").tokens
    assert [(token.text, token.kind) for token in tokens] == [
        ("说", "word"),
        ("Привет", "unreadable"),
        ("[noise]", "event"),
    ]


@settings(max_examples=150)
@given(st.text(st.sampled_from("一二两万点年个的了地行长儿著髮〇0125%$:-./~ aé，。[<|") | st.characters(), max_size=14))
def test_any_line_gives_stable_readable_words(mandarin, line):
    said = mandarin.normalize(line)
    assert all(word.readings for word in mandarin.analyze(line).words)
    written = (word.word for word in mandarin.analyze(line).words if "+Pinyin" not in word.readings[0].analysis)
    assert not set("".join(written)) & set("0123456789%$")
    assert mandarin.normalize(said) == said
