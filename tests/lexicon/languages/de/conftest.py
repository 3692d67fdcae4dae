import pytest

from hece import Analyzer, HeceError


def _analyzer(**settings):
    analyzer = Analyzer("de", **settings)
    try:
        analyzer.readings("Haus")
    except HeceError as error:
        if '"de" extra' not in str(error):
            raise
        pytest.skip("the de extra is not installed")
    return analyzer


@pytest.fixture(scope="session")
def german():
    return _analyzer()


@pytest.fixture(scope="session")
def withholding():
    return _analyzer(options=["withhold-entries"])
