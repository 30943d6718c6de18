"""Find a Python program on PATH and the interpreter that it was installed for, and start colorlib in that one."""

import os
import re
import shutil
import sys

#: An interpreter's path, on a #! line or in the shell wrapper that pip writes for a long one.
_INTERPRETER = re.compile(rb"""#!(?:/bin/sh\n'''exec' )?\s*(?:\S*/env\s+(?:-S\s+)?)?("[^"\n]+"|'[^'\n]+'|\S+)""")


def find_script(name: str) -> tuple[str, str] | None:
    """The script's path and its Python. Raises ValueError for a command that is no Python script."""
    path = None if os.path.dirname(name) else shutil.which(name)
    if path is None:
        return None
    with open(path, "rb") as file:
        head = file.read(1 << 20)
    # pip's launchers for Windows hold the script as a zip archive, after its #! line.
    is_launcher = head.startswith(b"MZ")
    match = _INTERPRETER.match(head, max(head.rfind(b"#!"), 0) if is_launcher else 0)
    python = os.fsdecode(match[1]).strip("\"'") if match else ""
    if not os.path.basename(python).lower().startswith(("python", "pypy")):
        raise ValueError(f"{path} is not a Python script; give the script that it starts, or a module with -m")
    python = shutil.which(python) or sys.executable
    return path, sys.executable if os.path.dirname(python) == os.path.dirname(sys.executable) else python


def boot(module: str) -> str:
    """Source that calls `main` of one of our modules. It finds this colorlib from any folder, and in any Python."""
    root = os.path.abspath(os.path.join(__file__, os.pardir, os.pardir, os.pardir))
    homes = [folder for folder in sys.path if folder and os.path.isdir(os.path.join(folder, "blessed"))]
    return (
        "import sys\n"
        "sys.version_info >= (3, 10) or sys.exit('colorlib needs Python 3.10 or later, not ' + sys.executable)\n"
        f"path = sys.path + [home for home in {homes!r} if home not in sys.path]\n"
        f"sys.path[:] = [{root!r}]; import colorlib; sys.path[:] = filter(None, path)\n"
        f"from {module} import main; sys.path[:] = path; sys.exit(main())"
    )
