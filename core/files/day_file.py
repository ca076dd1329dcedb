"""A day file: the date, the rulebook, the instruments and what happens."""

import re
from datetime import date
from itertools import islice
from pathlib import Path

from msgspec.structs import replace

from ..day import CATEGORIES, LANGUAGES, CrowdTerms, Day, Goal, Note, Prose, Recorded
from ..market.instrument import Instrument
from ..market.moment import midnight
from ..market.terms import Mood
from . import limits
from .day_folder import DayFolder
from .doubled_endings import doubled_ending
from .faults import Fault, Faults, InputError, Place
from .instruments import read_instruments
from .language import Language
from .rulebooks import adjusted_rulebook, rulebook_names
from .script import Script, check_ids, checked_trading_day, read_script
from .tables.sheet import Hints, parse_mark, parse_table
from .text_file import decode, read_bytes
from .toml_file import Section, as_flag, as_text, as_whole, check_format, one_of, parse_toml, typed, whole_in
from .values import parse_date, parse_time
from .workload import check_workload

FORMAT = 1
DAY_FILE = "day.toml"
SCRIPT_FILE = "script.txt"
KEYS = (
    *("format", "title", "teaches", "briefing", "lesson", "date", "start", "rulebook", "seed"),
    *(
        "orders",
        "sheet",
        "table",
        "totals",
        "decimal",
        "script",
        "recorded",
        "rules",
        "instrument",
        "crowd",
        "keep",
        "assistant",
        "index",
        "goal",
        "note",
    ),
)
TABLES = {"instrument": (), "crowd": (), "rules": (), "goal": (), "note": ("date",)}
"""Each with those of the keys above that it has too."""


def read_day(path: Path, rulebook: str | None = None) -> Day:
    """Read a day file or its folder, under another rulebook if one is named. Raises InputError."""
    file = path / DAY_FILE if path.is_dir() else path
    try:
        if not file.exists() and (doubled := doubled_ending(file)):
            raise doubled.at(Place(str(file)))
        content = read_bytes(file)
    except Fault as fault:
        raise InputError([fault]) from fault
    return _day_in(
        DayFolder(str(file).removesuffix(file.name), {DAY_FILE: content}, file.parent), str(file), rulebook
    )


def day_from_files(files: dict[str, bytes], prefix: str = "", rulebook: str | None = None) -> Day:
    return _day_in(DayFolder(prefix, files), prefix + DAY_FILE, rulebook)


def day_from_text(text: str) -> Day:
    return day_from_files({DAY_FILE: text.encode()})


def _day_in(folder: DayFolder, file: str, rulebook: str | None) -> Day:
    faults = Faults()
    day = None
    try:
        with faults.at(Place(file)):
            text = decode(folder.read(DAY_FILE), Place(file))
            _count_instruments(text, file)
            day = _read(parse_toml(text, file, faults), folder, rulebook, faults)
        faults.raise_any()
    except InputError as error:
        error.tables = tuple(folder.tables)
        raise
    assert day is not None
    return day


def _count_instruments(text: str, file: str) -> None:
    """Before the TOML is parsed, which for so many would take long."""
    for header in islice(re.finditer(r"\n\[\[instrument\]\]", text), limits.INSTRUMENTS, None):
        line = text.count("\n", 0, header.end()) + 1
        raise Fault("too-many-instruments", most=limits.INSTRUMENTS).at(Place(file, line))


