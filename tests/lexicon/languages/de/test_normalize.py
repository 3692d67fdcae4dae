import pytest
from hypothesis import given
from hypothesis import strategies as st


@pytest.mark.parametrize(
    ("line", "spoken"),
    [
        ("234", "zweihundertvierunddreißig"),
        ("2.001.000", "zwei millionen eintausend"),
        ("am 3. Mai 1995", "am dritten mai neunzehnhundertfünfundneunzig"),
        ("der 3. Mai", "der dritte mai"),
        ("vom 1. bis 3.5.2021", "vom ersten bis dritten mai zweitausendeinundzwanzig"),
        ("in der 2. Hälfte", "in der zweiten hälfte"),
        ("Es sind 25. Sie kam.", "es sind fünfundzwanzig sie kam"),
        ("1 Frau mit 1 Kind auf Gleis 1", "eine frau mit einem kind auf gleis eins"),
        ("um 1:05 Uhr", "um ein uhr fünf"),
        ("3,50 € oder $2,00", "drei euro fünfzig oder zwei dollar"),
        ("2,5 Mio. €", "zwei komma fünf millionen euro"),
        ("1 t bei -5 °C", "eine tonne bei minus fünf grad celsius"),
        ("Er war 1995 Kanzler", "er war neunzehnhundertfünfundneunzig kanzler"),
        ("Sie wurde 4. und er wurde 1.", "sie wurde vierte und er wurde erster"),
        ("1500 Leute", "eintausendfünfhundert leute"),
        ("z. B. Dr. Meier, Goethestr. 12", "zum beispiel doktor meier goethestraße zwölf"),
    ],
)
def test_says(german, line, spoken):
    assert german.normalize(line) == spoken


@given(st.lists(st.sampled_from([*"0123.,:/-%€ ", "19", "am ", "Mai", "kg", " Uhr", "Mio.", "XIV.", "er", "½"])))
def test_no_digit_survives_and_every_word_has_a_reading(german, parts):
    line = "".join(parts)
    spoken = german.normalize(line)
    assert all(word.isalpha() for word in spoken.split())
    assert german.normalize(spoken) == spoken
    assert all(word.readings for word in german.analyze(line).words)
