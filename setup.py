"""The build hooks: put the compiled grammars into a package, and compile the hot loops where a C compiler exists."""

import compileall
import os
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

sys.path.append(str(Path(__file__).resolve().with_name("building")))
from machines import put_machines


class BuildWithMachines(build_py):
    def run(self) -> None:
        super().run()
        if not self.editable_mode:
            put_machines(Path(self.build_lib))
            return
        # A checkout builds each machine on first use. Its bytecode is written now, as pip does for a wheel.
        for package in {name.partition(".")[0] for name in self.packages}:
            compileall.compile_dir(package, quiet=1)


class SourceWithMachines(sdist):
    def make_release_tree(self, base_dir: str | os.PathLike[str], files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        put_machines(Path(base_dir))


def extensions() -> list[Extension]:
    if os.environ.get("HECE_PURE_PYTHON"):
        return []
    from Cython.Build import cythonize

    directives = {"annotation_typing": False, "boundscheck": False, "wraparound": False, "initializedcheck": False}
    modules = sorted(str(path.with_suffix(".py")) for top in ("lexicon", "annot") for path in Path(top).rglob("*.pxd"))
    built: list[Extension] = cythonize(modules, compiler_directives=directives, language_level=3)
    for extension in built:
        extension.optional = True
        extension.extra_compile_args = [] if os.name == "nt" else ["-g0"]  # debug symbols take a third of the time
    return built


setup(
    cmdclass={"build_py": BuildWithMachines, "sdist": SourceWithMachines},
    ext_modules=extensions(),
    options={"build_ext": {"parallel": str(min(4, os.cpu_count() or 1))}},
)
