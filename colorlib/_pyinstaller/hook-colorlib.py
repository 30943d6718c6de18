"""What colorlib imports by name, which PyInstaller cannot see."""

from PyInstaller.utils.hooks import collect_data_files, collect_submodules

datas = collect_data_files("colorlib")
hiddenimports = (
    collect_submodules("colorlib.curses")
    + collect_submodules("colorlib.screenshot.formats")
    + collect_submodules("jinxed.terminfo")
    + ["blessed.color", "blessed.colorspace"]
)
excludedimports = ["pytest", "syrupy", "PIL", "typing_extensions", "_typeshed"]
