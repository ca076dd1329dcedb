"""The words of a student's screen, which offer nothing that only the instructor can do."""

import re
from typing import Any

from skontro.core.files.faults import Fault

from .words import Words

_OFFER_TO_SKIP = re.compile(r"[.;] \{skip\}[^.]*\.")


class ClassWords(Words):
    def entry(self, key: str) -> Any:
        instead = f"join.instead.{key}"
        found = super().entry(instead if self.has(instead) else key)
        return _OFFER_TO_SKIP.sub(".", found) if key.startswith("guide.") else found

    def fault(self, fault: Fault) -> str:
        instead = f"join.for-students.{fault.code}"
        return self(instead) if self.has(instead) else super().fault(fault)
