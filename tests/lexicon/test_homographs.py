import pytest

from lexicon.contexts import Neighbour
from lexicon.errors import GrammarError
from lexicon.homographs import Homographs
from lexicon.languages import language_codes, load_language
from lexicon.records import Pronunciation, Reading, Sentence, Token, Word

NOUN = Reading("record+Noun+Sg", Pronunciation("ˈ ɹ ɛ . k ɚ d"), probability=0.8)
VERB = Reading("record+Verb", Pronunciation("ɹ ɪ . ˈ k ɔ ɹ d"), probability=0.2)
OTHERS = {"dogs": ["dog+Noun+Pl", "dog+Verb"], "old": ["old+Adj"]}


def sentence(line):
    tokens, start = [], 0
    for text in line.replace("-", " - ").split():
        start, head = line.index(text, start), text.lower()
        others = (Reading(analysis, Pronunciation("a")) for analysis in OTHERS.get(head, [head]))
        words = (Word(head, (NOUN, VERB) if head == "record" else tuple(others)),) if text.isalnum() else ()
        tokens.append(Token(text, start, start + len(text), words, "word" if words else "punctuation"))
        start += len(text)
    return tokens


def last_record(rules, line):
    return [word for token in rules.rank(sentence(line)) for word in token.words if word.word == "record"][-1].readings


@pytest.fixture
def table(tmp_path):
    def make(text, **settings):
        (tmp_path / "rules.tsv").write_text(text, encoding="utf-8")
        return Homographs(tmp_path / "rules.tsv", **settings)

    return make


@pytest.mark.parametrize(
    ("before", "after", "fits", "does_not"),
    [
        ("to", "", "to record", "into record"),
        ("to", "", 'to " record', "to , record"),
        ("*ly", "", "gladly record", "lying record"),
        ("", "th*", "record them", "record with"),
        ("+Noun+Pl", "", "dogs record", "old record"),
        ("+Verb?", "", "dogs record", "old record"),
        ("+Verb +Adj", "", "old record", "dogs record"),
        ("+Capital", "", "We record", "we record"),
        ("+Digits", "", "2 record", "two record"),
        ("", "+Hyphen", "record-it", "record - it"),
        ("START", "END", "a , record", "a record"),
        ("START_we", "", "so , we record", "so we record"),
        ("@Subject_(often)", "", "you often record", "often you do record"),
        ("@Subject_(often)", "", "you all record", "all record"),
        ("", "it_now", "record it now", "record now it"),
        ("…will", "", "will you please record", "will you , please record"),
        ("will_…_please", "", "will you all please record", "will you record"),
        ("", "…tape", "record it on tape", "tape record it"),
        ("~tape_deck", "", "record , on a tape deck", "deck tape record"),
        ("", "~tape", "tape , record", "record it"),
        ("* !the", "", "we record", "the record"),
        ("!the", "", "record", "the record"),
    ],
)
def test_contexts(table, before, after, fits, does_not):
    rules = table(f"@One = i you\n@Subject = @One you_all\nrecord\t+Verb\t{before}\t{after}\n")
    assert last_record(rules, fits)[0].analysis == VERB.analysis
    assert last_record(rules, does_not) == (NOUN, VERB)


@pytest.mark.parametrize("cell", ["+Verb", "record+Verb", "/ˈk.ɔ/", "ˈ2", "ˈ-1", "+Adj +Verb"])
def test_ways_to_name_a_reading(table, cell):
    best, other = last_record(table(f"record\t{cell}"), "record")
    assert best.analysis == VERB.analysis
    assert best.probability > 0.95
    assert best.probability + other.probability == pytest.approx(1)


def test_the_first_row_with_a_reading_of_the_word_decides(table):
    rules = table("record\tˈ3\n*ord\t+Noun\tthe\nrecord+Capital\t+Noun\n*\t+Verb\nrecord\t+Noun\n")
    best = [last_record(rules, line)[0].analysis for line in ("the record", "a Record", "we record")]
    assert best == [NOUN.analysis, NOUN.analysis, VERB.analysis]


