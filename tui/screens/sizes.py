"""The classes by which the stylesheet knows a narrow screen from a wide one."""

from textual.screen import Screen


def set_size_classes(screen: Screen[None]) -> None:
    """Textual sets them only after a first layout, and would then style and draw everything again."""
    app = screen.app
    for size, steps in zip(app.size, (app.HORIZONTAL_BREAKPOINTS, app.VERTICAL_BREAKPOINTS), strict=True):
        screen.add_class(*[name for least, name in steps or () if size >= least][-1:], update=False)
