"""Leads one trainee through a lesson: shown once, tried with help, then done unaided."""

from datetime import date
from importlib import import_module
from random import Random

from msgspec import Struct

from ..files.progress import Attempt
from ..market.commands import Command
from ..market.terms import Level
from ..training.course import lessons
from ..training.course.scene import Ask, Do, Lesson, Part, Say, Scene
from ..training.drills.exercise import AnswerForm
from ..training.score import per_cent
from .scene_room import SceneRoom, Slip

SPARE_SCENES = 1
"""So many may go wrong. With more, guessing would pass in the end."""
SHOWN_SEED = 0
"""What is shown is the same for everybody, so that a class can talk about it."""
MOST_DRAWS = 5

Given = int | date | Command | None
"""None is giving up."""


class Outcome(Struct, frozen=True):
    """Of a first answer."""

    task: Ask | Do
    values: dict[str, object]
    given: Given
    right: tuple[Given, ...]
    """All the lines, where it takes several."""
    is_right: bool
    slip: Slip | None = None


def lesson_named(name: str) -> Lesson:
    lesson: Lesson = import_module(f"{lessons.__name__}.{name.replace('-', '_')}").LESSON
    return lesson


class Tutor:
    def __init__(self, name: str, seed: int, part: Part = Part.SHOWN) -> None:
        self.name = name
        self.lesson = lesson_named(name)
        self._chance = Random(f"{name}/{seed}")
        self.outcomes: list[Outcome] = []
        """Of what was done unaided. Nothing else counts."""
        self.clean = self.missed = 0
        """Scenes, among those."""
        self.is_over = False
        self.outcome: Outcome | None = None
        """Of the present step, once it is answered."""
        self.slip: Slip | None = None
        """Of the latest line, where the trainee may try again."""
        self.said: list[Command] = []
        """In the present step."""
        self._asked: set[tuple[str, int | date]] = set()
        self._begin(part)

    @property
    def step(self) -> Say | Ask | Do:
        return self.scene.steps[self._place]

    @property
    def values(self) -> dict[str, object]:
        return self.scene.values | self.step.values

    @property
    def wants_answer(self) -> bool:
        return not (self.is_over or self.outcome or isinstance(self.step, Say))

    @property
    def begins_a_part(self) -> bool:
        return self.part is not Part.SHOWN and (self._scenes, self._place, self.outcome) == (1, 0, None)

    @property
    def is_passed(self) -> bool:
        return self.clean >= self.lesson.goal

    @property
    def attempt(self) -> Attempt:
        """The tasks of the scenes that are still needed earn nothing."""
        tasks = sum(not isinstance(step, Say) for step in self.scene.steps)
        needed = max(0, self.lesson.goal - self.clean - self.missed * self.is_over)
        undone = max(0, needed * tasks - (0 if self._is_counted else len(self._in_scene)))
        right = [outcome for outcome in self.outcomes if outcome.is_right]
        return Attempt(
            level=Level.REAL,
            score=per_cent(len(right), len(self.outcomes) + undone),
            is_passed=self.is_passed,
            is_finished=self.is_over,
            prices=self._prices,
            goals=(self.clean, self.lesson.goal),
            aids=0,
            rewinds=0,
        )

    def go_on(self) -> None:
        """Past what has been said or answered. An open question stays."""
        if self.wants_answer or self.is_over:
            return
        if self._place + 1 < len(self.scene.steps):
            self._arrive(self._place + 1)
        elif self.part is Part.DONE and (self.is_passed or self.missed > SPARE_SCENES):
            self.is_over = True
        elif self.part is Part.DONE or (self.part is Part.TRIED and self._scenes < self.lesson.tried):
            self._next_scene()
        else:
            self.skip()

    def skip(self) -> None:
        """To the next part. The last cannot be skipped."""
        if self.part is not Part.DONE:
            self._begin(Part.TRIED if self.part is Part.SHOWN else Part.DONE)

    def answer(self, given: int | date | None) -> None:
        task = self.step
        assert isinstance(task, Ask)
        self._settle(Outcome(task, self.values, given, (task.answer,), given == task.answer))

    def act(self, line: str | None) -> None:
        """Raises a Fault for a line that is no answer at all. That costs nothing."""
        task, room = self.step, self.room
        assert isinstance(task, Do)
        command = room.read(line) if line else None
        is_last_try = self.part is Part.DONE
        self.slip = room.slip_in(command, task, is_last_try) if command else None
        if command is None or (self.slip and is_last_try):
            self.said = []
            while not self._say(room.wait_for(task.solution), task):
                pass
            self._settle(Outcome(task, self.values, command, tuple(self.said), False, self.slip))
        elif self.slip is None and self._say(command, task):
            self._prices += is_last_try and any(each.made_a_price for each in room.decisions[-1:])
            self._settle(Outcome(task, self.values, command, (command,), True))
        elif self.slip is None:
            room.wait_for(task.solution)

    def _say(self, command: Command, task: Do) -> bool:
        """Whether that ends the task."""
        self.said.append(command)
        return any(isinstance(event, task.until) for event in self.room.say(command))

    def _settle(self, outcome: Outcome) -> None:
        self.outcome, self.slip = outcome, None
        self.shows |= set(outcome.task.then)
        self._in_scene.append(outcome)
        if self.part is not Part.DONE:
            return
        self.outcomes.append(outcome)
        if all(isinstance(step, Say) for step in self.scene.steps[self._place + 1 :]):
            is_clean = all(each.is_right for each in self._in_scene)
            self.clean, self.missed, self._is_counted = (
                self.clean + is_clean,
                self.missed + (not is_clean),
                True,
            )

    def _begin(self, part: Part) -> None:
        self.part = part
        self._scenes = self._prices = 0
        cases = range(self.lesson.cases)
        # They are tried from the easiest on. In the test, nobody can tell which comes.
        self._cases = self._chance.sample(cases, len(cases)) if part is Part.DONE else list(cases)
        self._next_scene()

    def _next_scene(self) -> None:
        case = self._cases[self._scenes % len(self._cases)]
        self.scene = self.lesson.shown(Random(SHOWN_SEED)) if self.part is Part.SHOWN else self._fresh(case)
        self.room = SceneRoom(self.scene)
        self.shows = set(self.scene.shows)
        self._scenes += 1
        self._in_scene: list[Outcome] = []
        self._is_counted = False
        self._arrive(0)

    def _fresh(self, case: int) -> Scene:
        """Drawn again if a price or a date could be remembered from an earlier scene."""
        for _ in range(MOST_DRAWS):
            scene = self.lesson.task(self._chance, case)
            asks = (step for step in scene.steps if isinstance(step, Ask))
            asked = {(ask.key, ask.answer) for ask in asks if ask.form in (AnswerForm.PRICE, AnswerForm.DATE)}
            if asked.isdisjoint(self._asked):
                break
        self._asked |= asked
        return scene

    def _arrive(self, place: int) -> None:
        self._place = place
        self.outcome, self.slip, self.said = None, None, []
        step, room = self.step, self.room
        self.shows = (self.shows - set(step.hides)) | set(step.shows)
        if step.at:
            room.run_to(step.at)
        for line in step.lines:
            self.said.append(command := room.wait_for(line))
            room.say(command)
        if isinstance(step, Do):
            room.wait_for(step.solution)
