"""Show what is staged, and follow the terminal's size."""

from collections.abc import Callable

from colorlib.base.deferral import HandlersDeferred
from colorlib.base.errors import failed
from colorlib.cells.canvas import Canvas
from colorlib.device.base import Device
from colorlib.device.sizes import size_problem
from colorlib.engine.handover import Handover
from colorlib.input.keyboard import Keyboard
from colorlib.render.pen import END_LINK
from colorlib.render.renderer import Renderer
from colorlib.render.traits import Traits
from colorlib.window.layout.geometry import resize_screen
from colorlib.window.view import View, attributes_of, terminal_of_window

#: A terminal may show a frame of more characters than this in parts, as it reads them.
_LARGE_FRAME = 1000
_SYNCHRONISED = "\x1b[?2026h", "\x1b[?2026l"
#: Under a storm of signals a refresh must still end. What is wanted after this many frames waits for the next read.
_MAX_FRAMES = 8


class Frames:
    """Sends one frame at a time.

    A signal handler may refresh in the middle of a frame. It then only asks for one more. If it does what cannot wait,
    as `endwin`, a resize and a read cannot, the frame is abandoned, and a new renderer paints everything.
    """

    def __init__(
        self,
        stdscr: View,
        device: Device,
        handover: Handover,
        keyboard: Keyboard,
        traits: Traits,
        new_renderer: Callable[[Traits], Renderer],
        measure: Callable[[], tuple[int, int] | None],
    ) -> None:
        """`measure` gives the size that the screen should have, or None if that is fixed."""
        self._stdscr = stdscr
        self._owner = owner = terminal_of_window(stdscr)
        self._stage = owner.stage
        self._device = device
        self._handover = handover
        self._keyboard = keyboard
        self._new_renderer = new_renderer
        self._measure = measure
        self.traits = traits
        self._renderer = new_renderer(traits)
        #: The renderer of the frame that is under way.
        self._at_work: Renderer | None = None
        #: What undoes half of a frame, while the renderer cannot be trusted.
        self._mending: str | None = None
        self._is_wanted = False

    def update(self) -> None:
        """`doupdate`."""
        with self._handover.lock:
            self._is_wanted = True
            frames_left = _MAX_FRAMES
            while self._is_wanted and frames_left and not self._at_work:
                frames_left -= 1
                self._show_frame()
            if self._is_wanted:
                self.redraw(False)

    def _show_frame(self) -> None:
        if self._handover.is_ended:
            self._handover.resume()
            self._stage.must_clear = True
            self._fit_device()
        if self._device.take_resize():
            self.follow_resize()
        try:
            prefix = "" if self._mending is None else self._start_afresh()
            self._at_work = renderer = self._renderer
            self._is_wanted = False
            starts_blank = self._stage.must_clear
            text = renderer.render(self._stage, attributes_of(self._stdscr)[1])
            if renderer.pen.is_spent:
                self._abandon()
            elif self._at_work is renderer and self._mending is None and not self._handover.is_ended:
                self._send(renderer, prefix, text, starts_blank)
                # If a signal handler drew a frame after the check above, ours has covered it. So draw again.
                self._is_wanted |= self._at_work is not renderer and not self._handover.is_ended
            if self._at_work is not renderer:
                # The abandoned renderer took changes from the stage, so the next one must repaint everything.
                self._distrust()
            self._at_work = None
        except BaseException:
            self._distrust()
            self._at_work = None
            raise

    def _send(self, renderer: Renderer, prefix: str, text: str, starts_blank: bool) -> None:
        handover = self._handover
        self._owner.colors.is_shown = True
        while renderer.pen.new_loans:
            self._owner.colors.send_initp(*renderer.pen.new_loans.pop(0))
        if (starts_blank or len(text) > _LARGE_FRAME) and self._owner.colors.is_adaptive and self._owner.entry.is_ecma:
            handover.modes.note("frame", "", _SYNCHRONISED[1])
            handover.write(prefix + text.join(_SYNCHRONISED))
            handover.modes.forget("frame")
        else:
            handover.write(prefix + text)

    def _distrust(self) -> None:
        self._mending = (END_LINK if self._renderer.pen.has_links else "") + self._handover.usual_modes

    def _abandon(self) -> None:
        """Give up the frame that is under way, if there is one, and ask for another."""
        if self._at_work:
            self._distrust()
            self._is_wanted = True
            self._at_work = None

    def _start_afresh(self) -> str:
        mending = self._mending or ""
        self._renderer = self._new_renderer(self.traits)
        self._stage.must_clear = True
        self._mending = None
        return mending

    def redraw(self, at_once: bool) -> None:
        self._is_wanted = True
        if at_once:
            self._show_if_wanted()
        else:
            self._keyboard.call_before_read(self._show_if_wanted)

    def _show_if_wanted(self) -> None:
        with self._handover.lock:
            if self._is_wanted:
                self._abandon()
                self.update()

    def last_text(self) -> str:
        self._abandon()
        self._is_wanted = False
        mending = "" if self._mending is None else self._start_afresh()
        return mending + self._renderer.leave(self._stage.rows if self._owner.colors.is_shown else 0)

    def adopt(self, traits: Traits) -> None:
        """More is known of the terminal."""
        with self._handover.lock:
            self.traits = traits
            self._owner.backgrounds.count_by(traits.counting)
            self._abandon()
            self._mending = self._mending or ""
            if self._owner.colors.is_shown and not self._handover.is_ended:
                self.update()

    def start_color(self) -> None:
        with self._handover.lock:
            self._abandon()
            try:
                self._at_work = renderer = self._renderer
                self._handover.modes.send(renderer.start_color(attributes_of(self._stdscr)[1]))
                self._at_work = None
            except BaseException:
                self._abandon()
                raise

    def can_send_pixels(self, kind: int) -> bool:
        return self._renderer.can_send_pixels(kind)

    def assume_shown(self, canvas: Canvas) -> None:
        """`scr_init`: the next update sends only what differs from these rows."""
        with self._handover.lock:
            self._abandon()
            self._renderer.assume_shown(canvas.contents())
            grid = self._stage.grid
            grid.changed = set(range(len(grid.lines)))

    # The size

    def follow_resize(self) -> None:
        if not self._fit_device():
            self._stage.must_clear = True
            self._keyboard.push_resize()

    def _fit_device(self) -> bool:
        size = self._measure()
        if size is None or size == (self._stage.rows, self._stage.cols) or size_problem(*size):
            return False
        self.resize(*size)
        self._keyboard.push_resize()
        return True

    def resize(self, rows: int, cols: int, function: str = "resize_term") -> None:
        """`resize_term`."""
        if problem := size_problem(rows, cols):
            raise failed(function, problem)
        with self._handover.lock, HandlersDeferred():
            self._abandon()
            resize_screen(self._stage, self._owner.windows, rows, cols)
            self._owner.entry.numbers.update(lines=rows, cols=cols)
            if self._owner.soft_labels:
                self._owner.soft_labels.follow_resize()
