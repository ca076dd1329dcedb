"""How to join the class: in full for the projector, and in one line for latecomers."""

from functools import lru_cache
from itertools import zip_longest

import segno

from ..block_letters import block_letters
from ..classroom.host import Host
from .panel import Panel, Row, row_width, spread, wrap

QUIET_ZONE = 2
HALVES = (" ", "qr"), ("▄", "qr"), ("▄", "qr reverse"), (" ", "qr reverse")


@lru_cache(4)
def qr_lines(link: str, is_large: bool) -> list[Row]:
    """Backgrounds leave no seams between the lines. Without colours it still holds on a dark terminal."""
    matrix = [
        [not dark for dark in row] for row in segno.make_qr(link, error="l").matrix_iter(border=QUIET_ZONE)
    ]
    if is_large:
        return [[("  ", "qr reverse" if light else "qr") for light in row] for row in matrix]
    pairs = zip_longest(matrix[::2], matrix[1::2], fillvalue=[True] * len(matrix))
    return [[HALVES[2 * up + down] for up, down in zip(*pair, strict=True)] for pair in pairs]


class Invitation(Panel):
    DEFAULT_CSS = "Invitation { height: 1fr; }"

    def __init__(self, host: Host) -> None:
        super().__init__()
        self._host = host

    def rows(self, width: int, height: int) -> list[Row]:
        large = qr_lines(self._host.link, True)
        code = (
            large
            if len(large) <= height and row_width(large[0]) + 44 <= width
            else qr_lines(self._host.link, False)
        )
        margin = " " * (1 + 3 * (width >= 100))
        beside = self._beside(min(72, width - row_width(code[0]) - 3 * len(margin)), height)
        top = max(0, height - max(len(code), len(beside))) // 2
        blank = [(" " * row_width(code[0]), "")]
        rows = (
            [(margin, ""), *(line or blank), (margin + " ", ""), *(text or [])]
            for line, text in zip_longest(code, beside)
        )
        return [*[[]] * top, *rows]

    def _beside(self, width: int, height: int) -> list[Row]:
        host, words, roster = self._host, self.words, self._host.hosted.classroom.roster

        def text(said: str, style: str) -> list[Row]:
            return [[(line, style)] for line in wrap(said, width)]

        scale = 2 if len(block_letters(roster.code, 2)[0]) <= width and height >= 28 else 1
        rows = [*text(words("class.join.scan"), "text"), [(host.url, "accent bold")]]
        rows += [*text(words("class.join.code", code=roster.code), "text"), *[[]] * (scale > 1)]
        rows += [[(line, "accent")] for line in block_letters(roster.code, scale)]
        rows += [[], *text(words("class.join.locked"), "warning bold")] if roster.is_locked else []
        others = words("class.join.other-addresses", addresses=", ".join(host.addresses[1:4]))
        notes = [*text(words("class.not-encrypted"), "muted"), *text(words("class.unreachable"), "muted")]
        notes += text(others, "muted") if host.addresses[1:] else []
        who = [line for said, style in self._attendance() for line in text(said, style)]
        return [*rows, [], *who[: max(2, height - len(rows) - len(notes) - 2)], [], *notes]

    def _attendance(self) -> Row:
        classroom = self._host.hosted.classroom
        names: dict[str, list[str]] = {"here": [], "away": []}
        for student in reversed(classroom.roster.present):
            names["here" if classroom.online[student.bank] else "away"].append(student.name)
        return [
            (self.words(f"class.join.{key}", count=len(names[key]), names=", ".join(names[key])), style)
            for key, style in (("here", "text bold"), ("away", "muted"))
            if names[key]
        ] or [(self.words("class.join.nobody"), "text bold")]


class JoinLine(Panel):
    BACKGROUND = "on-band"
    DEFAULT_CSS = "JoinLine { height: 1; }"

    def __init__(self, host: Host) -> None:
        super().__init__()
        self._host = host

    def rows(self, width: int, height: int) -> list[Row]:
        words, classroom = self.words, self._host.hosted.classroom
        roster = classroom.roster
        online = sum(bool(classroom.online[student.bank]) for student in roster.present)
        here = [(f"{words('class.online', online=online, count=len(roster.present))} ", "text")]
        way_in = [
            (f" {self._host.url}  ", "text"),
            (f"{words('class.code')} ", "muted"),
            (roster.code, "accent bold"),
        ]
        way_in += [(f"  {words('class.locked')}", "warning")] * roster.is_locked
        return [spread(way_in, here, width)]
