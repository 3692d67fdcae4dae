from pathlib import Path

import pytest

import lexicon.languages
from lexicon.grammars import load_grammar

examples = pytest.importorskip("lexicon.lextools.examples")
source = pytest.importorskip("lexicon.lextools.source")

LANGUAGES = Path(lexicon.languages.__file__).parent
# Files in a language's subfolders are only included by these.
GRAMMARS = sorted(LANGUAGES.glob("*/*.grammar"))
every_grammar = pytest.mark.parametrize("path", GRAMMARS, ids=lambda path: path.relative_to(LANGUAGES).as_posix())


@every_grammar
def test_every_example_holds(path):
    assert list(examples.failed_examples(load_grammar(path))) == []


@every_grammar
def test_every_rule_has_an_example(path):
    blocks = [block for block in source.read_blocks(path) if block.keyword in ("rule", "forbid", "pattern")]
    assert [f"{block.heading.path.name}:{block.heading.number}" for block in blocks if not block.examples] == []


def test_a_wrong_example_is_reported(grammar_file, tmp_path, monkeypatch):
    monkeypatch.setenv("HECE_CACHE", str(tmp_path / "cache"))
    path = grammar_file("""machine m  # a → b, "c, a" → "c, c"
rule r  # xa → xb
  a -> b  # a → REJECTED
machine spoken
pattern p  # a a → b, a → c
  x=a => {m {x}}
""")
    assert [message.split("test.grammar:")[1] for message in examples.failed_examples(load_grammar(path))] == [
        '3: "a" should give nothing, but gives "b".',
        '1: "c, a" should give "c, c", but gives "c, b".',
        '5: "a" should give "c", but gives "b".',
    ]
