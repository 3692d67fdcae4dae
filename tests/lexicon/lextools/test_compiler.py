import pytest

from lexicon.errors import GrammarError
from lexicon.fst.patterns import Patterns
from lexicon.fst.stems import Stem, StemTable, pack_stems

NUMBERS = """
class Digit = 0 1 2 3 4 5 6 7 8 9
machine cardinal
factorize 1 2 3 digits 6
rule decade-flop
  3[1]4 -> 4&3[1]
lexicon number-words
  2 -> zwei
  3 -> drei
  4 -> vier
  & -> und
  3[1] -> dreißig
  [1] -> zig
  [2] -> hundert
  [3] -> tausend
"""


def test_rules_apply_in_order_and_pass_unknown_characters(build):
    machine = build("""
class Consonant = l r
machine spelling
rule final-devoicing
  {b c d} -> {p ç t} / _ (+ Consonant | END)
rule boundaries
  + -> ""
""")["spelling"]
    assert [machine.best(word) for word in ("kitab", "kitab+lar", "kitab+a", "ж😀d", "")] == [
        "kitap", "kitaplar", "kitaba", "ж😀t", "",
    ]  # fmt: skip


def test_an_optional_rule_keeps_both_outputs_with_their_costs(build):
    machine = build("machine m\nrule flap optional\n  t -> ɾ <0.5> / a _ a\n")["m"]
    assert dict(machine.paths("atata", 9)) == {"atata": 0.0, "ataɾa": 0.5, "aɾata": 0.5, "aɾaɾa": 1.0}


def test_a_paradigm_inherits_and_inflects_a_word_list(build):
    machine = build("""
paradigm Hard
  +Nom ""
  +Gen а
  +Dat у
paradigm Soft like Hard
  +Nom ь
  +Gen я
words Nouns
  стол Hard
  (кон -> конь) Soft <2>
machine m
apply Nouns
""")["m"]
    assert [machine.paths(word) for word in ("стола", "коня", "кону", "кона")] == [
        [("стол+Gen", 0.0)], [("конь+Gen", 2.0)], [("конь+Dat", 2.0)], [],
    ]  # fmt: skip


def test_an_arc_list_adds_up_costs_and_a_filter_removes_paths(build):
    grammar = build("""
arcs Word
  Start Root
  Start Root  un ("" -> +) <0.3>
  Root  End   find | dampf
  End   Root  "" -> = <0.1>
  End <1>
machine all
apply Word
machine filtered
apply Word
forbid repeats
  find=find
  START un+dampf END
""")
    assert grammar["all"].paths("unfinddampf") == [("un+find=dampf", 1.4)]
    words = ("findfind", "undampf", "undampffind")
    assert [grammar["filtered"].best(word) for word in words] == [None, None, "un+dampf=find"]


def test_numbuilder_factors_filters_and_names(build):
    assert build(NUMBERS)["cardinal"].best("234030") == "zwei hundert vier und dreißig tausend dreißig"
    kept = build("machine m\nfactorize 1 2 3 4 digits 8 keep-zeros\n")["m"]
    assert [kept.best(number) for number in ("0", "20340", "100001", "012", "1" * 9)] == [
        "0", "2[4]03[2]4[1]0", "1[1]0[4]0001", None, None,
    ]  # fmt: skip


def test_a_lexicon_never_cuts_through_an_entry(build):
    machine = build("machine m\nlexicon names\n  {a b ab bc c} -> {1 2 12 23 3}\n")["m"]
    assert sorted(text for text, _ in machine.paths("abc", 9)) == ["1 23", "12 3"]


