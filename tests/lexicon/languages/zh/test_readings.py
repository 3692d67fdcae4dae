"""Pinyin, IPA and sandhi. The expected values are model-labelled."""

import pytest

from hece import Analyzer, HeceError
from lexicon.languages.zh import sources
from lexicon.unspaced import read_rows


def pinyin(analyzer, text, field="pinyin"):
    return " ".join(word.readings[0].to_dict()[field] for word in analyzer.analyze(text).words)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("绿色", "lv4 se4"),
        ("银行行长", "yin2 hang2 hang2 zhang3"),
        ("朋友的东西", "peng2 you5 de5 dong1 xi5"),
        ("一个", "yi1 ge4"),
        ("不是", "bu4 shi4"),
        ("女儿在哪儿", "nv3 er2 zai4 na3 r5"),
        ("音樂很快樂", "yin1 yue4 hen3 kuai4 le4"),
        ("兩隻貓", "liang3 zhi1 mao1"),
        ("乾隆的著作", "qian2 long2 de5 zhu4 zuo4"),
        ("曾小谦", "zeng1 xiao3 qian1"),
        ("GDP", "ji4 di4 pi4"),
        ("还", "hai2"),
        ("Java", "zha1 wo5"),
        ("George", "zhao4 zhi5"),
        ("Xiaoping", "xiao1 ping1"),
    ],
)
def test_pinyin(mandarin, text, said):
    assert pinyin(mandarin, text) == said


@pytest.mark.parametrize(
    ("word", "ipa"),
    [("中国", "ʈʂʊŋ˥.kwo˧˥"), ("学习", "ɕɥe˧˥.ɕi˧˥"), ("日子", "ʐɻ̩˥˩.tsɹ̩"), ("一点儿", "i˥.tjaɻ˨˩˦"), ("二", "ɚ˥˩")],
)
def test_ipa(mandarin, word, ipa):
    assert mandarin.readings(word)[0].ipa == ipa


def test_every_context_rule_gives_its_example(mandarin):
    wrong = []
    for rule in mandarin.language.homographs.rows:
        before, word, after = rule.example.split("▁")
        said = pinyin(mandarin, before + word + after).split()
        start = sum(map(str.isalpha, before))
        if " ".join(said[start : start + len(word)]) != rule.reading.strip("? "):
            wrong.append((rule.example, said))
    assert wrong == []


def test_every_syllable_of_the_dictionaries_has_known_phones(mandarin):
    language, index = mandarin.language, sources.reading_index()
    syllables = {one for key in index.keys() if len(key) < 3 for one in index.get(key)[0].split()}  # noqa: SIM118
    for name in ("characters.tsv", "words.tsv", "letters.tsv"):
        syllables |= {
            one.strip(",") for row in read_rows(language.folder / "data" / name, 3) for one in " ".join(row[1:]).split()
        }
    notations = {one: language.cascade.best(one) for one in syllables - {"r5", "?"}}
    assert [one for one, notation in notations.items() if not notation] == []
    assert {item for notation in notations.values() for item in notation.split() if item[0] != "^"} <= language.phones


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("他给我寄给你", "ta1 gei3 wo3 ji4 gei3 ni3"),
        ("这个特征", "zhe4 ge5 te4 zheng1"),
        ("我们所处的时代", "wo3 men5 suo3 chu3 de5 shi2 dai4"),
        ("这封信写得很长", "zhe4 feng1 xin4 xie3 de5 hen3 chang2"),
        ("这只是一只猫", "zhe4 zhi3 shi4 yi1 zhi1 mao1"),
        ("在大选中猜中了", "zai4 da4 xuan3 zhong1 cai1 zhong4 le5"),
        ("回家吧", "hui2 jia1 ba5"),
        ("房间1208", "fang2 jian1 yi1 er4 ling2 ba1"),
    ],
)
def test_polyphones(mandarin, text, said):
    assert pinyin(mandarin, text) == said


def variants(analyzer, text):
    return [[one.to_dict()["pinyin"] for one in word.readings] for word in analyzer.analyze(text).words]


def test_a_reading_that_only_other_words_or_contexts_have_is_no_variant(mandarin):
    assert variants(mandarin, "他还没看几个") == [["ta1"], ["hai2"], ["mei2"], ["kan4"], ["ji3"], ["ge5"]]
    assert variants(mandarin, "查理别忘了") == [["cha2 li3"], ["bie2"], ["wang4"], ["le5"]]
    assert [one.to_dict()["pinyin"] for one in mandarin.readings("还")] == ["hai2", "huan2"]


