"""Random lines of the command language, made from the syntax that the help gives for each verb."""

import re

from skontro.core.files.order_syntax import ORDER
from skontro.core.files.verbs import SIGNS, SUFFIXES, VERBS
from skontro.core.market.terms import ExNote, Mood
from skontro.tui.text.words import catalogue

BITS = (
    *("", " ", "  ", "\t", "\n", "\r", "\0", "\xa0", "\u2028", "\u200b", "\x1a", "\x85", "\udcfc"),
    *('""', "'", "#", ";", ",", "=", ":", "\\", "%", "-", "[b]", "by=", "1", "1.200", "1,5", "X", "kassa"),
    *("Nordbank", "Müller", "u\u0308", "ß", "İ", "😀", "銀行"),
)
PRICES = ("94", "99", "99,5", "100", "100", "100.50", "101", "99.125", "107", "122", "160")


def awkward_text(chance):
    text = "".join(chance.choices(BITS, k=chance.choice((0, 1, 1, 2, 2, 3, 4))))
    return f'"{text}"' if chance.random() < 0.8 else text


def usual_text(chance):
    return chance.choice(("1", "2", "3", "5", "8", "a", "Nordbank", '"Haus #1"', '" b "'))


def typed_line(chance, symbols, text=awkward_text, verb=None):
    """Most are readable, but not all."""
    verb = verb or chance.choice(VERBS)

    def value(name):
        choices = {
            "SYMBOL": symbols,
            **dict.fromkeys(
                ("QTY", "N", "UNIT", "LARGEST", "TOTAL", "PEAK", "SPITZE", "MAQ"),
                ("50", "100", "130", "1.200"),
            ),
            "NUMBER": ("1", "2"),
            "SUFFIX": SUFFIXES,
            "SIGN": [*SIGNS],
            "NOTE": [*ExNote],
            "MOOD": [*Mood],
            "MOVE": ("+8%", "-12,5%", "-0%", "+1.125%"),
            "TIME": ("0:00", "12:30:00.250"),
            **dict.fromkeys(("VALUE", "DIVIDEND", "BETTER"), ("1", "2", "0.5")),
            **dict.fromkeys(("DATE", "UNTIL", "BIS"), ("gtc", "30.12.2016", "2007-12-11")),
            **dict.fromkeys(("ONLY", "NUR"), ("kassa", "schluss", "main")),
            **dict.fromkeys(("TRAIL", "ABSTAND"), ("1,5", "1.125%")),
        }
        if name == "OPTION":
            return " ".join(map(option, chance.sample(ORDER.words, chance.choice((0, 1, 1, 2)))))
        if name in ("ON", "BEI"):
            return f"{text(chance)}{chance.choice('<>')}={chance.choice(PRICES)}"
        if name in (
            "ID",
            "NAME",
            "BANK",
            "TEXT",
            "AUFGABE",
            "PLACE",
            "SPONSOR",
            "BY",
            "VON",
            "FOR",
            "FÜR",
            "EXECUTOR",
            "AUSFÜHRER",
        ):
            return text(chance)
        return chance.choice(choices.get(name, PRICES))

    def option(word):
        return word + value(word[:-1].upper()) if word.endswith("=") else word

    syntax = catalogue("en", "verb")[verb.english][0].partition(" ")[2]
    while "[" in syntax:
        syntax = re.sub(r"\[([^][]*)\]", lambda part: part[1] if chance.random() < 0.75 else "", syntax)
    syntax = re.sub(r"\w+(\|\w+)+", lambda either: chance.choice(either[0].split("|")), syntax)
    syntax = re.sub(r"(\w+)=…", lambda setting: f"{setting[1]}={setting[1].upper()}", syntax)
    rest = re.sub(r"([A-Z]+)…?", lambda name: value(name[1]), syntax)
    return f"{chance.choice((verb.english, verb.german))} {rest}"
