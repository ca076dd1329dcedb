"""A question to the room, as the projector shows it."""

from rich.console import Group, RenderableType
from rich.table import Table
from rich.text import Text

from ..reports.tables import cells
from ..text.words import Words
from .poll import Poll, Reveal, Share

BAR = 30
MARKS = {True: ("✓", "up"), False: ("✗", "error"), None: ("", "accent")}


def question(poll: Poll, words: Words, with_table: bool = True) -> RenderableType:
    parts: list[RenderableType] = [Text(poll.asks(words), "bold")]
    if with_table and (rows := poll.table(words)):
        orders = Table.grid(padding=(0, 4))
        for _ in rows[0]:
            orders.add_column(justify="right")
        for place, row in enumerate(rows):
            orders.add_row(*cells(row, ["muted"] * len(row) if place == 0 else poll.styles))
        parts += ["", orders]
    numbered = [Text.assemble((f"{n}  ", "heading"), text) for n, text in enumerate(poll.choices(words), 1)]
    return Group(*parts, *([Text(), *numbered] if numbered else []))


def answers(poll: Poll, students: int, words: Words) -> RenderableType:
    parts: list[RenderableType] = [
        Text(words("class.poll.answered", count=len(poll.votes), of=students), "heading")
    ]
    if shares := poll.spread(words):
        parts += ["", bars(shares)]
    if poll.reveal is Reveal.SOLUTION:
        parts += ["", Text(words("class.poll.solution", solution=poll.solution(words)), "up")]
    elif poll.reveal is Reveal.NOTHING:
        parts += ["", Text(words("class.poll.on-your-device"), "muted")]
    return Group(*parts)


def bars(shares: list[Share]) -> Table:
    grid, most = Table.grid(padding=(0, 1)), max(share.count for share in shares)
    grid.add_column(width=1)
    grid.add_column(max_width=28)
    grid.add_column(justify="right")
    grid.add_column(no_wrap=True, overflow="crop")
    for share in shares:
        mark, style = MARKS[share.is_right]
        bar = "█" * max(1, BAR * share.count // most * 2 // 3)
        grid.add_row(*cells((mark, share.answer, str(share.count), bar), (style, "bold", "", style)))
    return grid
