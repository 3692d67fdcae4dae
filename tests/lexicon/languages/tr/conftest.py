import pytest
from hypothesis import strategies as st

from hece import Analyzer

# Text made of these meets the patterns and their contexts far more often than random characters do.
VISIBLE = r"""
    0 1 2 3 5 12 30 00 05 100 458 1990 2026 2.580 3,5 14.30 9:05 3/4 03.02.2010 . , : - – / ' ’ " ( ) % $ € ° ² = + * x
    'de 'e 'ı 'lık 'NİN kg km Km m da TL tl Dr dr vb vs Prof Sok No tel saat yüzde bin milyon Ekim şub Cm II I V K B
    ev Ev gel Dünya arazi arası ölçekli www com tr @ [ ] < > noise unk {/a/} ô 😀 да İ
"""
FRAGMENTS = [*VISIBLE.split(), "\u200b", "\u0301", "\t", "\n", "  "]


@pytest.fixture(scope="session", params=["spoken", "verbatim"])
def each_style(request):
    return Analyzer("tr", style=request.param)


@pytest.fixture(scope="session")
def tricky_lines():
    fragment = st.tuples(st.sampled_from(FRAGMENTS), st.sampled_from(["", " "])).map("".join)
    return st.lists(fragment, max_size=14).map("".join)
