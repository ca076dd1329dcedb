"""The students of a class. Of a token only its hash is kept, so a recording lets nobody in."""

import hashlib
import secrets
import unicodedata
from collections.abc import Collection, Iterator
from itertools import product

from msgspec import Struct

from ..files.faults import Fault
from ..market.terms import Seat

MOST_STUDENTS = 400
LONGEST_NAME = 30
CODE_LETTERS = "ACDEFHJKLMNPRTUVWXY34679"
"""None that is easily taken for another."""
CODE_LENGTH = 6

_PLACES = (
    "Ahr Aller Alster Altmühl Blies Diemel Donau Eder Eider Elbe Enz Erft Fulda Havel Hunte Iller Ilm "
    "Inn Isar Jagst Kinzig Kocher Lahn Lech Leine Lenne Mosel Mulde Murg Naab Nahe Neckar Niers Oder "
    "Oker Regen Rur Saale Saar Sieg Spree Tauber Trave Werra Weser"
)
_ENDINGS = ("bank", "kredit", "kasse", "kontor", "finanz", "union", "invest", "handel", "kapital", "verein")


class Student(Struct):
    bank: str
    """Invented, and their own. The room knows them by it, so their name can change."""
    name: str
    token_hash: str
    seat: Seat = Seat.TRADER
    symbols: tuple[str, ...] = ()
    turns: int = 0
    """How often they have been dealt another seat than the Händler's."""
    is_removed: bool = False


class Roster:
    def __init__(self, taken_banks: Collection[str]) -> None:
        """`taken_banks` are those of the day itself, in lower case."""
        self.students: dict[str, Student] = {}
        """By bank, in the order in which they came."""
        self.code = "".join(secrets.choice(CODE_LETTERS) for _ in range(CODE_LENGTH))
        self.is_locked = False
        self._taken_banks = taken_banks

    @property
    def present(self) -> list[Student]:
        return [student for student in self.students.values() if not student.is_removed]

    def admit(self, code: str, name: str) -> tuple[Student, str]:
        """With their token. Raises a Fault."""
        typed = "".join(code.split()).replace("-", "").upper()
        if not secrets.compare_digest(typed.encode(errors="replace"), self.code.encode()):
            raise Fault("wrong-code")
        if self.is_locked:
            raise Fault("door-locked")
        bank = next(self._free_banks(), None)
        if bank is None or len(self.students) >= MOST_STUDENTS:
            raise Fault("class-full", most=MOST_STUDENTS)
        token = secrets.token_urlsafe(24)
        self.students[bank] = student = Student(bank, self.free_name(name), _hash(token))
        return student, token

    def holder_of(self, token: str) -> Student:
        """Raises a Fault."""
        hashed = _hash(token)
        student = next((each for each in self.students.values() if each.token_hash == hashed), None)
        if student is None:
            raise Fault("unknown-token")
        if student.is_removed:
            raise Fault("removed")
        return student

    def free_name(self, typed: str, own: Student | None = None) -> str:
        """On one line, and without what cannot be seen or would turn the text round. Raises a Fault."""
        letters = (c for c in " ".join(typed.split()) if not unicodedata.category(c).startswith("C"))
        name = unicodedata.normalize("NFC", "".join(letters)).strip()
        if not 0 < len(name) <= LONGEST_NAME:
            raise Fault("bad-name", most=LONGEST_NAME)
        if any(each.name.casefold() == name.casefold() for each in self.students.values() if each is not own):
            raise Fault("name-taken", name=name)
        return name

    def _free_banks(self) -> Iterator[str]:
        names = (place + ending for ending, place in product(_ENDINGS, _PLACES.split()))
        return (
            name for name in names if name not in self.students and name.casefold() not in self._taken_banks
        )


def _hash(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