def _read(top: Section, folder: DayFolder, rulebook: str | None, faults: Faults) -> Day:
    check_format(top, FORMAT)
    top.lift_slipped(KEYS, TABLES)
    top.allow_only(KEYS)
    names = rulebook_names()
    own_rulebook = top.need("rulebook", one_of({name: name for name in names}))
    # Stand-ins let the reading go on to find the other faults; the day is never played.
    day = top.need("date", typed(lambda text: checked_trading_day(parse_date(text)))) or date(1900, 1, 2)
    is_guest = rulebook not in (None, own_rulebook)
    rules = adjusted_rulebook(rulebook or own_rulebook or names[0], top.table("rules"), is_guest)
    instruments = read_instruments(top, rules, is_guest or own_rulebook is None)

    language = Language(instrument.symbol for instrument in instruments)
    recorded = top.get("recorded", one_of({part.value: part for part in Recorded}))
    script = _script(top, folder, day, instruments, faults)
    if folder.tables and folder.tables[0].last and not instruments[0].last:
        instruments = (replace(instruments[0], last=folder.tables[0].last),)
    if recorded is not Recorded.ALL:  # That has the refused lines too, whose ids may come again.
        check_ids(script, faults)
    start = top.get("start", typed(parse_time))
    in_order = script.in_time_order()
    whole = Day(
        date=day,
        rules=rules,
        instruments=instruments,
        script=tuple(in_order.commands),
        places=tuple(in_order.places),
        recorded=recorded,
        seed=top.get("seed", as_whole) or 0,
        start=None if start is None else midnight(day) + start,
        crowd=_crowd(top.table("crowd")) if "crowd" in top.data else None,
        keep=top.get("keep", typed(lambda text: tuple(map(language.symbol, text.split())))) or (),
        index=top.get("index", as_text),
        assistant=top.get("assistant", as_flag) or False,
        goals=tuple(_goal(section) for section in top.tables("goal")),
        notes=tuple(
            sorted(
                (_note(section, day, language) for section in top.tables("note")), key=lambda note: note.at
            )
        ),
        files=folder.files,
        tables=tuple(folder.tables),
        title=_prose(top, "title")
        or {LANGUAGES[0]: folder.on_disk.resolve().name if folder.on_disk else DAY_FILE},
        teaches=_prose(top, "teaches"),
        briefing=_prose(top, "briefing"),
    )
    check_workload(whole, top.place("crowd"), faults)
    return whole


def _script(
    top: Section, folder: DayFolder, day: date, instruments: tuple[Instrument, ...], faults: Faults
) -> Script:
    """`orders` and `script`."""
    sheet = top.get("sheet", as_text)
    hints = Hints(
        table=top.get("table", typed(parse_table)),
        totals=top.get("totals", as_flag),
        decimal=top.get("decimal", typed(parse_mark)),
        doubts=[],
    )
    script = (
        top.get(
            "orders", typed(lambda name: folder.read_orders(name, sheet, hints, day, instruments, faults))
        )
        or Script()
    )
    if text := top.get("script", _as_script):
        more = read_script(text, top.text_start("script"), day, instruments, faults)
        script = Script(script.places + more.places, script.commands + more.commands)
    return script


def _crowd(section: Section) -> CrowdTerms:
    section.allow_only(CrowdTerms.__struct_fields__)
    mood = section.get("mood", one_of({mood.value: mood for mood in Mood})) or Mood.ORDINARY
    return CrowdTerms(mood, section.get("activity", whole_in(1, 1000)) or 100)


def _goal(section: Section) -> Goal:
    section.allow_only(Goal.__struct_fields__)
    if "text" not in section.data or not section.data.keys() & {"score", "clean", "event"}:
        section.fault(Fault("bad-goal"))
    return Goal(
        text=_prose(section, "text"),
        score=section.get("score", whole_in(0, 100)),
        clean=section.get("clean", one_of({name: name for name in CATEGORIES})),
        event=section.table("event").data,
        count=section.get("count", whole_in(1, 1000)) or 1,
    )


def _note(section: Section, first_day: date, language: Language) -> Note:
    section.allow_only((*Note.__struct_fields__, "date"))
    section.need("text", lambda text: text)
    at = midnight(section.get("date", typed(parse_date)) or first_day) + (
        section.need("at", typed(parse_time)) or 0
    )
    answer = _prose(section, "answer")
    stop = section.get("stop", as_flag) or bool(answer)
    return Note(
        at=at,
        text=_prose(section, "text"),
        answer=answer,
        stop=stop,
        symbol=section.get("symbol", typed(language.symbol)),
    )


def _as_script(value: object) -> str:
    if not isinstance(value, str):
        raise Fault("expected-text")
    return value


def _prose(top: Section, key: str) -> Prose:
    """One text for every language, or a table with one for each."""
    if not isinstance(top.data.get(key), dict):
        text = top.get(key, as_text)
        return {LANGUAGES[0]: text} if text else {}
    table = top.table(key)
    table.allow_only(LANGUAGES)
    return {language: text for language in LANGUAGES if (text := table.get(language, as_text))}
