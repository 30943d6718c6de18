"""@xterm/headless, from npm, as an emulator that is not ours. `make test` installs it beside Python."""

import json
import os
import subprocess
import sys
from pathlib import Path

from colorlib.color.attributes import MODE_NAMES
from colorlib.color.rgb import RGB
from colorlib.color.sgr import Rendition
from colorlib.emulator.decoder import Decoder
from colorlib.emulator.frame import Frame
from colorlib.emulator.screen import Emulator
from support.oracle import cell_difference, visible


def rendition(fg, bg, flags):
    fg, bg = (RGB(color) if isinstance(color, list) else color for color in (fg, bg))
    return Rendition(fg, bg, sum(mode for mode, is_on in zip(MODE_NAMES.values(), flags, strict=True) if is_on))


def as_xterm_reports(pen):
    """It does not say which underline a cell has, and it underlines links."""
    return Rendition(pen.fg, pen.bg, pen.modes & sum(MODE_NAMES.values()) | MODE_NAMES["underline"] * bool(pen.link))


def shown_by_xterm_js(outputs, size):
    jobs = json.dumps([{"size": size, "output": output} for output in outputs])
    env = {**os.environ, "NODE_PATH": str(Path(sys.prefix, "node_modules"))}
    done = subprocess.run(
        ["node", Path(__file__).with_suffix(".js")], input=jobs.encode(), env=env, stdout=subprocess.PIPE, check=True
    )
    return json.loads(done.stdout)


def differences(outputs, size, with_answers=True):
    """For each output, the first way in which our emulator shows it otherwise, or None."""
    for output, shown in zip(outputs, shown_by_xterm_js(outputs, size), strict=True):
        emulator = Emulator(*size)
        Decoder(emulator).feed(output.encode() + b"\x1b[?25h")
        frame = emulator.frame()
        ours = Frame.of(frame.chars, [list(map(as_xterm_reports, row)) for row in frame.renditions], None, {})
        chars = [[cell[0] for cell in row] for row in shown["cells"]]
        theirs = Frame.of(chars, [[rendition(*cell[1:]) for cell in row] for row in shown["cells"]], None, {})
        mine, other = ((frame.cursor, emulator.replies.decode()), (tuple(shown["cursor"]), shown["answers"]))
        is_same = mine == other if with_answers else mine[0] == other[0]
        yield cell_difference(visible(ours), visible(theirs)) or (None if is_same else f"{mine}, and there {other}")
