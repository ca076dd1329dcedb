"""One book, laid out as textbooks, teachers and banks do it.

At 100, 101 and 102 the demand is 1,400, 900 and 500, and the supply 350, 800 and 1,400. So 800 trade at 101.
"""

BUYS = [(200, "billigst"), (300, 102), (400, 101), (500, 100)]
SELLS = [(100, "bestens"), (250, 100), (450, 101), (600, 102)]
BOOK = sorted(
    (side, qty, limit if isinstance(limit, int) else 0)
    for side, orders in (("buy", BUYS), ("sell", SELLS))
    for qty, limit in orders
)
# Running totals do not tell unlimited orders from those at the best limit.
FROM_TOTALS = [
    ("buy", 400, 101),
    ("buy", 500, 100),
    ("buy", 500, 102),
    ("sell", 350, 100),
    ("sell", 450, 101),
    ("sell", 600, 102),
]


def rows(form, orders):
    return "".join(form.format(*order, n=number) + "\n" for number, order in enumerate(orders, 1))


def listed(buy, sell):
    return rows(buy, BUYS) + rows(sell, SELLS)


def beside(form):
    return rows(form, [(*buy, *sell) for buy, sell in zip(BUYS, SELLS, strict=True)])


def ladder(form, blank=""):
    return rows(
        form,
        [
            ("billigst", 200, blank),
            (102, 300, 600),
            (101, 400, 450),
            (100, 500, 250),
            ("bestens", blank, 100),
        ],
    )


def totals(form):
    return rows(form, [(100, 1400, 350, 350), (101, 900, 800, 800), (102, 500, 1400, 500)])


def plain_words(text):
    for word in ("billigst", "bestens"):
        for around in (
            "{},00 €",
            "{},00",
            "{}.00",
            "bis {}",
            "ab {}",
            "max. {}",
            "min. {}",
            "{} €",
            "${}",
            "{} or better",
        ):
            text = text.replace(around.format(word), word)
    return text


PLAIN = listed("Kauf;{};{}", "Verkauf;{};{}")
LIST = "Art;Stück;Limit\n" + PLAIN
PAIRS = beside("{};{};{};{}")
BUY_BLOCK, SELL_BLOCK = rows("{};{}", BUYS), rows("{};{}", SELLS)
LADDER = ladder("{};{};{}")
TOTALS = totals("{};{};{}")