def test_weights_are_evidence_and_each_reading_takes_its_first(table):
    rules = table("*\t+Verb <1>\twe\n*\t+Verb <3>\n*\t+Noun <2>\t\tEND\n")
    assert last_record(rules, "we record it")[0].probability == pytest.approx(0.8 / (0.8 + 0.2 * 2.71828), 1e-4)
    assert last_record(rules, "record it")[0].analysis == VERB.analysis
    assert last_record(rules, "record")[0].analysis == NOUN.analysis


def test_a_rule_sees_what_was_chosen_before_it(table):
    rules = table("record\t+Verb\tto +Verb\n")
    assert last_record(rules, "to record record")[0].analysis == VERB.analysis


def test_a_tagger_replaces_the_tags_of_the_best_reading(table):
    rules = table("*+Action\t+Verb\n", tagger=lambda words: ["Action" if words[0] == "We" else "Thing"] * len(words))
    assert last_record(rules, "A dog . We record")[0].analysis == VERB.analysis
    assert last_record(rules, "We do . A record") == (NOUN, VERB)


def test_unspaced_text_may_end_inside_a_word(table):
    rules = table("长\tzhang3\t分局\n长\tchang2\t\t三百\n", spaced=False)

    def reading(*words):
        return rules.reading([Neighbour(word, "") for word in words], words.index("长"), words.index("长") + 1)

    assert [reading("公安分", "局", "长"), reading("长", "三", "百米"), reading("分", "", "局", "长")] == [
        "zhang3",
        "chang2",
        None,
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("record +Verb to", "separated by tabs"),
        ("record\t+Verb\t@Missing", "no class @Missing"),
        ("@Loop = @Loop", "no class @Loop"),
        ("Record\t+Verb", "has a capital"),
        ("record\t+Verb\tto__be", "is no word"),
        ("record\t+Verb <900>", "a weight"),
        ("format 2", "format 1"),
    ],
)
def test_a_mistake_names_its_line(table, text, cause):
    with pytest.raises(GrammarError, match=f"rules.tsv:2: .*{cause}"):
        table(f"# comment\n{text}\n")


def test_wrong_examples_are_reported(table):
    rules = table(
        "record\t+Verb\tto\t\tto ▁record▁\nrecord\t+Noun\t\tit\tto ▁record▁ it\n"
        "record\t+Noun\ta\t\tthe ▁record▁\nrecord\t+Noun\n"
    )
    failures = rules.failed_examples(lambda line: Sentence(line, tuple(rules.rank(sentence(line)))))
    assert [failure.partition("rules.tsv:")[2] for failure in failures] == [
        '2: "to ▁record▁ it" should give +Noun, but gives ɹɪ.ˈkɔɹd record+Verb.',
        '3: the row does not fit "the ▁record▁".',
        "4: the row needs an example, with ▁ on both sides of the word.",
    ]


@pytest.mark.parametrize("code", [code for code in language_codes() if "homographs" in load_language(code).manifest])
def test_every_example_of_a_built_in_language_holds(code):
    from hece import Analyzer, HeceError

    try:
        analyzer = Analyzer(code)
        rules = analyzer.language.homographs
        if not rules.spaced:
            pytest.skip("the language's own tests run its examples")
        assert list(rules.failed_examples(analyzer.analyze)) == []
    except HeceError as error:
        if f'"{code}" extra' not in str(error):
            raise
        pytest.skip(f"the {code} extra is not installed")


def test_a_users_folder_declares_its_rules(tmp_path):
    from hece import Analyzer

    files = {
        "language.toml": 'name = "Toy"\nletters = "aklnor"\nvowels = "a o"\nconsonants = "k l n r"\n'
        'homographs = "rules.tsv"\n[lexicon]\nfile = "words.tsv"\n',
        "words.tsv": "la\tl a\nkora\tˈ k o r a\nkora\tk o ˈ r a\n",
        "rules.tsv": "kora\tˈ2\tla\t\tla ▁kora▁\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    words = Analyzer(tmp_path).analyze("kora la kora").words
    assert [word.readings[0].ipa for word in words] == ["ˈko.ra", "la", "ko.ˈra"]
