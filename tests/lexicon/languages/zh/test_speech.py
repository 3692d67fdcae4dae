"""Everyday spoken sentences. The expected values are model-labelled."""

import pytest


def said(analyzer, text):
    return {word.word: word.readings[0].to_dict()["pinyin"] for word in analyzer.analyze(text).words}


def cases(pinyin, sentences):
    return [(sentence, pinyin) for sentence in sentences.split()]


@pytest.mark.parametrize(
    ("text", "pinyin"),
    cases("dei3", "还得重新做 这个得重新写 明天得早起 你得多喝水 药得按时吃 那得看情况 去那儿得两个小时 出门得带伞")
    + cases("dei3", "你可得当心 天黑了得回家 是不是得换了")
    + cases("de5", "吓得马上跑了 气得说不出话 画得不错 玩儿得开心 热得睡不着 他办得了 歌唱得好听")
    + cases("de2", "他得了感冒 她得冠军 我考试得了九十分"),
)
def test_must_complement_and_obtain(mandarin, text, pinyin):
    assert said(mandarin, text)["得"] == pinyin


@pytest.mark.parametrize(
    ("text", "pinyin"),
    cases("guo5", "我找过你 他打过篮球 我从来没考虑过") + cases("guo4", "跳过这一段 坐船过河 大家能过上好日子"),
)
def test_experience_and_crossing(mandarin, text, pinyin):
    assert said(mandarin, text)["过"] == pinyin


@pytest.mark.parametrize(
    ("word", "pinyin"),
    [
        ("看得见", "kan4 de5 jian4"),
        ("跑得快", "pao3 de5 kuai4"),
        ("过得去", "guo4 de5 qu4"),
        ("经得住", "jing1 de5 zhu4"),
        ("挡得住", "dang3 de5 zhu4"),
        ("相得益彰", "xiang1 de2 yi4 zhang1"),
        ("猜得到", "cai1 de5 dao4"),
        ("不得已", "bu4 de2 yi3"),
        ("想想", "xiang3 xiang5"),
        ("散散步", "san4 san5 bu4"),
        ("认认真真", "ren4 ren4 zhen1 zhen1"),
        ("天天", "tian1 tian1"),
        ("发脾气", "fa1 pi2 qi5"),
        ("西门子", "xi1 men2 zi3"),
    ],
)
def test_neutral_tones_that_the_packages_miss(mandarin, word, pinyin):
    assert " ".join(said(mandarin, word).values()) == pinyin


@pytest.mark.parametrize(
    "words", ["没关系", "没办法", "末班车", "欢呼声", "足球 队", "王 先生", "看 电视", "愤怒 地 走 了"]
)
def test_division(mandarin, words):
    assert list(said(mandarin, words.replace(" ", ""))) == words.split()
