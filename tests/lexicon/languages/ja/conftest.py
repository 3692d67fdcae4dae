import pytest

from hece import Analyzer


@pytest.fixture(scope="session")
def japanese():
    pytest.importorskip("fugashi")
    return Analyzer("ja")
