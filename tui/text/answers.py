"""Reads the answer to a question of a lesson, a drill or the exam."""

import re
from collections.abc import Sequence
from datetime import date

from skontro.core.files.faults import Fault
from skontro.core.files.values import parse_date, parse_decimal, parse_qty
from skontro.core.training.drills.exercise import AnswerForm

# An answer may be typed as the screen prints it.
_WEEKDAY = re.compile(r"^[^\W\d]+[.,]* +")
_UNIT = re.compile(r"(?<=\d) *(DM|Mark|EUR|Euro|€|Stück|shares|pieces)$", re.IGNORECASE)


def read_typed(form: AnswerForm, choices: Sequence[str], text: str) -> int | date:
    """Raises a Fault where the text is no answer at all; that does not count as a wrong one."""
    if form is AnswerForm.DATE:
        return parse_date(_WEEKDAY.sub("", text))
    if form is AnswerForm.QTY:
        # A move in per cent is asked for as a size, and may be typed as it is spoken.
        return 0 if text == "0" else parse_qty(_UNIT.sub("", text).strip("+-−% ") or text)
    if form is not AnswerForm.CHOICE:
        return parse_decimal(text.split()[0])
    numbers = [str(number) for number in range(1, len(choices) + 1)]
    for known, typed in (
        (numbers, text),
        (choices, text),
        ([c.casefold() for c in choices], text.casefold()),
    ):
        if typed in known:
            return known.index(typed)
    raise Fault("no-such-choice", last=len(choices))
