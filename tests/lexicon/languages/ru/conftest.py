import pytest

from hece import Analyzer


@pytest.fixture(scope="session")
def russian():
    pytest.importorskip("pymorphy3")
    pytest.importorskip("gruut_lang_ru")
    return Analyzer("ru")
