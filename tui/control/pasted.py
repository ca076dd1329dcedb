"""Several pasted lines: commands for the prompt, or a table that opens as an exercise."""

from skontro.core.connection.alone import watching
from skontro.core.connection.connection import Connection
from skontro.core.files.faults import Fault
from skontro.core.files.text_file import one_line

from ..actions import ACTION_BY_WORD
from ..text.words import Words
from .controller import Controller


def are_commands(text: str, control: Controller) -> bool:
    """By the first line. A table's is its title or its header."""
    first = one_line(text.strip().splitlines()[0].replace("\t", " "))
    try:
        if first.partition(" ")[0].casefold() not in ACTION_BY_WORD:
            control.connection.language.parse(first, 0, control.display.selected)
    except Fault:
        return False
    return True


def exercise_from(text: str, words: Words) -> Connection:
    """Its day, at the question for the price. Raises InputError."""
    from skontro.core.files.table_day import day_from_table  # The readers of tables are slow to load.

    day = day_from_table(text.encode(errors="replace"), words("screen.pasted-table"))
    connection = watching(day)
    if question := next((note for note in day.notes if note.answer), None):
        connection.go_to(question.at)
    return connection
