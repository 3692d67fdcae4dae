import pytest

from hece import Analyzer


@pytest.fixture(scope="session")
def french():
    return Analyzer("fr")


@pytest.fixture(scope="session")
def linked():
    return Analyzer("fr", sandhi=True)
