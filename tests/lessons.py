"""Trainees for the lessons, who type at the lesson's control. `python tests/lessons.py NAME de` prints one."""

import sys
from datetime import date
from random import Random

from skontro.core.connection.tutor import Tutor
from skontro.core.files.spelling import spell
from skontro.core.market.price import decimal_text
from skontro.core.training.course.scene import Ask, Part
from skontro.core.training.drills.exercise import AnswerForm
from skontro.tui.control.lesson import LessonControl
from skontro.tui.text.words import Words

MOST_LINES = 400


def right_line(control):
    step = control.tutor.step
    if not isinstance(step, Ask):
        return spell(control.tutor.room.wait_for(step.solution), control.words.german)
    if isinstance(step.answer, date):
        return f"{step.answer:%d.%m.%Y}"
    if step.form in (AnswerForm.CHOICE, AnswerForm.QTY):
        return str(step.answer + (step.form is AnswerForm.CHOICE))
    return decimal_text(step.answer)


def guesser(seed):
    """He knows the form of every answer, and takes its figures from the screen by chance."""
    chance = Random(seed)

    def line(control):
        step, shown = control.tutor.step, control.display
        rows = [*shown.view.book.ladder, *shown.view.book.bids, *shown.view.book.asks]
        prices = [row.price for row in rows if row.price] or [shown.instrument.last]
        tick = shown.day.instruments[0].tick
        price = chance.choice(prices)
        if isinstance(step, Ask):
            sizes = [getattr(row, name, 0) for row in rows for name in ("buy", "sell", "qty")]
            return {
                AnswerForm.CHOICE: str(chance.randint(1, len(step.choices) or 1)),
                AnswerForm.QTY: str(chance.choice([0, *filter(None, sizes)])),
                AnswerForm.DATE: f"{date.fromordinal(shown.day.date.toordinal() + chance.randint(1, 4))}",
            }.get(step.form, decimal_text(price))
        verb, *rest = right_line(control).split()
        if verb in ("fix", "kurs"):
            return f"fix {decimal_text(price)} {chance.choice(('b', 'bG', 'bB'))}"
        quote = iter((price - tick, price + tick))
        is_price = [
            word.replace(".", "").isdecimal() and abs(float(word) * 1e6 / price - 1) < 0.2 for word in rest
        ]
        guessed = (
            decimal_text(next(quote, price)) if at else word for word, at in zip(rest, is_price, strict=True)
        )
        return " ".join((verb, *guessed))

    return line


def sit(name, seed, trainee, language="en", part=Part.SHOWN, log=None):
    """Every text on the way is worded, so that a missing one fails."""
    control = LessonControl(Tutor(name, seed, part), Words(language))
    for _ in range(MOST_LINES):
        if control.tutor.is_over:
            break
        said = [text for text, _ in control.paragraphs()]
        line = trainee(control) if control.tutor.wants_answer else ""
        if log is not None:
            log.append((control.tutor.part, said, line))
        if not control.enter(line):
            control.enter("?")
    return control.tutor


if __name__ == "__main__":
    transcript = []
    sit(sys.argv[1], int(sys.argv[3]) if sys.argv[3:] else 1, right_line, sys.argv[2], log=transcript)
    for part, said, line in transcript:
        print(f"[{part}]", *said, *([f"  > {line}"] if line else []), sep="\n  ")
