from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from hece import Analyzer
from hece.cli import main

pytest_plugins = ["tests.fixtures.corpora", "tests.fixtures.grammars", "tests.fixtures.grids"]

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def turkish():
    return Analyzer("tr")


@pytest.fixture(scope="session")
def shared():
    """The folder of outside material beside the checkout. Tests that need it skip without it."""
    folder = Path(__file__).parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("no shared folder beside the checkout")
    return folder


@pytest.fixture
def hece():
    """Runs the command in this process. Any exception but an exit fails the test."""

    def run(*arguments, stdin=None):
        return CliRunner().invoke(main, [str(argument) for argument in arguments], input=stdin, catch_exceptions=False)

    return run
