"""Runs docs/adding-a-language.md, and `hece compile` on the folder that it makes."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from lexicon.grammars import load_grammar

pynini = pytest.importorskip("pynini")

PAGE = (Path(__file__).parents[3] / "docs" / "adding-a-language.md").read_text(encoding="utf-8")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HECE_CACHE", str(tmp_path / "cache"))
    Path("eo").mkdir()
    for name, text in re.findall(r"^`(eo/[\w.]+)`\n\n```\w*\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL):
        Path(name).write_text(text, encoding="utf-8")
    return Path("eo")


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_every_command_prints_what_the_page_shows(folder, hece):
    sessions = "".join(re.findall(r"^```console\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL))
    steps = [step.partition("\n") for step in sessions.split("$ hece ")[1:]]
    assert len(steps) == 4
    for command, _, shown in steps:
        result = hece(*shlex.split(command))
        assert (result.exit_code, result.output.strip()) == (0, shown.strip())


def test_a_compiled_folder_runs_elsewhere_without_pynini(folder, hece, tmp_path):
    def run_without_pynini():
        script = "import sys; sys.modules['pynini'] = None; from hece.cli import main; main()"
        command = [sys.executable, "-c", script, "analyze", "--lang", "moved", "21"]
        environment = os.environ | {"HECE_CACHE": str(tmp_path / "empty")}
        return subprocess.run(command, capture_output=True, encoding="utf-8", env=environment, check=False)

    hece("compile", folder)
    shutil.move(folder, "moved")
    assert "ˈdu.dek" in run_without_pynini().stdout
    edit(Path("moved/expansions.grammar"), "procentoj", "elcentoj")
    assert '"grammar" extra' in run_without_pynini().stderr


def test_a_wrong_example_gives_status_1_and_old_machines_go(folder, hece):
    hece("compile", folder)
    edit(folder / "expansions.grammar", "% => procentoj", "% => elcentoj")
    result = hece("compile", folder)
    assert result.exit_code == 1
    assert 'expansions.grammar:16: "5 %" should give "procentoj", but gives' in result.stderr
    assert len(list((folder / "compiled").iterdir())) == 2


def test_a_mistake_writes_nothing(folder, hece):
    edit(folder / "pronunciation.grammar", "Onset? Vowel", "Onset? Vowl")
    result = hece("compile", folder, "-o", "fst")
    assert result.exit_code == 2
    assert 'pronunciation.grammar:8: "Vowl" is not defined. Did you mean "Vowel"?' in result.stderr
    assert not (folder / "compiled").exists()
    assert not Path("fst").exists()


def test_warns_of_a_phone_that_is_not_declared(folder, hece):
    edit(folder / "language.toml", " dʒ ", " ")
    assert "pronunciation.grammar writes dʒ, which" in hece("compile", folder).stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["-o", "fst", "--machine", "words"], "among: expansions/cardinal"), (["--machine", "x"], "with -o")],
)
def test_refuses_a_machine_that_it_cannot_export(folder, hece, arguments, message):
    result = hece("compile", folder, *arguments)
    assert result.exit_code == 2
    assert message in result.stderr


def test_exported_machines_agree_with_the_run_time(folder, hece):
    hece("compile", folder, "-o", "fst")
    grammar = load_grammar((folder / "pronunciation.grammar").resolve())
    lattice = pynini.accep("ĉambristino", token_type="utf8")
    for name in grammar.names:
        fst = pynini.Fst.read(f"fst/pronunciation/{name}.fst")
        table = pynini.SymbolTable.read_text(f"fst/pronunciation/{name}.isyms")
        assert table.find("ĉ") == fst.input_symbols().find("ĉ") == ord("ĉ")
        lattice = pynini.compose(lattice, fst)
    assert lattice.string("utf8") == grammar.cascade().best("ĉambristino") == "tʃ a m . b r i s . ˈ t i . n o"
