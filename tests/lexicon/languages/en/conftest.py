import pytest

from hece import Analyzer


@pytest.fixture(scope="session")
def english():
    return Analyzer("en")
