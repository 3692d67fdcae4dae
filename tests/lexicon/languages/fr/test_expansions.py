import random
import re

import pytest
from unicode_rbnf import RbnfEngine

from hece import Analyzer

SEEDED = random.Random(9)
NUMBERS = [
    *range(1100),
    *(SEEDED.randrange(10**digits) for digits in range(4, 16) for _ in range(30)),
    *(multiple * 10**power for multiple in (1, 2, 21, 80, 100, 101, 200, 280) for power in (3, 6, 9, 12)),
]


def unhyphenated(text):
    return text.replace("-", " ")


def test_cardinals_agree_with_rbnf(french):
    engine = RbnfEngine.for_language("fr")
    for number in NUMBERS:
        expected = engine.format_number(number, ruleset_names=["spellout-cardinal-masculine"]).text
        # Million is a noun, so cent and vingt keep their s before it; CLDR drops it.
        said = re.sub(r"(cent|vingt)s(?= [mb]illi)", r"\1", french.normalize(str(number)))
        assert unhyphenated(said) == unhyphenated(expected)


def test_every_number_word_is_listed(french):
    line = ", ".join(f"{number}, {number}e" for number in [*range(1, 101), 1000, 10**6, 10**9])
    assert [word.word for word in french.analyze(line).words if word.readings[0].source != "lexicon"] == []


CASES = """
-60 ; 1 200,05 ; 1.000.000 = moins soixante mille deux cents virgule zéro cinq un million
200 000 000, 80 000 = deux cents millions quatre-vingt mille
007 = zéro zéro sept
21 maisons, 31 autres filles, 1 livre = vingt et une maisons trente et une autres filles un livre
chapitre 1 page 3 = chapitre un page trois
1er 1res 2nde 9ème 21e 80ᵉ = premier premières seconde neuvième vingt et unième quatre-vingtième
le 1 000 000e = le millionième
Louis XIV, François Ier, le XIXe siècle = louis quatorze françois premier le dix-neuvième siècle
il fait 10°, au 3° étage = il fait dix degrés au troisième étage
1/2, 2/3, 5/100, 2 1/2, 15/20 = un demi deux tiers cinq centièmes deux et demi quinze sur vingt
24h/24 = vingt-quatre heures sur vingt-quatre
01/05/1968 = premier mai mille neuf cent soixante-huit
2023-03-10 = dix mars deux mille vingt-trois
lun. 1 janv. 2001 = lundi premier janvier deux mille un
du 3-5 mai = du trois au cinq mai
1914-1918 = mille neuf cent quatorze mille neuf cent dix-huit
21h01, 1:00, 9 h 30 = vingt et une heures une une heure neuf heures trente
de 9h-12h = de neuf heures à douze heures
12,50 €, 0,01 €, $1, 21 £ = douze euros cinquante un centime un dollar vingt et une livres
3,5 M€, 200 k€ = trois virgule cinq millions d'euros deux cent mille euros
1 000 000 $ = un million de dollars
10-15 %, -2,5% = dix à quinze pour cent moins deux virgule cinq pour cent
1,5 km, 50 m², -5 °C = un virgule cinq kilomètre cinquante mètres carrés moins cinq degrés celsius
06 12 34 56 08 = zéro six douze trente-quatre cinquante-six zéro huit
M. Roy et Mme Roy, n° 3, av. Foch, etc. = monsieur roy et madame roy numéro trois avenue foch et cetera
Me voici, Me Roy = me voici maître roy
50 av. J.-C. = cinquante avant jésus-christ
la SNCF, l'UE, l'OTAN = la s n c f l'u e l'otan
ILS ONT DIX ANS = ils ont dix ans
Qu’est-ce qu’il y a, peut-être l' ami ? = qu'est-ce qu'il y a peut-être l' ami
ex-URSS, Covid-19, R&D = ex u r s s covid dix-neuf r et d
"""


@pytest.mark.parametrize(("line", "said"), [case.split(" = ") for case in CASES.strip().splitlines()])
def test_expansions(french, line, said):
    assert french.normalize(line) == said
    assert french.normalize(said) == said


@pytest.mark.parametrize(
    ("option", "said"),
    [
        ("septante", "septante et un quatre-vingt-un nonante-sept euros nonante-deuxième"),
        ("huitante", "septante et un huitante et un nonante-sept euros nonante-deuxième"),
    ],
)
def test_regional_numbers(option, said):
    assert Analyzer("fr", options=[option]).normalize("71, 81, 97 €, 92e") == said
