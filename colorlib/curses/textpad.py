"""The stdlib's `curses.textpad`."""

from colorlib.curses._stdlib import adopt as _adopt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from colorlib.window.window import window

    def rectangle(win: window, uly: int, ulx: int, lry: int, lrx: int) -> None: ...

    class Textbox:
        stripspaces: bool

        def __init__(self, win: window, insert_mode: bool = False) -> None: ...
        def edit(self, validate: Callable[[int], int] | None = None) -> str: ...
        def do_command(self, ch: str | int) -> int: ...
        def gather(self) -> str: ...

else:
    del TYPE_CHECKING
    _adopt("textpad", globals())