READ = {
    "sells on the left": "Verkauf;;Kauf;\nLimit;Stück;Limit;Stück\n" + beside("{3};{2};{1};{0}"),
    "mirrored": "Geld;;Brief;\nStück;Limit;Limit;Stück\n" + beside("{0};{1};{3};{2}"),
    "centred headings": ";Kauforders;;;Verkaufsorders;\nStück;Limit;Bank;Stück;Limit;Bank\n"
    + beside("{};{};A;{};{};B"),
    "a gap between lists": "Buy orders,,,Sell orders,\nShares,Price,,Shares,Price\n" + beside("{},{},,{},{}"),
    "each list numbered": "Käufer;;;Verkäufer;;\nNr.;Stück;Limit;Nr.;Stück;Limit\n"
    + beside("{n};{};{};{n};{};{}"),
    "compounds": "Kaufmenge;Kauflimit;Verkaufsmenge;Verkaufslimit\n" + PAIRS,
    "sides in brackets": "Stück (Kauf);Limit (Kauf);Stück (Verkauf);Limit (Verkauf)\n" + PAIRS,
    "quantities first": "Buy qty;Sell qty;Sell price;Buy price\n" + beside("{0};{2};{3};{1}"),
    "depth": "Bid Size,Bid,Ask,Ask Size\n" + beside("{0},{1},{3},{2}"),
    "depth in German": "Stück;Geld;Brief;Stück\n" + beside("{0};{1};{3};{2}"),
    "depth with counts": "Anzahl Orders;Geld Stück;Geldkurs;Briefkurs;Brief Stück;Anzahl Orders\n"
    + beside("1;{0};{1};{3};{2};1"),
    "camel case": "BidQty,BidPrice,AskPrice,AskQty\n" + beside("{0},{1},{3},{2}"),
    "sides from billigst": "Stück;Limit;Stück;Limit\n" + PAIRS,
    "lists with sums": "Kauf;;Verkauf;\nStück;Limit;Stück;Limit\n" + PAIRS + "1400;;1400;\n",
    "lists with a labelled sum": "Kauf;;Verkauf;\nLimit;Stück;Limit;Stück\n"
    + beside("{1};{0};{3};{2}")
    + "Summe;1400;Summe;1400\n",
    "three header rows": "Kauf;;Verkauf;\nMenge;Limit;Menge;Limit\nin Stück;in €;in Stück;in €\n" + PAIRS,
    "numbered headers": "Side 1;Qty 1;Limit 1;Side 2;Qty 2;Limit 2\n" + beside("Buy;{};{};Sell;{};{}"),
    "numbered traders": "Käufer;Stück;Limit;Verkäufer;Stück;Limit\n" + beside("{n};{};{};{n};{};{}"),
    "names last": "Limit;Stück;Verkäufer;Limit;Stück;Käufer\n" + beside("{3};{2};Ben;{1};{0};Anna"),
    "highest and lowest": "Nachfrage;Höchstpreis;Angebot;Mindestpreis\n" + PAIRS,
    "blocks, sells first": f"Sell orders\nPrice;Quantity\n{rows('{1};{0}', SELLS)}Buy orders\nQuantity;Price\n{BUY_BLOCK}",
    "blocks under one header": f"Stück;Limit\nKäufe:\n{BUY_BLOCK}Verkäufe:\n{SELL_BLOCK}",
    "blocks named in the header": f"Kauf;Limit\n{BUY_BLOCK}\nVerkauf;Limit\n{SELL_BLOCK}",
    "blocks with sums": f"a) Nachfrage\nStück;Limit\n{BUY_BLOCK}1400;\n\nb) Angebot\nStück;Limit\n{SELL_BLOCK}Summe;1400\n",
    "blocks under sentences": f"Dem Makler liegen heute die folgenden Kaufaufträge vor:\nStück;Limit\n{BUY_BLOCK}Außerdem hat er die folgenden Verkaufsaufträge erhalten:\nStück;Limit\n{SELL_BLOCK}",
    "blocks with names": f"Käufer;Stück;Limit\n{rows('A;{};{}', BUYS)}\nVerkäufer;Stück;Limit\n{rows('B;{};{}', SELLS)}",
    "blocks with sides too": f"Kaufaufträge\nArt;Stück;Limit\n{rows('K;{};{}', BUYS)}\nVerkaufsaufträge\nArt;Stück;Limit\n{rows('V;{};{}', SELLS)}",
    "blocks in Markdown": f"## Buys\n\n| Qty | Limit |\n|--|--|\n{rows('| {} | {} |', BUYS)}\n## Sells\n\n| Qty | Limit |\n|--|--|\n{rows('| {} | {} |', SELLS)}",
    "side in a row of its own": f"Art;Stück;Limit\nKauf;;\n{rows(';{};{}', BUYS)}Verkauf;;\n{rows(';{};{}', SELLS)}",
    "ditto marks": f"Art;Stück;Limit\nKauf;200;billigst\n{rows('dto.;{};{}', BUYS[1:])}Verkauf;100;bestens\n{rows('dto.;{};{}', SELLS[1:])}",
    "side once, with sums": f"Stück;Limit;Side\n200;billigst;Buy\n{rows('{};{};', BUYS[1:])}1400;;\n100;bestens;Sell\n{rows('{};{};', SELLS[1:])}1400;;\n",
    "side without a header": ";Stück;Limit\n" + PLAIN,
    "side under any header": "Transaktion;Stückzahl;Limit in EUR\n" + PLAIN,
    "limit under any header": "Art;Stück;Vorstellung\n" + PLAIN,
    "no header": PLAIN,
    "crosses": "Kunde;Kauf;Verkauf;Stück;Limit\n" + listed("A;x;;{};{}", "B;;x;{};{}"),
    "a limit column a side": "Stück;Kauflimit;Verkaufslimit\n" + listed("{};{};", "{};;{}"),
    "a quantity column a side": "Kunde;Kauf (Stück);Verkauf (Stück);Limit\n" + listed("A;{};;{}", "B;;{};{}"),
    "verbs": "Kunde;möchte;Anzahl der Aktien;Preisvorstellung\n"
    + listed("A;kaufen;{};{}", "B;verkaufen;{};{}"),
    "bounds": "Art;Stück;Limit\n"
    + plain_words(listed("Ankauf;{} Stück;bis {} €", "Verkauf;{} Stück;ab {} €")),
    "English bounds": "Action,No. of shares,Limit price ($)\n"
    + plain_words(listed("BUY,{},{} or better", "SELL,{},${}"))
    .replace("billigst", "at market")
    .replace("bestens", "Market order"),
    "a bank's export": "Depot;4711\nStand;12.09.1994\n\nOrdernummer;Geschäftsart;Ordertyp;Stück/Nominal;Limit;Währung;Kurswert;Status\n"
    + plain_words(
        listed(
            "1{n};Kauf;Limit;{},000;{},00;EUR;1.000,00;offen",
            "2{n};Verkauf;Limit;{},000;{},00;EUR;1.000,00;offen",
        )
    )
    + "31;Kauf;Limit;900,000;102,00;EUR;1,00;storniert\n",
    "market orders at nought": "Side,Type,Quantity,Price\n"
    + listed("B,Limit,{},{}", "S,Limit,{},{}")
    .replace("Limit,200,billigst", "Market,200,0.00")
    .replace("Limit,100,bestens", "Market,100,"),
    "executions beside": "Art;Stück;Limit;Ausgeführte Stück;Ausführungskurs\n"
    + listed("Kauf;{};{};7;101", "Verkauf;{};{};7;101"),
    "results below": LIST
    + "\nKassakurs:;;101\nUmsatz;800;\nBerechnen Sie den Kurs, zu dem 800 Stück umgesetzt werden.\n",
    "a blank working below": LIST + "\nKurs;Nachfrage;Angebot;Umsatz\n100;;;\n101;;;\n102;;;\n",
    "a solution below": LIST + "\nLösung\nKurs;Nachfrage;Angebot;Umsatz\n" + totals("{};{};{};{}"),
    "single and cumulated": "Kurs;Kauf;;Verkauf;\n;einzeln;kumuliert;einzeln;kumuliert\nbilligst;200;200;;\n102;300;500;600;1400\n101;400;900;450;800\n100;500;1400;250;350\nbestens;;;100;100\n",
    "at this price": "Kurs;Käufe zu diesem Kurs;Verkäufe je Limit\n" + LADDER,
    "counts of orders": "Kurs;Anzahl Kauforders;Kaufvolumen;Anzahl Verkaufsorders;Verkaufsvolumen\n"
    + ladder("{};1;{};1;{}"),
    "sums of each side": "Nr;Art;Stück;Limit\n"
    + listed("k{n};Kauf;{};{}", "v{n};Verkauf;{};{}")
    + "Summe;Kauf;1400;\n;Verkauf gesamt;1400;\n",
    "sells with a minus": "Art;Stück;Limit\n" + listed("Kauf;+{};{}", "Verkauf;-{};{}"),
    "a figure beside the header": "Art;Stück;Limit;;Letzter Kurs;100,5\n" + PLAIN,
    "a heading in the header's place": f"Kaufaufträge;Stück;Limit\n{rows(';{};{}', BUYS)}Verkaufsaufträge;;\n{rows(';{};{}', SELLS)}",
    "supply first": "Supply,Price,Demand\n" + ladder("{2},{0},{1}"),
    "long words": "Preis je Aktie in €;nachgefragte Menge;angebotene Menge\n" + LADDER,
    "quantity over sides": "Kurs;Stück;\n;Kauf;Verkauf\n" + LADDER,
    "sides over quantities": "Limit;Kaufaufträge;Verkaufsaufträge\n(€);(Stück);(Stück)\n" + LADDER,
    "sides over totals": "Kauf;;Kurs;Verkauf;\nStück;kumuliert;;kumuliert;Stück\n200;200;billigst;;\n300;500;102;1400;600\n400;900;101;800;450\n500;1400;100;350;250\n;;bestens;100;100\n",
    "totals over sides": ";;;kumuliert;\nKurs;Kauf;Verkauf;Kauf;Verkauf\nbilligst;200;;;\n102;300;600;500;1400\n101;400;450;900;800\n100;500;250;1400;350\nbestens;;100;;\n",
    "blank totals to fill in": "Kurs;Käufe;Summe Käufe;Verkäufe;Summe Verkäufe;Umsatz\n"
    + ladder("{};{};;{};;"),
    "demand beside buys": "Kurs;Kaufaufträge;Verkaufsaufträge;Nachfrage;Angebot\nbilligst;200;;;\n102;300;600;500;1400\n101;400;450;900;800\n100;500;250;1400;350\nbestens;;100;;\n",
    "one row for the unlimited": "Limit;Kauf;Verkauf\nbilligst/bestens;200;100\n102;300;600\n101;400;450\n100;500;250\n",
    "turned": "Übung\nLimit;billigst;102;101;100;bestens\nKäufe;200;300;400;500;\nVerkäufe;;600;450;250;100\n",
    "aligned ladder": "    Kauf     Limit   Verkauf\n" + ladder("{1:>8}{0:>10}{2:>10}"),
    "aligned to the left": "Kurs      Nachfrage  Angebot\n--------  ---------  -------\n"
    + ladder("{:<10}{:<11}{}"),
    "aligned lists": "   Kaufaufträge        Verkaufsaufträge\nStück     Limit       Stück     Limit\n"
    + beside("{:>5}{:>10}{:>12}{:>10}"),
    "aligned blocks": f"Käufe\nStück  Limit\n{rows('{}    {}', BUYS)}\nVerkäufe\nStück  Limit\n{rows('{}    {}', SELLS)}",
    "copied from a PDF": "Aufgabe 3\nArt Stück Limit in €\n"
    + plain_words(listed("Kauf {} {},00 €", "Verkauf {} {},00 €")),
    "a ladder from a PDF": "Kurs Käufe Verkäufe\n" + ladder("{} {} {}").replace("  ", " "),
    "lists from a PDF": "Kaufaufträge Verkaufsaufträge\nStück Limit Stück Limit\n" + beside("{} {} {} {}"),
    "ragged spaces": "Kurs  Käufe  Verkäufe\n" + ladder("{}  {}  {}").replace("    ", "  "),
    "drawn with lines": "┌──────┬──────┬──────┐\n│ Limit │ Buy │ Sell │\n├──────┼──────┼──────┤\n"
    + ladder("│ {} │ {} │ {} │")
    + "└──────┴──────┴──────┘\n",
    "a web page": "<html><h1>Übung</h1><table><tr><th rowspan=2>Kurs<th colspan=2>Stück<tr><th>Kauf<th>Verkauf\n"
    + ladder("<tr><td>{}<td><b>{}</b><td>{}")
    + "</table>",
    "sentences in cells": "Kaufaufträge;Verkaufsaufträge\n"
    + beside("{} Stück zu {};{} Stück zu {}").replace("zu b", "b"),
    "whole sentences": listed("Anna kauft {} Aktien zu {}.", "Ben verkauft {} Aktien zu {}.").replace(
        "zu b", "b"
    ),
    "sentences in blocks": f"Kaufaufträge:\n{rows('{} Stück zu {}', BUYS)}Verkaufsaufträge:\n{rows('{} Stück zu {}', SELLS)}".replace(
        "zu b", "b"
    ),
}

