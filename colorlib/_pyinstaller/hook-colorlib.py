"""What colorlib imports by name, which PyInstaller cannot see."""

from PyInstaller.utils.hooks import collect_submodules

hiddenimports = collect_submodules("colorlib.curses") + collect_submodules("jinxed.terminfo")
excludedimports = ["pytest", "syrupy", "PIL", "typing_extensions", "_typeshed"]
