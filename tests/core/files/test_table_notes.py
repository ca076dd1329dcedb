"""What the lines around a table say: the last price, the name and the currency."""

import pytest

from skontro.core.files.table_day import day_from_table

from support import skontro

# 2,000 meet 2,000 from 126.00 to 126.40.
ORDERS = """Kunde\tOrder\tStückzahl\tPreislimit
Meier\tKauf\t1.200\tohne Limit
Schulz\tVerkauf\t700\tohne Limit
Öztürk\tKauf\t800\t126,40 EUR
Krause\tVerkauf\t1.300\t126,00 EUR
Lang\tKauf\t500\t125,80 EUR
Wolf\tVerkauf\t900\t126,60 EUR
"""


def day_of(text):
    return day_from_table(text.encode(), "blatt.txt")


@pytest.mark.parametrize(
    "note",
    [
        "* Der zuletzt festgestellte Kurs betrug 126,90 EUR.",
        "* Zuletzt festgestellter Kurs: 126,90 EUR",
        "*)\tDie Aktie notierte zuletzt bei 126,90 €.",
        "¹Voriger Kurs: 126,90²",
        "Letzter Kurs 1): 126,90",
        "Vorheriger Kurs* – 126,90",
        "Letzter amtlich festgestellter Einheitskurs der Elbtal AG: EUR 126,90",
        "(1) Kurs vom Vortag: 126,90",
        "Der Kurs lag gestern bei 126,90.",
        "Schlusskurs am 12.03.2024: 126,90",
        "Referenzpreis [1]: 126,90",
        "126,90 EUR (letzter Kurs)",
        "† Last traded at 126.90",
        "Close: 126.90",
        "Prev. close 126.90",
        "The share closed at 126.90 yesterday.",
        "The most recently fixed price was 126.90",
        "Letzter Kurs: 126,90\nSchlusskurs: 126,20",
    ],
)
def test_the_last_price_in_many_words(note):
    for text in (ORDERS + note, f"{note}\n{ORDERS}"):
        day = day_of(text)
        assert (day.instruments[0].last, day.assumed_lasts) == (126_900_000, set())


@pytest.mark.parametrize(
    ("note", "is_named"),
    [
        ("* Stand am Freitag: 126,90 EUR", True),
        ("# Freitag 126,90", True),
        ("Schlusskurs Montag: 126,90\nSchlusskurs Dienstag: 127,10", True),
        ("Lösung: Schlusskurs 126,90", False),
        ("Quelle: Bankbetriebslehre, S. 126", False),
        ("Zuletzt geändert am 12.03.2024 um 12.30 Uhr", False),
        ("Ermitteln Sie den Schlusskurs für 120 Aktien.", False),
        ("Zuletzt betrug die Dividende 2,50 EUR.", False),
    ],
)
def test_another_figure_is_no_last_price_and_is_named_if_it_could_be(note, is_named):
    day = day_of(ORDERS + note)
    assert day.assumed_lasts == {"AKTIE"}
    assert ("Achtung: 126,90 in Zeile 8" in day.briefing["de"]) == is_named
    assert ("Warning: " in skontro("price", stdin=ORDERS + note).stdout) == is_named
    assert "Warning" not in skontro("price", "--last", "126", stdin=ORDERS + note).stdout


@pytest.mark.parametrize(
    ("rulebook", "price"), [("floor-1994", "126.20"), ("floor-2007", "126.40"), ("xetra-2016", "126.40")]
)
def test_the_tie_of_the_instructors_guide(rulebook, price):
    assert price in skontro("price", "--json", "--last", "126.90", "--rules", rulebook, stdin=ORDERS).stdout


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Aufgabe 4: Ermitteln Sie den Einheitskurs der Nordlicht AG (Vortag: 126 €)", "Nordlicht AG"),
        ("Orderbuch Müller & Söhne KGaA", "Müller & Söhne KGaA"),
        ("Für die Elbtal-Aktie liegen vor:", "Elbtal"),
        ("Order book of Northern Lights plc", "Northern Lights plc"),
        ("Nordlicht", "Nordlicht"),
        ("Orderbuch", "blatt"),
        ("Aufgabe 4", "blatt"),
    ],
)
def test_the_title_names_the_share(title, name):
    assert day_of(f"{title}\n{ORDERS}").instruments[0].name == name


def test_the_currency_is_the_tables():
    bare = ORDERS.replace(" EUR", "")
    texts = (
        ORDERS,
        bare.replace("Preislimit", "Limit in €"),
        f"Vortag: 126 $\n{bare}",
        f"Aus dem Buch\n{bare}",
    )
    assert [day_of(text).currency for text in texts] == ["EUR", "EUR", "USD", "DM"]
