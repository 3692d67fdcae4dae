from collections import Counter
from functools import reduce

from hypothesis import given, settings
from hypothesis import strategies as st

from hece import Analyzer
from lexicon.fst.chunk_table import ChunkTable, Tally, doubtful

WORDS = st.text("abış", min_size=1, max_size=3)


@settings(max_examples=50)
@given(st.lists(st.lists(st.tuples(st.text("aş \t", max_size=3), st.integers(0, 10**20)))))
def test_a_tally_adds_up_like_a_counter(blocks):
    tally, wanted = Tally(), {}
    for block in blocks:
        tally.add("".join(f"{word}\n" for word, _ in block).encode(), [count for _, count in block])
        for word, count in block:
            wanted[word] = wanted.get(word, 0) + count
    assert list(zip(tally.words(), tally.counts, strict=True)) == list(wanted.items())


@settings(max_examples=50)
@given(st.sets(WORDS), st.lists(st.lists(WORDS)))
def test_known_chunks_are_found_in_their_lines(known, lines):
    table = ChunkTable()
    table.read(f"{' '.join(known)}\n".encode())
    found = table.lines_with_known("".join(f"{' '.join(line)}\n" for line in lines).encode())
    assert Counter(found) == Counter(at for at, line in enumerate(lines) for word in line if word in known)


def test_words_that_the_automaton_reads_are_doubtful():
    start = Analyzer().language.patterns("spoken").start
    letters = "abcdğıkmstvşDIMTVX"
    words = [a + b + c for a in letters for b in letters for c in ["", *letters]]
    ends = [reduce(lambda state, letter: state[letter], word, start) for word in words]
    wanted = [at for at, end in enumerate(ends) if end.accepts or end.runs_on]
    assert 0 < len(wanted) < len(words) and doubtful(words, letters, 3, start) == wanted


def test_without_an_automaton_only_letters_and_length_count():
    assert doubtful(["aş", "a'ş", "", "aaaa", "şaş", "b"], "aş", 3, None) == [1, 2, 3, 5]
