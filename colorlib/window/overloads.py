"""Decorators that tell the type checker of the stdlib's optional groups, such as `[y, x,] ch[, attr]`."""

from collections.abc import Callable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Protocol, TypeVar, overload

    from colorlib.window.text.complex_text import complexchar, complexstr
    from colorlib.window.view import View

    Char = str | bytes | int | complexchar
    Text = str | bytes | complexstr
    What_contra = TypeVar("What_contra", contravariant=True)
    Result_co = TypeVar("Result_co", covariant=True)

    class Draw(Protocol[What_contra]):
        """The forms of `addstr` and `addch`."""

        @overload
        def __call__(self, what: What_contra, attr: int = ..., /) -> None: ...
        @overload
        def __call__(self, y: int, x: int, what: What_contra, attr: int = ..., /) -> None: ...

    class DrawCounted(Protocol[What_contra]):
        """The forms of `addnstr` and `hline`."""

        @overload
        def __call__(self, what: What_contra, n: int, attr: int = ..., /) -> None: ...
        @overload
        def __call__(self, y: int, x: int, what: What_contra, n: int, attr: int = ..., /) -> None: ...

    class At(Protocol[Result_co]):
        """The forms of `getch` and `inch`."""

        @overload
        def __call__(self) -> Result_co: ...
        @overload
        def __call__(self, y: int, x: int, /) -> Result_co: ...

    class Read(Protocol[Result_co]):
        """The forms of `instr` and `getstr`."""

        @overload
        def __call__(self, n: int = ..., /) -> Result_co: ...
        @overload
        def __call__(self, y: int, x: int, n: int = ..., /) -> Result_co: ...

    class Change(Protocol):
        """The forms of `chgat`."""

        @overload
        def __call__(self, attr: int, /) -> None: ...
        @overload
        def __call__(self, num: int, attr: int, /) -> None: ...
        @overload
        def __call__(self, y: int, x: int, attr: int, /) -> None: ...
        @overload
        def __call__(self, y: int, x: int, num: int, attr: int, /) -> None: ...

    class Box(Protocol):
        """The forms of `box`."""

        @overload
        def __call__(self) -> None: ...
        @overload
        def __call__(self, vertch: Char, horch: Char, /) -> None: ...

    class Copy(Protocol):
        """The forms of `overlay`."""

        @overload
        def __call__(self, destwin: View, /) -> None: ...
        @overload
        def __call__(self, destwin: View, y: int, x: int, top: int, left: int, bottom: int, right: int, /) -> None: ...

    class Show(Protocol):
        """The forms of `refresh`."""

        @overload
        def __call__(self) -> None: ...
        @overload
        def __call__(self, y: int, x: int, top: int, left: int, bottom: int, right: int, /) -> None: ...

    class Derive(Protocol[Result_co]):
        """The forms of `derwin`."""

        @overload
        def __call__(self, begin_y: int, begin_x: int, /) -> Result_co: ...
        @overload
        def __call__(self, nlines: int, ncols: int, begin_y: int, begin_x: int, /) -> Result_co: ...

    def draw_text(method: Callable[..., None]) -> Draw[Text]: ...
    def draw_char(method: Callable[..., None]) -> Draw[Char]: ...
    def draw_some(method: Callable[..., None]) -> DrawCounted[Text]: ...
    def draw_line(method: Callable[..., None]) -> DrawCounted[Char]: ...
    def at(method: Callable[..., Result_co]) -> At[Result_co]: ...
    def read(method: Callable[..., Result_co]) -> Read[Result_co]: ...
    def change(method: Callable[..., None]) -> Change: ...
    def box(method: Callable[..., None]) -> Box: ...
    def copy(method: Callable[..., None]) -> Copy: ...
    def show(method: Callable[..., None]) -> Show: ...
    def derive(method: Callable[..., Result_co]) -> Derive[Result_co]: ...

else:
    draw_text = draw_char = draw_some = draw_line = at = read = change = box = copy = show = derive = lambda same: same
