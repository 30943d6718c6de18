"""Store screenshots through syrupy, one readable file each."""

import hashlib
import os
import re
import warnings
from pathlib import Path
from typing import Any

from syrupy.assertion import SnapshotAssertion
from syrupy.exceptions import SnapshotDoesNotExist, TaintedSnapshotError
from syrupy.extensions.amber import AmberSnapshotExtension
from syrupy.extensions.base import AbstractSyrupyExtension
from syrupy.extensions.single_file import SingleFileSnapshotExtension
from syrupy.location import PyTestLocation

from colorlib.base.files import replace_file
from colorlib.emulator.frame import Frame
from colorlib.screenshot.formats import loading, snapshot

#: What some file system refuses in a name.
_UNSAFE = re.compile(r'[\\/?*:|"<>\x00-\x1f]')
_MAX_NAME_BYTES = 200
#: A file that is about to be stored -> the one under an older name, which is removed then.
_replaced: dict[str, Path] = {}


def stored_frame(data: bytes | str) -> Frame:
    return snapshot.parse(data if isinstance(data, str) else loading.decode(data))


class PlainNameExtension(SingleFileSnapshotExtension):
    """syrupy's own names, under which the first release stored every screen. Different tests can share one."""

    # syrupy 4 reads the second name.
    file_extension = _file_extension = "screen"
    # The test may yet fail, and then nothing is stored.
    write_immediately = False

    def serialize(self, data: Frame, **options: Any) -> bytes:
        return loading.loadable(data, snapshot.render(data.canonical())).encode()

    @classmethod
    def write_snapshot_collection(cls, *, snapshot_collection: Any, **options: Any) -> None:
        """Older syrupy empties the file first, so a full disk would lose it."""
        replace_file(Path(snapshot_collection.location), next(iter(snapshot_collection)).data)
        if older := _replaced.pop(snapshot_collection.location, None):
            older.unlink(missing_ok=True)

    # syrupy 4's name.
    _write_snapshot_collection = write_snapshot_collection

    def matches(self, *, serialized_data: Any, snapshot_data: Any) -> bool:
        """Compare screens, not bytes, so that a checkout's line endings do not count."""
        try:
            return bool(
                serialized_data == snapshot_data or stored_frame(serialized_data) == stored_frame(snapshot_data)
            )
        except ValueError:
            # A damaged file is a mismatch, which --snapshot-update can then replace.
            return False


def _file_name(name: str) -> str:
    return _UNSAFE.sub("", name).encode(errors="ignore")[:_MAX_NAME_BYTES].decode(errors="ignore")


def _whole_name(test_location: Any, index: Any) -> str:
    return AbstractSyrupyExtension.get_snapshot_name(test_location=test_location, index=index)


class ScreenExtension(PlainNameExtension):
    """Stores each screen under a name that no other test can share."""

    @classmethod
    def matches_test_location(cls, *, test_location: Any, snapshot_location: str) -> bool:
        """syrupy 7 asks this before it takes a file for unused, and knows only names that start with the test's."""
        is_own = Path(snapshot_location).stem.startswith(_file_name(_whole_name(test_location, 0)))
        return is_own or super().matches_test_location(test_location=test_location, snapshot_location=snapshot_location)

    @classmethod
    def write_snapshot(cls, **options: Any) -> None:
        """Older syrupy does not ask, and warns of such a file."""
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", r"\s*Can not relate snapshot location")
            super().write_snapshot(**options)

    @classmethod
    def get_snapshot_name(cls, *, test_location: Any, index: Any = 0) -> str:
        """A name that loses something as a file's, if only a parameter's letter case, gets a digest of the whole."""
        name = _whole_name(test_location, index)
        safe = _file_name(name)
        parameters = name.partition("[")[2]
        if safe == name and parameters == parameters.lower():
            return name
        return f"{safe}.{hashlib.sha256(name.encode(errors='surrogatepass')).hexdigest()[:8]}"


def belongs_to(file: str, items: list[Any]) -> bool:
    """Whether one of these tests would store a screen in this file. A test's further screens have longer names."""
    path = Path(file)
    tests = [test for test in map(PyTestLocation, items) if test.basename == path.parent.name]
    names = [_file_name(_whole_name(test, 0)) for test in tests]
    return path.suffix == ".screen" and any(path.name.startswith((name + ".", name + "[")) for name in names)


def _location(assertion: SnapshotAssertion, extension: type[PlainNameExtension]) -> Path:
    return Path(extension.get_location(test_location=assertion.test_location, index=assertion.index))


def _older_file(assertion: SnapshotAssertion) -> Path | None:
    """The file under the plain name, if the test has none of its own yet."""
    own = _location(assertion, ScreenExtension)
    plain = _location(assertion, PlainNameExtension)
    return plain if not own.exists() and plain.exists() and plain.name in os.listdir(plain.parent) else None


def _recall(assertion: SnapshotAssertion, extension: AbstractSyrupyExtension) -> Any:
    try:
        session = str(id(assertion.session))
        return extension.read_snapshot(test_location=assertion.test_location, index=assertion.index, session_id=session)
    except (SnapshotDoesNotExist, TaintedSnapshotError):
        return None


def expected_frame(assertion: SnapshotAssertion) -> Frame | None:
    """The screen that the next comparison will want, if one is stored and can be read."""
    data = _recall(assertion, PlainNameExtension() if _older_file(assertion) else ScreenExtension())
    try:
        return None if data is None else stored_frame(data)
    except ValueError:
        return None


def will_store(assertion: SnapshotAssertion, expected: Frame | None) -> bool:
    return assertion.update_snapshots or (expected is None and getattr(assertion, "update_new_snapshots_only", False))


def is_syrupys_own(assertion: SnapshotAssertion) -> bool:
    """Whether `snapshot == shot` is to store the repr: by the user's own extension, or as an .ambr file has it."""
    if type(assertion.extension) is not AmberSnapshotExtension:
        return True
    return not assertion.update_snapshots and _recall(assertion, assertion.extension) is not None


def matches_snapshot(frame: Frame, assertion: SnapshotAssertion, is_early: bool) -> bool:
    """`is_early` says that the program had not answered when the screen was taken.

    An older file serves until --snapshot-update finds that it differs, or that only case tells it from another.
    """
    expected = expected_frame(assertion) if is_early else None
    if is_early and will_store(assertion, expected) and expected != frame:
        raise ValueError(
            "this screenshot is not stored, since its program was not yet waiting for input; "
            "write `assert app == snapshot`, which waits, or call wait_for first"
        )
    older = _older_file(assertion)
    if older and assertion.update_snapshots:
        has_twin = sum(name.lower() == older.name.lower() for name in os.listdir(older.parent)) > 1
        if has_twin or expected_frame(assertion) != frame:
            # A name that has lost characters may be another test's too.
            if older.stem == _whole_name(assertion.test_location, assertion.index):
                _replaced[str(_location(assertion, ScreenExtension))] = older
            older = None
    return assertion(extension_class=PlainNameExtension if older else ScreenExtension) == frame
