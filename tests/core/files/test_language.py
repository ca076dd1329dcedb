import pytest

from skontro.core.files.faults import Fault
from skontro.core.files.language import Language
from skontro.core.files.spelling import spell
from skontro.core.market import commands as c
from skontro.core.market.terms import Side, Sign

from support import make_day

LANGUAGE = Language(["RWA", "HKB"])
M = 1_000_000


@pytest.mark.parametrize(
    ("line", "command"),
    [
        ("buy 100 RWA 413,00 id=a by=Nordbank", c.Enter(0, "RWA", Side.BUY, 100, 413 * M, "a", "Nordbank")),
        ("VERKAUF 1.200 rwa Bestens # why not", c.Enter(0, "RWA", Side.SELL, 1200)),
        ('kauf 5 zu 1.234,5 by="Haus #1"', c.Enter(0, "HKB", Side.BUY, 5, 1_234_500_000, by="Haus #1")),
        ("storno a", c.Cancel(0, "", "a")),
        ("aendern a menge=5 limit=billigst", c.Amend(0, "", "a", 5, unlimited=True)),
        ("aufruf rwa", c.Call(0, "RWA")),
        ("taxe 412 : 414", c.Taxe(0, "HKB", 412 * M, 414 * M)),
        ("spanne RWA 412,-:414", c.Spanne(0, "RWA", 412 * M, 414 * M)),
        ("spanne 412 -", c.Spanne(0, "HKB", 412 * M, None)),
        ("kurs 413 BG", c.Fix(0, "HKB", 413 * M, "bG")),
        ("fix 413 B", c.Fix(0, "HKB", 413 * M, "B")),
        ("fix -g", c.Fix(0, "HKB", None, "-G")),
        ("announce ././. 1 2", c.Announce(0, "HKB", Sign.DOUBLE_MINUS, M, 2 * M)),
        ("consent", c.Consent(0, "", True)),
    ],
)
def test_lines(line, command):
    assert LANGUAGE.parse(line, 0, "HKB") == command


@pytest.mark.parametrize(
    ("line", "code", "suggestion"),
    [
        ("byu 100", "unknown-verb", "buy"),
        ("buy 100 RAW 5", "unknown-symbol", "RWA"),
        ("buy 100 RWA 5 zruf", "stray-word", "zuruf"),
        ("buy", "missing-qty", None),
        ("buy 1.5", "bad-qty", None),
        ("buy 0", "bad-qty", None),
        ("buy 1 0", "zero-price", None),
        ("buy 1 1e9", "exponent", None),
        ("buy 1 1.0000001", "too-many-digits", None),
        ("buy 1 id=a id=b", "doubled-option", None),
        ('buy 1 by="x', "open-quote", None),
        ("taxe 412", "missing-ask", None),
        ("fix 412 xy", "unknown-suffix", None),
        ("amend a", "missing-change", None),
    ],
)
def test_faults(line, code, suggestion):
    with pytest.raises(Fault) as raised:
        LANGUAGE.parse(line, 0, "HKB")
    assert (raised.value.code, raised.value.suggestion) == (code, suggestion)


@pytest.mark.parametrize(
    "line", ["call RWA", "spanne RWA 1.50 -", "fix RWA 413 bG", "announce RWA -- 1 2", "withhold"]
)
def test_spelling_is_the_way_back(line):
    command = LANGUAGE.parse(line, 0)
    assert spell(command) == line
    assert LANGUAGE.parse(spell(command, german=True), 0) == command


@pytest.mark.parametrize(
    "line",
    [
        "10:05:00 buy 100 X 99",
        "10:05:00.250 verkauf 7 x 99,5 id=A-1",
        "23:59:59 kauf 1200 X 1200.25 id=7",
        "10:05:00 storno A-1",
        "10:05:00 buy 100 X 99 id=a by=Bank-1",
        "10:05:00 kauf 100 X 99 von=Bank_1 id=a",
        "10:05:00 sell 100 X 99 by=7",
    ],
)
def test_a_line_that_is_read_at_a_glance_means_what_it_would_otherwise(line):
    (usual,), (spaced,) = (make_day(text).script for text in (line, line.replace(" ", "  ")))
    assert usual == spaced
