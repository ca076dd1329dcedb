import csv
import re
from datetime import datetime, time
from pathlib import Path

import pytest
from openpyxl import load_workbook

from skontro.core.training.drills.syllabus import TOPICS

from support import SINGLE, day_text, skontro

ANNA = Path(__file__).parents[1] / "core/files/format-1.skontro"


@pytest.fixture
def hostile(tmp_path):
    script = '11:00 buy 1200 100.5 by="=1+2"\n11:00 sell 1200 100.5 by=<script>Müller\n'
    (tmp_path / "day.toml").write_text(
        day_text(script, name="<script>\u001b[2J", top="title = '</title><script>'", **SINGLE), "utf-8"
    )
    return tmp_path


def report(out, *arguments):
    assert skontro("report", *arguments, "--out", out).exit_code == 0
    return out


def test_the_page_is_self_contained_and_text_stays_text(hostile):
    page = report(hostile / "r.html", hostile).read_text("utf-8")
    assert not re.search(r"<script|\x1b|src=|href=|url\(", page)
    assert all(text in page for text in ("&lt;script&gt;Müller", "120,600.00", "<svg", "Schlussnoten"))


def test_the_workbook_has_real_numbers_and_dates_and_no_formula(hostile):
    row = load_workbook(report(hostile / "r.xlsx", hostile))["Trades"][2]
    assert [cell.value for cell in row] == [
        *(
            1,
            datetime(1994, 9, 12),
            time(12, 1),
            "X",
            1200,
            100.5,
            120600,
            "=1+2",
            "<script>Müller",
            datetime(1994, 9, 14),
        )
    ]
    assert row[7].data_type == "s"


@pytest.mark.parametrize(
    ("language", "row"),
    [
        ("en", "1,1994-09-12,12:01:00,X,1200,100.50,120600.00,'=1+2,<script>Müller,1994-09-14"),
        ("de", "1;12.09.1994;12:01:00;X;1200;100,50;120600,00;'=1+2;<script>Müller;14.09.1994"),
    ],
)
def test_csv_as_excel_wants_it(hostile, language, row):
    content = report(hostile / "r.csv", hostile, "--lang", language).read_bytes()
    assert (content[:3], content.decode().split("\r\n")[1]) == (b"\xef\xbb\xbf", row)


def test_a_recordings_report_has_the_decisions_and_several_give_a_class_table(tmp_path):
    assert "fix RWA 414" in report(tmp_path / "r.html", ANNA).read_text("utf-8")
    rows = list(csv.reader(report(tmp_path / "c.csv", ANNA, ANNA).read_text("utf-8-sig").splitlines()))
    assert [row[:4] for row in rows] == [
        ["Trainee", "Day", "Score", "Price"],
        *[["Anna", "Your first Kassakurs", "92", "75"]] * 2,
        ["Mean", "", "92.0", "75.0"],
    ]


@pytest.mark.parametrize("topic", [*TOPICS, "mixed"])
def test_a_worksheet_is_seeded_and_keeps_its_solutions_apart(tmp_path, topic):
    for name in ("a.html", "b.html"):
        assert skontro("worksheet", topic, "--seed", 3, "--count", 4, "--out", tmp_path / name).exit_code == 0
    page = (tmp_path / "a.html").read_text("utf-8")
    questions, solutions = page.split('<div class="solutions">')
    assert (questions.count("<section>"), solutions.count("<section>"), "§" in questions) == (4, 4, False)
    assert page == (tmp_path / "b.html").read_text("utf-8")


def test_an_unknown_ending_or_folder_is_refused(tmp_path):
    assert [
        skontro("report", "crash", "--out", tmp_path / name).exit_code for name in ("r.pdf", "gone/r.csv")
    ] == [2, 2]


def test_compare_names_the_rule_behind_each_difference(tmp_path):
    (tmp_path / "day.toml").write_text(day_text("11:00 buy 100 104 id=b\n11:00 sell 100 100", **SINGLE))
    text = " ".join(
        skontro("compare", tmp_path, "--rules", "floor-1994", "--rules", "floor-2007").stdout.split()
    )
    assert "12:01 102.00 b 100 12:01 100.00 bz 100 [1]" in text
    assert "b 100 at 102.00 100 at 100.00, fee 8.00" in text
    assert all(rule in text for rule in ("§ 6.5.1", "§ 34 (3)", "EntgeltO 2007"))
    assert skontro("compare", tmp_path, "--rules", "floor-1994").exit_code == 2
