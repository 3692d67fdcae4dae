"""The Turkish word transducer, built from the stems that a few words begin with."""

import re
from pathlib import Path

import pytest

from lexicon.fst.lookup import SCALE

pynini = pytest.importorskip("pynini")
export = pytest.importorskip("lexicon.lextools.export.words")

WORDS = [
    "evde",
    "okuma",
    "kitabı",
    "karın",
    "gelmiyorlardı",
    "ankara'ya",
    "saatlerimizden",
    "ağacı",
    "koyun",
    "hakkı",
    "gülüş",
]


@pytest.fixture(scope="module")
def folder(turkish, tmp_path_factory):
    model = turkish.language.word_model()
    stems = {stem for word in WORDS for stem in model.stems.beginning(word)}
    folder = tmp_path_factory.mktemp("export")
    (folder / "fst").mkdir()
    (folder / "fst/words.fst").write_bytes(
        export.word_transducer(model, turkish.language.phones, stems=stems).to_bytes()
    )
    return folder


def exported_readings(fst, word):
    found = {}
    lattice = pynini.compose(pynini.accep(word, token_type="utf8"), fst)
    for _, output, cost in lattice.paths("utf8", fst.output_symbols()).items():
        items = output.split()
        key = "".join(i for i in items if len(i) == 1), " ".join(i[1:-1] for i in items if len(i) > 2)
        found[key] = min(float(cost), found.get(key, float(cost)))
    return found


def run_time_readings(language, word):
    model = language.word_model()
    lookup = model.stems.lookup(model.affix_grammar[model.affix_machine])
    found = {}
    for cost, stem, form, tags in lookup.parse(word, [0] * 8, 1000 * SCALE, True):
        found.setdefault((model.stems.lemma(stem) + tags.replace("|", ""), language.cascade.best(form)), cost / SCALE)
    return found


@pytest.mark.parametrize("word", WORDS)
def test_agrees_with_the_run_time(turkish, folder, word):
    wanted = run_time_readings(turkish.language, word)
    assert wanted
    assert exported_readings(pynini.Fst.read(str(folder / "fst/words.fst")), word) == pytest.approx(wanted, abs=0.02)


def test_the_manuals_script_reads_it(folder, monkeypatch, capsys):
    page = (Path(__file__).parents[3] / "docs" / "adding-a-language.md").read_text(encoding="utf-8")
    monkeypatch.chdir(folder)
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
    assert "ev+Noun+A3sg+Pnon+Loc e v . ˈ d e " in capsys.readouterr().out
