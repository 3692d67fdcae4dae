import pytest

from annot.acoustic import english
from hece import align
from tests.annot.acoustic.corpora import EXAMPLES, write_corpus


@pytest.fixture(scope="session")
def seed():
    if not english.is_installed():
        pytest.skip("needs pocketsphinx's model")


@pytest.fixture(scope="session")
def trained(seed, turkish, tmp_path_factory):
    """The output for the examples. Only read it."""
    align(EXAMPLES, folder := tmp_path_factory.mktemp("trained"), analyzer=turkish)
    return folder


@pytest.fixture
def aligned(seed, turkish, tmp_path):
    """Aligns clips by name, and gives the output folder."""

    def run(clips, **options):
        align(write_corpus(tmp_path / "in", clips), tmp_path / "out", **{"analyzer": turkish} | options)
        return tmp_path / "out"

    return run