READ_AS_TOTALS = {
    "sigma": "Limit;Σ Kauf;Σ Verkauf\n" + TOTALS,
    "abbreviated": "Angebot (kum.);Kurs;Nachfrage (kum.)\n" + totals("{2};{0};{1}"),
    "in English": "Price,Cumulative demand,Cumulative supply\n" + totals("{},{},{}"),
    "in the second row": "Kurs;Käufe;Verkäufe\n;kumuliert;kumuliert\n" + TOTALS,
    "by a note below": "Kurs;Käufe;Verkäufe\n" + TOTALS + "Alle Mengen sind kumuliert.\n",
    "by the turnover": "Price;Demand;Supply;Executable volume\n" + totals("{};{};{};{}"),
    "by the volume": "Price;Demand;Supply;Volume\n" + totals("{};{};{};{}"),
    "turned": "Kurs;100;101;102\nNachfrage;1400;900;500\nAngebot;350;800;1400\nUmsatz;350;800;500\n",
}

REFUSED = {
    "totals that do not say so": ("Kurs;Nachfrage;Angebot\n" + TOTALS, "totals-or-orders"),
    "sums of some kind": ("Kurs;Käufe gesamt;Verkäufe gesamt\n" + TOTALS, "totals-or-orders"),
    "a task about totals": (
        "Bilden Sie kumulierte Mengen\nKurs;Käufe;Verkäufe\n" + TOTALS,
        "totals-or-orders",
    ),
    "a short curve": ("Kurs;Nachfrage;Angebot\n101;900;800\n102;500;1400\n", "totals-or-orders"),
    "two curves": ("Nachfrage;Kurs;Angebot;Kurs\n" + totals("{1};{0};{2};{0}"), "totals-or-orders"),
    "swapped headings": ("Verkauf;;Kauf;\nStück;Limit;Stück;Limit\n" + PAIRS, "sides-swapped"),
    "in thousands": ("Art;Stück (in Tsd.);Limit\n" + PLAIN, "scaled-column"),
    "a tab too few": ("Kurs\t\tKauf\t\tVerkauf\nbilligst\t200\n101\t\t5\t\t5\n", "cell-without-header"),
    "totals that fall": ("Kurs;Σ Kauf;Σ Verkauf\n100;500;350\n101;900;800\n", "totals-fall"),
    "totals with hidden orders": (
        "Kurs;Kauf;Σ Kauf;Verkauf\n102;300;500;600\n101;400;900;450\n",
        "totals-hold-more",
    ),
    "two lists": (f"{LIST}\n{LIST}", "several-tables"),
    "two exercises under one header": (f"{LIST}Aufgabe 2\n{PLAIN}", "several-tables"),
    "four blocks": (f"Kauf;Limit\n{BUY_BLOCK}Verkauf;Limit\n{SELL_BLOCK}" * 2, "several-tables"),
    "two exercises side by side": (
        "Limit;Kauf;Verkauf;;Limit;Kauf;Verkauf\n" + ladder("{0};{1};{2};;{0};{1};{2}"),
        "doubled-column",
    ),
    "two whole lists side by side": (
        "Art;Stück;Limit;;Art;Stück;Limit\n" + listed("K;{0};{1};;K;{0};{1}", "V;{0};{1};;V;{0};{1}"),
        "several-tables",
    ),
    "a second list without a header": (
        "Art;Stück;Limit;;;\n" + beside("Kauf;{};{};Verkauf;{};{}"),
        "column-not-read",
    ),
    "a second list in other words": (
        "Art;Stück;Limit;Posten;Gebot\n" + beside("Kauf;{};{};{};{}"),
        "column-not-read",
    ),
    "a misspelt side": ("Kurs;Käufe;Verkäfe\n" + LADDER, "only-buy"),
    "an unknown heading": (f"Kauf\nStück;Limit\n{BUY_BLOCK}Abgeber\n{SELL_BLOCK}", "no-side-column"),
    "no side at all": ("Stück;Limit\n" + BUY_BLOCK, "no-side-column"),
    "a forgotten side": (LIST + ";50;101\n", "missing-side"),
    "an order as a sentence": (LIST + "Anna kauft 300 Stück zu 102\n", "order-in-one-cell"),
    "a phrase that is not understood": (
        "Kauf:\n5 Stück zu 100\n7 Stück zu etwa 101\nVerkauf:\n5 Stück zu 100\n",
        "unknown-side",
    ),
    "a slip in the last row": (LIST + "\nVerkuaf;300;\n", "unknown-side"),
    "a value for a limit": ("Art;Stück;Kurswert\nKauf;5;505,00\n", "no-limit-column"),
    "a gap that could be either": ("Kurs Käufe Verkäufe\n102 300 600\n101 400\n", "columns-unclear"),
    "a stop in the remarks": ("Art;Stück;Limit;Bemerkung\nVerkauf;5;95;Stop-Loss\n", "kind-not-read"),
    "a market order with a limit": ("Art;Typ;Stück;Limit\nKauf;Market;5;95\n", "kind-against-limit"),
    "a buyer's least": (LIST + "Kauf;5;mindestens 100\n", "bad-number"),
    "three decimals or thousands": ("Art;Stück;Limit\nKauf;300,000;41\n", "ambiguous-qty"),
    "a thousand among points": ("Art;Stück;Limit\nKauf;1.000;41.50\nVerkauf;300;41.50\n", "ambiguous-qty"),
    "part of a share": ("side,qty,limit\nbuy,2.375,41.25\n", "fractional-qty"),
    "two last prices": (f"Letzter Kurs 100\n{LIST}Letzter Kurs 101\n", "two-last-prices"),
}