def test_patterns_reorder_fields_and_respect_contexts(build):
    grammar = build(
        NUMBERS
        + """
machine spoken
pattern fraction number
  top=Digit+ "/" bottom=Digit+ => von {cardinal {bottom}} {cardinal {top}} <4>
pattern hour time
  hour=Digit+ unit=(h -> " Uhr")? / (START | "um ") _ (! | END) => {cardinal {hour}}{unit} <3>
"""
    )

    def said(line, start):
        return [tuple(match) for match in Patterns(grammar, "spoken").matches(line, start, lambda _: True)]

    assert said("a 3/4 b", 2) == [(5, "von vier drei", 4.0, "number")]
    assert said("um 3h!", 3) == [(5, "drei Uhr", 3.0, "time")]
    assert said("3", 0) == [(1, "drei", 3.0, "time")]
    assert said("am 3h!", 3) == said("um 3h?", 3) == said("9", 0) == []


def test_stems_compose_with_an_affix_machine(build):
    grammar = build("""
arcs Word
  Start Noun  "Noun:" {a e} = -> ""
  Noun  Case  "" -> +Sg
  Noun  Case  +lAr -> +Pl <1>
  Case  End   +!lA -> +Ins <2>
  Case  End   "" -> +Nom
  End
part morphotactics
apply Word
part spelling
rule harmony
  A -> a / a (ANY EXCEPT e)* _
  A -> e
machine affixes
affixes suffixes
  morphotactics morphotactics
  spelling spelling
  marks + !
""")
    table = StemTable(
        pack_stems([Stem("ev", "Noun:e", "EV", "ev+Noun", 0.5), Stem("at", "Noun:a", "AT", "at", kind=1)])
    )
    lookup = table.lookup(grammar["affixes"])
    [(cost, stem, form, tags)] = lookup.parse("evlerle", [0, 0], 0, True)
    assert (cost, table.stem(stem).lemma, form, tags) == (3500, "ev+Noun", "EV+ler+!le", "|+Pl|+Ins")
    assert lookup.parse("evlar", [0, 0], 0, True) == lookup.parse("at", [0, -1], 0, True) == []
    assert lookup.parse("at", [0, 7], 0, True)[0][::3] == (7, "+Sg+Nom")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("class Vowel = a\nmachine m\nrule r\n  a -> b / Vowl _\n", 4, 'Did you mean "Vowel"'),
        ("machine m\nrule r\n  {a b} -> {c d e}\n", 3, "cannot pair 2 items with 3"),
        ("machine m\nrule r\n  (a -> b\n", 3, 'expected ")"'),
        ("machine m\nrule r\n  a -> b / c\n", 3, 'expected "_"'),
        ('machine m\nrule r\n  a -> "b\n', 3, "not closed"),
        ("rule r\n  a -> b\n", 1, "belongs to no machine"),
        ("\nmachin m\n", 2, "is not one of"),
        ("  a -> b\n", 1, "under a heading"),
        ("arcs Word\n  Start Middle a\n  Midle End b\n  End\n", 2, 'no arc leaves "Middle"'),
        ('machine m\napply ("" -> a)*\n', 1, "without end"),
        ("machine m\napply (a -> b)\napply (c -> d)\n", 1, "accepts nothing"),
        ("machine m\npattern p\n  a=ANY => {b}\n", 3, "does not capture"),
        ("machine m\nfactorize 2 3\n", 2, "powers of ten"),
        ("include absent.grammar\n", 1, "no such file"),
        ("format 2\n", 1, "format 1 only"),
    ],
)
def test_a_mistake_is_reported_with_file_and_line(build, text, line, cause):
    with pytest.raises(GrammarError) as caught:
        build(text)
    assert f"test.grammar:{line}: " in str(caught.value)
    assert cause in str(caught.value)


def test_a_cascade_reuses_only_its_own_last_result(build):
    grammar = build('machine erase\nrule r\n  + -> ""\nmachine x\nrule r\n  a -> x\nmachine y\nrule r\n  a -> y\n')
    to_x, to_y = grammar.cascade(["erase", "x"]), grammar.cascade(["erase", "y"])
    long = "b" * 70
    calls = [(to_x, "a+b"), (to_x, "ab"), (to_y, "ab"), (to_y, "ba"), (to_y, "b"), (to_y, long + "a"), (to_y, "b")]
    assert [cascade.best(text) for cascade, text in calls] == ["xb", "xb", "yb", "by", "b", long + "y", "b"]