def test_a_guess_is_a_reading_that_nothing_decided(mandarin):
    def guessed(text):
        return [word.word for word in mandarin.analyze(text).words if word.readings[0].source == "guess"]

    assert guessed("王小谦喜欢iPhone") == ["iphone"]
    assert guessed("把音量调小") == []
    assert guessed("调，王晟明") == ["调", "王晟明"]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("ta1 shi4 lao3shi1 ma", "ta1 shi4 lao3 shi1 ma5"),
        ("Wǒmen qù Xī'ān ba!", "wo3 men5 qu4 xi1 an1 ba5"),
        ("fǎngǎn fāng'àn", "fan3 gan3 fang1 an4"),
        ("lv4 nu:3 lüè jv4 ma0", "lv4 nv3 lve4 ju4 ma5"),
        ("huar1 hua1r wánr", "hua1 r5 hua1 r5 wan2 r5"),
        ("NI3 HAO3", "ni3 hao3"),
        ("这个字念zhuàng", "zhe4 ge5 zi4 nian4 zhuang4"),
        ("A4纸", "ei1 si4 zhi3"),
        ("去Shanghai", "qu4 shang4 hai3"),
    ],
)
def test_pinyin_as_input(mandarin, text, said):
    assert pinyin(mandarin, text) == said
    normalized = mandarin.normalize(text)
    assert pinyin(mandarin, normalized) == said


def test_a_word_of_an_alignment_in_pinyin_has_its_reading(mandarin):
    assert [one.to_dict()["pinyin"] for one in mandarin.readings("ni3hao3")] == ["ni3 hao3"]


@pytest.mark.parametrize(
    ("word", "said"),
    [
        ("shopping", "shao1 ping5"),
        ("Wi-Fi", "wai1 fai4"),
        ("Facebook", "fei1 si5 bu4 ke5"),
        ("CEO", "xi1 yi4 ou1"),
        ("pdf", "pi4 di4 ai2 fu5"),
    ],
)
def test_english_is_said_as_words_unless_it_is_an_initialism(mandarin, word, said):
    assert pinyin(mandarin, word) == said
    assert mandarin.analyze(word).words[0].readings[0].source == "guess"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("你好", "ni2 hao3"),
        ("小老虎", "xiao3 lao2 hu3"),
        ("我也很好", "wo2 ye3 hen2 hao3"),
        ("好，走", "hao3 zou3"),
        ("不对不好", "bu2 dui4 bu4 hao3"),
        ("1个", "yi2 ge4"),
        ("一天", "yi4 tian1"),
        ("第1天", "di4 yi1 tian1"),
        ("1月1日", "yi1 yue4 yi1 ri4"),
        ("2011年", "er4 ling2 yi1 yi1 nian2"),
        ("试一试", "shi4 yi5 shi4"),
        ("你去不去", "ni3 qu4 bu5 qu4"),
        ("认识不认识", "ren4 shi5 bu5 ren4 shi5"),
        ("一天一天", "yi4 tian1 yi4 tian1"),
        ("111", "yi4 bai3 yi1 shi2 yi1"),
    ],
)
def test_sandhi_is_said_and_is_in_the_dictionary(mandarin, text, said):
    analyzer = Analyzer("zh", sandhi=True)
    assert pinyin(analyzer, text, "sandhi_pinyin") == said
    assert pinyin(analyzer, text) == pinyin(mandarin, text)
    spoken = [word for candidate in analyzer.choose(text) for word in candidate.words]
    for form, word in zip(spoken, analyzer.analyze(text).words, strict=True):
        assert word.readings[0].pronunciation.notation in analyzer.variants(form).probabilities


def test_user_words_join_the_lattice(mandarin, tmp_path):
    path = tmp_path / "words.tsv"
    path.write_text("行行堂\tháng xíng táng\n卡拉OK\tka3la1ou1kei4\niPhone\t爱疯\n乐\t/ɥe˥˩/\n", encoding="utf-8")
    words = Analyzer("zh", lexicons=[path]).analyze("去行行堂唱卡拉ok，iPhone，乐").words
    assert [(word.word, word.readings[0].ipa) for word in words if word.readings[0].source == "user"] == [
        ("行行堂", "xaŋ˧˥.ɕiŋ˧˥.tʰaŋ˧˥"),
        ("卡拉ok", "kʰa˨˩˦.la˥.ou˥.kʰei˥˩"),
        ("iphone", "ai˥˩.fəŋ˥"),
        ("乐", "ɥe˥˩"),
    ]


def test_bad_pinyin_is_refused_with_its_line(mandarin, tmp_path):
    path = tmp_path / "words.tsv"
    path.write_text("好\thao3\n行\thangg2\n", encoding="utf-8")
    with pytest.raises(HeceError, match=r"words.tsv:2: cannot read \"hangg2\""):
        Analyzer("zh", lexicons=[path])


@pytest.mark.parametrize(
    ("encoding", "text"), [("gbk", "我们今天去银行，这个问题很重要"), ("big5", "我們今天去銀行，這個問題很重要")]
)
def test_a_dictionary_from_a_legacy_encoding(mandarin, hece, tmp_path, encoding, text):
    (tmp_path / "in.txt").write_bytes(text.encode(encoding))
    result = hece("dict", "--lang", "zh", tmp_path / "in.txt", "-o", tmp_path / "out.dict", "--phones", "numbered")
    assert result.exit_code == 0
    assert f"{text[5:7]}\ti2 n x a2 ŋ" in (tmp_path / "out.dict").read_text(encoding="utf-8").splitlines()


def test_no_english_word_is_spelled_out_for_want_of_a_syllable(mandarin):
    for word in ["word", "university", "weaver", "products", "costs", "gifts", "number", "rain", "chase", "moon"]:
        assert mandarin.readings(word)[0].analysis == f"{word}+English"
