import pytest

from hece import Analyzer


def said(english, line):
    return [word.readings[0].ipa for word in english.analyze(line).words]


@pytest.mark.parametrize(
    ("line", "ipa"),
    [
        ("They record a record", "ðeɪ ɹɪ.ˈkɔɹd ə ˈɹɛ.kɚd"),
        ("I will read what she has read", "aɪ wɪl ˈɹid ˈwʌt ʃi həz ˈɹɛd"),
        ("We live for live music", "wi ˈlɪv fɚ ˈlaɪv ˈmju.zɪk"),
        ("the apple and the pear", "ði ˈæ.pəl ənd ðə ˈpɛɹ"),
        ("to eat, to drink", "tu ˈit tə ˈdɹɪŋk"),
        ("Yes, I can. Who is it for?", "ˈjɛs aɪ ˈkæn ˈhu ɪz ɪt ˈfɔɹ"),
        ("I have two cats", "aɪ ˈhæv ˈtu ˈkæts"),
        ("I know that she wants that", "aɪ ˈnoʊ ðət ʃi ˈwɑnts ˈðæt"),
        ("Switch it on and wait", "ˈswɪtʃ ɪt ˈɑn ənd ˈweɪt"),
        ("Tell us how the US voted", "ˈtɛl əs ˈhaʊ ðə ˌju.ˈɛs ˈvoʊ.tɪd"),
        ("TELL US NOW", "ˈtɛl əs ˈnaʊ"),
        ("a plan A for May", "ə ˈplæn ˈeɪ fɚ ˈmeɪ"),
        ("in August", "ɪn ˈɔ.ɡəst"),
    ],
)
def test_homographs_and_weak_forms(english, line, ipa):
    assert " ".join(said(english, line)) == ipa


def test_a_weak_word_keeps_its_full_vowel_for_the_audio_to_choose(english):
    (_, word, _) = english.analyze("cats and dogs").words
    assert [reading.ipa for reading in word.readings] == ["ənd", "ən", "ænd"]
    assert not word.accented


LINES = [
    ("1,234 or 007", "one thousand two hundred and thirty four or zero zero seven"),
    ("1500 people in 1066", "one thousand five hundred people in ten sixty six"),
    ("2005, 1900 and the '60s", "two thousand five nineteen hundred and the sixties"),
    ("Jan. 5, 2021 or 25/12/2020", "january fifth twenty twenty one or the twenty fifth of december twenty twenty"),
    ("B52s on Route 66's end, 1900-01", "b fifty twos on route sixty six's end nineteen hundred to oh one"),
    ("add 1/2 kg, 3 µs, 1/10000", "add one half kilogram three microseconds one ten thousandth"),
    ("2pm-5pm on 12/25, $30 B", "two p m to five p m on december twenty fifth thirty billion dollars"),
    ("he may 3 times", "he may three times"),
    ("at 5pm, 10:05 AM or 12:00", "at five p m ten oh five a m or twelve o'clock"),
    ("$1.00, $0.01, €2.50, £3.20", "one dollar one cent two euros fifty cents three pounds twenty pence"),
    ("$1.2 trillion vs. $900m", "one point two trillion dollars versus nine hundred million dollars"),
    ("a 10 km run at 1 mph, -3 °F", "a ten kilometer run at one mile per hour minus three degrees fahrenheit"),
    ("1 ft, 2 ft², 100km/h", "one foot two square feet one hundred kilometers per hour"),
    ("2 1/4 cups, 24/7", "two and a quarter cups twenty four seven"),
    ("Dr. Lee of 221 Elm Dr. and St. Paul", "doctor lee of two twenty one elm drive and saint paul"),
    ("Henry VIII, World War I, the part I like", "henry the eighth world war one the part i like"),
    ("(212) 555-0199", "two one two five five five zero one nine nine"),
    ("jo.b@example.org", "jo dot b at example dot org"),
    ("al@mail.xyz or shop.com.au", "al at mail dot xyz or shop dot com dot au"),
    ("415 W 3rd St, 2019.11.02", "four fifteen west third street november second twenty nineteen"),
    ("9 - 4 = 5, 6 ft 3 in", "nine minus four equals five six feet three inches"),
    ("1970s-90s", "nineteen seventies to nineties"),
    ("an e-mail, a well-known x-ray", "an e-mail a well known x-ray"),
]


@pytest.mark.parametrize(("line", "spoken"), LINES)
def test_spoken_forms(english, line, spoken):
    assert english.normalize(line) == spoken


def test_verbatim_reads_sign_by_sign():
    assert Analyzer("en", style="verbatim").normalize("1995 at 3:15") == (
        "one thousand nine hundred and ninety five at three colon fifteen"
    )
