"""The build hook: compiles the grammars into the wheel, and the look-up loop where a C compiler exists."""

import compileall
import os
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_py import build_py


class BuildWithMachines(build_py):
    def run(self) -> None:
        super().run()
        if self.editable_mode:
            # A checkout builds each machine on first use. Its bytecode is written now, as pip does for a wheel.
            for package in {name.partition(".")[0] for name in self.packages}:
                compileall.compile_dir(package, quiet=1)
            return
        # With HECE_CACHE set, the machines are built there and copied, so a second wheel costs no time.
        target = Path(self.build_lib, "lexicon", "compiled").resolve()
        subprocess.run([sys.executable, "-m", "lexicon.prebuild", str(target)], check=True)


def extensions() -> list[Extension]:
    if os.environ.get("HECE_PURE_PYTHON"):
        return []
    from Cython.Build import cythonize

    directives = {"annotation_typing": False, "boundscheck": False, "wraparound": False, "initializedcheck": False}
    modules = sorted(str(path.with_suffix(".py")) for top in ("lexicon", "annot") for path in Path(top).rglob("*.pxd"))
    built: list[Extension] = cythonize(modules, compiler_directives=directives, language_level=3)
    for extension in built:
        extension.optional = True
    return built


setup(cmdclass={"build_py": BuildWithMachines}, ext_modules=extensions())
