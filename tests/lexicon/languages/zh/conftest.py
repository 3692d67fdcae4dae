import pytest

from hece import Analyzer


@pytest.fixture(scope="session")
def mandarin():
    pytest.importorskip("pypinyin_dict")
    return Analyzer("zh")
