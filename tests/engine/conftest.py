import importlib.util
from pathlib import Path

import pytest

import lexicon.fst
from lexicon.fst.grammar import Grammar


@pytest.fixture
def write(tmp_path):
    def write_grammar(text, name="test.grammar"):
        path = tmp_path / name
        path.write_text(text, encoding="utf-8")
        return path

    return write_grammar


@pytest.fixture
def build(write):
    compiler = pytest.importorskip("lexicon.lextools.compiler")

    def build_grammar(text):
        path = write(text)
        return Grammar(path, compiler.compile_bundle(path))

    return build_grammar


@pytest.fixture(scope="session")
def plain_lookup():
    """The look-up module as plain Python, whether or not it is also compiled."""
    spec = importlib.util.spec_from_file_location("plain_lookup", Path(lexicon.fst.__file__).with_name("lookup.py"))
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
