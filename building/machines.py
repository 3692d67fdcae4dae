"""The compiled machines of a package: carried by the source package, or built with a pynini that can be had."""

from __future__ import annotations

import hashlib
import os
import platform
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FOLDER = Path("lexicon", "compiled")
_STAMP = "sources.sha256"
_SOURCES = (".py", ".grammar", ".tsv", ".txt", ".toml")
_WHERE_IS_PYNINI = "import pynini, sys; print(*sys.version_info[:2], pynini.__path__[0], sep='\\n')"
_PREBUILD = "import sys; sys.path += sys.argv[2:]; from lexicon.prebuild import prebuild; prebuild(sys.argv[1])"
_NO_PYNINI = """
Hece cannot be built from a clone here: its grammars are compiled with pynini, and pip has none for {system}.
Do one of these:
  - Install a release's wheel or source package (hece-….tar.gz). They carry the compiled grammars.
    On Linux x86-64, `pipx run build --sdist` makes the source package from a clone.
  - Run `conda install -c conda-forge pynini`, then this command again. MFA's environment has pynini already.
"""


def requirements() -> list[str]:
    """What pip must add to the build's environment. Stops if the machines can be neither copied nor built."""
    if _are_carried():
        return []
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needed: list[str] = project["dependencies"] + project["optional-dependencies"]["grammar"]
    if _installed_pynini():
        return [requirement for requirement in needed if not requirement.startswith("pynini")]
    if not _pip_has_pynini():
        system = f"Python {platform.python_version()} on {platform.system()} {platform.machine()}"
        sys.exit(_NO_PYNINI.format(system=system))
    return needed


def put_machines(tree: Path) -> None:
    """With HECE_CACHE set, they are built there and copied, so a second package costs no time."""
    target = (tree / FOLDER).resolve()
    if _are_carried():
        shutil.rmtree(target, ignore_errors=True)
        shutil.copytree(ROOT / FOLDER, target)
        return
    subprocess.run(
        [sys.executable, "-c", _PREBUILD, target, *filter(None, [_installed_pynini()])], check=True, cwd=ROOT
    )
    (target / _STAMP).write_text(_digest(), encoding="ascii")


def _are_carried() -> bool:
    stamp = ROOT / FOLDER / _STAMP
    return stamp.is_file() and stamp.read_text(encoding="ascii") == _digest()


def _digest() -> str:
    digest = hashlib.sha256(sys.byteorder.encode())
    for path in sorted((ROOT / "lexicon").rglob("*"), key=Path.as_posix):
        if path.suffix in _SOURCES:
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()


def _pip_has_pynini() -> bool:
    library, version = platform.libc_ver()
    is_new_enough = library == "glibc" and tuple(map(int, version.split(".")[:2])) >= (2, 28)
    return (
        (platform.system(), platform.machine()) == ("Linux", "x86_64") and is_new_enough and sys.version_info < (3, 14)
    )


def _installed_pynini() -> str | None:
    """The folder that holds the user's own pynini. The build's environment hides it, so each Python is asked anew."""
    environment = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONNOUSERSITE")}
    prefixes = [Path(prefix) for name in ("VIRTUAL_ENV", "CONDA_PREFIX") if (prefix := os.environ.get(name))]
    pythons = [prefix / name for prefix in prefixes for name in ("bin/python", "python.exe", "Scripts/python.exe")]
    for python in filter(Path.is_file, [Path(sys.executable), *pythons, Path(getattr(sys, "_base_executable", ""))]):
        asked = subprocess.run([python, "-c", _WHERE_IS_PYNINI], env=environment, capture_output=True, check=False)
        *version, folder = os.fsdecode(asked.stdout).splitlines() or [""]
        if version == [str(number) for number in sys.version_info[:2]]:
            return str(Path(folder).parent)
    return None
