from collections import namedtuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexicon.fst import lookup
from lexicon.fst.bundle import Bundle
from lexicon.fst.cache import bundle_name, cached
from lexicon.fst.grammar import ARRAYS
from lexicon.fst.lattice import Lattice
from lexicon.fst.trie import Trie, pack_trie
from lexicon.grammars import load_grammar

Edge = namedtuple("Edge", "start end text cost")
LETTERS = "abc"


@st.composite
def transducers(draw):
    """Arcs that read nothing only go forward, so each input has finitely many outputs."""
    state, label, cost = st.integers(0, 3), st.sampled_from([0, *map(ord, LETTERS)]), st.integers(0, 8)
    arcs = draw(st.lists(st.tuples(state, state, label, label, cost), min_size=6, max_size=24))
    return [arc for arc in arcs if arc[2] or arc[0] < arc[1]], draw(st.dictionaries(state, cost, min_size=1))


@settings(max_examples=300)
@given(transducers(), st.lists(st.text(LETTERS, max_size=4), min_size=4, max_size=4))
def test_the_run_time_equals_pynini_composition(plain_lookup, description, texts):
    pynini = pytest.importorskip("pynini")
    from lexicon.lextools.flatten import flatten
    from lexicon.lextools.source import Line

    fst = pynini.Fst()
    fst.add_states(4)
    fst.set_start(0)
    for source, target, read, written, cost in description[0]:
        fst.add_arc(source, pynini.Arc(read, written, cost / 4, target))
    for state, cost in description[1].items():
        fst.set_final(state, cost / 4)
    arrays, _ = flatten(fst, LETTERS, Line("random", 1, ""))
    for text in texts:
        expected = {}
        for _, output, weight in pynini.compose(text, fst).paths().items():
            expected[output] = min(float(weight), expected.get(output, float(weight)))
        results = []
        for module in (lookup, plain_lookup):
            machine = module.Machine([memoryview(arrays[name]).cast("i") for name in ARRAYS], {})
            results.append((machine.paths(text, 10**6), machine.paths(text, 2), machine.best(text)))
        every, two, best = results[0]
        assert results[0] == results[1]
        assert dict(every) == expected
        assert [cost for _, cost in two] == sorted(expected.values())[:2]
        assert expected.get(best) == min(expected.values(), default=None)


def test_long_input_grows_the_buffers(build):
    assert build("machine m\nrule r\n  a -> bbb / _ c\n")["m"].best("ac" * 5000) == "bbbc" * 5000


def test_a_lattice_skips_gaps_and_a_model_filters_it(build):
    lattice = Lattice([Edge(0, 1, "a", 1), Edge(0, 1, "b", 2), Edge(2, 3, "c", 1), Edge(0, 3, "d", 2.5)])
    model = build("machine m\nforbid pair\n  ac\nrule dear\n  d -> d <1>\n")["m"]

    def texts(paths):
        return [("".join(edge.text for edge in path), cost) for path, cost in paths]

    assert texts(lattice.best_paths(5)) == [("ac", 2), ("d", 2.5), ("bc", 3)]
    assert texts(lattice.best_paths(5, model, lambda edge: edge.text)) == [("bc", 3), ("d", 3.5)]
    assert Lattice([]).best_path() == []


def test_a_changed_or_damaged_cache_rebuilds_itself(tmp_path, monkeypatch):
    monkeypatch.setenv("HECE_CACHE", str(tmp_path))
    built = []

    def load(source):
        return cached("thing", [source], lambda: built.append(source) or Bundle({}, {"data": source.encode()}))

    assert [bytes(load(source).sections["data"]) for source in "aab"] == [b"a", b"a", b"b"]
    [file] = tmp_path.iterdir()
    file.write_bytes(file.read_bytes()[:-3])
    assert bytes(load("b").sections["data"]) == b"b"
    assert built == ["a", "b", "b"]


def test_a_change_of_any_byte_of_a_bundle_is_noticed(tmp_path):
    Bundle({"a": 1}, {"x": b"abc", "y": b"defghijkl"}).save(path := tmp_path / "thing.bin")
    whole = path.read_bytes()
    assert bytes(Bundle.open(path).sections["y"]) == b"defghijkl"
    for at in range(len(whole)):
        (damaged := tmp_path / f"{at}.bin").write_bytes(whole[:at] + bytes([whole[at] ^ 3]) + whole[at + 1 :])
        assert Bundle.open(damaged) is None


def test_line_ends_do_not_change_a_name(write):
    unix, windows, other = write("a", "x\ny\n"), write("b", "x\r\ny\r\n"), write("c", "xy\n")
    assert bundle_name("n", [unix]) == bundle_name("n", [windows]) != bundle_name("n", [other])


def test_a_grammar_is_rebuilt_when_a_file_it_includes_changes(grammar_file, tmp_path, monkeypatch):
    pytest.importorskip("pynini")
    monkeypatch.setenv("HECE_CACHE", str(tmp_path / "cache"))
    path = grammar_file("include sounds.grammar\nmachine m\nrule r\n  Vowel -> V\n")
    for vowel, expected in (("a", "Ve"), ("e", "aV")):
        grammar_file(f"class Vowel = {vowel}\n", "sounds.grammar")
        assert load_grammar.__wrapped__(path)["m"].best("ae") == expected


def test_a_grammar_and_an_index_of_one_name_do_not_evict_each_other(grammar_file, tmp_path, monkeypatch):
    pytest.importorskip("pynini")
    monkeypatch.setenv("HECE_CACHE", str(tmp_path / "cache"))
    load_grammar.__wrapped__(grammar_file("machine m\nrule r\n  a -> b\n", "words.grammar"))
    [grammar] = (tmp_path / "cache").iterdir()
    for name in (grammar.name.split(".")[0], "-".join(grammar.name.split(".")[:2])):
        cached(name, ["index"], lambda: Bundle({}, {}))
    assert grammar.exists()


@given(st.lists(st.text("abç𝑥", min_size=1, max_size=4)), st.text("abç𝑥d", max_size=6), st.integers(0, 2))
def test_the_trie_finds_every_key_that_stands_at_a_place(keys, text, start):
    keys.sort()
    arrays, order = pack_trie(keys)
    trie = Trie(*(memoryview(data).cast("i") for data in arrays))
    found = [(end, order[row]) for end, first, last in trie.prefixes(text, start) for row in range(first, last)]
    assert found == [(start + len(key), at) for at, key in enumerate(keys) if text.startswith(key, start)]
    assert sorted(key for key, rows in trie.items() for _ in rows) == keys
