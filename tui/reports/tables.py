"""The one look of all printed tables. Cells are Text, so that nothing in them is read as markup."""

from collections.abc import Iterable

from rich import box
from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from ..text.words import Words, paragraphs, plain


def table(words: Words, columns: str) -> Table:
    """`columns` names the headings; a trailing `<` sets a column to the left."""
    result = Table(
        box=box.SIMPLE_HEAD, header_style="muted", border_style="faint", show_edge=False, padding=(0, 1, 0, 0)
    )
    for column in columns.split():
        name = column.rstrip("<")
        heading = words(f"column.{name}") if name else ""
        is_text = column.endswith("<")
        result.add_column(
            Text(heading), justify="left" if is_text else "right", overflow="fold", no_wrap=not is_text
        )
    return result


def without_empty_ids(listing: Table) -> Table:
    """The first column holds the ids, and the crowd's orders show none."""
    if listing.rows and not any(listing.columns[0].cells):
        del listing.columns[0]
    return listing


def cells(texts: Iterable[str], styles: Iterable[str] = ()) -> list[Text]:
    style = iter(styles)
    return [Text(plain(text), next(style, "")) for text in texts]


def heading(text: str) -> Text:
    return Text(plain(text), "heading")


def styled(row: Iterable[tuple[str, str]]) -> Text:
    """A panel's row as Rich text. Rich knows a theme's names only one at a time."""
    line = Text()
    for text, styles in row:
        start = len(line)
        line.append(text)
        for style in styles.split():
            line.stylize(style, start)
    line.rstrip()
    return line


def prose(text: str) -> RenderableType:
    return Text("\n\n".join(paragraphs(text)))
