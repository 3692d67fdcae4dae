import sys

import pytest

from building import machines


@pytest.fixture
def tree(tmp_path, monkeypatch):
    (tmp_path / machines.FOLDER).mkdir(parents=True)
    (tmp_path / "lexicon/a.grammar").write_bytes(b"machine a\nrule b\n")
    (tmp_path / "pyproject.toml").write_bytes((machines.ROOT / "pyproject.toml").read_bytes())
    monkeypatch.setattr(machines, "ROOT", tmp_path)
    monkeypatch.setattr(machines.platform, "system", lambda: "Darwin")
    return tmp_path


def test_carried_machines_need_no_tools_until_a_source_changes(tree, monkeypatch):
    monkeypatch.setattr(machines, "_installed_pynini", lambda: None)
    (tree / machines.FOLDER / "sources.sha256").write_text(machines._digest())
    (tree / "lexicon/a.grammar").write_bytes(b"machine a\r\nrule b\r\n")
    assert machines.requirements() == []
    (tree / "lexicon/a.grammar").write_bytes(b"machine a\nrule c\n")
    with pytest.raises(SystemExit, match=r"on Darwin(?s:.*)conda install -c conda-forge pynini"):
        machines.requirements()


def test_a_pynini_that_is_there_is_found_through_the_builds_isolation(tree, monkeypatch):
    pynini = pytest.importorskip("pynini")
    (tree / "sitecustomize.py").write_text("import sys; sys.modules['pynini'] = None")
    monkeypatch.setenv("PYTHONPATH", str(tree))
    assert pynini.__file__.startswith(machines._installed_pynini())
    needed = machines.requirements()
    assert "zeyrek==0.1.3" in needed and not any("pynini" in name for name in needed)


@pytest.mark.skipif(sys.version_info >= (3, 14), reason="pynini has no wheel")
def test_pip_is_asked_for_pynini_where_it_has_a_wheel(tree, monkeypatch):
    monkeypatch.setattr(machines, "_installed_pynini", lambda: None)
    for name, value in (("system", "Linux"), ("machine", "x86_64"), ("libc_ver", ("glibc", "2.36"))):
        monkeypatch.setattr(machines.platform, name, lambda value=value: value)
    assert any(name.startswith("pynini==") for name in machines.requirements())
